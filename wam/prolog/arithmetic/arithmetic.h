// Exact arithmetic on terms: what the emulator falls back on when small integers do not suffice.
#pragma once

#include "core/terms/box.h"

// An evaluable functor, such as max/2.
typedef struct Function Function;

// NULL if the functor is not evaluable.
const Function *find_function(Machine *m, Cell functor);
// Takes numbers, as many as the function's arity, and returns a number.
Cell apply_function(Machine *m, const Function *function, const Cell *numbers);
// The value of an expression, as is/2 finds it.
Cell evaluate(Machine *m, Cell expression);
