// Arithmetic on scalars.
#include "constraints/linear/scalars.h"

#include <math.h>

// Two floats that agree in this many digits are the same.
static const double TOLERANCE = 1e-10;

double approximate(Cell x) {
  return is_int(x) ? (double)int_of(x) : is_float(x) ? float_of(x) : rational_to_real(x);
}

Cell rounded(Machine *m, double x) {
  if (!isfinite(x)) evaluation_error(m, isnan(x) ? "undefined" : "float_overflow");
  return x == 0 ? ZERO : make_float(m, x);
}

Cell shortened(Machine *m, Cell field, Cell x) {
  return exact_words(x) > LONG_WORDS && is_real_field(field) ? rounded(m, approximate(x)) : x;
}

// A fraction of so few digits that a float does not equal it by chance is what the program meant.
// The candidates are the convergents of the float's continued fraction.
static Cell meant_by(Machine *m, double x) {
  const double simple = 0x1p32;
  double above[] = {0, 1}, below[] = {1, 0};
  for (double rest = fabs(x);; rest = 1 / (rest - floor(rest))) {
    double numerator = floor(rest) * above[1] + above[0];
    double denominator = floor(rest) * below[1] + below[0];
    if (!(numerator * denominator <= simple)) return rounded(m, x);
    if (numerator / denominator == fabs(x))
      return over(m, make_int((int64_t)copysign(numerator, x)), make_int((int64_t)denominator));
    above[0] = above[1], above[1] = numerator;
    below[0] = below[1], below[1] = denominator;
  }
}

Cell scalar_of(Machine *m, Cell field, Cell number) {
  if (!is_float(number)) return shortened(m, field, number);
  double x = float_of(number);
  return is_real_field(field) ? meant_by(m, x) : simplest_rational(m, x);
}

INLINE bool either_float(Cell x, Cell y) { return is_float(x) || is_float(y); }

static double cancelling_sum(double x, double y) {
  return fabs(x + y) <= TOLERANCE * fmin(fabs(x), fabs(y)) ? 0 : x + y;
}

Cell plus(Machine *m, Cell x, Cell y) {
  if (is_int(x) && is_int(y)) return make_integer(m, int_of(x) + int_of(y));
  if (!either_float(x, y)) return rational_sum(m, x, y);
  return rounded(m, cancelling_sum(approximate(x), approximate(y)));
}

Cell minus(Machine *m, Cell x, Cell y) {
  if (is_int(x) && is_int(y)) return make_integer(m, int_of(x) - int_of(y));
  if (!either_float(x, y)) return rational_difference(m, x, y);
  return rounded(m, cancelling_sum(approximate(x), -approximate(y)));
}

Cell scaled(Machine *m, Cell x, Cell y) {
  int64_t product;
  if (is_int(x) && is_int(y) && !__builtin_mul_overflow(int_of(x), int_of(y), &product))
    return make_integer(m, product);
  if (y == make_int(-1)) return minus(m, ZERO, x);
  if (!either_float(x, y)) return rational_product(m, x, y);
  return rounded(m, approximate(x) * approximate(y));
}

Cell over(Machine *m, Cell x, Cell y) {
  if (y == ONE) return x;
  if (!either_float(x, y)) return rational_quotient(m, x, y);
  return rounded(m, approximate(x) / approximate(y));
}

int compare_scalars(Cell x, Cell y) {
  if (is_int(x) && is_int(y)) return (int_of(x) > int_of(y)) - (int_of(x) < int_of(y));
  double order = either_float(x, y) ? cancelling_sum(approximate(x), -approximate(y))
                                    : compare_rationals(x, y);
  return (order > 0) - (order < 0);
}

static double integer_magnitude(mpz_srcptr integer) {
  long exponent;
  double fraction = mpz_get_d_2exp(&exponent, integer);
  return log2(fabs(fraction)) + (double)exponent;
}

double magnitude_of(Cell x) {
  if (is_int(x) || is_float(x)) return log2(fabs(approximate(x)));
  mpq_srcptr value = MPQ(x);
  return integer_magnitude(mpq_numref(value)) - integer_magnitude(mpq_denref(value));
}
