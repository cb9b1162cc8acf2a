// A constraint whose body is hand-written WAM code. That is woken as a goal, and may leave choices.
#include "constraints/declared/constraint.h"

static size_t places_left(Machine *m, const Delay *d) {
  return count_domain_places(m, constraint_of(d), goal_arguments(d->goal));
}

static Cell body_goal(Machine *m, Delay *d) {
  const Procedure *body = constraint_of(d)->body;
  if (places_left(m, d) <= 1) kill_delay(m, d);
  Cell goal = is_atom(d->goal) ? functor_name(body->functor)
                               : make_compound(m, body->functor, arguments_of(d->goal));
  return TERM(m, ":", body->module, goal);
}

Delay *body_record(Machine *m, const Constraint *constraint, Cell goal) {
  static const DelayClass classes[] = {
      [FORWARD] = {FORWARD_CLASS, .level = GOAL, .body = body_goal, .advise = has_one_variable},
      [LOOKAHEAD] = {LOOKAHEAD_CLASS, .level = GOAL, .body = body_goal}};
  Buffer vars = {0};
  for (size_t n = 0; n < constraint->arity; n++)
    if (is_var(argument(goal, n))) PUSH(m, &vars, Var *, cell_var(argument(goal, n)));
  size_t count = COUNT(&vars, Var *);
  bool forward = constraint->regime == FORWARD;
  Delay *d = new_record(m, &classes[constraint->regime], constraint, goal, ITEMS(&vars, Var *),
                        count, 0, 0);
  watch_all(m, d, count, forward ? ON_VALUE : ON_DOMAIN);
  if (!forward || count <= 1) schedule(m, d);
  return d;
}
