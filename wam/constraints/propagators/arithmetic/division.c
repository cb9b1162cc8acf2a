// Quotients and remainders. // and rem round towards 0; div and mod round down.
#include "constraints/propagators/arithmetic/operation.h"

// z = x // y, on sizes.
static bool keep_quotient(Side *x, Side *y, Side *z) {
  return keep_sizes(z, y->high == SUP ? 0 : x->low / y->high, size_quotient(x->high, y->low)) &&
         keep_sizes(x, size_product(z->low, y->low),
                    size_minus(size_product(z->high + 1, y->high), 1)) &&
         keep_sizes(y, x->low / (z->high + 1) + 1, z->low ? size_quotient(x->high, z->low) : SUP);
}

static bool quotient_rule(Box *b) {
  if (!b->y.sign || (b->z.sign && b->z.sign != b->x.sign * b->y.sign)) return false;
  return keep_quotient(&b->x, &b->y, &b->z);
}

static Side one_less(Side side) { return (Side){1, side.low - 1, size_minus(side.high, 1)}; }

// With opposite signs the size rounds up: z - 1 = (x - 1) // y.
static bool div_rule(Box *b) {
  if (b->x.sign * b->y.sign >= 0) return quotient_rule(b);
  Side x = one_less(b->x), z = one_less(b->z);
  return b->z.sign < 0 && keep_quotient(&x, &b->y, &z) &&
         keep_sizes(&b->x, x.low + 1, x.high + 1) && keep_sizes(&b->z, z.low + 1, z.high + 1);
}

// Moves the ends of x to where its remainder by y lies in z.
static bool align(Side *x, int64_t y, Side *z) {
  int64_t first = x->low % y, last = x->high % y;
  int64_t up = first < z->low ? z->low - first : first > z->high ? y - first + z->low : 0;
  int64_t down = last > z->high ? last - z->high : last < z->low ? last + y - z->high : 0;
  if (!keep_sizes(x, x->low + up, size_minus(x->high, down))) return false;
  return x->high == SUP || x->low / y != x->high / y || keep_sizes(z, x->low % y, x->high % y);
}

// z = x rem y, on sizes.
static bool keep_remainder(Side *x, Side *y, Side *z) {
  if (!keep_sizes(z, 0, lesser(x->high, size_minus(y->high, 1))) ||
      !keep_sizes(y, z->low + 1, SUP) || !keep_sizes(x, z->low, SUP))
    return false;
  if (x->high < y->low) return keep_sizes(z, x->low, x->high) && keep_sizes(x, z->low, z->high);
  if (x->low > z->high &&
      !(keep_sizes(y, 1, size_minus(x->high, z->low)) && keep_sizes(x, y->low + z->low, SUP)))
    return false;
  return y->low != y->high || align(x, y->low, z);
}

static bool rem_rule(Box *b) {
  return b->y.sign && (!b->z.sign || b->z.sign == b->x.sign) && keep_remainder(&b->x, &b->y, &b->z);
}

// With opposite signs, a result other than 0 is y less the remainder.
static bool mod_rule(Box *b) {
  if (b->x.sign * b->y.sign >= 0 || !b->z.sign) return rem_rule(b);
  Side r = {1, 1, SUP}, *y = &b->y, *z = &b->z;
  return z->sign == y->sign && keep_sizes(&r, y->low - z->high, size_minus(y->high, z->low)) &&
         keep_remainder(&b->x, y, &r) &&
         keep_sizes(z, y->low - r.high, size_minus(y->high, r.low)) &&
         keep_sizes(y, z->low + r.low, z->high + r.high);
}

static int64_t quotient(int64_t x, int64_t y) { return x / y; }
static int64_t floored(int64_t x, int64_t y) { return (int64_t)floor_quotient(x, y); }
static int64_t remainder_of(int64_t x, int64_t y) { return x % y; }
static int64_t modulus(int64_t x, int64_t y) { return x - y * floored(x, y); }

static bool is_zero(const Var *x) { return !x->min && !x->max; }

// An outer stretch has no last value to divide.
static bool keeps_sign(const Var *x, const Var *y) {
  return is_zero(x) || (is_bounded(x) && (y->min > 0 || y->max < 0));
}

static bool leaves_nothing(const Var *x, const Var *y) {
  return is_zero(x) || (y->min >= -1 && y->max <= 1);
}

// `same` is the result for equal operands.
#define DIVISION(id, text, function, same, monotone)                                               \
  static bool narrow_##id(Machine *m, Var *const *xyz) {                                           \
    return narrow_by_signs(m, xyz, id##_rule);                                                     \
  }                                                                                                \
  static bool post_same_##id(Machine *m, Cell goal __attribute__((unused)),                        \
                             Var *x __attribute__((unused)), Var *z) {                             \
    return set_value(m, z, same);                                                                  \
  }                                                                                                \
  OPERATION(id, .name = (text), .arity = 2, .defined = FOR_NONZERO_Y, .compute = (function),       \
            .narrow = narrow_##id, .diagonal = post_same_##id, .is_monotone = (monotone))

DIVISION(quotient, "//", quotient, 1, keeps_sign);
DIVISION(div, "div", floored, 1, keeps_sign);
DIVISION(rem, "rem", remainder_of, 0, leaves_nothing);
DIVISION(mod, "mod", modulus, 0, leaves_nothing);
