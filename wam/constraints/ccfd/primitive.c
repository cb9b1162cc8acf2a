// The twelve comparisons, posted as the cheapest propagators that reason just as they should.
//
//   a linear inequality    as in library(clpfd): for it, domains and intervals come to the same
//   a linear =~            two inequalities, which pass on no holes
//   ~= between two leaves  unification, or a test for it
//   any other              as in library(clpfd), and beside that the exact supports.c
#include "constraints/ccfd/combinators.h"
#include "constraints/clpfd/comparison.h"
#include "constraints/domains/change.h"
#include "constraints/propagators/different.h"
#include "prolog/terms/walk.h"

static bool is_leaf(Cell term) { return is_var(term) || is_value(term); }
static bool is_finite(const Var *x) { return has_domain(x) && !is_infinite(x); }

static bool post_leaves(Machine *m, Cell goal, Cell left, Cell right, BoolLiteral same) {
  if (is_true(same)) return unify(m, left, right);
  Var *x = var_of(m, is_var(left) ? left : right),
      *y = var_of(m, deref(is_var(left) ? right : left));
  if (is_fixed(y) && has_domain(x))
    return is_false(same) ? remove_value(m, x, y->min) : post_value_flag(m, goal, x, y->min, same);
  if (is_false(same) && x != y && is_finite(x) && is_finite(y))
    return post_different(m, goal, x, y, 0);
  return post_same(m, goal, x, y, on_heap(m, same));
}

// How many of the variables have more than two values in a row.
static size_t count_wide(const Linear *l) {
  size_t count = 0;
  for (size_t n = 0; n < l->count; n++)
    count += l->addends[n].var->max - l->addends[n].var->min > 1;
  return count;
}

static bool has_unit_factors(const Linear *l) {
  for (size_t n = 0; n < l->count; n++)
    if (magnitude(l->addends[n].factor) != 1) return false;
  return true;
}

// These two take a normalized equation.

static bool post_interval_equation(Machine *m, Cell goal, Linear l, BoolLiteral equal) {
  size_t wide = count_wide(&l);
  if (!l.count || (is_true(equal) && (l.count == 1 || (wide <= (l.count > 2) && is_small_sum(&l)))))
    return post_reified(m, goal, l, equal);
  BoolLiteral sides[] = {equal, equal};
  if (!is_true(equal)) {
    sides[0] = new_literal(m), sides[1] = new_literal(m);
    BoolLiteral beside[] = {opposite(sides[0]), opposite(sides[1])};
    if (!post_disjunction(m, goal, beside, 2, on_heap(m, opposite(equal)))) return false;
  }
  return post_reified(m, goal, copy_linear(m, l, 1, IS_AT_MOST), sides[0]) &&
         post_reified(m, goal, copy_linear(m, l, -1, IS_AT_MOST), sides[1]);
}

// Whether library(clpfd) reasons on the whole domains for this equation.
static bool is_exact_already(const Linear *l, BoolLiteral equal) {
  if (l->count <= 1 || is_false(equal)) return true;
  if (l->count == 2 && l->addends[0].factor == -l->addends[1].factor) return true;
  return is_true(equal) && has_unit_factors(l) && (l->count == 2 || !count_wide(l));
}

static bool post_sum(Posting *p, Linear l, Comparison c, BoolLiteral truth) {
  Machine *m = p->m;
  if (c.relation >= IS_AT_MOST) return post_reified(m, p->goal, l, truth);
  BoolLiteral equal = c.relation == IS_EQUAL ? truth : opposite(truth);
  l.relation = IS_EQUAL;
  normalize_linear(m, &l);
  if (c.reasoning == BY_INTERVALS) return post_interval_equation(m, p->goal, l, equal);
  bool exact = is_exact_already(&l, equal);
  Linear copy = copy_linear(m, l, 1, IS_EQUAL);
  return (is_true(equal) ? post_relation(m, p->goal, l) : post_reified(m, p->goal, l, equal)) &&
         (exact || post_supports(m, p->goal, copy, &(Tree){0}, BY_DOMAINS, equal));
}

