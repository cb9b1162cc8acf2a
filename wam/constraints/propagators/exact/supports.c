// Exact consistency and entailment for any comparison (Definitions 3.1 to 3.8 of the design paper).
//
// A run evaluates the tree at every point of the inner variables, which gives a set of values. Each
// other variable gives a set too, and the question is which of their members add up rightly.
// Interval reasoning does the same with the holes filled in, and moves nothing but bounds.
//
// Links: the variables, and last the Var of the truth. Raw: a Plan, their factors, and the nodes.
#include <stdlib.h>

#include "constraints/propagators/exact/range_sums.h"
#include "constraints/propagators/exact/tree.h"
#include "core/errors.h"

// The steps that a run may take, by its kind of reasoning.
static const int64_t budgets[] = {[BY_DOMAINS] = 1 << 18, [BY_INTERVALS] = 1 << 12};

typedef struct {
  Comparison comparison;
  int64_t when;
  size_t size;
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

static Set multiples(const Run *r, int64_t factor, const Var *x) {
  Buffer ranges = {0};
  if (!factor) PUSH(r->m, &ranges, Range, {0, 0});
  for (int64_t low = x->min, high; factor && low != NO_VALUE; low = value_after(r, x, high)) {
    high = magnitude(factor) > 1 ? low : r->fill ? x->max : range_end(x, low);
    PUSH(r->m, &ranges, Range,
         {lesser(factor * low, factor * high), greater(factor * low, factor * high)});
  }
  return set_of(&ranges);
}

static bool gather_sets(Run *r) {
  const Plan *plan = r->plan;
  const TreeNode *nodes = (const TreeNode *)(plan->factors + r->count);
  int64_t *values = scratch_alloc(r->m, plan->size * sizeof *values);
  Buffer results = {0};
  do {
    int64_t result = evaluate_tree(nodes, plan->size, r->point, values);
    if (result == TOO_LARGE) return false;
    PUSH(r->m, &r->results, int64_t, result);
    if (result == UNDEFINED)
      r->undefined = true;
    else
      PUSH(r->m, &results, Range, {result, result});
    poll_signals(r->m);
  } while (next_point(r));
  r->sets[r->count] = set_of(&results);
  for (size_t n = 0; n < r->count; n++)
    r->sets[n] = multiples(r, is_inner(r, n) ? 0 : plan->factors[n], r->vars[n]);
  return true;
}

static bool is_possible(Run *r, Relation relation, Set *useful) {
  return r->sets[r->count].count &&
         can_add_up(r->m, r->sets, r->count + 1, relation, useful, &r->budget);
}

static bool keep_set(const Run *r, Var *x, Buffer *ranges) {
  Set s = set_of(ranges);
  return r->fill ? set_bounds(r->m, x, least_member(s), greatest_member(s))
                 : keep_ranges(r->m, x, s.ranges, s.count);
}

// Where the tree has no value the comparison is false, so if it must be, that supports a point.
static bool keep_useful(Run *r, const Set *useful, bool negated) {
  Buffer *kept = scratch_alloc(r->m, r->count * sizeof *kept);
  memset(kept, 0, r->count * sizeof *kept);
  const int64_t *result = ITEMS(&r->results, int64_t);
  do {
    bool good = *result == UNDEFINED ? negated : is_member(useful[r->count], *result);
    for (size_t n = 0; good && n < r->count; n++)
      if (is_inner(r, n)) PUSH(r->m, &kept[n], Range, {r->point[n], r->point[n]});
    result++;
  } while (next_point(r));
  for (size_t n = 0; n < r->count; n++) {
    int64_t factor = r->plan->factors[n];
    if (!is_inner(r, n) && (!factor || (negated && r->undefined))) continue;
    for (size_t k = 0; !is_inner(r, n) && k < useful[n].count; k++) {
      Range u = useful[n].ranges[k];
      PUSH(r->m, &kept[n], Range,
           {(int64_t)ceiling_quotient(factor > 0 ? u.low : u.high, factor),
            (int64_t)floor_quotient(factor > 0 ? u.high : u.low, factor)});
    }
    if (!keep_set(r, r->vars[n], &kept[n])) return false;
  }
  return true;
}

static Status decide(Run *r, BoolLiteral truth) {
  Relation relation = r->plan->comparison.relation;
  bool may_hold = is_possible(r, relation, NULL);
  bool may_fail = r->undefined || is_possible(r, negation(relation), NULL);
  if (r->budget < 0 || (may_hold && may_fail)) return AT_FIXPOINT;
  return entailed_if(set_truth(r->m, truth, may_hold));
}

static Status enforce(Run *r, const Delay *d, bool negated) {
  Relation relation = r->plan->comparison.relation;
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
  Reasoning reasoning = plan->comparison.reasoning;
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

bool post_supports(Machine *m, Cell goal, const Tree *tree, Comparison c, BoolLiteral truth) {
  static const DelayClass supports = {.name = "supports",
                                      .level = COSTLY,
                                      .run = run_supports,
                                      .show = show_no_goal,
                                      .exact = true};
  size_t count = tree->count, bytes = sizeof(Plan) + tree->size * sizeof(TreeNode);
  // With the large factors first, few partial sums are near enough to be cancelled by the rest.
  size_t *order = scratch_alloc(m, (2 * count + 1) * sizeof *order), *place = order + count;
  for (size_t n = 0; n < count; n++) order[n] = n;
  qsort_r(order, count, sizeof *order, larger_first, tree->variables);
  Delay *d = new_delay(m, &supports, goal, count + 1, WORDS(bytes) + count);
  Plan *plan = delay_raw(d);
  *plan = (Plan){c, truth.when, tree->size};
  for (size_t n = 0; n < count; n++) {
    delay_vars(d)[n] = current_var(m, tree->variables[order[n]].var);
    plan->factors[n] = tree->variables[order[n]].factor;
    place[order[n]] = n;
  }
  TreeNode *nodes = memcpy(plan->factors + count, tree->nodes, tree->size * sizeof *nodes);
  for (size_t n = 0; n < tree->size; n++)
    if (nodes[n].kind == VARIABLE) nodes[n].value = (int64_t)place[nodes[n].value];
  delay_vars(d)[count] = current_var(m, on_heap(m, truth).var);
  separate(m, delay_vars(d), count + 1);
  watch_all(m, d, count + 1, c.reasoning == BY_DOMAINS ? ON_DOMAIN : ON_BOUNDS);
  return post(m, d);
}
