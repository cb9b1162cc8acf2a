// The propagator of a threshold. It wakes once, when either side is decided.
#include "constraints/propagators/threshold.h"

static bool is_decided(Machine *m __attribute__((unused)), Delay *d,
                       int64_t datum __attribute__((unused))) {
  const Threshold *p = (Threshold *)d;
  return p->x->max <= p->bound || p->x->min > p->bound || is_fixed(p->truth);
}

static Status run_threshold(Machine *m, Delay *d) {
  const Threshold *p = (Threshold *)d;
  BoolLiteral truth = {p->truth, p->when};
  if (is_true(truth)) return entailed_if(set_max(m, p->x, p->bound));
  if (is_false(truth)) return entailed_if(set_min(m, p->x, p->bound + 1));
  if (!is_decided(m, d, 0)) return AT_FIXPOINT;
  return conclude(m, d, truth, p->x->max <= p->bound);
}

static bool explain_threshold(Machine *m, Delay *d, Statement s) {
  const Threshold *p = (Threshold *)d;
  return explain_equivalence(m, s, (BoolLiteral){p->truth, p->when},
                             (Statement){p->x, AT_MOST, p->bound});
}

static bool give_threshold(Machine *m, const Delay *d) {
  const Threshold *p = (Threshold *)d;
  give_equivalence(m, (Statement){p->truth, EQUALS, p->when}, (Statement){p->x, AT_MOST, p->bound});
  return true;
}

const DelayClass threshold_class = {.name = "threshold",
                                    .defines = LAST_LINK,
                                    .explain = explain_threshold,
                                    .as_clauses = give_threshold,
                                    .run = run_threshold,
                                    .advise = is_decided,
                                    .module = "clpfd",
                                    .exact = true};

bool post_threshold(Machine *m, Cell goal, Var *x, int64_t bound, BoolLiteral truth) {
  Threshold *p = NEW_DELAY(m, &threshold_class, goal, Threshold, 2);
  p->x = current_var(m, x), p->truth = current_var(m, truth.var);
  p->bound = bound, p->when = truth.when;
  separate(m, &p->x, 2);
  watch_all(m, &p->delay, 2, ON_BOUNDS);
  return post(m, &p->delay);
}
