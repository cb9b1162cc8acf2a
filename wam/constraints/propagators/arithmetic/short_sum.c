// Equations and inequalities of a few addends, which are summed afresh at each run.
//
// The bodies are compiled once for each common length, so that their loops unroll.
#include "constraints/propagators/arithmetic/sums.h"
#include "prolog/arithmetic/rational.h"

// Rounds of pruning in one run. Only equations with few or no solutions need more.
enum { ROUNDS = 16 };

#define SUM_METHODS(function)                                                                      \
  .run = (function), .merged = repost_sum, .explain = explain_sum,                                 \
  .as_clauses = give_sum_as_clauses, .as_rows = relax_sum, .module = "clpfd"
#define EQUATION(function)                                                                         \
  { .name = "equal", SUM_METHODS(function), .defines = ANY_LINK }
#define INEQUALITY(function)                                                                       \
  { .name = "at_most", SUM_METHODS(function) }

// An equation with two variables left, whose factors are of one size, changes its class for one of
// these. Its state then tells which two they are, and its offset what the others add up to.
INLINE Var *remaining(const Delay *d, const Sum *sum, int n) {
  return delay_vars(d)[sum->state >> 8 * n & 0xFF];
}

// A learner would take a bound that moves with a whole word as so many holes, each with its reason.
static bool follow_bounds(Machine *m, Var *x, int64_t sign, const Var *y, int64_t offset) {
  return !is_bounded(y) || set_bounds(m, x, least_of(sign, y) + offset, most_of(sign, y) + offset);
}

// The status of a pair whose bounds alone have followed each other.
INLINE Status status_by_bounds(const Var *x, const Var *y) {
  return x->max - x->min != y->max - y->min ? NOT_AT_FIXPOINT
         : is_fixed(x)                      ? ENTAILED
                                            : AT_FIXPOINT;
}

// What is left of two words, each from its own least value, when they keep the values of both.
typedef struct {
  uint64_t xs, ys;
} Shared;

INLINE Shared shared_values(int64_t x_min, uint64_t xs, int64_t y_min, uint64_t ys) {
  int64_t least = greater(x_min, y_min), x_skip = least - x_min, y_skip = least - y_min;
  if (unlikely((x_skip | y_skip) >= 64)) return (Shared){0, 0};
  uint64_t both = xs >> x_skip & ys >> y_skip;
  return (Shared){both << x_skip, both << y_skip};
}

// The word of -x, and the other way round.
INLINE uint64_t mirror_word(const Var *x, uint64_t bits) {
  return reverse_bits(bits) >> (63 - (x->max - x->min));
}

// x = y + offset
static Status run_shifted(Machine *m, Delay *d) {
  const Sum *sum = delay_raw(d);
  Var *x = remaining(d, sum, 0), *y = remaining(d, sum, 1);
  if (unlikely(m->learner) &&
      !(follow_bounds(m, x, 1, y, sum->offset) && follow_bounds(m, y, 1, x, -sum->offset)))
    return CONFLICT;
  if (spares_holes(m, x) && spares_holes(m, y)) return status_by_bounds(x, y);
  if (likely(is_word(x) && is_word(y))) {
    Shared kept = shared_values(x->min, x->bits, y->min + sum->offset, y->bits);
    if (kept.xs != x->bits && !change_word(m, x, kept.xs)) return CONFLICT;
    if (kept.ys != y->bits) change_word(m, y, kept.ys);
  } else if (!narrow_pair(m, 1, x, -1, y, -sum->offset)) {
    return CONFLICT;
  }
  return is_fixed(x) ? ENTAILED : AT_FIXPOINT;
}

// x + y = offset
static Status run_mirrored(Machine *m, Delay *d) {
  const Sum *sum = delay_raw(d);
  Var *x = remaining(d, sum, 0), *y = remaining(d, sum, 1);
  if (unlikely(m->learner) &&
      !(follow_bounds(m, x, -1, y, sum->offset) && follow_bounds(m, y, -1, x, sum->offset)))
    return CONFLICT;
  if (spares_holes(m, x) && spares_holes(m, y)) return status_by_bounds(x, y);
  if (likely(is_word(x) && is_word(y))) {
    uint64_t ys = mirror_word(y, y->bits);
    Shared kept = shared_values(x->min, x->bits, sum->offset - y->max, ys);
    if (kept.xs != x->bits && !change_word(m, x, kept.xs)) return CONFLICT;
    if (kept.ys != ys) change_word(m, y, mirror_word(y, kept.ys));
  } else if (!narrow_pair(m, 1, x, 1, y, -sum->offset)) {
    return CONFLICT;
  }
  return is_fixed(x) ? ENTAILED : AT_FIXPOINT;
}

