// A literal that tells whether two variables are the same: by their values, or by unification.
#include "constraints/propagators/literal.h"

typedef struct {
  Delay delay;
  Var *x, *y, *truth;
  int64_t when;
} Same;

// Keeps x from the value of y. True if that is all there is to do.
static bool can_avoid(const Var *x, const Var *y) { return is_fixed(y) && has_domain(x); }

static Status run_same(Machine *m, Delay *d) {
  const Same *p = (Same *)d;
  BoolLiteral truth = {p->truth, p->when};
  Cell x = var_term(p->x), y = var_term(p->y);
  if (is_true(truth) && m->learner && has_domain(p->x) &&
      has_domain(p->y)) { // a reason can say this
    if (!keep_domain(m, p->x, p->y, 0) || !keep_domain(m, p->y, p->x, 0)) return CONFLICT;
    return is_fixed(p->x) ? ENTAILED : AT_FIXPOINT;
  }
  if (is_true(truth)) {
    kill_delay(m, d);
    return entailed_if(unify(m, x, y));
  }
  if (x == y || (!is_var(x) && !is_var(y)))
    return entailed_if(set_truth(m, truth, identical(m, x, y)));
  if (!domains_meet(p->x, p->y)) return entailed_if(set_truth(m, truth, false));
  if (!is_false(truth)) return AT_FIXPOINT;
  if (can_avoid(p->x, p->y)) return entailed_if(remove_value(m, p->x, p->y->min));
  return can_avoid(p->y, p->x) ? entailed_if(remove_value(m, p->y, p->x->min)) : AT_FIXPOINT;
}

static bool advise_same(Machine *m __attribute__((unused)), Delay *d,
                        int64_t datum __attribute__((unused))) {
  const Same *p = (Same *)d;
  Cell x = var_term(p->x), y = var_term(p->y);
  return is_fixed(p->truth) || x == y || (!is_var(x) && !is_var(y)) || !domains_meet(p->x, p->y);
}

bool post_same(Machine *m, Cell goal, Var *x, Var *y, BoolLiteral truth) {
  static const DelayClass same = {.name = "same",
                                  .run = run_same,
                                  .meddles = true,
                                  .advise = advise_same,
                                  .module = "clpfd",
                                  .exact = true};
  if (x == y) return set_truth(m, truth, true);
  Same *p = NEW_DELAY(m, &same, goal, Same, 3);
  p->x = x, p->y = y, p->truth = truth.var, p->when = truth.when;
  separate(m, delay_vars(&p->delay), 3);
  watch_all(m, &p->delay, 3, ON_DOMAIN);
  watch(m, &p->delay, p->x, ON_IDENTITY, AGAIN); // whichever of the two is bound to the other
  return post(m, &p->delay);
}
