// The interpreter of goals, which serves call/1, dynamic clauses and woken goals.
#pragma once

#include "emulator/code.h"

// Runs the checked body a[0] in module a[1]; a cut goes back to the choice point a[2].
bool solve(Machine *m, Cell *a);
