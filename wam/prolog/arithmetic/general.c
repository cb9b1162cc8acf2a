// The evaluable functions that take integers and floats alike.
#include "prolog/arithmetic/function.h"
#include "prolog/system/flags.h"

FUNCTION(add, "+", 2) {
  return both_exact(x, y) ? integer_sum(m, x, y) : real(to_real(m, x) + to_real(m, y));
}

FUNCTION(subtract, "-", 2) {
  return both_exact(x, y) ? integer_difference(m, x, y) : real(to_real(m, x) - to_real(m, y));
}

FUNCTION(multiply, "*", 2) {
  int64_t product;
  if (both_small(x, y) && !__builtin_mul_overflow(small(x), small(y), &product))
    return whole(m, product);
  if (!both_exact(x, y)) return real(to_real(m, x) * to_real(m, y));
  need_bits(m, bits_of(x) + bits_of(y));
  return big_binary(m, mpz_mul, x, y);
}

static bool divides(Number divisor, Number x) {
  if (both_small(x, divisor)) return small(x) % small(divisor) == 0;
  return mpz_divisible_p(MPZ(x), MPZ(divisor));
}

// The ratio may fit a float though the integers do not. The quotient is taken to some 64 bits, and
// the last of them is set if there is a remainder, so that it rounds as the exact ratio would.
static double big_ratio(Machine *m, Number x, Number y) {
  double excess = bits_of(x) - bits_of(y) - 64;
  Number dividend = big_with_count(m, mpz_mul_2exp, x, (unsigned long)fmax(-excess, 0));
  Number divisor = big_with_count(m, mpz_mul_2exp, y, (unsigned long)fmax(excess, 0));
  Number quotient = big_unary(m, mpz_abs, big_binary(m, mpz_tdiv_q, dividend, divisor));
  if (!divides(divisor, dividend)) quotient = big_binary(m, mpz_ior, quotient, whole(m, 1));
  return sign_of(x) * sign_of(y) * scalbln(to_real(m, quotient), (long)excess);
}

FUNCTION(divide, "/", 2) {
  if (equals(y, 0) || (!y.integer && y.real == 0)) {
    if (isfinite(x.real))
      evaluation_error(m, sign_of(x) || both_exact(x, y) ? "zero_divisor" : "undefined");
  } else if (both_exact(x, y) && divides(y, x) && !flag_is_true(m, ATOM("iso"))) {
    return both_small(x, y) ? whole(m, small(x) / small(y)) : big_binary(m, mpz_divexact, x, y);
  }
  if (both_exact(x, y) && !both_small(x, y)) return real(big_ratio(m, x, y));
  return real(to_real(m, x) / to_real(m, y));
}

FUNCTION(negate, "-", 1) {
  return x.integer ? integer_difference(m, whole(m, 0), x) : real(-x.real);
}

FUNCTION(identity, "+", 1) { return x; }
SYNONYM(eval, identity, "eval", 1);

FUNCTION(abs, "abs", 1) {
  if (!x.integer) return real(fabs(x.real));
  return sign_of(x) < 0 ? function_negate(m, x, y) : x;
}

FUNCTION(sign, "sign", 1) {
  if (x.integer) return whole(m, sign_of(x));
  return isnan(x.real) ? x : real(sign_of(x));
}

// Whether x is the one to choose at this end. A NaN wins; of two equal values a float wins, and
// -0.0 counts as below 0.0.
static bool wins(Number x, Number y, Order end) {
  Order order = order_of(x, y);
  if (order == UNORDERED) return isnan(x.real);
  if (order != EQUAL) return order == end;
  if (!signbit(x.real) != !signbit(y.real)) return !signbit(x.real) == (end == GREATER);
  return !x.integer;
}

FUNCTION(max, "max", 2) { return wins(x, y, GREATER) ? x : y; }
FUNCTION(min, "min", 2) { return wins(x, y, LESS) ? x : y; }

static bool small_power(int64_t base, int64_t exponent, int64_t *power) {
  for (*power = 1;; exponent /= 2) {
    if (exponent % 2 && __builtin_mul_overflow(*power, base, power)) return false;
    if (exponent <= 1) return true;
    if (__builtin_mul_overflow(base, base, &base)) return false;
  }
}

// The exponent may be negative only if the base is 0, 1 or -1.
static Number integer_power(Machine *m, Number x, Number y) {
  int64_t power;
  if (equals(x, 1) || equals(y, 0)) return whole(m, 1);
  if (equals(x, -1)) return whole(m, mpz_tstbit(MPZ(y), 0) ? -1 : 1);
  if (equals(x, 0) && sign_of(y) < 0) evaluation_error(m, "zero_divisor");
  if (equals(x, 0)) return x;
  if (sign_of(y) < 0) type_error(m, "float", x.integer);
  if (both_small(x, y) && small_power(small(x), small(y), &power)) return whole(m, power);
  double bits = is_small(x) ? log2(fabs((double)small(x))) : bits_of(x);
  need_bits(m, is_small(y) ? bits * (double)small(y) : INFINITY);
  return big_with_count(m, mpz_pow_ui, x, (unsigned long)small(y));
}

static Number real_power(Machine *m, Number x, Number y) {
  double base = to_real(m, x), exponent = to_real(m, y);
  if (base == 0 && exponent < 0) evaluation_error(m, "zero_divisor");
  return real(pow(base, exponent));
}

FUNCTION(caret, "^", 2) { return both_exact(x, y) ? integer_power(m, x, y) : real_power(m, x, y); }

FUNCTION(power, "**", 2) {
  bool is_whole = both_exact(x, y) && (sign_of(y) >= 0 || equals(x, 1) || equals(x, -1));
  return is_whole && !flag_is_true(m, ATOM("iso")) ? integer_power(m, x, y) : real_power(m, x, y);
}

FUNCTION(float, "float", 1) { return real(to_real(m, x)); }
FUNCTION(floor, "floor", 1) { return x.integer ? x : real_to_integer(m, floor(x.real)); }
FUNCTION(ceiling, "ceiling", 1) { return x.integer ? x : real_to_integer(m, ceil(x.real)); }
FUNCTION(round, "round", 1) { return x.integer ? x : real_to_integer(m, round(x.real)); }
FUNCTION(truncate, "truncate", 1) { return x.integer ? x : real_to_integer(m, trunc(x.real)); }
SYNONYM(integer, round, "integer", 1);
SYNONYM(ceil, ceiling, "ceil", 1);
SYNONYM(trunc, truncate, "trunc", 1);

FUNCTION(integer_part, "float_integer_part", 1) { return x.integer ? x : real(trunc(x.real)); }

FUNCTION(fractional_part, "float_fractional_part", 1) {
  return x.integer ? whole(m, 0) : real(modf(x.real, &(double){0}));
}
