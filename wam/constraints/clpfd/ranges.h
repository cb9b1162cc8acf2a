// Ranges that read domains, as in X in min(Y)..max(Y).
#pragma once

#include "core/machine.h"

// Whether the right side of in/2 mentions dom/1, min/1, max/1 or val/1.
bool is_indexical_range(Machine *m, Cell range);
bool post_range(Machine *m, Cell variable, Cell range);
