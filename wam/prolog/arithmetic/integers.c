// The evaluable functions of integers alone: division, divisors and bits.
#include <stdlib.h>

#include "prolog/arithmetic/function.h"

INLINE void need_divisor(Machine *m, Number x, Number y) {
  need_both_whole(m, x, y);
  if (equals(y, 0)) evaluation_error(m, "zero_divisor");
}

// The remainder that has the sign of the divisor.
INLINE int64_t floor_remainder(int64_t x, int64_t y) {
  int64_t remainder = x % y;
  return remainder && (remainder < 0) != (y < 0) ? remainder + y : remainder;
}

FUNCTION(quotient, "//", 2) {
  need_divisor(m, x, y);
  return both_small(x, y) ? whole(m, small(x) / small(y)) : big_binary(m, mpz_tdiv_q, x, y);
}

FUNCTION(rem, "rem", 2) {
  need_divisor(m, x, y);
  return both_small(x, y) ? whole(m, small(x) % small(y)) : big_binary(m, mpz_tdiv_r, x, y);
}

FUNCTION(div, "div", 2) {
  need_divisor(m, x, y);
  if (!both_small(x, y)) return big_binary(m, mpz_fdiv_q, x, y);
  return whole(m, (small(x) - floor_remainder(small(x), small(y))) / small(y));
}

FUNCTION(mod, "mod", 2) {
  need_divisor(m, x, y);
  if (both_small(x, y)) return whole(m, floor_remainder(small(x), small(y)));
  if (is_small(y) && small(y) > 0) return whole(m, (int64_t)mpz_fdiv_ui(MPZ(x), small(y)));
  return big_binary(m, mpz_fdiv_r, x, y);
}

FUNCTION(gcd, "gcd", 2) {
  need_both_whole(m, x, y);
  if (!both_small(x, y)) return big_binary(m, mpz_gcd, x, y);
  return whole(m, common_divisor(small(x), small(y)));
}

FUNCTION(lcm, "lcm", 2) {
  need_both_whole(m, x, y);
  need_bits(m, bits_of(x) + bits_of(y));
  return big_binary(m, mpz_lcm, x, y);
}

FUNCTION(succ, "succ", 1) {
  need_whole(m, x);
  return integer_sum(m, x, whole(m, 1));
}

FUNCTION(and, "/\\", 2) {
  need_both_whole(m, x, y);
  return both_small(x, y) ? exact(x.rational & y.rational) : big_binary(m, mpz_and, x, y);
}

FUNCTION(or, "\\/", 2) {
  need_both_whole(m, x, y);
  return both_small(x, y) ? exact(x.rational | y.rational) : big_binary(m, mpz_ior, x, y);
}

FUNCTION(xor, "xor", 2) {
  need_both_whole(m, x, y);
  return both_small(x, y) ? whole(m, small(x) ^ small(y)) : big_binary(m, mpz_xor, x, y);
}

FUNCTION(complement, "\\", 1) {
  need_whole(m, x);
  return is_small(x) ? whole(m, ~small(x)) : big_unary(m, mpz_com, x);
}

// Shifts to the left, or to the right if the count is negative.
static Number shift(Machine *m, Number x, int64_t count) {
  int64_t product;
  if (count <= 0 && is_small(x)) return whole(m, small(x) >> (count < -63 ? 63 : -count));
  if (count <= 0) return big_with_count(m, mpz_fdiv_q_2exp, x, (unsigned long)-count);
  if (equals(x, 0)) return x;
  if (is_small(x) && count < 63 && !__builtin_mul_overflow(small(x), 1L << count, &product))
    return whole(m, product);
  need_bits(m, bits_of(x) + (double)count);
  return big_with_count(m, mpz_mul_2exp, x, (unsigned long)count);
}

// No integer has so many bits that a big count would act differently from the largest small one.
INLINE int64_t bit_count(Number count) {
  return is_small(count) ? small(count) : sign_of(count) * INT_CELL_MAX;
}

FUNCTION(shift_left, "<<", 2) {
  need_both_whole(m, x, y);
  return shift(m, x, bit_count(y));
}

FUNCTION(shift_right, ">>", 2) {
  need_both_whole(m, x, y);
  return shift(m, x, -bit_count(y));
}

static void need_sign(Machine *m, Number x, int least) {
  need_whole(m, x);
  if (sign_of(x) < least)
    domain_error(m, least ? "not_less_than_one" : "not_less_than_zero", x.rational);
}

FUNCTION(msb, "msb", 1) {
  need_sign(m, x, 1);
  return whole(m, (int64_t)bits_of(x) - 1);
}

FUNCTION(lsb, "lsb", 1) {
  need_sign(m, x, 1);
  return whole(m, (int64_t)mpz_scan1(MPZ(x), 0));
}

FUNCTION(popcount, "popcount", 1) {
  need_sign(m, x, 0);
  return whole(m, (int64_t)mpz_popcount(MPZ(x)));
}

FUNCTION(getbit, "getbit", 2) {
  need_sign(m, x, 0);
  need_sign(m, y, 0);
  return whole(m, mpz_tstbit(MPZ(x), (mp_bitcnt_t)bit_count(y)));
}

FUNCTION(max_integer, "max_integer", 0) { return whole(m, INT64_MAX); }
FUNCTION(min_integer, "min_integer", 0) { return whole(m, INT64_MIN); }
FUNCTION(max_tagged_integer, "max_tagged_integer", 0) { return whole(m, INT_CELL_MAX); }
FUNCTION(min_tagged_integer, "min_tagged_integer", 0) { return whole(m, INT_CELL_MIN); }
