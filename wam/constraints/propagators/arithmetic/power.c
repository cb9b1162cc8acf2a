// z = x ^ y. Only 1 and -1 have negative powers.
#include <math.h>

#include "constraints/propagators/arithmetic/operation.h"
#include "core/terms/bigint.h"

static int64_t size_power(int64_t x, int64_t y) {
  if (x <= 1) return y ? x : 1;
  int64_t z = 1;
  for (; y > 0 && z != SUP; y--) z = size_product(z, x);
  return z;
}

static int64_t power(int64_t x, int64_t y) {
  return size_power(magnitude(x), magnitude(y)) * (x < 0 && y & 1 ? -1 : 1);
}

// The greatest x whose power is at most z.
static int64_t floor_root(int64_t z, int64_t y) {
  if (z == SUP || y == 1) return z;
  int64_t x = (int64_t)(y == 2 ? sqrt((double)z) : pow((double)z, 1 / (double)y)) + 1;
  while ((y == 2 ? x * x : size_power(x, y)) > z) x--;
  return x;
}

// The greatest y for which the power of x is at most z, where x is at least 2 and z at least 1.
static int64_t floor_logarithm(int64_t z, int64_t x) {
  if (z == SUP) return SUP;
  int64_t y = 0;
  for (; z >= x; z /= x) y++;
  return y;
}

static bool keep_parity(Side *y, bool odd) {
  return keep_sizes(y, y->low + ((y->low & 1) != odd), size_minus(y->high, (y->high & 1) != odd));
}

static bool power_rule(Box *b) {
  Side *x = &b->x, *y = &b->y, *z = &b->z;
  if (!y->sign) return z->sign > 0 && keep_sizes(z, 1, 1);
  if (!x->sign || !z->sign) return y->sign > 0 && x->sign == z->sign;
  if (x->sign > 0 ? z->sign < 0 : !keep_parity(y, z->sign < 0)) return false;
  if (y->sign < 0) return keep_sizes(x, 1, 1) && keep_sizes(z, 1, 1);
  int64_t least = size_power(x->low, y->low), most = size_power(x->high, y->high);
  if (!keep_sizes(z, least, most)) return false;
  bool one_exponent = y->low == y->high;
  if (z->low > least &&
      !(keep_sizes(x, floor_root(z->low - 1, y->high) + 1, SUP) &&
        (one_exponent || keep_sizes(y, floor_logarithm(z->low - 1, x->high) + 1, SUP))))
    return false;
  return z->high >= most ||
         (keep_sizes(x, 1, floor_root(z->high, y->low)) &&
          (one_exponent || x->low == 1 || keep_sizes(y, 1, floor_logarithm(z->high, x->low))));
}

// Finds x from a positive y and a huge z. Of two huge roots, neither can be chosen.
static bool take_root(Machine *m, Var *x, int64_t y, mpz_srcptr z) {
  mpz_t root;
  mpz_init(root);
  bool whole = (y & 1 || mpz_sgn(z) > 0) && mpz_root(root, z, (unsigned long)y);
  if (!(y & 1) && x->max < 0) mpz_neg(root, root);
  Cell value = take_integer(m, root);
  if (!whole) return false;
  if (y & 1 || x->min > 0 || x->max < 0) return set_integer(m, x, value);
  if (!is_value(value)) return true;
  int64_t size = int_of(value);
  return keep_ranges(m, x, (Range[]){{-size, -size}, {size, size}}, 2);
}

// The sizes of a domain cannot tell one huge z from another.
static bool invert_huge(Machine *m, Var *x, Var *y, const Var *z) {
  IntegerView view;
  mpz_srcptr result = view_integer(known_integer(z), &view);
  long bits;
  double fraction = mpz_get_d_2exp(&bits, result), size = log2(fabs(fraction)) + (double)bits;
  if (is_fixed(x)) return set_value(m, y, llround(size / log2((double)magnitude(x->min))));
  return is_fixed(y) ? take_root(m, x, y->min, result) : set_max(m, y, bits);
}

static bool narrow_power(Machine *m, Var *const *xyz) {
  if (!narrow_by_signs(m, xyz, power_rule)) return false;
  return is_fixed(xyz[2]) || !is_known(xyz[2]) || invert_huge(m, xyz[0], xyz[1], xyz[2]);
}

// The square of a wide interval of natural numbers, which has no more to learn than bounds.
static Status bound_square(Machine *m, Var *const *xyz) {
  Var *x = xyz[0], *z = xyz[2];
  if (xyz[1]->min != 2 || xyz[1]->max != 2 || x->min < 0 || x->max >= 1 << 30 || x->set || z->set ||
      is_word(x) || is_word(z) || z->max < 0)
    return NOT_AT_FIXPOINT;
  int64_t low = x->min, high = x->max;
  if (z->min > low * low) low = floor_root(z->min - 1, 2) + 1;
  if (z->max < high * high) high = floor_root(z->max, 2);
  if (!set_bounds(m, x, low, high) || !set_bounds(m, z, low * low, high * high)) return CONFLICT;
  return is_word(x) ? NOT_AT_FIXPOINT : AT_FIXPOINT;
}

static bool never_falls(const Var *x, const Var *y) {
  return (x->min >= 0 && y->min >= 0) || (x->min == 1 && x->max == 1) || (!y->min && !y->max);
}

OPERATION(power, .name = "^", .arity = 2, .defined = FOR_WHOLE_POWERS, .compute = power,
          .narrow = narrow_power, .quick = bound_square, .is_monotone = never_falls);
