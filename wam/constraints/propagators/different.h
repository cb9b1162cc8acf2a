// Values that must differ. Both constraints prune by forward checking.
#pragma once

#include "constraints/domains/delay.h"

// x differs from y + offset. The domains are finite, and hold atoms only if the offset is 0.
bool post_different(Machine *m, Cell goal, Var *x, Var *y, int64_t offset);
// The Vars may hold atoms, or have no domain yet.
bool post_all_different(Machine *m, Cell goal, Var **vars, size_t count);
