// How the emulator enters declared constraints. Each returns the next instruction, or NULL to fail.
#pragma once

#include "constraints/declared/declaration.h"

// Makes a declared procedure ready at its first call.
const Instr *prepare_constraint(Machine *m, Procedure *procedure);
// Calls a constraint whose arguments are in X1, X2, ..., and returns to CP.
const Instr *call_constraint(Machine *m, const Constraint *constraint);
// The instructions forward and lookahead.
const Instr *initialize_constraint(Machine *m, const Instr *i, Regime regime);
// The instructions n-consistent and np-consistent.
const Instr *apply_consistency(Machine *m, const Instr *i);
