// Posting a formula from the outside in. Each part gets a literal, unless its truth is known.
#include "constraints/clpfd/formula.h"

#include "constraints/clpfd/comparison.h"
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

typedef struct {
  Cell formula;
  bool negated;
  size_t depth;
} Signed;

static void check_depth(Machine *m, Cell formula, size_t depth) {
  if (depth > (size_t)(m->H - (Cell *)m->heap.base)) type_error(m, "acyclic_term", formula);
  poll_signals(m);
}

// Takes the negations off a formula.
static Signed stripped(Machine *m, Signed s) {
  for (s.formula = deref(s.formula);; s.formula = argument(s.formula, 0), s.depth++) {
    check_depth(m, s.formula, s.depth);
    Cell functor = is_structure(s.formula) ? functor_of(s.formula) : 0;
    if (functor != FUNCTOR("#\\", 1) && functor != FUNCTOR("#", 1) && functor != FUNCTOR("?", 1))
      return s;
    s.negated ^= functor == FUNCTOR("#\\", 1);
  }
}

static BoolLiteral with_sign(BoolLiteral l, Signed s) { return s.negated ? opposite(l) : l; }

static BoolLiteral planned_literal(Posting *p, Cell formula) {
  BoolLiteral truth = helper_literal(p->m);
  plan(p, formula, truth);
  return truth;
}

BoolLiteral literal_for(Posting *p, Cell formula) {
  Signed s = stripped(p->m, (Signed){formula, false, p->depth});
  if (!is_boolean(s.formula)) return with_sign(planned_literal(p, s.formula), s);
  Var *x = tag_of(s.formula) == REF ? new_var(p->m, 0, 1) : var_of(p->m, s.formula);
  if (tag_of(s.formula) == REF) bind_ref(p->m, s.formula, x->value);
  return with_sign((BoolLiteral){set_bounds(p->m, x, 0, 1) ? x : NULL, 1}, s);
}

// Gives two literals the same truth.
static bool equate(Posting *p, BoolLiteral a, BoolLiteral b) {
  if (is_fixed(b.var)) return set_truth(p->m, a, is_true(b));
  Addend addends[] = {{1, a.var}, {a.when == b.when ? -1 : 1, b.var}};
  return post_relation(p->m, p->goal, (Linear){addends, 2, -(a.when != b.when), IS_EQUAL});
}

static bool post_equivalence(Posting *p, Cell formula, BoolLiteral truth) {
  Cell left = argument(formula, 0), right = argument(formula, 1);
  bool swap = is_boolean(stripped(p->m, (Signed){right, false, p->depth}).formula);
  BoolLiteral a = literal_for(p, swap ? right : left);
  if (!a.var) return false;
  if (is_fixed(truth.var)) {
    plan(p, swap ? left : right, is_true(truth) ? a : opposite(a));
    return true;
  }
  BoolLiteral b = literal_for(p, swap ? left : right);
  Addend addends[] = {{1, a.var}, {-1, b.var}};
  return b.var &&
         post_reified(p->m, p->goal,
                      (Linear){addends, 2, 0, a.when == b.when ? IS_EQUAL : IS_UNEQUAL}, truth);
}

// Whether a formula, or its negation, is a disjunction; and which of its two sides are negated
// then.
static bool is_disjunction(Signed s, bool negated[2]) {
  Cell functor = is_structure(s.formula) ? functor_of(s.formula) : 0;
  negated[0] = s.negated || functor == FUNCTOR("#==>", 2);
  negated[1] = s.negated || functor == FUNCTOR("#<==", 2);
  if (s.negated) return functor == FUNCTOR("#/\\", 2);
  return functor == FUNCTOR("#\\/", 2) || negated[0] || negated[1];
}

static bool compares(Cell formula, Relation *relation, int64_t *sign) {
  return is_structure(formula) && arity_of(formula) == 2 &&
         find_relation(name_of(formula), relation, sign);
}

static bool read_sides(Reader *r, Cell formula, int64_t sign) {
  return add_expression(r, sign, argument(formula, 0)) &&
         add_expression(r, -sign, argument(formula, 1));
}

// Whether two members are A #< B and A #> B, in any spelling of those.
static bool are_either_side(Machine *m, const Signed *members) {
  Cell sides[2][2];
  for (size_t n = 0; n < 2; n++) {
    Relation relation;
    int64_t sign;
    if (members[n].negated || !compares(members[n].formula, &relation, &sign) ||
        relation != IS_ABOVE)
      return false;
    sides[n][0] = argument(members[n].formula, sign < 0),
    sides[n][1] = argument(members[n].formula, sign > 0);
  }
  return identical(m, sides[0][0], sides[1][1]) && identical(m, sides[0][1], sides[1][0]);
}

