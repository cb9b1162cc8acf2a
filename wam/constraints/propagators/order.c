// zcompare/3: an order that is <, = or > as the sign of a difference is.
#include "constraints/propagators/arithmetic/expression.h"
#include "constraints/propagators/formula.h"
#include "core/builtin.h"

static Status run_order(Machine *m, Delay *d) {
  Cell order = var_term(delay_vars(d)[0]);
  Var *difference = delay_vars(d)[1];
  if (order == ATOM("<")) return entailed_if(set_max(m, difference, -1));
  if (order == ATOM(">")) return entailed_if(set_min(m, difference, 1));
  if (!is_var(order)) return entailed_if(order == ATOM("=") && set_value(m, difference, 0));
  if (difference->max < 0) return entailed_if(unify(m, order, ATOM("<")));
  if (difference->min > 0) return entailed_if(unify(m, order, ATOM(">")));
  return is_fixed(difference) ? entailed_if(unify(m, order, ATOM("="))) : AT_FIXPOINT;
}

BUILTIN(zcompare, "$zcompare(+Goal, -Order, ?A, ?B)", "Posts zcompare/3.") {
  static const DelayClass order = {
      .name = "zcompare", .run = run_order, .module = "clpfd", .exact = true};
  blame(m, a[0]);
  Addend addends[3] = {{1, exact_var(m, a[2])}, {-1, exact_var(m, a[3])}};
  if (!addends[0].var || !addends[1].var) return false;
  Var *difference = sum_var(m, a[0], (Linear){addends, 2, 0, IS_EQUAL});
  if (!difference || !is_var(deref(a[1]))) return false;
  Delay *d = new_delay(m, &order, a[0], 2, 0);
  delay_vars(d)[0] = var_of(m, deref(a[1])), delay_vars(d)[1] = difference;
  separate(m, delay_vars(d), 2);
  watch_all(m, d, 2, ON_BOUNDS);
  return post(m, d);
}
