// Linear constraints and clauses, plain, reified or half reified, in their simplest forms.
#include "constraints/propagators/arithmetic/sums.h"

#include "constraints/flatzinc/model.h"

Linear empty_sum(Model *z, size_t room, Relation relation, int64_t constant) {
  return (Linear){scratch_alloc(z->m, (2 * room + 1) * sizeof(Addend)), 0, constant, relation};
}

static void add_constant(Model *z, Linear *l, int64_t factor, int64_t value) {
  int64_t constant = clamp((Wide)factor * value + l->constant);
  if (magnitude(constant) <= MAX_VALUE)
    l->constant = constant;
  else
    l->addends[l->count++] = (Addend){factor, new_var(z->m, value, value)};
}

void add_operand(Model *z, Linear *l, int64_t factor, Cell operand) {
  bool negated = false;
  operand = strip_negations(operand, &negated);
  if (negated) add_constant(z, l, factor, 1), factor = -factor;
  if (is_int(operand))
    add_constant(z, l, factor, int_of(operand));
  else
    l->addends[l->count++] = (Addend){factor, operand_var(z, operand)};
}

BoolLiteral truth_literal(Model *z, Truth truth) {
  BoolLiteral l = operand_literal(z, truth.cell);
  return truth.negated ? opposite(l) : l;
}

// 0 or 1 if a truth is known, and otherwise -1.
static int64_t known_value(Truth truth) {
  Cell cell = strip_negations(truth.cell, &truth.negated);
  return is_int(cell) ? int_of(cell) ^ truth.negated : -1;
}

static bool settle(Model *z, Truth truth, bool holds) {
  return (truth.half && holds) || equate(z, truth.cell, make_int(holds), truth.negated);
}

bool make_whole(Model *z, Truth *truth) {
  if (!truth->half) return true;
  Truth whole = {.cell = new_variable(z->m)};
  BoolLiteral literals[] = {opposite(truth_literal(z, *truth)), truth_literal(z, whole)};
  *truth = whole;
  return post_clause(z->m, z->goal, literals, 2);
}

bool relate_clause(Model *z, BoolLiteral *literals, size_t count, Truth truth) {
  size_t open = 0;
  for (size_t n = 0; n < count; n++) {
    BoolLiteral l = current_literal(z->m, literals[n]);
    if (is_true(l)) return settle(z, truth, true);
    if (!is_false(l)) literals[open++] = l;
  }
  if (!open) return settle(z, truth, false);
  if (known_value(truth) == 1) return post_clause(z->m, z->goal, literals, open);
  if (truth.half) {
    literals[open] = opposite(truth_literal(z, truth));
    return post_clause(z->m, z->goal, literals, open + 1);
  }
  if (open == 1)
    return equate(z, truth.cell, literals->var->value, truth.negated == literals->when);
  return post_disjunction(z->m, z->goal, literals, open, truth_literal(z, truth));
}

// The least and the greatest value of a small sum, its least factor, and whether it is of Booleans.
typedef struct {
  int64_t least, most, step;
  bool booleans;
} Extent;

static Extent extent_of(const Linear *l) {
  Extent e = {l->constant, l->constant, MAX_VALUE, true};
  for (const Addend *a = l->addends; a < l->addends + l->count; a++) {
    e.least += least_of(a->factor, a->var), e.most += most_of(a->factor, a->var);
    e.step = lesser(e.step, magnitude(a->factor));
    e.booleans &= a->var->min == 0 && a->var->max == 1;
  }
  return e;
}

// Relates the clause that some Boolean of a sum adds its least, or its most.
static bool relate_some(Model *z, const Linear *l, bool most, Truth truth) {
  BoolLiteral *literals = scratch_alloc(z->m, (l->count + 1) * sizeof *literals);
  for (size_t n = 0; n < l->count; n++)
    literals[n] = (BoolLiteral){l->addends[n].var, (l->addends[n].factor > 0) == most};
  return relate_clause(z, literals, l->count, truth);
}

// Relates the statement that every Boolean of a sum adds its least, or its most.
static bool relate_all(Model *z, const Linear *l, bool most, Truth truth) {
  if (!truth.half) return relate_some(z, l, !most, denied(truth));
  for (size_t n = 0; n < l->count; n++)
    if (!relate_some(z, &(Linear){.addends = &l->addends[n], .count = 1}, most, truth))
      return false;
  return true;
}

