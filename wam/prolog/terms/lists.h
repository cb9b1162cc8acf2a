// Checks on arguments that a built-in will unify with a list or a count.
#pragma once

#include "core/machine.h"

// Each takes a dereferenced cell, and throws unless it is such a term or could become one.
void check_partial_list(Machine *m, Cell list);
void check_count(Machine *m, Cell count);
