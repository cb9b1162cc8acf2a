// Proving a guessed vertex exactly. It takes two systems of equations, which are far sparser than
// the tableau would be there:
//
//   the prices   the multiples of the tight rows that cancel the FOLLOWING columns in the target
//   the vertex   how far those columns move, so that the tight rows reach their limits
//
// If no limit has a price of the wrong sign, the target can go no further than it does at the
// vertex. If the vertex also lies within all limits, the target can get there.
#pragma once

#include "constraints/linear/scout.h"

// The arrays are by place. An unknown that is nonbasic now and not at the vertex, or the other way
// round, has a helper: an unknown in one of the two systems.
typedef struct {
  Machine *m;
  Guess guess; // the factors of its unknowns become their values at the vertex
  Unknown **helpers;
  Cell *prices;
} Proof;

Proof open_proof(Machine *m, Guess guess);
// Returns the target's bound, or 0 if the prices prove none.
Cell prove_bound(Proof *p);
bool prove_vertex(Proof *p);
// What holds just where the target has its bound, as a Job's equations: the limits that have a
// price. If all have one and the vertex is `proved`, its values say the same more simply.
Cell binding_equations(const Proof *p, bool proved);
