// From a comparison as it was written to the constraints that mean the same.
#include "constraints/clpfd/comparison.h"

#include "constraints/propagators/arithmetic/sums.h"

bool post_relation(Machine *m, Cell goal, Linear l) {
  if (l.relation == IS_EQUAL && l.count <= SHORT_SUM) {
    gather_addends(m, &l);
    if (l.count == 2 && !l.constant && l.addends[0].factor == -l.addends[1].factor)
      return unify(m, l.addends[0].var->value, l.addends[1].var->value);
  }
  return post_linear(m, goal, l);
}

// Compares the operand of abs, and then its negative, with a number.
static bool post_both_signs(Reader *r, Relation relation, int64_t number) {
  for (int64_t sign = 1; sign >= -1; sign -= 2) {
    Linear l = copy_linear(r->m, r->operand, sign, relation);
    l.constant -= number;
    if (!post_linear(r->m, r->goal, l)) return false;
  }
  return true;
}

// A lone abs needs no variable, if it differs from a number or is at most one.
static bool post_absolute(Reader *r, Linear l) {
  normalize_linear(r->m, &l);
  if (l.count == 1 && l.addends->var == r->absolute &&
      magnitude(l.constant) + magnitude(r->operand.constant) <= MAX_VALUE) {
    int64_t sign = l.addends->factor, number = -l.constant * sign;
    if (l.relation == IS_UNEQUAL) return number < 0 || post_both_signs(r, IS_UNEQUAL, number);
    if (l.relation == IS_AT_MOST && sign > 0) return post_both_signs(r, IS_AT_MOST, number);
    if (l.relation == IS_AT_MOST && number == 1) return post_both_signs(r, IS_UNEQUAL, 0);
  }
  return tie_absolute(r) && post_relation(r->m, r->goal, l);
}

static bool post_defined(Reader *r, Linear l, BoolLiteral truth) {
  if (r->huge.length) {
    HugeSum s = huge_sum_of(r->m, &l, ITEMS(&r->huge, HugeAddend), COUNT(&r->huge, HugeAddend));
    return tie_absolute(r) && post_huge_sum(r->m, r->goal, s, truth);
  }
  if (!is_fixed(truth.var)) return tie_absolute(r) && post_reified(r->m, r->goal, l, truth);
  if (is_false(truth)) l.relation = negation(l.relation);
  return r->absolute ? post_absolute(r, l) : post_relation(r->m, r->goal, l);
}

bool post_reading(Reader *r, Relation relation, BoolLiteral truth) {
  Linear l = take_sum(r, relation);
  if (!r->undefined.length) return post_defined(r, l, truth);
  BoolLiteral holds = new_literal(r->m); // it is false if this is, or a part is undefined
  PUSH(r->m, &r->undefined, BoolLiteral, opposite(holds));
  return post_disjunction(r->m, r->goal, ITEMS(&r->undefined, BoolLiteral),
                          COUNT(&r->undefined, BoolLiteral), on_heap(r->m, opposite(truth))) &&
         post_defined(r, l, holds);
}

// Half a reification prunes as much as a whole, for an inequality or for one variable.
static bool is_plain(const Reader *r, Relation relation) {
  size_t count = COUNT(&r->addends, Addend);
  for (size_t n = 0; n < count; n++)
    if (is_helper(ITEMS(&r->addends, Addend)[n].var)) return false;
  return !r->undefined.length && !r->huge.length &&
         (count == 1 || (relation >= IS_AT_MOST && count < SHORT_SUM));
}

bool post_consequence(Reader *r, Relation relation, bool negated, BoolLiteral condition) {
  if (is_plain(r, relation))
    return post_implied(r->m, r->goal, take_sum(r, negated ? negation(relation) : relation),
                        condition);
  BoolLiteral either[] = {opposite(condition), helper_literal(r->m)};
  return post_clause(r->m, r->goal, either, 2) &&
         post_reading(r, relation, negated ? opposite(either[1]) : either[1]);
}
