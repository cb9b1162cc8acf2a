// A sum that is not 0. Nothing follows until one variable is left; the state counts those left.
#include "constraints/propagators/arithmetic/sums.h"

static bool advise_unequal(Machine *m, Delay *d, int64_t n __attribute__((unused))) {
  Sum *sum = delay_raw(d);
  set_raw(m, &sum->state, sum->state - 1);
  return sum->state <= 1;
}

Status solve_for_last(Machine *m, Var *const *vars, const Sum *sum, size_t count) {
  int64_t rest = sum->constant;
  Addend last = {0, NULL};
  for (size_t n = 0; n < count; n++) {
    if (is_fixed(vars[n]) || !sum->factors[n])
      rest += sum->factors[n] * vars[n]->min;
    else if (last.var)
      return AT_FIXPOINT;
    else
      last = (Addend){sum->factors[n], vars[n]};
  }
  bool equation = sum->relation == IS_EQUAL, unit = magnitude(last.factor) == 1; // dividing is slow
  if (!last.var) return entailed_if(!rest == equation);
  if (!unit && rest % last.factor) return entailed_if(!equation);
  int64_t root = unit ? -rest * last.factor : -rest / last.factor;
  return entailed_if(equation ? set_value(m, last.var, root) : remove_value(m, last.var, root));
}

static Status run_unequal(Machine *m, Delay *d) {
  const Sum *sum = delay_raw(d);
  return sum->state > 1 ? AT_FIXPOINT : solve_for_last(m, delay_vars(d), sum, link_count(d));
}

bool post_unequal_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass unequal = {.name = "unequal",
                                     .run = run_unequal,
                                     .advise = advise_unequal,
                                     .merged = repost_sum,
                                     .module = "clpfd"};
  Delay *d = new_sum(m, &unequal, goal, l, 0);
  ((Sum *)delay_raw(d))->state = (int64_t)l.count;
  watch_all(m, d, l.count, ON_VALUE);
  return post(m, d);
}
