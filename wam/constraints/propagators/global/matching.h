// Giving each variable a value, where each value must be taken a bounded number of times.
#pragma once

#include "constraints/propagators/global/graph.h"

typedef struct {
  Graph choices; // from each variable to the numbers of its values
  int values;
  const int *least, *most; // for each value
  int *chosen;             // for each variable: first a guess or -1, and then its value
  int *load;               // for each value, how many have chosen it
  int *component;          // for each value, and last for the room that is left (Regin, 1996)
} Matching;

// It fills in chosen, load and component. If there is no matching it returns false, and the first
// variable that has not chosen, if any, can find no room.
bool find_matching(Machine *m, Matching *matching);

// Whether some matching gives this value to this variable.
INLINE bool can_choose(const Matching *matching, int variable, int value) {
  return matching->component[matching->chosen[variable]] == matching->component[value];
}
// Whether every matching takes a value as often as it may be taken.
INLINE bool is_exhausted(const Matching *matching, int value) {
  return matching->load[value] == matching->most[value] &&
         matching->component[value] != matching->component[matching->values];
}
