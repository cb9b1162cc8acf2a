// Posting a formula from the outside in. Each part gets a literal, unless its truth is known.
#include "constraints/clpfd/formula.h"

#include "constraints/clpfd/expression.h"
#include "constraints/clpfd/tuples.h"
#include "core/builtin.h"

typedef struct {
  Cell formula;
  BoolLiteral truth;
  size_t depth;
} Pending;

void plan(Posting *p, Cell formula, BoolLiteral truth) {
  PUSH(p->m, &p->parts, Pending, {formula, truth, p->depth + 1});
}

static bool is_boolean(Cell formula) {
  return is_var(formula) || formula == make_int(0) || formula == make_int(1);
}

BoolLiteral literal_for(Posting *p, Cell formula) {
  formula = deref(formula);
  if (!is_boolean(formula)) {
    BoolLiteral truth = new_literal(p->m);
    plan(p, formula, truth);
    return truth;
  }
  Var *x = tag_of(formula) == REF ? new_var(p->m, 0, 1) : var_of(p->m, formula);
  if (tag_of(formula) == REF) bind_ref(p->m, formula, x->value);
  return (BoolLiteral){set_bounds(p->m, x, 0, 1) ? x : NULL, 1};
}

// Gives two literals the same truth.
static bool equate(Posting *p, BoolLiteral a, BoolLiteral b) {
  if (is_fixed(b.var)) return set_truth(p->m, a, is_true(b));
  Addend addends[] = {{1, a.var}, {a.when == b.when ? -1 : 1, b.var}};
  return post_relation(p->m, p->goal, (Linear){addends, 2, -(a.when != b.when), IS_EQUAL});
}

static bool post_equivalence(Posting *p, Cell formula, BoolLiteral truth) {
  Cell left = argument(formula, 0), right = argument(formula, 1);
  bool swap = is_boolean(right);
  BoolLiteral a = literal_for(p, swap ? right : left);
  if (!a.var) return false;
  if (is_fixed(truth.var)) {
    plan(p, swap ? left : right, is_true(truth) ? a : opposite(a));
    return true;
  }
  BoolLiteral b = literal_for(p, swap ? left : right);
  Addend addends[] = {{1, a.var}, {-1, b.var}};
  return b.var && post_reified(p->m, p->goal, (Linear){addends, 2, 0, IS_EQUAL}, truth);
}

typedef struct {
  Cell formula;
  bool negated;
  size_t depth;
} Signed;

// Whether a formula, or its negation, is a disjunction; and which of its two sides are negated
// then.
static bool is_disjunction(Signed s, bool negated[2]) {
  Cell functor = is_structure(s.formula) ? functor_of(s.formula) : 0;
  negated[0] = s.negated || functor == FUNCTOR("#==>", 2);
  negated[1] = s.negated || functor == FUNCTOR("#<==", 2);
  if (s.negated) return functor == FUNCTOR("#/\\", 2);
  return functor == FUNCTOR("#\\/", 2) || negated[0] || negated[1];
}

static void check_depth(Machine *m, Cell formula, size_t depth) {
  if (depth > (size_t)(m->H - (Cell *)m->heap.base)) type_error(m, "acyclic_term", formula);
  poll_signals(m);
}

// Nested disjunctions become one. If it is false, each of its members is.
static bool post_members(Posting *p, Signed whole, BoolLiteral truth) {
  Buffer todo = {0}, literals = {0};
  bool refuted = is_false(truth), negated[2];
  PUSH(p->m, &todo, Signed, whole);
  while (todo.length) {
    Signed s = POP(&todo, Signed);
    s.formula = deref(s.formula);
    check_depth(p->m, s.formula, s.depth);
    if (is_disjunction(s, negated)) {
      for (size_t n = 0; n < 2; n++)
        PUSH(p->m, &todo, Signed, {argument(s.formula, n), negated[n], s.depth + 1});
    } else if (refuted) {
      plan(p, s.formula, s.negated ? opposite(truth) : truth);
    } else {
      BoolLiteral l = literal_for(p, s.formula);
      if (!l.var) return false;
      PUSH(p->m, &literals, BoolLiteral, s.negated ? opposite(l) : l);
    }
  }
  return refuted || post_disjunction(p->m, p->goal, ITEMS(&literals, BoolLiteral),
                                     COUNT(&literals, BoolLiteral), on_heap(p->m, truth));
}

