// Exact consistency and entailment for any comparison (Definitions 3.1 to 3.8 of the design paper).
//
// A run evaluates the tree at every point of the inner variables, which gives a set of values. Each
// other variable gives a set too, and the question is which of their members add up rightly.
// Interval reasoning does the same with the holes filled in, and moves nothing but bounds.
//
// Links: the variables, and last the Var of the truth. Raw: a Plan, their factors, and the nodes.
#include "constraints/propagators/exact/supports.h"

#include <stdlib.h>

#include "constraints/propagators/exact/sums.h"
#include "core/errors.h"

// The steps that a run may take, by its kind of reasoning.
static const int64_t budgets[] = {[BY_DOMAINS] = 1 << 18, [BY_INTERVALS] = 1 << 12};

typedef struct {
  Relation relation;
  Reasoning reasoning;
  NodeIndex root;
  int64_t when, constant;
  int64_t factors[];
} Plan;

typedef struct {
  Machine *m;
  const Plan *plan;
  Var *const *vars;
  size_t count;
  bool fill;      // the holes are filled in
  int64_t budget; // below 0, the run gives up
  int64_t *point; // a value for each inner variable, and 0 for the others
  Buffer results; // the tree's value at each point
  bool undefined; // at one of them it has none
  Set *sets;      // one for each variable, and last the results
} Run;

INLINE bool is_inner(const Run *r, size_t n) { return r->plan->factors[n] == INNER; }

static int64_t value_count(const Run *r, const Var *x) {
  return r->fill ? x->max - x->min + 1 : (int64_t)domain_size(x);
}

static int64_t value_after(const Run *r, const Var *x, int64_t value) {
  return r->fill && value < x->max ? value + 1 : next_value(x, value);
}

// After the last point comes the first again, and the result is false.
static bool next_point(Run *r) {
  for (size_t n = 0; n < r->count; n++) {
    if (!is_inner(r, n)) continue;
    r->point[n] = value_after(r, r->vars[n], r->point[n]);
    if (r->point[n] != NO_VALUE) return true;
    r->point[n] = r->vars[n]->min;
  }
  return false;
}

// Sets the first point, and pays for all the points and the sets.
static bool is_affordable(Run *r) {
  Wide points = 1, reach = 0, members = 0;
  for (size_t n = 0; n < r->count; n++) {
    const Var *x = r->vars[n];
    int64_t size = magnitude(r->plan->factors[n]);
    if (!is_bounded(x)) return false;
    r->point[n] = is_inner(r, n) ? x->min : 0;
    if (is_inner(r, n)) {
      points *= value_count(r, x);
    } else {
      reach += (Wide)size * greater(-x->min, x->max);
      members += size > 1 ? value_count(r, x) : 0;
    }
    if (points + members > r->budget || reach > MAX_VALUE) return false;
  }
  r->budget -= (int64_t)(points + members);
  return true;
}

static bool gather_sets(Run *r) {
  const Plan *plan = r->plan;
  const Tree tree = {(const Node *)(plan->factors + r->count), plan->root, r->count};
  Buffer results = {0};
  do {
    int64_t result = tree.root ? evaluate_node(&tree, tree.root, r->point) : 0;
    if (result == NO_VALUE) return false;
    if (result != NO_RESULT) result += plan->constant;
    PUSH(r->m, &r->results, int64_t, result);
    if (result == NO_RESULT)
      r->undefined = true;
    else
      PUSH(r->m, &results, Range, {result, result});
    poll_signals(r->m);
  } while (next_point(r));
  r->sets[r->count] = set_of(&results);
  for (size_t n = 0; n < r->count; n++)
    r->sets[n] = multiples(r->m, is_inner(r, n) ? 0 : plan->factors[n], r->vars[n], r->fill);
  return true;
}

static bool is_possible(Run *r, Relation relation, Set *useful) {
  return r->sets[r->count].count &&
         can_add_up(r->m, r->sets, r->count + 1, relation, useful, &r->budget);
}

static bool keep_set(const Run *r, Var *x, Set s) {
  return r->fill ? set_bounds(r->m, x, least_member(s), greatest_member(s))
                 : keep_ranges(r->m, x, s.ranges, s.count);
}

// Where the tree has no value the comparison is false, so if it must be, that supports a point.
static bool keep_useful(Run *r, const Set *useful, bool negated) {
  Buffer *kept = scratch_zeroed(r->m, r->count * sizeof *kept);
  const int64_t *result = ITEMS(&r->results, int64_t);
  do {
    bool good = *result == NO_RESULT ? negated : is_member(useful[r->count], *result);
    for (size_t n = 0; good && n < r->count; n++)
      if (is_inner(r, n)) PUSH(r->m, &kept[n], Range, {r->point[n], r->point[n]});
    result++;
  } while (next_point(r));
  for (size_t n = 0; n < r->count; n++) {
    int64_t factor = r->plan->factors[n];
    if (!is_inner(r, n) && (!factor || (negated && r->undefined))) continue;
    Set s = is_inner(r, n) ? set_of(&kept[n]) : quotients(r->m, useful[n], factor);
    if (!keep_set(r, r->vars[n], s)) return false;
  }
  return true;
}

