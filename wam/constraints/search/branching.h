// Choosing how to split the domain of the chosen variable.
#pragma once

#include "constraints/domains/reason.h"

// As MiniZinc names them: indomain_min, and so on.
typedef enum {
  LEAST_VALUE,
  GREATEST_VALUE,
  RANDOM_VALUE,
  LOWER_HALF,
  UPPER_HALF,
  RANDOM_PART,
  MEDIAN_VALUE,
  MIDDLE_VALUE, // the nearest to the mean of the bounds
  FIRST_RANGE,
  NOT_LEAST,
  NOT_GREATEST,
  NOT_MEDIAN,
  NOT_RANDOM,
} Branching;

Branching need_branching(Machine *m, Cell name);
// What to try first; its negation comes second. Atoms are tried in standard order. An infinite
// domain is cut down to a finite part first, and to a larger one each time that has failed.
Statement first_branch(Machine *m, Branching branching, Var *x);
// Whether it tries the values upwards (1) or downwards (-1), or else 0.
INLINE int direction_of(Branching b) {
  return b == LEAST_VALUE || b == LOWER_HALF ? 1 : -(b == GREATEST_VALUE || b == UPPER_HALF);
}
// The values of a finite domain as a list: in standard order, its reverse, or at random.
Cell ordered_values(Machine *m, const Var *x, int direction);
