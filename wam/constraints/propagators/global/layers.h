// regular on the automaton unrolled.
#pragma once

#include "constraints/propagators/global/record.h"

// The arcs have at most 2^16 states, in this range, and symbols within 64 values from `base`.
bool post_layers(Machine *m, Cell goal, Vars word, Automaton automaton, Range states, int64_t base);
