// Equations and inequalities of a few addends, which are summed afresh at each run.
//
// The bodies are compiled once for each common length, so that their loops unroll.
#include "propagators/arithmetic/sums.h"

// Rounds of pruning in one run. Only equations with few or no solutions need more.
enum { ROUNDS = 16 };

// Two variables are left, with factors of one size. From now on their holes matter, which the
// record's state remembers.
static Status narrow_last_two(Machine *m, Delay *d, Sum *sum, uint64_t open, int64_t rest) {
  int i = lowest_bit(open), j = highest_bit(open);
  Var *x = delay_vars(d)[i], *y = delay_vars(d)[j];
  if (!narrow_pair(m, sum->factors[i], x, sum->factors[j], y, rest)) return CONFLICT;
  if (is_fixed(x)) return ENTAILED;
  if (!sum->state && x->max - x->min > 1) {
    set_raw(m, &sum->state, true);
    watch(m, d, x, ON_DOMAIN, AGAIN);
    watch(m, d, y, ON_DOMAIN, AGAIN);
  }
  return AT_FIXPOINT;
}

static Status check_divisor(const Sum *sum, uint64_t open, int64_t rest) {
  int64_t divisor = 0;
  for (; open; open &= open - 1) divisor = common_divisor(sum->factors[lowest_bit(open)], divisor);
  return divisor && rest % divisor ? CONFLICT : NOT_AT_FIXPOINT;
}

INLINE Status narrow_equation(Machine *m, Delay *d, size_t count) {
  Var *const *vars = delay_vars(d);
  Sum *sum = (Sum *)(vars + count);
  const int64_t *a = sum->factors;
  for (int round = 0;; round++) {
    int64_t rise = -sum->constant, total = 0, widest = 0, rest = sum->constant, widths[SHORT_SUM];
    uint64_t open = 0;
    for (size_t n = 0; n < count; n++) {
      int64_t least = least_of(a[n], vars[n]), width = most_of(a[n], vars[n]) - least;
      rise -= least;
      total += widths[n] = width;
      widest = greater(widest, width);
      rest += least & -(int64_t)!width;
      open |= (uint64_t)(width != 0) << n;
    }
    int64_t fall = total - rise, slack = lesser(rise, fall);
    if (slack < 0) return CONFLICT;
    uint64_t others = open & (open - 1);
    if (!(others & (others - 1))) {
      if (!open) return ENTAILED;
      int first = lowest_bit(open);
      if (!others) return entailed_if(limit_addend(m, a[first], vars[first], rise, fall));
      if (magnitude(a[first]) == magnitude(a[lowest_bit(others)]))
        return narrow_last_two(m, d, sum, open, rest);
    }
    if (widest <= slack) return AT_FIXPOINT;
    if (round == ROUNDS) return check_divisor(sum, open, rest);
    uint64_t wide = 0;
    for (size_t n = 0; n < count; n++) wide |= (uint64_t)(widths[n] > slack) << n;
    for (; wide; wide &= wide - 1)
      if (!limit_addend(m, a[lowest_bit(wide)], vars[lowest_bit(wide)], rise, fall))
        return CONFLICT;
  }
}

// One that starts with two variables carries holes over, whatever the factors.
static Status run_equal_2(Machine *m, Delay *d) {
  Var *x = delay_vars(d)[0], *y = delay_vars(d)[1];
  const Sum *sum = (Sum *)(delay_vars(d) + 2);
  int64_t a = sum->factors[0], b = sum->factors[1];
  uint64_t before = magnitude(a) == magnitude(b) ? 0 : domain_size(y);
  if (!narrow_pair(m, a, x, b, y, sum->constant)) return CONFLICT;
  if (before && before != domain_size(y)) return NOT_AT_FIXPOINT;
  return is_fixed(x) ? ENTAILED : AT_FIXPOINT;
}

static Status run_equal_3(Machine *m, Delay *d) { return narrow_equation(m, d, 3); }
static Status run_equal_4(Machine *m, Delay *d) { return narrow_equation(m, d, 4); }
static Status run_equal(Machine *m, Delay *d) { return narrow_equation(m, d, link_count(d)); }

INLINE Status narrow_inequality(Machine *m, Delay *d, size_t count) {
  const Sum *sum = (Sum *)(delay_vars(d) + count);
  return narrow_at_most(m, delay_vars(d), sum->factors, count, sum->constant, 1);
}

static Status run_at_most_2(Machine *m, Delay *d) { return narrow_inequality(m, d, 2); }
static Status run_at_most_3(Machine *m, Delay *d) { return narrow_inequality(m, d, 3); }
static Status run_at_most(Machine *m, Delay *d) { return narrow_inequality(m, d, link_count(d)); }

#define SUM_CLASS(title, function)                                                                 \
  { .name = (title), .run = (function), .merged = repost_sum, .module = "clpfd" }

bool post_short_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass equal[] = {
      SUM_CLASS("equal", run_equal_2), SUM_CLASS("equal", run_equal_3),
      SUM_CLASS("equal", run_equal_4), SUM_CLASS("equal", run_equal)};
  static const DelayClass at_most[] = {SUM_CLASS("at_most", run_at_most_2),
                                       SUM_CLASS("at_most", run_at_most_3),
                                       SUM_CLASS("at_most", run_at_most)};
  int64_t length = (int64_t)l.count - 2;
  const DelayClass *class =
      l.relation == IS_EQUAL ? &equal[lesser(length, 3)] : &at_most[lesser(length, 2)];
  Delay *d = new_sum(m, class, goal, l, 0);
  watch_all(m, d, l.count, class == &equal[0] ? ON_DOMAIN : ON_BOUNDS);
  return post(m, d);
}
