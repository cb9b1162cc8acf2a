// Rational numbers: their arithmetic, and the evaluable functions that make and part them.
#include "prolog/arithmetic/rational.h"

#include <float.h>
#include <stdlib.h>

#include "core/builtin.h"
#include "prolog/arithmetic/function.h"

typedef struct {
  int64_t numerator, denominator;
} Fraction;

// False if either part is too large for a cell.
INLINE bool read_fraction(Cell x, Fraction *f) {
  if (is_int(x)) return *f = (Fraction){int_of(x), 1}, true;
  const Cell *box = address_of(x);
  if (!is_ratio(x) || exact_words(x) != RATIO_SIZES + 2 || (box[2] | box[3]) > INT_CELL_MAX)
    return false;
  *f = (Fraction){(int64_t)box[0] * (int64_t)box[2], (int64_t)box[3]};
  return true;
}

// Takes parts in lowest terms. Returns 0 if they do not fit.
INLINE Cell fraction_cell(Machine *m, Wide numerator, Wide denominator) {
  if (numerator > INT_CELL_MAX || numerator < -INT_CELL_MAX || denominator > INT_CELL_MAX) return 0;
  if (denominator == 1 || !numerator) return make_int((int64_t)numerator);
  return make_small_ratio(m, (int64_t)numerator, (int64_t)denominator);
}

static Cell fraction_sum(Machine *m, Fraction a, Fraction b) {
  if (a.denominator == 1 || b.denominator == 1) // nothing can cancel
    return fraction_cell(m, (Wide)a.numerator * b.denominator + (Wide)b.numerator * a.denominator,
                         (Wide)a.denominator * b.denominator);
  int64_t shared = common_divisor(a.denominator, b.denominator);
  int64_t for_a = b.denominator / shared, for_b = a.denominator / shared;
  Wide sum = (Wide)a.numerator * for_a + (Wide)b.numerator * for_b;
  if (sum > INT64_MAX || sum < -INT64_MAX) return 0;
  int64_t cancelled = common_divisor((int64_t)sum, shared);
  return fraction_cell(m, (int64_t)sum / cancelled, (Wide)for_b * (b.denominator / cancelled));
}

static Cell fraction_product(Machine *m, Fraction a, Fraction b) {
  int64_t one = common_divisor(a.numerator, b.denominator);
  int64_t other = common_divisor(b.numerator, a.denominator);
  return fraction_cell(m, (Wide)(a.numerator / one) * (b.numerator / other),
                       (Wide)(a.denominator / other) * (b.denominator / one));
}

static Cell with_gmp(Machine *m, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Cell x,
                     Cell y) {
  need_bits(m, 64 * (double)(exact_words(x) + exact_words(y)));
  mpq_t result;
  mpq_init(result);
  operation(result, MPQ(x), MPQ(y));
  return take_rational(m, result);
}

Cell rational_sum(Machine *m, Cell x, Cell y) {
  if (x == make_int(0)) return y;
  if (y == make_int(0)) return x;
  Fraction a, b;
  Cell sum = read_fraction(x, &a) && read_fraction(y, &b) ? fraction_sum(m, a, b) : 0;
  return sum ? sum : with_gmp(m, mpq_add, x, y);
}

Cell rational_difference(Machine *m, Cell x, Cell y) {
  if (y == make_int(0)) return x;
  Fraction a, b;
  Cell rest = read_fraction(x, &a) && read_fraction(y, &b)
                  ? fraction_sum(m, a, (Fraction){-b.numerator, b.denominator})
                  : 0;
  return rest ? rest : with_gmp(m, mpq_sub, x, y);
}

Cell rational_product(Machine *m, Cell x, Cell y) {
  if (x == make_int(1) || y == make_int(0)) return y;
  if (y == make_int(1) || x == make_int(0)) return x;
  Fraction a, b;
  Cell product = read_fraction(x, &a) && read_fraction(y, &b) ? fraction_product(m, a, b) : 0;
  return product ? product : with_gmp(m, mpq_mul, x, y);
}

Cell rational_quotient(Machine *m, Cell x, Cell y) {
  if (y == make_int(1) || x == make_int(0)) return x;
  Fraction a, b;
  Cell quotient =
      read_fraction(x, &a) && read_fraction(y, &b)
          ? fraction_product(m, a, (Fraction){rational_sign(y) * b.denominator, labs(b.numerator)})
          : 0;
  return quotient ? quotient : with_gmp(m, mpq_div, x, y);
}

int compare_rationals(Cell x, Cell y) {
  Fraction a, b;
  if (!read_fraction(x, &a) || !read_fraction(y, &b)) return mpq_cmp(MPQ(x), MPQ(y));
  Wide left = (Wide)a.numerator * b.denominator, right = (Wide)b.numerator * a.denominator;
  return (left > right) - (left < right);
}

