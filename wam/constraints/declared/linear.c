// The first way: a linear comparison, of which X =\= Y + C is the commonest.
#include "constraints/declared/constraint.h"
#include "constraints/declared/shapes.h"
#include "constraints/declared/supports.h"

static Verdict verdict(bool holds) { return holds ? HOLDS : FAILS; }

// Bounds are all that an inequality can prune.
static bool keep_not_positive(Machine *m, int64_t constant, const Summand *summands, size_t count) {
  for (size_t n = 0; n < count; n++) constant += least_of(summands[n]);
  for (size_t n = 0; n < count && constant <= 0; n++)
    bound_summand(m, summands[n], least_of(summands[n]), least_of(summands[n]) - constant);
  return constant <= 0;
}

Verdict filter_linear(Machine *m, const LinearForm *form, Var *const *vars, size_t count) {
  Summand few[8], *open = count <= 8 ? few : scratch_alloc(m, count * sizeof *open);
  int64_t constant = form->constant;
  size_t left = 0;
  for (size_t n = 0; n < count; n++) {
    if (is_fixed(vars[n]))
      constant += form->factors[n] * vars[n]->min;
    else if (form->factors[n])
      open[left++] = (Summand){form->factors[n], vars[n]};
  }
  if (form->sign == IS_NOT_POSITIVE) return verdict(keep_not_positive(m, constant, open, left));
  bool equation = form->sign == IS_ZERO;
  if (!left) return verdict((constant == 0) == equation);
  if (left > 1) return equation ? filter_sum(m, constant, open, left) : HOLDS;
  bool unit = open->factor == 1 || open->factor == -1; // dividing is slow
  if (!unit && constant % open->factor) return verdict(!equation);
  int64_t root = unit ? -constant * open->factor : -constant / open->factor;
  return verdict(equation ? set_value(m, open->x, root) : remove_value(m, open->x, root));
}

typedef struct {
  const Constraint *constraint;
  Sign sign;
  int64_t constant, factors[];
} Linear;

static Status run_linear(Machine *m, Delay *d) {
  Linear *raw = delay_raw(d);
  if (raw->constraint->regime == FORWARD && !has_one_variable(m, d, 0)) return AT_FIXPOINT;
  LinearForm form = {raw->sign, raw->constant, raw->factors};
  Verdict result = filter_linear(m, &form, delay_vars(d), link_count(d));
  if (result == TOO_HARD) {
    Instance instance = record_instance(m, d);
    result = verdict(keep_supported(m, &instance, NULL));
  }
  return status_of_constraint(result == HOLDS, delay_vars(d), link_count(d));
}

// x differs from y + offset. Lookahead can do nothing either, until one of them is bound.
typedef struct {
  Delay delay;
  Var *vars[2];
  const Constraint *constraint;
  int64_t offset;
} Differ;

INLINE bool remove_partner(Machine *m, const Differ *p, const Var *bound, int64_t side) {
  return remove_value(m, p->vars[1 - side], bound->min + (side ? p->offset : -p->offset));
}

static Status run_differ(Machine *m, Delay *d) {
  const Differ *p = (Differ *)d;
  int64_t side = is_fixed(p->vars[1]);
  if (!is_fixed(p->vars[side])) return AT_FIXPOINT;
  return entailed_if(remove_partner(m, p, p->vars[side], side));
}

static bool differ_at_once(Machine *m, Delay *d, Var *bound, int64_t side) {
  retire(m, d);
  return remove_partner(m, (Differ *)d, bound, side);
}

static Delay *differ_record(Machine *m, const Constraint *constraint, Cell goal, Var **vars,
                            int64_t offset) {
  static const DelayClass differ[] = {
      [FORWARD] = {FORWARD_CLASS, .run = run_differ, .shortcut = differ_at_once},
      [LOOKAHEAD] = {LOOKAHEAD_CLASS, .run = run_differ, .shortcut = differ_at_once}};
  Delay *d = new_record(m, &differ[constraint->regime], constraint, goal, vars, 2, 0,
                        sizeof(Differ) - offsetof(Differ, constraint));
  ((Differ *)d)->offset = offset;
  watch_all(m, d, 2, ON_VALUE);
  return d;
}

// X \== Y, where the values may be atoms.
static bool tells_columns_apart(const Instance *instance) {
  if (!instance->formula || instance->count != 2) return false;
  const Node *nodes = instance->formula->nodes, *root = &nodes[instance->formula->root];
  const Node *x = &nodes[root->operands[0]], *y = &nodes[root->operands[1]];
  return root->op == F_DIFFERENT && x->op == F_SLOT && y->op == F_SLOT &&
         instance->columns[x->value] + instance->columns[y->value] == 1;
}

Delay *linear_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance) {
  static const DelayClass linear[] = {
      [FORWARD] = {FORWARD_CLASS, .run = run_linear, .advise = has_one_variable},
      [LOOKAHEAD] = {LOOKAHEAD_CLASS, .run = run_linear}};
  static const Change wakes[] = {
      [IS_ZERO] = ON_DOMAIN, [IS_NOT_ZERO] = ON_VALUE, [IS_NOT_POSITIVE] = ON_BOUNDS};
  if (tells_columns_apart(instance)) return differ_record(m, constraint, goal, instance->vars, 0);
  LinearForm form;
  if (!linear_form(m, instance, &form)) return NULL;
  size_t count = instance->count, bytes = count * sizeof(int64_t);
  if (form.sign == IS_NOT_ZERO && count == 2 && (__int128)form.factors[0] * form.factors[1] == -1)
    return differ_record(m, constraint, goal, instance->vars, form.constant * form.factors[1]);

  Delay *d = new_record(m, &linear[constraint->regime], constraint, goal, instance->vars, count, 0,
                        sizeof(Linear) + bytes);
  Linear *raw = delay_raw(d);
  raw->sign = form.sign, raw->constant = form.constant;
  memcpy(raw->factors, form.factors, bytes);
  if (count > 1)
    watch_all(m, d, count, constraint->regime == FORWARD ? ON_VALUE : wakes[form.sign]);
  return d;
}
