// The first way: a linear comparison, of which X =\= Y + C is the commonest.
#include "constraints/declared/constraint.h"
#include "constraints/declared/shapes.h"
#include "constraints/declared/supports.h"
#include "constraints/propagators/different.h"

static Status run_linear(Machine *m, Delay *d) {
  if (constraint_of(d)->regime == FORWARD && !has_one_variable(m, d, 0)) return AT_FIXPOINT;
  Verdict verdict = filter_sum(m, delay_vars(d), delay_raw(d), link_count(d));
  bool consistent = verdict == FILTERED;
  if (verdict == TOO_HARD) {
    Instance instance = record_instance(m, d);
    consistent = keep_supported(m, &instance, NULL);
  }
  return status_of_constraint(consistent, delay_vars(d), link_count(d));
}

static bool explain_linear(Machine *m, Delay *d, Statement s) {
  return link_count(d) > 1 && ((Sum *)delay_raw(d))->relation != IS_UNEQUAL && explain_sum(m, d, s);
}

// Lookahead can do no more than forward checking here. Each call keeps a record of its own.
static Delay *differ_record(Machine *m, const Constraint *constraint, Cell goal, Var **vars,
                            int64_t offset) {
  static const DelayClass differ[] = {[FORWARD] = {FORWARD_CLASS, DIFFERENT_METHODS},
                                      [LOOKAHEAD] = {LOOKAHEAD_CLASS, DIFFERENT_METHODS}};
  Delay *d = new_record(m, &differ[constraint->regime], constraint, goal, vars, 2, 0,
                        sizeof(Different) - offsetof(Different, gaps));
  start_different(m, (Different *)d, offset);
  return d;
}

// X \== Y, where the values may be atoms.
static bool tells_columns_apart(const Instance *instance) {
  if (!instance->formula || instance->count != 2) return false;
  const Node *nodes = instance->formula->nodes, *root = &nodes[instance->formula->root];
  const Node *x = &nodes[root->operands[0]], *y = &nodes[root->operands[1]];
  return root->op == N_DIFFERENT && x->op == N_SLOT && y->op == N_SLOT &&
         instance->columns[x->value] + instance->columns[y->value] == 1;
}

Delay *linear_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance) {
  static const DelayClass linear[] = {
      [FORWARD] = {FORWARD_CLASS, .run = run_linear, .explain = explain_linear,
                   .advise = has_one_variable},
      [LOOKAHEAD] = {LOOKAHEAD_CLASS, .run = run_linear, .explain = explain_linear}};
  static const Change wakes[] = {
      [IS_EQUAL] = ON_DOMAIN, [IS_UNEQUAL] = ON_VALUE, [IS_AT_MOST] = ON_BOUNDS};
  if (tells_columns_apart(instance)) return differ_record(m, constraint, goal, instance->vars, 0);
  const Sum *sum = linear_form(m, instance);
  if (!sum) return NULL;
  size_t count = instance->count, bytes = sizeof *sum + count * sizeof(int64_t);
  if (sum->relation == IS_UNEQUAL && count == 2 && (Wide)sum->factors[0] * sum->factors[1] == -1)
    return differ_record(m, constraint, goal, instance->vars, sum->constant * sum->factors[1]);

  Delay *d =
      new_record(m, &linear[constraint->regime], constraint, goal, instance->vars, count, 0, bytes);
  memcpy(delay_raw(d), sum, bytes);
  if (count > 1)
    watch_all(m, d, count, constraint->regime == FORWARD ? ON_VALUE : wakes[sum->relation]);
  return d;
}
