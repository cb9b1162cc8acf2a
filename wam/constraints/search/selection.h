// Choosing the variable to branch on.
#pragma once

#include "constraints/domains/delay.h"

// Each prefers the leftmost of equals.
typedef enum {
  LEFTMOST,
  SMALLEST_DOMAIN,
  MOST_CONSTRAINED, // of those with the smallest domain
  LEAST_MINIMUM,
  GREATEST_MAXIMUM,
  WEIGHTED_DEGREE, // the least ratio of size to the failures of its active constraints
  ANY_VARIABLE,
  LARGEST_DOMAIN,
  MOST_CONSTRAINTS,
  GREATEST_REGRET, // the widest step from its least value to the next
} Selection;

// By the name that MiniZinc gives it.
Selection need_selection(Machine *m, Cell name);

// The index of the chosen one among terms of which the first is a domain variable, and the others
// are too unless they are bound.
size_t select_variable(Machine *m, Selection selection, const Cell *terms, size_t count);
// Whether it looks at nothing but domains. Then a term has a rank: the lower, the better.
INLINE bool goes_by_domain(Selection s) {
  return s == SMALLEST_DOMAIN || s == LEAST_MINIMUM || s == GREATEST_MAXIMUM ||
         s == LARGEST_DOMAIN || s == GREATEST_REGRET;
}
int64_t rank_of(Selection selection, Cell term);
// The constraints on a variable: all that were posted, or those that are still active.
size_t count_constraints(const Var *x, bool active);
