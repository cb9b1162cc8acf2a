// Exact arithmetic on rational numbers: integers of any size, and ratios. Numbers whose numerator
// and denominator fit a cell never reach GMP.
#pragma once

#include <stdlib.h>

#include "core/terms/bigint.h"

// The greatest common divisor, where that of 0 and n is n.
INLINE int64_t common_divisor(int64_t a, int64_t b) {
  mp_limb_t x = (mp_limb_t)labs(a), y = (mp_limb_t)labs(b);
  if (!x || !y || x == 1 || y == 1) return x && y ? 1 : (int64_t)(x | y);
  return (int64_t)mpn_gcd_1(&x, 1, y);
}

INLINE int rational_sign(Cell x) {
  int64_t signed_word = is_int(x) ? int_of(x) : (int64_t)*address_of(x);
  return (signed_word > 0) - (signed_word < 0);
}

Cell rational_sum(Machine *m, Cell x, Cell y);
Cell rational_difference(Machine *m, Cell x, Cell y);
Cell rational_product(Machine *m, Cell x, Cell y);
Cell rational_quotient(Machine *m, Cell x, Cell y); // y is not 0
// Negative, 0 or positive.
int compare_rationals(Cell x, Cell y);

Cell numerator_of(Machine *m, Cell x);
Cell denominator_of(Machine *m, Cell x);
Cell rational_floor(Machine *m, Cell x);
// The nearest float, which may be infinite.
double rational_to_real(Cell x);
// The rational of least denominator that rounds to a finite float.
Cell simplest_rational(Machine *m, double value);