// abs(E) #\= N is common enough to deserve two disequalities in place of three propagators.
static bool is_distance(Cell left, Cell right) {
  return has_functor(left, FUNCTOR("abs", 1)) && is_int(right) && int_of(right) > 0;
}

static bool forbid_distance(Posting *p, Cell expression, Cell distance) {
  Reader r = {.m = p->m, .goal = p->goal};
  if (!add_expression(&r, 1, expression)) return false;
  Linear l = take_sum(&r, IS_UNEQUAL);
  for (int64_t sign = -1; sign <= 1; sign += 2) {
    for (size_t n = 0; n < l.count; n++) PUSH(p->m, &r.addends, Addend, l.addends[n]);
    r.constant = l.constant;
    add_expression(&r, sign, distance);
    if (!post_linear(p->m, p->goal, take_sum(&r, IS_UNEQUAL))) return false;
  }
  return true;
}

static bool post_sum(Reader *r, Relation relation, BoolLiteral truth) {
  Machine *m = r->m;
  Linear l = take_sum(r, relation);
  if (r->undefined
          .length) { // the formula is false if a part is undefined, or the relation is false
    BoolLiteral holds = new_literal(m);
    PUSH(m, &r->undefined, BoolLiteral, opposite(holds));
    return post_disjunction(m, r->goal, ITEMS(&r->undefined, BoolLiteral),
                            COUNT(&r->undefined, BoolLiteral), on_heap(m, opposite(truth))) &&
           post_reified(m, r->goal, l, holds);
  }
  if (!is_fixed(truth.var)) return post_reified(m, r->goal, l, truth);
  if (is_false(truth)) l.relation = negation(relation);
  return post_relation(m, r->goal, l);
}

static bool post_comparison(Posting *p, Cell formula, Relation relation, int64_t sign,
                            BoolLiteral truth) {
  Machine *m = p->m;
  Cell left = argument(formula, 0), right = argument(formula, 1);
  Reader r = {.m = m, .goal = p->goal, .reified = !is_true(truth)};
  if (relation == IS_UNEQUAL && !r.reified) {
    if (is_distance(left, right)) return forbid_distance(p, argument(left, 0), right);
    if (is_distance(right, left)) return forbid_distance(p, argument(right, 0), left);
  }
  if (!add_expression(&r, sign, left) || !add_expression(&r, -sign, right)) return false;
  return post_sum(&r, relation, truth);
}

// The arguments are those of scalar_product/4, but that the factors are 0 if each is 1.
static bool post_scalar_product(Posting *p, Cell factor_list, const Cell *a, BoolLiteral truth) {
  Machine *m = p->m;
  size_t count, factor_count = 0;
  const Cell *factors = factor_list ? need_list(m, factor_list, &factor_count) : NULL;
  const Cell *vars = need_list(m, a[0], &count);
  Relation relation;
  int64_t sign;
  if (!find_relation(need_bound(m, a[1]), &relation, &sign))
    domain_error(m, "scalar_product_relation", a[1]);
  if (factor_list && factor_count != count) return set_truth(m, truth, false);
  Reader r = {.m = m, .goal = p->goal, .reified = !is_true(truth)};
  for (size_t n = 0; n < count; n++) {
    Cell factor = factors ? need_bound(m, factors[n]) : make_int(1), x = deref(vars[n]);
    if (!is_integer(factor)) type_error(m, "integer", factor);
    if (!is_var(x) && !is_integer(x)) type_error(m, "integer", x);
    if (!(is_value(factor) ? add_expression(&r, sign * int_of(factor), x)
                           : add_expression(&r, sign, TERM(m, "*", factor, x))))
      return false;
  }
  return add_expression(&r, -sign, a[2]) && post_sum(&r, relation, truth);
}

Var *member_var(Machine *m, Cell term, Cell domain) {
  term = deref(term), domain = deref(domain);
  bool listed = is_pair(domain) || domain == NIL || has_functor(domain, FUNCTOR("{}", 1));
  if (is_domain_variable(term)) return cell_var(term);
  if (!listed || is_integer(term)) return exact_var(m, term);
  Var *x = var_of(m, term);
  return set_min(m, x, INF) ? x : NULL;
}

