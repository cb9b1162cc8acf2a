// z = x * y.
#include "constraints/propagators/arithmetic/operation.h"
#include "core/terms/bigint.h"

// Dividing is slow, and seldom needed.
static bool keep_factor(Side *x, const Side *y, const Side *z) {
  return keep_sizes(x, size_product(x->low, y->high) < z->low ? (z->low - 1) / y->high + 1 : 1,
                    size_product(x->high, y->low) > z->high ? z->high / y->low : SUP);
}

static bool product_rule(Box *b) {
  if (b->z.sign != b->x.sign * b->y.sign) return false;
  return !b->z.sign ||
         (keep_sizes(&b->z, size_product(b->x.low, b->y.low), size_product(b->x.high, b->y.high)) &&
          keep_factor(&b->x, &b->y, &b->z) && keep_factor(&b->y, &b->x, &b->z));
}

// Finds x from y and z, where y is not 0.
static bool divide_exactly(Machine *m, Var *x, const Var *y, const Var *z) {
  IntegerView views[2];
  mpz_srcptr divisor = view_integer(known_integer(y), &views[0]);
  mpz_srcptr product = view_integer(known_integer(z), &views[1]);
  if (!mpz_divisible_p(product, divisor)) return false;
  mpz_t quotient;
  mpz_init(quotient);
  mpz_divexact(quotient, product, divisor);
  return set_integer(m, x, take_integer(m, quotient));
}

// x * y = x
static bool keep_neutral(Machine *m, Var *x, Var *y) {
  return (has_value(x, 0) || set_value(m, y, 1)) && (has_value(y, 1) || set_value(m, x, 0));
}

static bool narrow_product(Machine *m, Var *const *xyz) {
  for (size_t n = 0; n < 2; n++)
    if (xyz[n]->value == xyz[2]->value && !keep_neutral(m, xyz[n], xyz[1 - n])) return false;
  Var *x = xyz[is_known(xyz[0])], *y = xyz[!is_known(xyz[0])], *z = xyz[2];
  if (is_fixed(y) && !y->min) return set_value(m, z, 0);
  if (is_known(y) && is_known(z)) return divide_exactly(m, x, y, z);
  if (is_fixed(y)) return narrow_pair(m, y->min, x, -1, z, 0);
  return narrow_by_signs(m, xyz, product_rule);
}

static int64_t multiply(int64_t x, int64_t y) { return clamp((Wide)x * y); }

static bool post_square(Machine *m, Cell goal, Var *x, Var *z) {
  return post_operation(m, goal, find_operation(m, FUNCTOR("^", 2)), x, new_var(m, 2, 2), z);
}

static bool has_fixed_factor(Var *x, Var *y, Addend *z) {
  *z = is_fixed(x) ? (Addend){x->min, y} : (Addend){y->min, x};
  return is_fixed(x) || is_fixed(y);
}

// At each corner (a, b) of the bounds, the sign of (x - a) * (y - b) is known (McCormick).
static void relax_product(Rows *r, Var *x, Var *y, Var *z) {
  for (int corner = 0; corner < 4; corner++) {
    int64_t a = corner & 1 ? x->max : x->min, b = corner & 2 ? y->max : y->min;
    int64_t sign = corner % 3 ? 1 : -1;
    if (magnitude(multiply(a, b)) == SUP) continue;
    add_var_term(r, sign, z), add_var_term(r, -sign * b, x), add_var_term(r, -sign * a, y);
    give_at_most(r, -sign * a * b);
  }
}

OPERATION(product, .name = "*", .arity = 2, .compute = multiply, .narrow = narrow_product,
          .relax = relax_product, .diagonal = post_square, .is_multiple = has_fixed_factor,
          .is_monotone = always_monotone, .thorough = true);
