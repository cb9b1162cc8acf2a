// The bound on the cost, and the limit on fails.
#include "constraints/search/control.h"

#include "collector/globals.h"
#include "constraints/search/clock.h"
#include "core/errors.h"
#include "prolog/system/flags.h"

enum { COST, DIRECTION, BEST, FAILS_LEFT };

Cell search_control(Machine *m) {
  Cell control = global_value(m, ATOM("$search"));
  return control ? deref(control) : NIL;
}

Cell best_so_far(Cell control) { return control == NIL ? ATOM("none") : argument(control, BEST); }

Var *controlled_cost(Machine *m, Cell control, int64_t *sign) {
  if (control == NIL || argument(control, DIRECTION) == ATOM("none")) return NULL;
  Cell cost = argument(control, COST);
  *sign = argument(control, DIRECTION) == ATOM("min") ? 1 : -1;
  return is_int(cost) || is_domain_variable(cost) ? integer_var(m, cost) : NULL;
}

bool demand_improvement(Machine *m, Cell control) {
  if (control == NIL) return true;
  Cell cost = argument(control, COST), best = argument(control, BEST);
  if (!is_int(best) || !(is_int(cost) || is_domain_variable(cost))) return true;
  bool least = argument(control, DIRECTION) == ATOM("min");
  if (is_int(cost)) return least ? int_of(cost) < int_of(best) : int_of(cost) > int_of(best);
  return least ? set_max(m, cell_var(cost), int_of(best) - 1)
               : set_min(m, cell_var(cost), int_of(best) + 1);
}

void count_fail(Machine *m, Cell control, size_t depth) {
  note_progress(m, depth);
  m->counts.dead_ends++;
  if (control == NIL) return;
  Cell *left = &arguments_of(control)[FAILS_LEFT];
  if (*left == make_int(0)) throw_term(m, ATOM("$restart"));
  if (is_int(*left)) *left = make_int(int_of(*left) - 1);
}

Cell wanted_workers(Machine *m) {
  Cell option = global_value(m, ATOM("$workers"));
  return option && deref(option) != NIL ? deref(option) : flag_value(m, ATOM("workers"));
}
