// A literal that tells whether a linear constraint holds.
//
// A record here is that of a sum, with the literal's Var as its last link and the value that makes
// it true as its state. Any other small sum gets a variable of its own, which is compared with a
// number.
#include "constraints/propagators/arithmetic/sums.h"

INLINE BoolLiteral truth_of(const Delay *d, size_t count) {
  return (BoolLiteral){delay_vars(d)[count], ((Sum *)(delay_vars(d) + count + 1))->state};
}

// With `half`, the literal only implies the constraint.
INLINE Status test_at_most(Machine *m, Delay *d, size_t count, bool half) {
  Var *const *vars = delay_vars(d);
  const Sum *sum = (Sum *)(vars + count + 1);
  BoolLiteral truth = truth_of(d, count);
  if (is_fixed(truth.var)) {
    bool holds = is_true(truth);
    if (half && !holds) return ENTAILED;
    return narrow_at_most(m, vars, sum->factors, count, sum->constant - !holds, holds ? 1 : -1);
  }
  int64_t least = sum->constant, most = sum->constant;
  for (size_t n = 0; n < count; n++) {
    least += least_of(sum->factors[n], vars[n]);
    most += most_of(sum->factors[n], vars[n]);
  }
  if (half && most <= 0) return ENTAILED;
  return least <= 0 && most > 0 ? AT_FIXPOINT : conclude(m, d, truth, most <= 0);
}

static Status run_at_most_2(Machine *m, Delay *d) { return test_at_most(m, d, 2, false); }
static Status run_at_most(Machine *m, Delay *d) {
  return test_at_most(m, d, link_count(d) - 1, false);
}
static Status run_implied_2(Machine *m, Delay *d) { return test_at_most(m, d, 2, true); }
static Status run_implied(Machine *m, Delay *d) {
  return test_at_most(m, d, link_count(d) - 1, true);
}

static bool may_be_equal(Machine *m, const Var *x, const Var *y, int64_t offset) {
  if (is_word(x)) return x->bits & domain_window(y, x->min - offset);
  if (is_word(y)) return y->bits & domain_window(x, y->min + offset);
  if (x->max < y->min + offset || x->min > y->max + offset) return false;
  size_t count;
  const Range *ranges = domain_ranges(m, y, &count);
  for (size_t n = 0; n < count; n++)
    if (next_value(x, ranges[n].low + offset - 1) <= ranges[n].high + offset) return true;
  return false;
}

// Whether x = y + offset, judged by the whole domains.
static Status run_equal(Machine *m, Delay *d) {
  Var *x = delay_vars(d)[0], *y = delay_vars(d)[1];
  const Sum *sum = delay_raw(d);
  BoolLiteral truth = truth_of(d, 2);
  int64_t offset = -sum->constant * sum->factors[0];
  if (is_true(truth)) {
    if (!keep_domain(m, x, y, offset) || !keep_domain(m, y, x, -offset)) return CONFLICT;
    return is_fixed(x) ? ENTAILED : AT_FIXPOINT;
  }
  if (!may_be_equal(m, x, y, offset)) return conclude(m, d, truth, false);
  if (is_fixed(x) && is_fixed(y)) return conclude(m, d, truth, true);
  if (!is_fixed(truth.var)) return AT_FIXPOINT;
  if (is_fixed(y)) return entailed_if(remove_value(m, x, y->min + offset));
  return is_fixed(x) ? entailed_if(remove_value(m, y, x->min - offset)) : AT_FIXPOINT;
}

static bool repost_reified(Machine *m, Delay *d) {
  size_t count = link_count(d) - 1;
  kill_delay(m, d);
  return post_reified(m, d->goal, linear_of(m, d, count), truth_of(d, count));
}

