// Guessing in floats what the simplex would find.
//
// The rows of a large tableau fill up as it pivots, with numbers of thousands of digits. A pivot on
// a table of floats costs a thousandth as much. A guess is only a guess: it is proved or ignored.
#pragma once

#include "constraints/linear/tableau.h"

// Where an unknown is at a vertex. As many are not FOLLOWING as are nonbasic now.
typedef enum { AT_LOWER = BELOW, AT_UPPER = ABOVE, UNMOVED, FOLLOWING } Position;

// The arrays are by the places of the unknowns, which the caller sets: all that are connected.
typedef struct {
  Entry *unknowns;
  size_t count;
  // A vertex, from which the basic unknown `target` can go no further towards one side.
  const Position *positions;
  Unknown *target;
  Side towards;
  // Or else a point: the value of each unknown that is nonbasic now.
  const double *values;
} Guess;

// Both are false if they have no guess. The first finds the vertex for a given target and side.
bool guess_optimum(Machine *m, Guess *guess);
// Finds a point that is inside all limits by a margin, or the vertex at which a stray is stuck.
bool guess_inside(Machine *m, Guess *guess, double margin);
