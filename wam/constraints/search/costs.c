// The best cost and the bound, and their history.
#include "constraints/search/costs.h"

#include <stdlib.h>

#include "core/builtin.h"
#include "prolog/system/alarms.h"

// Of a longer history, every second entry goes.
enum { LONGEST_HISTORY = 4000 };

static void open_costs(Machine *m __attribute__((unused)), void *state) {
  ((Costs *)state)->now = (Standing){0, NIL, NIL};
}

static void free_costs(Machine *m __attribute__((unused)), void *state) {
  free(((Costs *)state)->history.items);
}

PART(Costs, costs_part, open_costs, free_costs)

Costs *costs_of(Machine *m) { return costs_part(m); }

static void update(Machine *m, Cell *field, Cell value) {
  Costs *costs = costs_of(m);
  if (!is_int(value) || value == *field) return;
  *field = value;
  if (!m->observer) return;
  if (costs->history.count == LONGEST_HISTORY) {
    costs->history.count /= 2;
    for (size_t n = 0; n < costs->history.count; n++)
      costs->history.items[n] = costs->history.items[2 * n];
  }
  costs->now.seconds = wall_seconds() - costs->start;
  APPEND(m, costs->history, costs->now);
}

void note_cost(Machine *m, Cell best) { update(m, &costs_of(m)->now.best, best); }
void note_bound(Machine *m, Cell bound) { update(m, &costs_of(m)->now.bound, bound); }

void begin_costs(Machine *m, Cell bound) {
  Costs *costs = costs_of(m);
  costs->now = (Standing){0, NIL, NIL};
  costs->history.count = 0;
  if (m->observer) costs->start = wall_seconds();
  note_bound(m, bound);
}

static Cell microseconds(double seconds) { return make_int((int64_t)(seconds * 1e6)); }

Cell history_term(Machine *m) {
  const Costs *costs = costs_of(m);
  Cell list = NIL;
  for (size_t n = costs->history.count; n-- > 0;) {
    Standing then = costs->history.items[n];
    Cell parts[] = {microseconds(then.seconds), then.best, then.bound};
    list = make_pair(m, make_list(m, parts, 3, NIL), list);
  }
  return list == NIL ? NIL : make_pair(m, microseconds(wall_seconds() - costs->start), list);
}

BUILTIN(begin_costs, "$begin_costs(?Bound)", "Notes that an optimisation begins.") {
  begin_costs(m, a[0]);
  return true;
}

BUILTIN(note_cost, "$note_cost(?Cost)", "Notes that it has found a better solution.") {
  note_cost(m, a[0]);
  return true;
}

BUILTIN(note_proof, "$note_proof(+Cost)", "Notes that there is none better.") {
  note_cost(m, a[0]);
  note_bound(m, a[0]);
  return true;
}
