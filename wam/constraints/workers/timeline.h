// Who was busy when, for a plot. It is kept only under an observer, in memory that does not grow.
#pragma once

#include "core/machine.h"

void clear_timeline(Machine *m);
// A search was alone between two times of wall_seconds().
void note_alone(Machine *m, double from, double to);
// One of so many workers has been busy for the last seconds.
void note_busy(Machine *m, uint32_t worker, uint32_t workers, double seconds);
// [] or [Workers, Microseconds, Alone, Lane, ...]. Each lane holds, for each span of so many
// microseconds, how many of them its workers were busy. Neighbouring workers may share a lane.
Cell timeline_term(Machine *m);
