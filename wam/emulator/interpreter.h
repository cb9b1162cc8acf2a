// The interpreter of goals, which serves call/1, dynamic clauses and woken goals.
#pragma once

#include "core/code.h"

// Runs the checked body a[0] in module a[1]; a cut goes back to the choice point a[2], and a[3] is
// the origin of the body: its clause, or else the call that led to it.
enum { SOLVE_ARITY = 4 };
bool solve(Machine *m, Cell *a);
// These two run a then-branch so. a[4] is the choice point that was last before the construct, or
// for a soft cut the one that holds the else-branch.
bool commit(Machine *m, Cell *a);
bool commit_softly(Machine *m, Cell *a);

// The origin of the goals that an environment of the interpreter holds; NOWHERE for any other.
Origin interpreted_origin(const Frame *e, const Instr *CP);
