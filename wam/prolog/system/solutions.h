// Built-ins that have a short list of solutions.
#pragma once

#include "core/machine.h"

// Ends a built-in: `return unify_with_each(m, a, pattern, list)`. Backtracking takes the next
// element. The pattern and the elements are compound terms of one functor.
bool unify_with_each(Machine *m, Cell *a, Cell pattern, Cell list);
