// Finding how low an unknown can go.
#pragma once

#include "constraints/linear/simplex.h"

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
