// Bounding the cost by cores.
//
// The cost is a sum of terms. A run assumes that each is as small as it can be, and finds a core:
// some of them that cannot all be. Their sum becomes a term of its own, whose least value is known
// to be greater, and takes as much of their weight as they have in common. So the bound rises, and
// the other runs prune by the cost in its new form too.
#pragma once

#include "constraints/search/search.h"

typedef struct Cores Cores;

// In a run by cores: makes the next assumption, or uses a core. False if all assumptions hold.
bool follow_cores(Search *s, State *state);
// These post its constraints at level 0: those that have changed, or all, after the learner has
// been attached again. False is a conflict.
bool post_new_cost(Search *s);
bool post_cores_again(Search *s);
// The work that cores seem to need still to close the gap, if their runs have done so much.
double cores_left(const Search *s, double work);
void free_cores(Cores *cores);
