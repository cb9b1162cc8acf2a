// How an optimisation is getting on, for the progress line and for plots.
#pragma once

#include "core/vector.h"

// The best cost so far, and the cost that no solution can beat. Either is [] until it is known.
typedef struct {
  double seconds;
  Cell best, bound;
} Standing;

typedef struct {
  Standing now;
  double start;
  VECTOR(Standing) history; // of the latest optimisation, kept only under an observer
} Costs;

Costs *costs_of(Machine *m);
// These take any term, and make nothing of one that is no small integer.
void begin_costs(Machine *m, Cell bound);
void note_cost(Machine *m, Cell best);
void note_bound(Machine *m, Cell bound);
// [Microseconds so far, [Microseconds, Best, Bound], ...]
Cell history_term(Machine *m);
