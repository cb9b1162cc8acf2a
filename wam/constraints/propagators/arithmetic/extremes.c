// min, max and abs.
#include "constraints/propagators/arithmetic/operation.h"

// With a sign of -1 these read and prune the negated variable, which makes max into min.
INLINE int64_t low_of(const Var *x, int64_t sign) { return sign > 0 ? x->min : -x->max; }
INLINE int64_t high_of(const Var *x, int64_t sign) { return sign > 0 ? x->max : -x->min; }
INLINE bool keep_between(Machine *m, Var *x, int64_t sign, int64_t low, int64_t high) {
  return sign > 0 ? set_bounds(m, x, low, high) : set_bounds(m, x, -high, -low);
}

static bool keep_equal(Machine *m, Var *x, Var *z) {
  if (is_known(z)) return set_integer(m, x, known_integer(z));
  if (is_known(x)) return set_integer(m, z, known_integer(x));
  return keep_domain(m, x, z, 0) && keep_domain(m, z, x, 0);
}

// Whether z must be y, because x cannot be z or cannot exceed y.
INLINE bool loses(const Var *x, const Var *y, const Var *z, int64_t sign) {
  return high_of(x, sign) < low_of(z, sign) || high_of(x, sign) <= low_of(y, sign);
}

INLINE bool narrow_extreme(Machine *m, Var *const *xyz, int64_t sign) {
  Var *x = xyz[0], *y = xyz[1], *z = xyz[2];
  if (!keep_between(m, z, sign, greater(low_of(x, sign), low_of(y, sign)),
                    greater(high_of(x, sign), high_of(y, sign))) ||
      !keep_between(m, x, sign, INF, high_of(z, sign)) ||
      !keep_between(m, y, sign, INF, high_of(z, sign)))
    return false;
  if (loses(x, y, z, sign)) return keep_equal(m, y, z);
  return !loses(y, x, z, sign) || keep_equal(m, x, z);
}

static bool narrow_max(Machine *m, Var *const *xyz) { return narrow_extreme(m, xyz, 1); }
static bool narrow_min(Machine *m, Var *const *xyz) { return narrow_extreme(m, xyz, -1); }
static int64_t max_of(int64_t x, int64_t y) { return greater(x, y); }
static int64_t min_of(int64_t x, int64_t y) { return lesser(x, y); }

static bool post_tied(Machine *m, Cell goal, Var *x, Var *z) {
  return post_linear(m, goal, (Linear){(Addend[]){{1, x}, {-1, z}}, 2, 0, IS_EQUAL});
}

// z is at least each. Whichever of the two it is, the other is no less than its own least.
static void relax_extreme(Rows *r, Var *x, Var *y, Var *z, int64_t sign) {
  add_var_term(r, sign, x), add_var_term(r, -sign, z), give_at_most(r, 0);
  add_var_term(r, sign, y), add_var_term(r, -sign, z), give_at_most(r, 0);
  add_var_term(r, sign, z), add_var_term(r, -sign, x), add_var_term(r, -sign, y);
  give_at_most(r, -lesser(low_of(x, sign), low_of(y, sign)));
}

static void relax_max(Rows *r, Var *x, Var *y, Var *z) { relax_extreme(r, x, y, z, 1); }
static void relax_min(Rows *r, Var *x, Var *y, Var *z) { relax_extreme(r, x, y, z, -1); }

OPERATION(max, .name = "max", .arity = 2, .compute = max_of, .narrow = narrow_max,
          .relax = relax_max, .diagonal = post_tied, .is_monotone = always_monotone,
          .thorough = true);
OPERATION(min, .name = "min", .arity = 2, .compute = min_of, .narrow = narrow_min,
          .relax = relax_min, .diagonal = post_tied, .is_monotone = always_monotone,
          .thorough = true);

// Keeps the values of y and their negatives.
static bool keep_either_sign(Machine *m, Var *x, const Var *y) {
  if (is_word(x))
    return keep_bits(m, x, domain_window(y, x->min) | reverse_bits(domain_window(y, -x->min - 63)));
  size_t count;
  const Range *ranges = domain_ranges(m, y, &count);
  Range *both = scratch_alloc(m, 2 * count * sizeof *both);
  for (size_t n = 0; n < count; n++) {
    both[count + n] = ranges[n];
    both[count - 1 - n] = (Range){-ranges[n].high, -ranges[n].low};
  }
  return keep_ranges(m, x, both, normalize_ranges(both, 2 * count));
}

// Prunes the bounds of z = abs(x), as seen from one side of 0.
static bool bound_abs(Machine *m, Var *x, Var *z, int64_t sign) {
  int64_t low = low_of(x, sign), high = high_of(x, sign);
  Claim above = sign > 0 ? AT_LEAST : AT_MOST;
  if (low > z->min && state_reason(m)) because(m, x, above, sign * low);
  if (!set_min(m, z, low)) return false;
  if (high > z->max && state_reason(m)) because(m, z, AT_MOST, z->max);
  if (!keep_between(m, x, sign, INF, z->max)) return false;
  if (low > -z->min && low < z->min) {
    if (state_reason(m)) because(m, x, above, sign * (1 - z->min)), because(m, z, AT_LEAST, z->min);
    if (!keep_between(m, x, sign, z->min, SUP)) return false;
  }
  int64_t most = greater(-x->min, x->max);
  if (most < z->max && state_reason(m))
    because(m, x, AT_LEAST, -most), because(m, x, AT_MOST, most);
  return set_max(m, z, most);
}

static bool narrow_abs(Machine *m, Var *const *xyz) {
  Var *x = xyz[0], *z = xyz[2];
  if (spares_holes(m, x) && is_bounded(z) && z->min >= 0) {
    for (int64_t before = -1; before != x->max - x->min + z->max - z->min;) {
      before = x->max - x->min + z->max - z->min;
      if (!bound_abs(m, x, z, 1) || !bound_abs(m, x, z, -1)) return false;
    }
    end_reason(m);
    return true;
  }
  if (x->min >= 0) return keep_equal(m, x, z);
  if (x->max <= 0 && is_bounded(x) && is_bounded(z)) return narrow_pair(m, 1, x, 1, z, 0);
  return set_min(m, z, 0) && keep_either_sign(m, z, x) && keep_either_sign(m, x, z);
}

static int64_t abs_of(int64_t x, int64_t y __attribute__((unused))) { return magnitude(x); }

static bool has_one_sign(Var *x, Var *y __attribute__((unused)), Addend *z) {
  *z = (Addend){x->min >= 0 ? 1 : -1, x};
  return x->min >= 0 || x->max <= 0;
}

static bool has_no_turn(const Var *x, const Var *y __attribute__((unused))) {
  return x->min >= 0 || x->max <= 0 || domain_size(x) == 2;
}

// z lies above both arms, and below the line between their ends.
static void relax_abs(Rows *r, Var *x, Var *y __attribute__((unused)), Var *z) {
  for (int64_t sign = -1; sign <= 1; sign += 2)
    add_var_term(r, sign, x), add_var_term(r, -1, z), give_at_most(r, 0);
  if (x->min >= 0 || x->max <= 0 || x->max - x->min > INT32_MAX) return;
  add_var_term(r, x->max - x->min, z), add_var_term(r, -x->max - x->min, x);
  give_at_most(r, -2 * x->min * x->max);
}

OPERATION(abs, .name = "abs", .arity = 1, .compute = abs_of, .narrow = narrow_abs,
          .relax = relax_abs, .is_multiple = has_one_sign, .is_monotone = has_no_turn,
          .idempotent = true, .thorough = true);
