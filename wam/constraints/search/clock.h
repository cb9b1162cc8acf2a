// The clock of the outermost query that is running: the time limit, and the progress line of its
// searches.
#pragma once

#include "core/machine.h"

// From now, throws time_limit_exceeded each time that the flag time_limit's seconds have passed. So
// a search can answer with its best so far, and the program has as long again to use it.
void start_clock(Machine *m);
void stop_clock(Machine *m);
// Notes a fail of a search at some depth. `best` is the best cost so far, if it is an integer.
void note_progress(Machine *m, size_t depth, Cell best);