// Whether two Booleans are the same, or whether they differ, as clauses.
static bool relate_pair(Model *z, const Linear *l, Truth truth) {
  bool same = (l->addends[0].factor != l->addends[1].factor) == (l->relation == IS_EQUAL);
  BoolLiteral x = {l->addends[0].var, 1}, y = {l->addends[1].var, same};
  if (known_value(truth) == 1) return equate(z, x.var->value, y.var->value, !same);
  BoolLiteral t = truth_literal(z, truth);
  BoolLiteral clauses[][3] = {{opposite(t), opposite(x), y},
                              {opposite(t), x, opposite(y)},
                              {t, x, y},
                              {t, opposite(x), opposite(y)}};
  for (size_t n = 0; n < (truth.half ? 2 : 4); n++)
    if (!post_clause(z->m, z->goal, clauses[n], 3)) return false;
  return true;
}

static void negate_sum(Linear *l) {
  for (size_t n = 0; n < l->count; n++) l->addends[n].factor *= -1;
  l->constant *= -1;
}

// Reifies a constraint of one or two variables, unless it or its negation has been.
static bool share_reified(Model *z, Linear l, Truth truth) {
  Addend *a = l.addends;
  if (l.relation == IS_UNEQUAL) l.relation = IS_EQUAL, truth = denied(truth);
  if (l.count == 2 && a[0].var > a[1].var) {
    Addend first = a[0];
    a[0] = a[1], a[1] = first;
  }
  if (a->factor < 0) {
    negate_sum(&l);
    if (l.relation == IS_AT_MOST) l.constant++, truth = denied(truth);
  }
  if (a->factor == 1) {
    Addend last = a[l.count - 1];
    Cell *earlier = remembered(z, (Key){{(Cell)a->var, (Cell)last.var + l.relation,
                                         (uint64_t)last.factor, (uint64_t)l.constant}});
    if (*earlier) return equate(z, truth.cell, *earlier, truth.negated);
    *earlier = truth.negated ? TERM(z->m, "-", make_int(1), truth.cell) : truth.cell;
  }
  return post_reified(z->m, z->goal, l, truth_literal(z, truth));
}

// Posts a normalized constraint as it stands.
static bool relate_plainly(Model *z, Linear l, Truth truth) {
  if (known_value(truth) == 1) return post_linear(z->m, z->goal, l);
  bool shares = l.count == 1 || (l.count == 2 && l.relation != IS_AT_MOST);
  if (truth.half && !shares) return post_implied(z->m, z->goal, l, truth_literal(z, truth));
  if (!make_whole(z, &truth)) return false;
  if (l.count == 1 || l.count == 2) return share_reified(z, l, truth);
  return post_reified(z->m, z->goal, l, truth_literal(z, truth));
}

static bool relate_at_most(Model *z, Linear l, Extent e, Truth truth) {
  if (e.most <= 0 || e.least > 0) return settle(z, truth, e.most <= 0);
  if (e.booleans && e.most <= e.step) return relate_some(z, &l, false, truth);
  if (e.booleans && -e.least < e.step) return relate_all(z, &l, false, truth);
  if (l.count <= SHORT_SUM || truth.half || known_value(truth) == 1)
    return relate_plainly(z, l, truth);
  // Two long sums that each look at one bound wake less than one equation with a total.
  Linear above = l;
  above.addends =
      memcpy(scratch_alloc(z->m, l.count * sizeof(Addend)), l.addends, l.count * sizeof(Addend));
  above.relation = IS_ABOVE;
  BoolLiteral holds = truth_literal(z, truth);
  return post_implied(z->m, z->goal, l, holds) &&
         post_implied(z->m, z->goal, above, opposite(holds));
}

static bool relate_equation(Model *z, Linear l, Extent e, Truth truth) {
  bool equal = l.relation == IS_EQUAL;
  if (e.most < 0 || e.least > 0) return settle(z, truth, !equal);
  if (!l.count) return settle(z, truth, equal);
  if (e.booleans && (!e.least || !e.most))
    return equal ? relate_all(z, &l, !e.most, truth) : relate_some(z, &l, e.most, truth);
  if (equal && is_always(truth) && l.count == 2 && !l.constant &&
      l.addends[0].factor == -l.addends[1].factor)
    return equate(z, l.addends[0].var->value, l.addends[1].var->value, false);
  if (e.booleans && l.count == 2 && e.least == -1 && e.most == 1) return relate_pair(z, &l, truth);
  return relate_plainly(z, l, truth);
}

bool relate(Model *z, Linear l, Truth truth) {
  if (known_value(truth) == 0) {
    if (truth.half) return true;
    l.relation = negation(l.relation), truth = ALWAYS;
  }
  normalize_linear(z->m, &l);
  if (!is_small_sum(&l)) return relate_plainly(z, l, truth);
  return (l.relation == IS_AT_MOST ? relate_at_most : relate_equation)(z, l, extent_of(&l), truth);
}

bool relate_operands(Model *z, Cell x, Relation relation, Cell y, Truth truth) {
  Linear l = empty_sum(z, 2, relation, 0);
  add_operand(z, &l, 1, x), add_operand(z, &l, -1, y);
  return relate(z, l, truth);
}