// Keeps the bounds of two Vars equal.
static Status run_tie(Machine *m, Delay *d) {
  Var *x = delay_vars(d)[0], *y = delay_vars(d)[1];
  if (is_known(x)) return entailed_if(set_integer(m, y, known_integer(x)));
  if (is_known(y)) return entailed_if(set_integer(m, x, known_integer(y)));
  while (x->min != y->min || x->max != y->max)
    if (!set_bounds(m, x, y->min, y->max) || !set_bounds(m, y, x->min, x->max)) return CONFLICT;
  return is_fixed(x) ? ENTAILED : AT_FIXPOINT;
}

// The formula on copies of its variables that share only their bounds, or 0 on a conflict.
static Cell without_holes(Machine *m, Cell goal, Cell formula) {
  static const DelayClass tie = {
      .name = "same_bounds", .run = run_tie, .module = "clpfd", .exact = true};
  Buffer renamed = {0};
  formula = rename_variables(m, formula, &renamed);
  while (renamed.length) {
    Renamed pair = POP(&renamed, Renamed);
    Var *x = integer_var(m, pair.original), *copy = integer_var(m, pair.copy);
    if (!x) return 0;
    Delay *d = new_delay(m, &tie, goal, 2, 0);
    delay_vars(d)[0] = x, delay_vars(d)[1] = copy;
    watch_all(m, d, 2, ON_BOUNDS);
    if (!post(m, d)) return 0;
  }
  return formula;
}

static bool plan_as_clpfd(Posting *p, Cell formula, Comparison c, BoolLiteral truth) {
  const Cell names[] = {[IS_EQUAL] = ATOM("#="),
                        [IS_UNEQUAL] = ATOM("#\\="),
                        [IS_AT_MOST] = ATOM("#=<"),
                        [IS_ABOVE] = ATOM("#>")};
  Cell sides[] = {argument(formula, c.sign < 0), argument(formula, c.sign > 0)};
  Cell relation = make_compound(p->m, make_functor(names[c.relation], 2), sides);
  if (c.reasoning == BY_INTERVALS) relation = without_holes(p->m, p->goal, relation);
  if (relation) plan(p, relation, truth);
  return relation;
}

// A term that no tree can hold, for its size or its huge numbers, is left to library(clpfd).
static bool post_tree(Posting *p, Cell term, Comparison c, BoolLiteral truth) {
  Machine *m = p->m;
  Buffer variables = variables_of(m, term);
  size_t count = COUNT(&variables, Cell);
  Linear l = {scratch_alloc(m, count * sizeof(Addend)), count, 0, c.relation};
  int *columns = scratch_alloc(m, count * sizeof *columns);
  Builder b = {.m = m, .slots = count};
  for (size_t n = 0; n < count; n++) {
    Var *x = l.addends[n].var = integer_var(m, ITEMS(&variables, Cell)[n]);
    if (!x) return false;
    *variable_node(&b, x->value) = LEAF(&b, N_SLOT, columns[n] = (int)n);
  }
  NodeIndex root = number_node(&b, term);
  if (!root) return true;
  Tree tree = {ITEMS(&b.nodes, Node), root, count};
  Split split = {&tree, count, columns, NULL, zero_sum(m, c.relation, count)};
  split_node(&split, root, 1);
  for (size_t n = 0; n < count; n++) l.addends[n].factor = split.sum->factors[n];
  return post_supports(m, p->goal, l, &tree, c.reasoning, truth);
}

bool post_primitive(Posting *p, Cell formula, Comparison c, BoolLiteral truth) {
  Machine *m = p->m;
  Cell left = argument(formula, c.sign < 0), right = argument(formula, c.sign > 0);
  if (c.reasoning == BY_DOMAINS && c.relation < IS_AT_MOST && is_leaf(left) && is_leaf(right))
    return post_leaves(m, p->goal, left, right, c.relation == IS_EQUAL ? truth : opposite(truth));
  Cell term = TERM(m, "-", left, right);
  Reader r = {.m = m, .goal = p->goal, .linear_only = true};
  if (!add_expression(&r, 1, term)) return false;
  if (!r.beyond_linear) return post_sum(p, take_sum(&r, c.relation), c, truth);
  return plan_as_clpfd(p, formula, c, truth) && post_tree(p, term, c, truth);
}