// Nested disjunctions become one.
static Buffer members_of(Machine *m, Signed whole) {
  Buffer todo = {0}, members = {0};
  bool negated[2];
  PUSH(m, &todo, Signed, whole);
  while (todo.length) {
    Signed s = stripped(m, POP(&todo, Signed));
    if (!is_disjunction(s, negated)) {
      PUSH(m, &members, Signed, s);
      continue;
    }
    for (size_t n = 0; n < 2; n++)
      PUSH(m, &todo, Signed, {argument(s.formula, n), negated[n], s.depth + 1});
  }
  return members;
}

// A member that is true already gets a literal too, so that the clause can release the others.
static bool post_clause_of(Posting *p, const Signed *members, size_t count, BoolLiteral truth) {
  BoolLiteral *literals = scratch_alloc(p->m, count * sizeof *literals);
  for (size_t n = 0; n < count; n++) {
    literals[n] = with_sign(literal_for(p, members[n].formula), members[n]);
    if (!literals[n].var) return false;
    if (is_true(literals[n])) literals[n] = planned_literal(p, make_int(1));
  }
  return post_disjunction(p->m, p->goal, literals, count, on_heap(p->m, truth));
}

static bool post_members(Posting *p, Signed whole, BoolLiteral truth) {
  Buffer all = members_of(p->m, whole);
  const Signed *members = ITEMS(&all, Signed);
  size_t count = COUNT(&all, Signed);
  if (is_false(truth)) {
    for (size_t n = 0; n < count; n++) plan(p, members[n].formula, with_sign(truth, members[n]));
    return true;
  }
  if (count == 2 && are_either_side(p->m, members)) {
    plan(p, make_compound(p->m, FUNCTOR("#\\=", 2), arguments_of(members->formula)), truth);
    return true;
  }
  for (size_t n = 0; n < 2 && count == 2 && is_true(truth); n++) {
    Signed premise = members[n], other = members[1 - n];
    Relation relation;
    int64_t sign;
    if (!is_var(premise.formula) || !compares(other.formula, &relation, &sign)) continue;
    BoolLiteral way_out = with_sign(literal_for(p, premise.formula), premise);
    Reader r = {.m = p->m, .goal = p->goal, .reified = true};
    return way_out.var && read_sides(&r, other.formula, sign) &&
           post_consequence(&r, relation, other.negated, opposite(way_out));
  }
  return post_clause_of(p, members, count, truth);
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
  return add_expression(&r, -sign, a[2]) && post_reading(&r, relation, truth);
}

Var **integer_vars(Machine *m, Cell list, size_t *count) {
  const Cell *items = need_list(m, list, count);
  Var **vars = scratch_alloc(m, *count * sizeof *vars);
  for (size_t n = 0; n < *count; n++)
    if (!(vars[n] = integer_var(m, items[n]))) return NULL;
  return vars;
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

static bool is_list(Cell term) { return is_pair(term) || term == NIL; }

static bool post_part(Posting *p, Cell formula, BoolLiteral truth) {
  Cell functor = is_structure(formula) ? functor_of(formula) : 0;
  Relation relation;
  int64_t sign;
  bool negated[2];
  if (compares(formula, &relation, &sign)) {
    Cell less = argument(formula, sign < 0), more = argument(formula, sign > 0);
    if (relation == IS_AT_MOST && is_list(less) != is_list(more)) // it counts those that hold
      return post_combinator(p,
                             is_list(less) ? TERM(p->m, "#", ATOM("*"), less, more)
                                           : TERM(p->m, "#", less, more, ATOM("*")),
                             truth);
    Reader r = {.m = p->m, .goal = p->goal, .reified = !is_true(truth)};
    return read_sides(&r, formula, sign) && post_reading(&r, relation, truth);
  }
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
  if (functor != FUNCTOR("tuples_in", 2)) return post_combinator(p, formula, truth);
  plan(p, tuples_formula(p->m, argument(formula, 0), argument(formula, 1)), truth);
  return true;
}

bool post_formula(Machine *m, Cell goal, Cell formula, BoolLiteral truth) {
  Posting p = {.m = m, .goal = goal};
  for (Pending part = {formula, truth, 0};; part = POP(&p.parts, Pending)) {
    Signed s = stripped(m, (Signed){part.formula, false, part.depth});
    p.depth = s.depth;
    if (!post_part(&p, s.formula, with_sign(current_literal(m, part.truth), s))) return false;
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
