// The bound of minof/3 and its kin, for a goal that makes choices of its own.
//
// Backtracking undoes the demand for a better cost. labeling/2 renews it at each of its choices,
// but a program's clauses do not. So this record watches the goal's variables, and renews the
// demand as soon as a choice touches one.
#include "constraints/ccfd/combinators.h"
#include "constraints/search/control.h"
#include "core/builtin.h"

static Status run_improvement(Machine *m, Delay *d __attribute__((unused))) {
  return fixpoint_if(demand_improvement(m, search_control(m)));
}

BUILTIN(
    improving, "$improving(+Goal, +Vars)",
    "Keeps the cost of the running search below the best so far, whenever one of Vars changes.") {
  static const DelayClass improvement = {.name = "improvement",
                                         .run = run_improvement,
                                         .opaque = true,
                                         .show = show_no_goal,
                                         .count = count_nothing,
                                         .exact = true};
  size_t count;
  const Cell *vars = need_list(m, a[1], &count);
  Delay *d = new_delay(m, &improvement, ccfd_goal(m, a[0]), 0, 0);
  for (size_t n = 0; n < count; n++)
    if (is_var(deref(vars[n]))) watch(m, d, var_of(m, deref(vars[n])), ON_DOMAIN, 0);
  return post(m, d);
}
