// All that a front end needs to post constraints, from Vars and integers.
//
// Each function brings its constraint to a normal form and picks a propagator. False is a conflict.
// The goal is only for showing: a term, a token such as a small integer, or 0 for none. A Var may
// be fixed, stand twice, or have been unified with another. Scratch memory is not given back.
#pragma once

#include "constraints/propagators/arithmetic/operation.h"
#include "constraints/propagators/different.h"
#include "constraints/propagators/table.h"

// The value is the item at an index, which counts from 1.
bool post_element(Machine *m, Cell goal, Var *index, Var *const *items, size_t count, Var *value);
bool post_lookup(Machine *m, Cell goal, Var *index, const int64_t *items, size_t count, Var *value);
// `sign` becomes the atom <, = or >, as the difference compares with 0.
bool post_order(Machine *m, Cell goal, Var *sign, Var *difference);
// Comes before inequalities that make each Var exceed the one before by at least a gap.
bool sweep_chain(Machine *m, Var *const *vars, size_t count, int64_t gap);
