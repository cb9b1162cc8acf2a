// The constraints of FlatZinc on integers, and those on Booleans that take them for integers.
#include "constraints/flatzinc/model.h"

static bool relate_equal(Model *z, const Cell *a, Truth truth) {
  if (is_always(truth)) return equate(z, a[0], a[1], false);
  return relate_operands(z, a[0], IS_EQUAL, a[1], truth);
}

ALIAS(int_eq, "vv") { return relate_equal(z, a, truth); }
ALIAS(bool_eq, "bb") { return relate_equal(z, a, truth); }
ALIAS(bool2int, "bv") { return relate_equal(z, a, truth); }
RELATION(int_ne, "vv") { return relate_operands(z, a[0], IS_UNEQUAL, a[1], truth); }
RELATION(int_le, "vv") { return relate_operands(z, a[0], IS_AT_MOST, a[1], truth); }
RELATION(int_lt, "vv") { return relate_operands(z, a[1], IS_ABOVE, a[0], truth); }
RELATION(bool_le, "bb") { return relate_operands(z, a[0], IS_AT_MOST, a[1], truth); }
RELATION(bool_lt, "bb") { return relate_operands(z, a[1], IS_ABOVE, a[0], truth); }

// The arguments are the factors, the operands, and what their sum is compared with.
static bool relate_sum(Model *z, const Cell *a, Relation relation, Truth truth) {
  Linear l = empty_sum(z, common_length(z, a[0], a[1]) + 1, relation, 0);
  for (Cell factors = a[0], list = a[1]; list != NIL;
       factors = tail_of(factors), list = tail_of(list))
    add_operand(z, &l, int_of(head_of(factors)), head_of(list));
  add_operand(z, &l, -1, a[2]);
  return relate(z, l, truth);
}

RELATION(int_lin_eq, "IVv") { return relate_sum(z, a, IS_EQUAL, truth); }
RELATION(int_lin_ne, "IVv") { return relate_sum(z, a, IS_UNEQUAL, truth); }
RELATION(int_lin_le, "IVv") { return relate_sum(z, a, IS_AT_MOST, truth); }
RELATION(bool_lin_eq, "IBv") { return relate_sum(z, a, IS_EQUAL, truth); }
RELATION(bool_lin_ne, "IBv") { return relate_sum(z, a, IS_UNEQUAL, truth); }
RELATION(bool_lin_le, "IBv") { return relate_sum(z, a, IS_AT_MOST, truth); }

RELATION(int_plus, "vvv") {
  Linear l = empty_sum(z, 3, IS_EQUAL, 0);
  for (size_t n = 0; n < 3; n++) add_operand(z, &l, n < 2 ? 1 : -1, a[n]);
  return relate(z, l, truth);
}

// A set with one end open, or of one value, is a comparison, which others may share.
RELATION(set_in, "vs") {
  size_t count;
  const Range *set = operand_set(z, a[1], &count);
  Var *x = operand_var(z, a[0]);
  if (is_always(truth)) return keep_ranges(z->m, x, set, count);
  if (count == 1 && set->low <= x->min && set->high != SUP)
    return relate_operands(z, a[0], IS_AT_MOST, make_int(set->high), truth);
  if (count == 1 && set->high >= x->max && set->low != INF)
    return relate_operands(z, make_int(set->low), IS_AT_MOST, a[0], truth);
  if (count == 1 && set->low == set->high)
    return relate_operands(z, a[0], IS_EQUAL, make_int(set->low), truth);
  return make_whole(z, &truth) &&
         post_membership(z->m, z->goal, x, set, count, truth_literal(z, truth));
}

static bool apply(Model *z, Cell functor, Cell x, Cell y, Cell result) {
  return post_operation(z->m, z->goal, find_operation(z->m, functor), operand_var(z, x),
                        operand_var(z, y), operand_var(z, result));
}

static bool is_zero_or_one(Cell operand) {
  bool negated = false;
  return is_boolean_operand(strip_negations(operand, &negated));
}

// Of three Booleans, the result is the disjunction of the other two, or their conjunction.
static bool connect(Model *z, const Cell *a, bool conjunction) {
  BoolLiteral literals[3] = {operand_literal(z, a[0]), operand_literal(z, a[1])};
  for (size_t n = 0; n < 2 && conjunction; n++) literals[n] = opposite(literals[n]);
  return relate_clause(z, literals, 2, (Truth){a[2], conjunction, false});
}

static bool are_booleans(const Cell *a) {
  return is_zero_or_one(a[0]) && is_zero_or_one(a[1]) && is_zero_or_one(a[2]);
}

CONSTRAINT(int_times, "vvv") {
  if (are_booleans(a)) return connect(z, a, true);
  if (!is_int(a[0]) && !is_int(a[1])) return apply(z, FUNCTOR("*", 2), a[0], a[1], a[2]);
  Linear l = empty_sum(z, 2, IS_EQUAL, 0);
  add_operand(z, &l, int_of(a[!is_int(a[0])]), a[is_int(a[0])]);
  add_operand(z, &l, -1, a[2]);
  return relate(z, l, ALWAYS);
}

CONSTRAINT(int_min, "vvv") {
  return are_booleans(a) ? connect(z, a, true) : apply(z, FUNCTOR("min", 2), a[0], a[1], a[2]);
}
CONSTRAINT(int_max, "vvv") {
  return are_booleans(a) ? connect(z, a, false) : apply(z, FUNCTOR("max", 2), a[0], a[1], a[2]);
}
CONSTRAINT(int_abs, "vv") { return apply(z, FUNCTOR("abs", 1), a[0], make_int(0), a[1]); }
CONSTRAINT(int_div, "vvv") { return apply(z, FUNCTOR("//", 2), a[0], a[1], a[2]); }
CONSTRAINT(int_mod, "vvv") { return apply(z, FUNCTOR("rem", 2), a[0], a[1], a[2]); }

// A negative power is 1 div x^-y. Where that is 0, ^ has no value, so it is taken as x^0 - 1.
static bool post_power(Model *z, const Cell *a) {
  Machine *m = z->m;
  Var *x = operand_var(z, a[0]), *y = operand_var(z, a[1]);
  if (y->min >= 0) return apply(z, FUNCTOR("^", 2), a[0], a[1], a[2]);
  BoolLiteral reasons[] = {new_literal(m), new_literal(m)}, exact = new_literal(m);
  Cell exponent = new_var(m, INF, SUP)->value, power = new_var(m, INF, SUP)->value;
  Linear l = empty_sum(z, 3, IS_EQUAL, -1);
  add_operand(z, &l, 1, power), add_operand(z, &l, 1, exact.var->value);
  add_operand(z, &l, -1, a[2]);
  return post_membership(m, z->goal, y, &(Range){0, SUP}, 1, reasons[0]) &&
         post_membership(m, z->goal, x, &(Range){-1, 1}, 1, reasons[1]) &&
         post_disjunction(m, z->goal, reasons, 2, exact) &&
         apply(z, FUNCTOR("*", 2), a[1], exact.var->value, exponent) &&
         apply(z, FUNCTOR("^", 2), a[0], exponent, power) && relate(z, l, ALWAYS);
}

CONSTRAINT(int_pow, "vvv") { return post_power(z, a); }
CONSTRAINT(int_pow_fixed, "viv") { return post_power(z, a); }