static bool explain_test(Machine *m, Delay *d, Statement s) {
  SumView sum = view_sum(d, link_count(d) - 1);
  BoolLiteral truth = truth_of(d, sum.count);
  bool holds = s.x == truth.var ? !is_about(s, truth) : is_true(truth);
  if (s.x == truth.var)
    s = (Statement){0}; // the opposite would have been a conflict
  else if (!because_literal(m, holds ? truth : opposite(truth)))
    return false;
  sum.constant -= !holds;
  return explain_at_most(m, &sum, holds ? 1 : -1, s);
}

static bool explain_equal(Machine *m, Delay *d, Statement s) {
  const Var *x = delay_vars(d)[0], *y = delay_vars(d)[1];
  const Sum *sum = delay_raw(d);
  BoolLiteral truth = truth_of(d, 2);
  int64_t offset = -sum->constant * sum->factors[0];
  if (s.x == truth.var) {
    if (!is_about(s, truth)) because_apart(m, x, y, offset);
    return !is_about(s, truth);
  }
  if (!s.x || !because_literal(m, truth)) return false;
  Statement same = {delay_vars(d)[s.x == x], s.claim,
                    s.x == x ? s.value - offset : s.value + offset};
  return because_past(m, same);
}

// What the literal implies. That an equation is false is no side of its sum.
static size_t sides_of(const Delay *d, SumSide sides[2]) {
  Statement truth = statement_of(truth_of(d, link_count(d) - 1));
  bool equation = ((Sum *)delay_raw(d))->relation == IS_EQUAL;
  sides[0] = (SumSide){truth, 1, 0};
  sides[1] = (SumSide){equation ? truth : negated(truth), -1, !equation};
  return class_of(d)->defines ? 2 : 1;
}

static bool give_test(Machine *m, const Delay *d) {
  SumView sum = view_sum(d, link_count(d) - 1);
  SumSide sides[2];
  return ((Sum *)delay_raw(d))->relation != IS_EQUAL &&
         give_covers(m, &sum, sides, sides_of(d, sides));
}

static void relax_test(Rows *r, const Delay *d) {
  SumView sum = view_sum(d, link_count(d) - 1);
  SumSide sides[2];
  for (const SumSide *side = sides, *end = sides + sides_of(d, sides); side < end; side++) {
    add_addends(r, &sum, side->sign);
    give_implied(r, side->condition, -side->sign * sum.constant - side->gap);
  }
}

#define REIFIED_CLASS(title, function, reason)                                                     \
  {                                                                                                \
    .name = (title), .run = (function), .merged = repost_reified, .explain = (reason),             \
    .as_clauses = give_test, .as_rows = relax_test, .defines = LAST_LINK, .module = "clpfd"        \
  }

static bool post_record(Machine *m, const DelayClass *class, Cell goal, Linear l,
                        BoolLiteral truth) {
  Delay *d = new_sum(m, class, goal, l, 1);
  delay_vars(d)[l.count] = truth.var;
  ((Sum *)delay_raw(d))->state = truth.when;
  separate(m, delay_vars(d), l.count + 1);
  watch_all(m, d, l.count, l.relation == IS_EQUAL ? ON_DOMAIN : ON_BOUNDS);
  watch(m, d, delay_vars(d)[l.count], ON_BOUNDS, 0);
  return post(m, d);
}

static bool post_test(Machine *m, Cell goal, Linear l, BoolLiteral truth) {
  static const DelayClass equal = REIFIED_CLASS("reified_equal", run_equal, explain_equal),
                          at_most_2 = REIFIED_CLASS("reified_at_most", run_at_most_2, explain_test),
                          at_most = REIFIED_CLASS("reified_at_most", run_at_most, explain_test);
  const DelayClass *class = l.relation == IS_EQUAL ? &equal : l.count == 2 ? &at_most_2 : &at_most;
  return post_record(m, class, goal, l, truth);
}

static bool has_own_test(const Linear *l) {
  if (l->count > SHORT_SUM) return false;
  return l->relation == IS_AT_MOST ||
         (l->count == 2 && l->addends[0].factor == -l->addends[1].factor);
}

