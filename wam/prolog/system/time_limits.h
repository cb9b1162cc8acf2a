// Time limits, and the extra time that a program gets to use an answer that is only the best so
// far.
#pragma once

#include "core/machine.h"

typedef enum {
  SINGLE_LIMIT,    // throws time_limit_exceeded, and once more if extra time is taken
  REPEATING_LIMIT, // throws it each time that as long has passed
  TIMER,           // throws '$time_out'(Number), and has no extra time
  GRACE,           // began with an interrupt, and ends by acting as a second one
} LimitKind;

// Returns a number for close_limit(), which is never 0 and never used again.
int64_t open_limit(Machine *m, LimitKind kind, double seconds);
// Does nothing if the limit is closed already.
void close_limit(Machine *m, int64_t number);
// The outermost query has stopped running.
void close_all_limits(Machine *m);
