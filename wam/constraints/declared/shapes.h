// Known shapes: formulas that can be solved, so that no value need be tried.
#pragma once

#include "constraints/declared/relation.h"

typedef enum { IS_ZERO, IS_NOT_ZERO, IS_NOT_POSITIVE } Sign;

// What holds of constant + factors[0] * vars[0] + ... No partial sum can overflow.
typedef struct {
  Sign sign;
  int64_t constant;
  int64_t *factors; // one for each column; it may be 0
} LinearForm;

// False if the instance's formula is not one linear comparison of integers.
bool linear_form(Machine *m, const Instance *instance, LinearForm *form);

typedef enum { FAILS, HOLDS, TOO_HARD } Verdict;
// Keeps just the values that are part of a solution.
Verdict filter_linear(Machine *m, const LinearForm *form, Var *const *vars, size_t count);

typedef struct {
  int64_t factor;
  Var *x;
} Summand;

// The same for constant + the summands = 0, where there are at least two.
Verdict filter_sum(Machine *m, int64_t constant, Summand *summands, size_t count);
// A quicker way for narrow domains. `total` holds the least and the greatest value of the sum.
Verdict filter_small_sum(Machine *m, Range total, const Summand *summands, size_t count);

// For an instance of one column, whose formula joins linear comparisons: rising values such that
// the formula has one truth value from each to just before the next. NULL for any other formula.
int64_t *turning_points(Machine *m, const Instance *instance, size_t *count);

INLINE int64_t quotient_down(int64_t x, int64_t y) { return x / y - (x % y && (x < 0) != (y < 0)); }
INLINE int64_t quotient_up(int64_t x, int64_t y) { return -quotient_down(-x, y); }

// The least and the greatest value of a summand; and keeping it between two such.
INLINE int64_t least_of(Summand s) { return s.factor * (s.factor > 0 ? s.x->min : s.x->max); }
INLINE int64_t most_of(Summand s) { return s.factor * (s.factor > 0 ? s.x->max : s.x->min); }
INLINE bool bound_summand(Machine *m, Summand s, int64_t least, int64_t most) {
  if (least <= least_of(s) && most >= most_of(s)) return true;
  return set_bounds(m, s.x, quotient_up(s.factor > 0 ? least : most, s.factor),
                    quotient_down(s.factor > 0 ? most : least, s.factor));
}