static bool post_in(Posting *p, Cell formula, BoolLiteral truth) {
  size_t count;
  const Range *ranges = need_domain(p->m, argument(formula, 1), &count);
  Var *x = member_var(p->m, argument(formula, 0), argument(formula, 1));
  return x && post_membership(p->m, p->goal, x, ranges, count, on_heap(p->m, truth));
}

// `X in_set Set` as `X in Domain`. A set is fdset([Low-High, ...]).
static Cell set_formula(Machine *m, Cell formula) {
  Cell set = need_bound(m, argument(formula, 1)), domain = TERM(m, "..", make_int(1), make_int(0));
  if (!has_functor(set, FUNCTOR("fdset", 1))) type_error(m, "fdset", set);
  size_t count;
  const Cell *ranges = need_list(m, argument(set, 0), &count);
  for (size_t n = 0; n < count; n++) {
    if (!has_functor(ranges[n], FUNCTOR("-", 2))) type_error(m, "fdset", set);
    domain = TERM(m, "\\/", domain, make_compound(m, FUNCTOR("..", 2), arguments_of(ranges[n])));
  }
  return TERM(m, "in", argument(formula, 0), domain);
}

static bool post_part(Posting *p, Cell formula, BoolLiteral truth) {
  Cell functor = is_structure(formula) ? functor_of(formula) : 0;
  Relation relation;
  int64_t sign;
  bool negated[2];
  if (functor_arity(functor) == 2 && find_relation(functor_name(functor), &relation, &sign))
    return post_comparison(p, formula, relation, sign, truth);
  if (functor == FUNCTOR("#<==>", 2)) return post_equivalence(p, formula, truth);
  if (functor == FUNCTOR("#\\", 2)) return post_equivalence(p, formula, opposite(truth));
  if (functor == FUNCTOR("sum", 3)) return post_scalar_product(p, 0, arguments_of(formula), truth);
  if (functor == FUNCTOR("scalar_product", 4))
    return post_scalar_product(p, argument(formula, 0), arguments_of(formula) + 1, truth);
  if (functor == FUNCTOR("in", 2)) return post_in(p, formula, truth);
  if (functor == FUNCTOR("in_set", 2)) return post_in(p, set_formula(p->m, formula), truth);
  if (is_boolean(formula)) {
    BoolLiteral l = literal_for(p, formula);
    return l.var && equate(p, l, truth);
  }
  for (int negate = 0; negate <= 1; negate++) {
    Signed s = {formula, negate, p->depth};
    if (is_disjunction(s, negated)) return post_members(p, s, negate ? opposite(truth) : truth);
  }
  if (functor == FUNCTOR("#\\", 1))
    plan(p, argument(formula, 0), opposite(truth));
  else if (functor == FUNCTOR("#", 1) || functor == FUNCTOR("?", 1))
    plan(p, argument(formula, 0), truth);
  else if (functor == FUNCTOR("tuples_in", 2))
    plan(p, tuples_formula(p->m, argument(formula, 0), argument(formula, 1)), truth);
  else
    return post_combinator(p, formula, truth);
  return true;
}

bool post_formula(Machine *m, Cell goal, Cell formula, BoolLiteral truth) {
  Posting p = {.m = m, .goal = goal};
  for (Pending part = {formula, truth, 0};; part = POP(&p.parts, Pending)) {
    p.depth = part.depth;
    check_depth(m, part.formula, p.depth);
    if (!post_part(&p, deref(part.formula), current_literal(m, part.truth))) return false;
    if (!p.parts.length) return true;
  }
}

BUILTIN(post, "$post(+Formula)", "Posts a relation of library(clpfd), or a formula of them.") {
  blame(m, a[0]);
  return post_formula(m, a[0], a[0], known_truth());
}

BUILTIN(scalar_product, "$scalar_product(+Goal, +Factors, +Vars, +Relation, +Expression)",
        "Posts scalar_product/4. If Factors is 1, each of them is.") {
  blame(m, a[0]);
  Posting p = {.m = m, .goal = a[0]};
  return post_scalar_product(&p, is_int(a[1]) ? 0 : a[1], a + 2, known_truth());
}
