// The bound on the cost, the limit on fails, the time limit and the progress line.
#include "search/control.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "builtins/alarms.h"
#include "builtins/flags.h"
#include "emulator/builtin.h"
#include "memory/globals.h"

enum { COST, DIRECTION, BEST, FAILS_LEFT };

typedef struct {
  uint64_t fails;
} Progress;

PART(Progress, progress, NULL, NULL)

Cell search_control(Machine *m) {
  Cell control = global_value(m, ATOM("$search"));
  return control ? deref(control) : NIL;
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
  (void)depth;
  progress(m)->fails++;
  if (control == NIL) return;
  Cell *left = &arguments_of(control)[FAILS_LEFT];
  if (*left == make_int(0)) throw_term(m, ATOM("$restart"));
  if (is_int(*left)) *left = make_int(int_of(*left) - 1);
}