Cell numerator_of(Machine *m, Cell x) {
  return is_ratio(x) ? copy_integer(m, mpq_numref(MPQ(x))) : x;
}

Cell denominator_of(Machine *m, Cell x) {
  return is_ratio(x) ? copy_integer(m, mpq_denref(MPQ(x))) : make_int(1);
}

Cell rational_floor(Machine *m, Cell x) {
  if (!is_ratio(x)) return x;
  return big_binary(m, mpz_fdiv_q, exact(numerator_of(m, x)), exact(denominator_of(m, x))).rational;
}

// The quotient is taken to two bits more than the float has, and the last is set if there is a
// remainder, so that it rounds as the exact ratio would.
double rational_to_real(Cell x) {
  enum { LEAST_EXPONENT = DBL_MIN_EXP - DBL_MANT_DIG };
  Fraction f;
  if (read_fraction(x, &f) && (labs(f.numerator) | f.denominator) >> DBL_MANT_DIG == 0)
    return (double)f.numerator / (double)f.denominator;
  mpq_srcptr value = MPQ(x);
  long exponent = (long)mpz_sizeinbase(mpq_numref(value), 2) -
                  (long)mpz_sizeinbase(mpq_denref(value), 2) - (DBL_MANT_DIG + 3);
  if (exponent > DBL_MAX_EXP) return mpq_sgn(value) < 0 ? -INFINITY : INFINITY;
  if (exponent < LEAST_EXPONENT - 2) exponent = LEAST_EXPONENT - 2;
  mpz_t quotient, remainder;
  mpz_inits(quotient, remainder, NULL);
  mpz_mul_2exp(quotient, mpq_numref(value), exponent < 0 ? -exponent : 0);
  mpz_mul_2exp(remainder, mpq_denref(value), exponent > 0 ? exponent : 0);
  mpz_tdiv_qr(quotient, remainder, quotient, remainder);
  uint64_t bits = mpz_get_ui(quotient) | (mpz_sgn(remainder) != 0);
  mpz_clears(quotient, remainder, NULL);
  return mpq_sgn(value) * (double)ldexpl((long double)bits, (int)exponent);
}

static Cell exactly(Machine *m, double value) {
  if (!isfinite(value)) evaluation_error(m, "undefined");
  mpq_t result;
  mpq_init(result);
  mpq_set_d(result, value);
  return take_rational(m, result);
}

// Two numbers have the same continued fraction up to a point, and the simplest number between them
// ends there. The two are the midpoints between the float and its neighbours.
Cell simplest_rational(Machine *m, double value) {
  const Cell one = make_int(1), two = make_int(2);
  if (value == trunc(value) || isnan(value)) return real_to_integer(m, value).rational;
  Cell middle = exactly(m, fabs(value)), ends[2];
  for (int n = 0; n < 2; n++) {
    Cell neighbour = exactly(m, nextafter(fabs(value), n ? INFINITY : 0));
    ends[n] = rational_quotient(m, rational_sum(m, middle, neighbour), two);
  }
  Buffer terms = {0};
  Cell low = ends[0], high = ends[1], term = rational_floor(m, low);
  while (term != low && compare_rationals(rational_sum(m, term, one), high) > 0) {
    PUSH(m, &terms, Cell, term);
    Cell next_high = rational_quotient(m, one, rational_difference(m, low, term));
    low = rational_quotient(m, one, rational_difference(m, high, term));
    high = next_high;
    term = rational_floor(m, low);
  }
  Cell result = term == low ? term : rational_sum(m, term, one);
  while (terms.length)
    result = rational_sum(m, POP(&terms, Cell), rational_quotient(m, one, result));
  return value < 0 ? rational_difference(m, make_int(0), result) : result;
}

static Cell need_rational(Machine *m, Number x) {
  if (!x.rational) type_error(m, "rational", make_float(m, x.real));
  return x.rational;
}

FUNCTION(rdiv, "rdiv", 2) {
  Cell dividend = need_rational(m, x), divisor = need_rational(m, y);
  if (equals(y, 0)) evaluation_error(m, "zero_divisor");
  return exact(rational_quotient(m, dividend, divisor));
}

FUNCTION(numerator, "numerator", 1) { return exact(numerator_of(m, need_rational(m, x))); }
FUNCTION(denominator, "denominator", 1) { return exact(denominator_of(m, need_rational(m, x))); }
FUNCTION(rational, "rational", 1) { return x.rational ? x : exact(exactly(m, x.real)); }

FUNCTION(rationalize, "rationalize", 1) {
  return x.rational ? x : exact(simplest_rational(m, x.real));
}

BUILTIN(rational_3, "rational(@Term, -Numerator, -Denominator)",
        "Term is a rational number with these parts, in lowest terms.") {
  return is_rational(a[0]) && unify(m, a[1], numerator_of(m, a[0])) &&
         unify(m, a[2], denominator_of(m, a[0]));
}
