// Goals that wait for a variable (chapter 5).
#include "constraints/domains/delay.h"
#include "core/builtin.h"

static Cell waiting_goal(Machine *m, Delay *d) {
  kill_delay(m, d);
  return TERM(m, "call", argument(d->goal, 1));
}

static bool suspend(Machine *m, const DelayClass *class, Change change, const Cell *a) {
  if (!is_var(a[0])) return continue_with(m, checked_body(m, a[1]), ATOM("user"), m->B);
  Cell module = ATOM("user"), goal = strip_module(a[1], &module);
  if (!is_var(goal)) need_callable(m, goal);
  Cell call = make_compound(m, make_functor(intern_string(m, class->name), 2), a);
  Delay *d = new_delay(m, class, call, 0, 0);
  watch(m, d, var_of(m, a[0]), change, 0);
  return post(m, d);
}

BUILTIN(freeze, "freeze(?Variable, :Goal)", "Runs Goal once Variable is no variable any more.") {
  static const DelayClass frozen = {.name = "freeze", .level = GOAL, .body = waiting_goal};
  return suspend(m, &frozen, ON_VALUE, a);
}

BUILTIN(delay, "delay(?Variable, :Goal)",
        "Runs Goal once Variable is bound, even to a suspended variable or a domain variable.") {
  static const DelayClass delayed = {.name = "delay", .level = GOAL, .body = waiting_goal};
  return suspend(m, &delayed, ON_IDENTITY, a);
}