// Compares sign * x + constant with 0.
static bool post_comparison(Machine *m, Cell goal, Var *x, Linear l, int64_t sign,
                            BoolLiteral truth) {
  int64_t value = -l.constant * sign;
  if (l.relation == IS_EQUAL) return post_value_flag(m, goal, x, value, truth);
  return post_threshold(m, goal, x, value - (sign < 0), sign > 0 ? truth : opposite(truth));
}

bool post_reified(Machine *m, Cell goal, Linear l, BoolLiteral truth) {
  truth = current_literal(m, truth);
  if (l.relation & 1) l.relation = negation(l.relation), truth = opposite(truth);
  if (is_false(truth)) l.relation = negation(l.relation);
  if (is_fixed(truth.var)) return post_linear(m, goal, l);
  normalize_linear(m, &l);
  if (l.count == 0) return set_truth(m, truth, holds_for(l.relation, l.constant));
  if (l.count == 1) return post_comparison(m, goal, l.addends->var, l, l.addends->factor, truth);
  if (!is_small_sum(&l)) return post_huge_sum(m, goal, huge_sum_of(m, &l, NULL, 0), truth);
  if (has_own_test(&l)) return post_test(m, goal, l, truth);
  Linear sum = copy_linear(m, l, 1, IS_EQUAL);
  sum.constant = 0;
  Var *total = sum_helper(m, goal, sum);
  return total && post_comparison(m, goal, total, l, 1, truth);
}

static bool repost_implied(Machine *m, Delay *d) {
  size_t count = link_count(d) - 1;
  kill_delay(m, d);
  return post_implied(m, d->goal, linear_of(m, d, count), truth_of(d, count));
}

#define IMPLIED_CLASS(function)                                                                    \
  {                                                                                                \
    .name = "implied_at_most", .run = (function), .merged = repost_implied,                        \
    .explain = explain_test, .as_clauses = give_test, .as_rows = relax_test, .module = "clpfd"     \
  }

// A long sum <= 0 becomes sum <= most * (1 - condition), where the sum cannot exceed `most`.
static bool post_side(Machine *m, Cell goal, const Linear *l, int64_t sign, BoolLiteral condition) {
  static const DelayClass pair = IMPLIED_CLASS(run_implied_2), any = IMPLIED_CLASS(run_implied);
  Linear side = copy_linear(m, *l, sign, IS_AT_MOST);
  int64_t most = side.constant;
  for (size_t n = 0; n < side.count; n++)
    most += most_of(side.addends[n].factor, side.addends[n].var);
  if (most <= 0) return true;
  if (side.count <= SHORT_SUM)
    return post_record(m, side.count == 2 ? &pair : &any, goal, side,
                       current_literal(m, condition));
  side.addends[side.count++] = (Addend){condition.when ? most : -most, condition.var};
  side.constant -= most * condition.when;
  return post_linear(m, goal, side);
}

// An equation of one or two variables has a test that sees holes.
bool post_implied(Machine *m, Cell goal, Linear l, BoolLiteral condition) {
  condition = current_literal(m, condition);
  if (is_fixed(condition.var)) return is_false(condition) || post_linear(m, goal, l);
  normalize_linear(m, &l);
  if (is_small_sum(&l) && (l.relation == IS_AT_MOST || (l.relation == IS_EQUAL && l.count > 2)))
    return post_side(m, goal, &l, 1, condition) &&
           (l.relation == IS_AT_MOST || post_side(m, goal, &l, -1, condition));
  if (l.count == 1 && l.relation != IS_AT_MOST) {
    share_var(l.addends->var);
    return post_half_flag(m, goal, l.addends->var, -l.constant * l.addends->factor,
                          l.relation == IS_EQUAL, condition);
  }
  BoolLiteral either[] = {opposite(condition), helper_literal(m)};
  return post_clause(m, goal, either, 2) && post_reified(m, goal, l, either[1]);
}
