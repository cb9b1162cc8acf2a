// zcompare/3: an order that is <, = or > as the sign of a difference is.
#include "constraints/propagators/post.h"
#include "core/errors.h"

static Status run_order(Machine *m, Delay *d) {
  Cell order = var_term(delay_vars(d)[0]);
  Var *difference = delay_vars(d)[1];
  if (order == ATOM("<")) return entailed_if(set_max(m, difference, -1));
  if (order == ATOM(">")) return entailed_if(set_min(m, difference, 1));
  if (order == ATOM("=")) return entailed_if(set_value(m, difference, 0));
  if (is_atom(order)) domain_error(m, "order", order);
  if (!is_var(order)) type_error(m, "atom", order);
  if (difference->max < 0) return entailed_if(unify(m, order, ATOM("<")));
  if (difference->min > 0) return entailed_if(unify(m, order, ATOM(">")));
  return is_fixed(difference) ? entailed_if(unify(m, order, ATOM("="))) : AT_FIXPOINT;
}

bool post_order(Machine *m, Cell goal, Var *sign, Var *difference) {
  static const DelayClass order = {
      .name = "zcompare", .run = run_order, .module = "clpfd", .exact = true};
  Delay *d = new_delay(m, &order, goal, 2, 0);
  delay_vars(d)[0] = sign, delay_vars(d)[1] = difference;
  separate(m, delay_vars(d), 2);
  watch_all(m, d, 2, ON_BOUNDS);
  return post(m, d);
}
