// Guessing the optimal vertex of a large programme in floats.
//
// On the way to an optimum the rows of a large tableau fill up, with numbers of thousands of
// digits. A pivot on a table of floats costs a thousandth as much. The guess is only a guess:
// optimum.c proves it exactly, or ignores it.
#pragma once

#include "constraints/linear/tableau.h"

// Where an unknown is at the vertex. As many are not FOLLOWING as are nonbasic now.
typedef enum { AT_LOWER = BELOW, AT_UPPER = ABOVE, UNMOVED, FOLLOWING } Position;

// Takes all the unknowns that are connected with the objective, with their places set. Returns the
// position of each, or NULL if it has no guess.
Position *guess_optimum(Machine *m, const Unknown *objective, const Entry *unknowns, size_t count);
