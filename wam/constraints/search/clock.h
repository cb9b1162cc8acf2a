// The clock of the outermost query that is running: the time limit, and the progress line of its
// searches.
#pragma once

#include "core/machine.h"

// Starts the limit that the flag time_limit asks for.
void start_clock(Machine *m);
void stop_clock(Machine *m);
// Notes a fail of a search at some depth.
void note_progress(Machine *m, size_t depth);
// The same for many, of other processes.
void note_fails(Machine *m, uint64_t count, size_t depth);
