// One step of the simplex: which unknown moves, how far, and which makes way for it.
#pragma once

#include "constraints/linear/simplex.h"

// The outermost point that an unknown may have, on a side where it has a limit.
INLINE Point edge_of(const Unknown *u, Side side) {
  return (Point){u->limit[side], make_int(-sign_of_side(side))};
}

// -1 inside the edge, 0 on it, and 1 beyond it.
INLINE int against_edge(const Unknown *u, Side side) {
  if (u->limit[side] == NIL) return -1;
  return compare_points(u->point, edge_of(u, side)) * sign_of_side(side);
}
INLINE bool is_beyond(const Unknown *u, Side side) { return against_edge(u, side) > 0; }

typedef enum { STEPPED, STUCK, UNBOUNDED } StepResult;

// Takes a basic unknown towards one side: to its limit if it is a stray, and else as far as one
// nonbasic unknown can take it. No unknown crosses an edge that it is within.
StepResult take_step(Machine *m, Job *job, Unknown *target, Side towards);
