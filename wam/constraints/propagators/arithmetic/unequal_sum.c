// A sum that is not 0. Nothing follows until one variable is left; the state counts those left.
#include "constraints/propagators/arithmetic/sums.h"

static bool advise_unequal(Machine *m, Delay *d, int64_t n __attribute__((unused))) {
  Sum *sum = delay_raw(d);
  set_raw(m, &sum->state, sum->state - 1);
  return sum->state <= 1;
}

static Status run_unequal(Machine *m, Delay *d) {
  const Sum *sum = delay_raw(d);
  if (sum->state > 1) return AT_FIXPOINT;
  int64_t rest = sum->constant;
  Addend last = {0, NULL};
  for (size_t n = 0; n < link_count(d); n++) {
    Var *x = delay_vars(d)[n];
    if (is_fixed(x))
      rest += sum->factors[n] * x->min;
    else
      last = (Addend){sum->factors[n], x};
  }
  if (!last.var) return entailed_if(rest);
  return entailed_if(rest % last.factor || remove_value(m, last.var, -rest / last.factor));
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