static const DelayClass shifted = EQUATION(run_shifted), mirrored = EQUATION(run_mirrored);

static Status narrow_last_two(Machine *m, Delay *d, Sum *sum, int i, int j, int64_t rise) {
  Var *x = delay_vars(d)[i], *y = delay_vars(d)[j];
  int64_t a = sum->factors[i], rest = -rise - least_of(a, x) - least_of(sum->factors[j], y);
  if (magnitude(a) != 1 && rest % a) return CONFLICT;
  sum->state = i | j << 8;
  sum->offset = magnitude(a) == 1 ? -rest * a : -rest / a;
  const DelayClass *class = a == sum->factors[j] ? &mirrored : &shifted;
  Status status = class->run(m, d);
  if (status != AT_FIXPOINT) return status;
  set_raw(m, (int64_t *)&d->kind, (int64_t) class);
  uint64_t others = x->bits >> 1;
  if (!is_word(x) || others & (others - 1)) { // an inner value may go
    watch(m, d, x, ON_DOMAIN, AGAIN);
    watch(m, d, y, ON_DOMAIN, AGAIN);
  }
  return AT_FIXPOINT;
}

static Status check_divisor(Var *const *vars, const Sum *sum, size_t count) {
  int64_t divisor = 0, rest = sum->constant;
  for (size_t n = 0; n < count; n++) {
    if (is_fixed(vars[n]))
      rest += sum->factors[n] * vars[n]->min;
    else
      divisor = common_divisor(sum->factors[n], divisor);
  }
  return divisor && rest % divisor ? CONFLICT : NOT_AT_FIXPOINT;
}

// A bit for each width that is above a limit.
INLINE uint64_t above(const int64_t *widths, size_t count, int64_t limit) {
  uint64_t bits = 0;
#pragma GCC unroll 4
  for (size_t n = 0; n < count; n++) bits |= (uint64_t)(widths[n] > limit) << n;
  return bits;
}

// Summing twice the middle of each addend spares a look at its sign. With `units`, each factor is 1
// or -1.
INLINE Status narrow_equation(Machine *m, Delay *d, size_t count, bool units) {
  Var *const *vars = delay_vars(d);
  Sum *sum = (Sum *)(vars + count);
  const int64_t *a = sum->factors;
  for (int round = 0;; round++) {
    int64_t middle = 2 * sum->constant, total = 0, widest = 0, widths[SHORT_SUM];
    size_t open = 0;
#pragma GCC unroll 4
    for (size_t n = 0; n < count; n++) {
      const Var *x = vars[n];
      middle += a[n] * (x->min + x->max);
      total += widths[n] = (units ? 1 : magnitude(a[n])) * (x->max - x->min);
      widest = greater(widest, widths[n]);
      open += widths[n] != 0;
    }
    int64_t rise = (total - middle) >> 1, fall = total - rise, slack = lesser(rise, fall);
    if (slack < 0) return CONFLICT;
    if (open <= 2) {
      if (!open) return ENTAILED;
      uint64_t left = above(widths, count, 0);
      int i = lowest_bit(left), j = highest_bit(left);
      if (i == j) return entailed_if(limit_addend(m, a[i], vars[i], rise, fall));
      if (units || magnitude(a[i]) == magnitude(a[j]))
        return narrow_last_two(m, d, sum, i, j, rise);
    }
    if (widest <= slack) return AT_FIXPOINT;
    if (round == ROUNDS) return check_divisor(vars, sum, count);
    for (uint64_t wide = above(widths, count, slack); wide; wide &= wide - 1) {
      int n = lowest_bit(wide);
      if (!limit_addend(m, a[n], vars[n], rise, fall)) return CONFLICT;
    }
  }
}

// One that starts with two variables carries holes over, whatever the factors.
static Status run_scaled(Machine *m, Delay *d) {
  Var *x = delay_vars(d)[0], *y = delay_vars(d)[1];
  const Sum *sum = delay_raw(d);
  if (is_fixed(x) || is_fixed(y)) return solve_for_last(m, delay_vars(d), sum, 2);
  uint64_t before = domain_size(y);
  if (!narrow_pair(m, sum->factors[0], x, sum->factors[1], y, sum->constant)) return CONFLICT;
  return before != domain_size(y) ? NOT_AT_FIXPOINT : is_fixed(x) ? ENTAILED : AT_FIXPOINT;
}

