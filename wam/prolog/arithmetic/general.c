// The evaluable functions that take numbers of any kind.
#include "prolog/arithmetic/function.h"
#include "prolog/system/flags.h"

FUNCTION(add, "+", 2) {
  if (both_whole(x, y)) return integer_sum(m, x, y);
  if (both_exact(x, y)) return exact(rational_sum(m, x.rational, y.rational));
  return real(to_real(m, x) + to_real(m, y));
}

FUNCTION(subtract, "-", 2) {
  if (both_whole(x, y)) return integer_difference(m, x, y);
  if (both_exact(x, y)) return exact(rational_difference(m, x.rational, y.rational));
  return real(to_real(m, x) - to_real(m, y));
}

FUNCTION(multiply, "*", 2) {
  int64_t product;
  if (both_small(x, y) && !__builtin_mul_overflow(small(x), small(y), &product))
    return whole(m, product);
  if (!both_exact(x, y)) return real(to_real(m, x) * to_real(m, y));
  if (!both_whole(x, y)) return exact(rational_product(m, x.rational, y.rational));
  need_bits(m, bits_of(x) + bits_of(y));
  return big_binary(m, mpz_mul, x, y);
}

static bool divides(Number divisor, Number x) {
  if (both_small(x, divisor)) return small(x) % small(divisor) == 0;
  return mpz_divisible_p(MPZ(x), MPZ(divisor));
}

static bool prefers_rationals(Machine *m) { return flag_is_true(m, ATOM("prefer_rationals")); }

FUNCTION(divide, "/", 2) {
  if ((equals(y, 0) || (!y.rational && y.real == 0)) && isfinite(x.real))
    evaluation_error(m, sign_of(x) || both_exact(x, y) ? "zero_divisor" : "undefined");
  if (!both_exact(x, y)) return real(to_real(m, x) / to_real(m, y));
  if (both_whole(x, y) && divides(y, x) && !flag_is_true(m, ATOM("iso")))
    return both_small(x, y) ? whole(m, small(x) / small(y)) : big_binary(m, mpz_divexact, x, y);
  bool rounded = both_whole(x, y) && (!prefers_rationals(m) || flag_is_true(m, ATOM("iso")));
  if (rounded && both_small(x, y)) return real(to_real(m, x) / to_real(m, y));
  // The quotient may fit a float though the integers do not.
  Cell quotient = rational_quotient(m, x.rational, y.rational);
  return rounded ? real(rational_to_real(quotient)) : exact(quotient);
}

FUNCTION(negate, "-", 1) {
  return x.rational ? function_subtract(m, whole(m, 0), x) : real(-x.real);
}

FUNCTION(identity, "+", 1) { return x; }
SYNONYM(eval, identity, "eval", 1);

FUNCTION(abs, "abs", 1) {
  if (!x.rational) return real(fabs(x.real));
  return sign_of(x) < 0 ? function_negate(m, x, y) : x;
}

FUNCTION(sign, "sign", 1) {
  if (x.rational) return whole(m, sign_of(x));
  return isnan(x.real) ? x : real(sign_of(x));
}

// Whether x is the one to choose at this end. A NaN wins; of two equal values a float wins, and
// -0.0 counts as below 0.0.
static bool wins(Number x, Number y, Order end) {
  Order order = order_of(x, y);
  if (order == UNORDERED) return isnan(x.real);
  if (order != EQUAL) return order == end;
  if (!signbit(x.real) != !signbit(y.real)) return !signbit(x.real) == (end == GREATER);
  return !x.rational;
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
  if (sign_of(y) < 0) type_error(m, "float", x.rational);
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

// The root of an integer that is not negative, or 0 if that is not whole.
static Cell whole_root(Machine *m, Cell integer, Cell degree) {
  if (integer == make_int(0) || integer == make_int(1)) return integer;
  if (!is_int(degree) || (double)int_of(degree) > bits_of(exact(integer))) return 0;
  mpz_t root;
  mpz_init(root);
  bool is_exact = mpz_root(root, MPZ(exact(integer)), (unsigned long)int_of(degree));
  Cell result = take_integer(m, root);
  return is_exact ? result : 0;
}

// A power with a ratio in it is exact if it can be.
static Number rational_power(Machine *m, Number x, Number y) {
  Cell degree = denominator_of(m, y.rational), size = function_abs(m, x, y).rational;
  Number times = function_abs(m, exact(numerator_of(m, y.rational)), y);
  if (sign_of(x) < 0 && !mpz_tstbit(MPZ(exact(degree)), 0)) evaluation_error(m, "undefined");
  if (equals(x, 0) && sign_of(y) < 0) evaluation_error(m, "zero_divisor");
  Number sign = whole(m, sign_of(x) < 0 && mpz_tstbit(MPZ(times), 0) ? -1 : 1);
  Cell parts[] = {whole_root(m, numerator_of(m, size), degree),
                  whole_root(m, denominator_of(m, size), degree)};
  if (!parts[0] || !parts[1]) return function_multiply(m, sign, real_power(m, exact(size), y));
  for (int n = 0; n < 2; n++) parts[n] = integer_power(m, exact(parts[n]), times).rational;
  bool inverted = sign_of(y) < 0;
  return function_multiply(m, sign, exact(rational_quotient(m, parts[inverted], parts[!inverted])));
}

static bool is_rational_power(Machine *m, Number x, Number y) {
  return both_exact(x, y) && (!both_whole(x, y) || (sign_of(y) < 0 && prefers_rationals(m)));
}

FUNCTION(caret, "^", 2) {
  if (is_rational_power(m, x, y)) return rational_power(m, x, y);
  return both_exact(x, y) ? integer_power(m, x, y) : real_power(m, x, y);
}

FUNCTION(power, "**", 2) {
  bool is_exact = is_rational_power(m, x, y) ||
                  (both_exact(x, y) && (sign_of(y) >= 0 || equals(x, 1) || equals(x, -1)));
  return is_exact && !flag_is_true(m, ATOM("iso")) ? function_caret(m, x, y) : real_power(m, x, y);
}

FUNCTION(float, "float", 1) { return real(to_real(m, x)); }

FUNCTION(floor, "floor", 1) {
  return x.rational ? exact(rational_floor(m, x.rational)) : real_to_integer(m, floor(x.real));
}

FUNCTION(ceiling, "ceiling", 1) {
  if (!x.rational) return real_to_integer(m, ceil(x.real));
  return is_whole(x) ? x : integer_sum(m, function_floor(m, x, y), whole(m, 1));
}

FUNCTION(truncate, "truncate", 1) {
  return sign_of(x) < 0 ? function_ceiling(m, x, y) : function_floor(m, x, y);
}

FUNCTION(round, "round", 1) {
  if (!x.rational) return real_to_integer(m, round(x.real));
  if (is_whole(x)) return x;
  return function_truncate(m, function_add(m, x, exact(make_small_ratio(m, sign_of(x), 2))), y);
}

SYNONYM(integer, round, "integer", 1);
SYNONYM(ceil, ceiling, "ceil", 1);
SYNONYM(trunc, truncate, "trunc", 1);

FUNCTION(integer_part, "float_integer_part", 1) {
  return x.rational ? function_truncate(m, x, y) : real(trunc(x.real));
}

FUNCTION(fractional_part, "float_fractional_part", 1) {
  if (!x.rational) return real(modf(x.real, &(double){0}));
  return function_subtract(m, x, function_truncate(m, x, y));
}
