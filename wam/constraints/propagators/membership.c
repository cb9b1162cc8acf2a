// A literal that tells whether a variable lies in a set, or on one side of a number.
#include "constraints/domains/rows.h"
#include "constraints/propagators/literal.h"

typedef struct {
  Delay delay;
  Var *x, *truth;
  int64_t when;
  size_t count;
  Range ranges[];
} Membership;

static bool may_be_inside(const Membership *p) { return ranges_meet(p->ranges, p->count, p->x); }

static bool may_be_outside(const Membership *p) {
  int64_t value = p->x->min;
  for (size_t n = 0; n < p->count && value >= p->ranges[n].low; n++)
    if (value <= p->ranges[n].high) value = next_value(p->x, p->ranges[n].high);
  return value != NO_VALUE;
}

static bool is_decided(Machine *m __attribute__((unused)), Delay *d,
                       int64_t datum __attribute__((unused))) {
  const Membership *p = (Membership *)d;
  return is_fixed(p->truth) || !may_be_inside(p) || !may_be_outside(p);
}

static bool remove_ranges(Machine *m, Var *x, const Range *ranges, size_t count) {
  const Range *gaps = gaps_between(m, ranges, &count);
  return keep_ranges(m, x, gaps, count);
}

static Status run_membership(Machine *m, Delay *d) {
  const Membership *p = (Membership *)d;
  BoolLiteral truth = {p->truth, p->when};
  if (is_true(truth)) return entailed_if(keep_ranges(m, p->x, p->ranges, p->count));
  if (is_false(truth)) return entailed_if(remove_ranges(m, p->x, p->ranges, p->count));
  return is_decided(m, d, 0) ? conclude(m, d, truth, may_be_inside(p)) : AT_FIXPOINT;
}

static bool explain_membership(Machine *m, Delay *d, Statement s) {
  const Membership *p = (Membership *)d;
  BoolLiteral truth = {p->truth, p->when};
  if (!s.x) return false;
  const Range *r = p->ranges;
  if (s.x == p->x && s.claim == DIFFERS)
    return because_literal(m, truth) || because_literal(m, opposite(truth));
  if (s.x == p->x)
    return p->count &&
           (s.claim == AT_LEAST ? s.value <= r->low
                                : s.claim == AT_MOST && s.value >= r[p->count - 1].high) &&
           because_literal(m, truth);
  for (size_t n = 0; n < p->count && !is_about(s, truth); n++)
    because_outside(m, p->x, r[n].low, r[n].high);
  for (size_t n = 0; n <= p->count && is_about(s, truth); n++) {
    int64_t low = n ? r[n - 1].high + 1 : first_min(m, p->x);
    int64_t high = n < p->count ? r[n].low - 1 : first_max(m, p->x);
    if (low <= high) because_outside(m, p->x, low, high);
  }
  return true;
}

// x is in a range if it reaches the start, and not what comes after the end.
static void relax_membership(Rows *r, const Delay *d) {
  const Membership *p = (Membership *)d;
  if (!is_bounded(p->x)) return;
  add_truth(r, -1, statement_of((BoolLiteral){p->truth, p->when}));
  for (const Range *range = p->ranges; range < p->ranges + p->count; range++) {
    bool one = range->low == range->high;
    add_truth(r, 1, (Statement){p->x, one ? EQUALS : AT_LEAST, range->low});
    add_truth(r, one ? 0 : -1, (Statement){p->x, AT_LEAST, range->high + 1});
  }
  give_equation(r, 0);
}

bool post_membership(Machine *m, Cell goal, Var *x, const Range *ranges, size_t count,
                     BoolLiteral truth) {
  static const DelayClass membership = {.name = "membership",
                                        .run = run_membership,
                                        .advise = is_decided,
                                        .defines = LAST_LINK,
                                        .explain = explain_membership,
                                        .as_rows = relax_membership,
                                        .module = "clpfd",
                                        .exact = true};
  x = current_var(m, x), truth = current_literal(m, truth);
  if (count == 1 && !is_fixed(truth.var)) {
    if (ranges->low == ranges->high) return post_value_flag(m, goal, x, ranges->low, truth);
    if (is_bounded(x) && ranges->low <= x->min)
      return post_threshold(m, goal, x, ranges->high, truth);
    if (is_bounded(x) && ranges->high >= x->max)
      return post_threshold(m, goal, x, ranges->low - 1, opposite(truth));
  }
  size_t bytes = sizeof(Membership) - sizeof(Delay) + count * sizeof *ranges;
  Membership *p = new_delay(m, &membership, goal, 2, WORDS(bytes) - 2);
  p->x = x, p->truth = truth.var;
  p->when = truth.when, p->count = count;
  for (size_t n = 0; n < count; n++) p->ranges[n] = ranges[n];
  separate(m, &p->x, 2);
  bool one_side = count == 1 && (ranges->low == INF || ranges->high == SUP) && x->max < FIRST_ATOM;
  watch_all(m, &p->delay, 2, one_side ? ON_BOUNDS : ON_DOMAIN);
  return post(m, &p->delay);
}
