// Blocking implication: a goal that waits until a constraint is entailed.
//
// The record waits for a variable to lie within some ranges. That is the condition itself if it
// compares one variable with constants. Any other condition gets a literal, and that is waited for.
#include "constraints/ccfd/combinators.h"
#include "core/builtin.h"

typedef struct {
  Delay delay; // its goal is ccfd:ask(Condition, Module:Goal)
  Var *x;
  size_t count;
  Range ranges[];
} Ask;

static bool may_hold(const Ask *p) {
  for (const Range *r = p->ranges; r < p->ranges + p->count; r++)
    if (next_value(p->x, r->low - 1) <= r->high) return true;
  return false;
}

static bool must_hold(const Ask *p) {
  int64_t value = p->x->min;
  for (const Range *r = p->ranges; r < p->ranges + p->count && value >= r->low; r++)
    if (value <= r->high) value = next_value(p->x, r->high);
  return value == NO_VALUE;
}

// The tests of a condition's parts may outlive the answer to it.
static void settle(Machine *m, Delay *d) {
  kill_delay(m, d);
  withdraw_goal(m, d->goal);
}

static bool is_answered(Machine *m, Delay *d, int64_t datum __attribute__((unused))) {
  if (must_hold((Ask *)d)) return true;
  if (!may_hold((Ask *)d)) settle(m, d);
  return false;
}

static Cell asked_goal(Machine *m, Delay *d) {
  settle(m, d);
  return TERM(m, "call", argument(argument(d->goal, 1), 1));
}

// Nothing tells a record that waits for one value when that value goes.
static Cell show_ask(Machine *m __attribute__((unused)), const Delay *d) {
  return may_hold((Ask *)d) ? d->goal : 0;
}

typedef struct {
  Var *x;
  const Range *ranges;
  size_t count;
} Question;

static Question complement(Machine *m, Question q) {
  q.ranges = gaps_between(m, q.ranges, &q.count);
  return q;
}

// The question of a condition on one domain variable. Its Var is NULL for any other.
static Question direct_question(Machine *m, Cell condition) {
  Question q = {0};
  if (!is_structure(condition) || arity_of(condition) != 2) return q;
  Cell left = argument(condition, 0), right = argument(condition, 1);
  if (!is_domain_variable(left)) return q;
  Var *x = cell_var(left);
  bool inside = has_functor(condition, FUNCTOR("in", 2));
  if (inside || has_functor(condition, FUNCTOR("notin", 2))) {
    q.x = x, q.ranges = need_domain(m, right, &q.count);
    return inside ? q : complement(m, q);
  }
  Comparison c;
  if (!find_comparison(condition, &c) || !is_value(right)) return q;
  bool equation = c.relation < IS_AT_MOST;
  if (equation ? c.reasoning == BY_INTERVALS : !is_int(right) || !is_bounded(x)) return q;
  Range *range = scratch_alloc(m, sizeof *range);
  int64_t value = cell_value(right);
  *range = (Range){equation || c.sign < 0 ? value : INF, equation || c.sign > 0 ? value : SUP};
  q = (Question){x, range, 1};
  return c.relation & 1 ? complement(m, q) : q;
}

BUILTIN(ask, "$ask(+Condition, +Goal)", "Posts ask/2.") {
  static const DelayClass ask = {
      .name = "ask", .level = GOAL, .advise = is_answered, .body = asked_goal, .show = show_ask};
  static const Range yes = {1, 1};
  Cell module = ATOM("user"), body = strip_module(a[1], &module);
  Cell goal = ccfd_goal(m, TERM(m, "ask", a[0], a[1]));
  if (!is_var(body)) need_callable(m, body);
  Question q = direct_question(m, need_bound(m, a[0]));
  if (!q.x) {
    BoolLiteral truth = new_literal(m);
    if (!post_formula(m, goal, a[0], truth)) return false;
    q = (Question){current_var(m, truth.var), &yes, 1};
  }
  Ask *p = new_delay(m, &ask, goal, 1, WORDS(sizeof(size_t) + q.count * sizeof(Range)));
  p->x = q.x, p->count = q.count;
  for (size_t n = 0; n < q.count; n++) p->ranges[n] = q.ranges[n];
  bool one_value = q.count == 1 && q.ranges->low == q.ranges->high;
  post(m, &p->delay);
  if (is_answered(m, &p->delay, 0))
    schedule(m, &p->delay);
  else if (!is_dead(&p->delay))
    watch(m, &p->delay, q.x, one_value ? ON_VALUE : ON_DOMAIN, 0);
  return true;
}