static Status run_units_3(Machine *m, Delay *d) { return narrow_equation(m, d, 3, true); }
static Status run_units_4(Machine *m, Delay *d) { return narrow_equation(m, d, 4, true); }
static Status run_equal_3(Machine *m, Delay *d) { return narrow_equation(m, d, 3, false); }
static Status run_equal_4(Machine *m, Delay *d) { return narrow_equation(m, d, 4, false); }
static Status run_equal(Machine *m, Delay *d) {
  return narrow_equation(m, d, link_count(d), false);
}

INLINE Status narrow_inequality(Machine *m, Delay *d, size_t count) {
  const Sum *sum = (Sum *)(delay_vars(d) + count);
  return narrow_at_most(m, delay_vars(d), sum->factors, count, sum->constant, 1);
}

static Status run_at_most_2(Machine *m, Delay *d) { return narrow_inequality(m, d, 2); }
static Status run_at_most_3(Machine *m, Delay *d) { return narrow_inequality(m, d, 3); }
static Status run_at_most(Machine *m, Delay *d) { return narrow_inequality(m, d, link_count(d)); }

static bool bind_partner(Machine *m, Delay *d, Var *bound, int64_t n) {
  const Sum *sum = delay_raw(d);
  retire(m, d);
  return set_value(m, delay_vars(d)[1 - n],
                   -(sum->constant + sum->factors[n] * bound->min) * sum->factors[1 - n]);
}

static bool post_pair(Machine *m, Cell goal, Linear l) {
  static const DelayClass scaled = EQUATION(run_scaled);
  int64_t a = l.addends[0].factor, b = l.addends[1].factor;
  static const DelayClass complement = {
      .name = "equal", SUM_METHODS(run_mirrored), .defines = ANY_LINK, .shortcut = bind_partner};
  // A variable of two values can only change by being bound.
  bool two = a == b && domain_size(l.addends[0].var) == 2 && domain_size(l.addends[1].var) == 2;
  Delay *d = new_sum(m,
                     two       ? &complement
                     : a == b  ? &mirrored
                     : a == -b ? &shifted
                               : &scaled,
                     goal, l, 0);
  Sum *sum = delay_raw(d);
  sum->state = 1 << 8, sum->offset = -l.constant * (a < 0 ? -1 : 1);
  watch_all(m, d, 2, two ? ON_VALUE : ON_DOMAIN);
  return post(m, d);
}

bool post_short_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass classes[3][3] = {
      {INEQUALITY(run_at_most_2), INEQUALITY(run_at_most_3), INEQUALITY(run_at_most)},
      {EQUATION(run_equal_3), EQUATION(run_equal_4), EQUATION(run_equal)},
      {EQUATION(run_units_3), EQUATION(run_units_4), EQUATION(run_equal)}};
  bool equation = l.relation == IS_EQUAL, units = equation;
  if (equation && l.count == 2) return post_pair(m, goal, l);
  for (size_t n = 0; n < l.count; n++) units &= magnitude(l.addends[n].factor) == 1;
  const DelayClass *row = classes[equation + units];
  Delay *d = new_sum(m, &row[lesser((int64_t)l.count - 2 - equation, 2)], goal, l, 0);
  watch_all(m, d, l.count, ON_BOUNDS);
  return post(m, d);
}

// The Var that a record puts at or above x, or NULL. A dead one still holds.
static const Var *follower_of(const Delay *d, const Var *x) {
  if (class_of(d)->run != run_at_most_2) return NULL;
  const Sum *sum = delay_raw(d);
  size_t n = delay_vars(d)[1] == x;
  bool rises = sum->factors[n] == 1 && sum->factors[1 - n] == -1 && sum->constant >= 0;
  return rises && delay_vars(d)[n] == x ? delay_vars(d)[1 - n] : NULL;
}

bool is_ordered(const Var *x, const Var *y) {
  enum { MAX_REACHED = 64, MAX_STEPS = 1024 };
  const Var *reached[MAX_REACHED] = {x};
  for (size_t n = 0, count = 1, steps = 0; n < count; n++) {
    if (reached[n] == y || (is_bounded(y) && reached[n]->max <= y->min)) return true;
    FOR_WATCHERS(d, reached[n], ON_BOUNDS) {
      if (++steps > MAX_STEPS) return false;
      const Var *next = follower_of(d, reached[n]);
      for (size_t k = 0; next && k < count; k++)
        if (reached[k] == next) next = NULL;
      if (next && count < MAX_REACHED) reached[count++] = next;
    }
  }
  return false;
}