static Status decide(Run *r, BoolLiteral truth) {
  Relation relation = r->plan->relation;
  bool may_hold = is_possible(r, relation, NULL);
  bool may_fail = r->undefined || is_possible(r, negation(relation), NULL);
  if (r->budget < 0 || (may_hold && may_fail)) return AT_FIXPOINT;
  return entailed_if(set_truth(r->m, truth, may_hold));
}

static Status enforce(Run *r, const Delay *d, bool negated) {
  Relation relation = r->plan->relation;
  Set *useful = scratch_alloc(r->m, (r->count + 1) * sizeof *useful);
  useful[r->count].count = 0;
  bool possible = is_possible(r, negated ? negation(relation) : relation, useful);
  if (r->budget < 0) return AT_FIXPOINT;
  if (!possible && !(negated && r->undefined)) return CONFLICT;
  uint64_t before = fingerprint(d);
  if (!keep_useful(r, useful, negated)) return CONFLICT;
  return r->fill ? status_after(r->m, d, before) : AT_FIXPOINT;
}

static Status run_supports(Machine *m, Delay *d) {
  const Plan *plan = delay_raw(d);
  Reasoning reasoning = plan->reasoning;
  Run r = {m,
           plan,
           delay_vars(d),
           link_count(d) - 1,
           reasoning == BY_INTERVALS,
           .budget = budgets[reasoning]};
  BoolLiteral truth = {r.vars[r.count], plan->when};
  r.point = scratch_alloc(m, (r.count + 1) * sizeof *r.point);
  r.sets = scratch_alloc(m, (r.count + 1) * sizeof *r.sets);
  if (!is_affordable(&r) || !gather_sets(&r)) return AT_FIXPOINT;
  if (!is_fixed(truth.var)) return decide(&r, truth);
  size_t open = 0;
  for (size_t n = 0; n < r.count; n++) open += !is_fixed(r.vars[n]);
  Status status = enforce(&r, d, is_false(truth));
  return status == AT_FIXPOINT && r.budget >= 0 && !open ? ENTAILED : status;
}

static int larger_first(const void *a, const void *b, void *variables) {
  size_t first = *(const size_t *)a, second = *(const size_t *)b;
  int64_t x = magnitude(((Addend *)variables)[first].factor);
  int64_t y = magnitude(((Addend *)variables)[second].factor);
  return x != y ? (x < y) - (x > y) : (first > second) - (first < second);
}

bool post_supports(Machine *m, Cell goal, Linear l, const Tree *tree, Reasoning reasoning,
                   BoolLiteral truth) {
  static const DelayClass supports = {.name = "supports",
                                      .level = COSTLY,
                                      .run = run_supports,
                                      .show = show_no_goal,
                                      .exact = true};
  size_t count = l.count, size = tree->root ? tree->root + 1 : 0; // the root is made last
  size_t bytes = sizeof(Plan) + size * sizeof(Node);
  // With the large factors first, few partial sums are near enough to be cancelled by the rest.
  size_t *order = scratch_alloc(m, (2 * count + 1) * sizeof *order), *place = order + count;
  for (size_t n = 0; n < count; n++) order[n] = n;
  qsort_r(order, count, sizeof *order, larger_first, l.addends);
  Delay *d = new_delay(m, &supports, goal, count + 1, WORDS(bytes) + count);
  Plan *plan = delay_raw(d);
  *plan = (Plan){l.relation, reasoning, tree->root, truth.when, l.constant};
  for (size_t n = 0; n < count; n++) {
    delay_vars(d)[n] = current_var(m, l.addends[order[n]].var);
    plan->factors[n] = l.addends[order[n]].factor;
    place[order[n]] = n;
  }
  Node *nodes = (Node *)(plan->factors + count);
  for (size_t n = 0; n < size; n++) {
    nodes[n] = tree->nodes[n];
    if (nodes[n].op == N_SLOT) nodes[n].value = (int64_t)place[nodes[n].value];
  }
  delay_vars(d)[count] = current_var(m, on_heap(m, truth).var);
  separate(m, delay_vars(d), count + 1);
  watch_all(m, d, count + 1, reasoning == BY_DOMAINS ? ON_DOMAIN : ON_BOUNDS);
  return post(m, d);
}
