// Repairing and optimising at any size. What the exact simplex cannot do soon is guessed in floats
// (scout.h) and proved (proof.h). Only if that fails does the exact simplex go on.
#pragma once

#include "constraints/linear/simplex.h"

// Does what run_job() does, for a job with no objective.
bool repair(Machine *m, Job *job);

typedef struct {
  // The unknowns with their values at the optimal vertex, if the tableau has not gone there itself.
  Entry *values;
  size_t count;
  // What holds just where the objective is least, as a Job's equations.
  Cell equations;
} Optimum;

// False if the objective has no lower bound.
bool find_optimum(Machine *m, Unknown *objective, Optimum *optimum);

INLINE Cell value_at(const Optimum *optimum, const Unknown *u) {
  size_t place = place_among(u, optimum->values, optimum->count);
  return place < optimum->count ? optimum->values[place].factor : u->point.value;
}
