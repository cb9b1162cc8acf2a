// Output that goes into a term instead of a file.
#pragma once

#include "core/machine.h"

// Calls a goal once with the current output going to memory, and appends what it wrote.
bool capture_output(Machine *m, Buffer *buffer, Cell goal);

// A sink is atom(A), string(S), codes(Cs), codes(Cs, Tail), chars(Cs) or chars(Cs, Tail).
bool is_sink(Cell term);
bool unify_sink(Machine *m, Cell sink, Text text);
