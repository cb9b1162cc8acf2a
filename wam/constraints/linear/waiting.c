// Goals that wait on the linear store: constraints that are not linear yet, and asks.
//
// Both wake when one of their variables is bound. An ask may also be answered by any constraint
// that rows connect with its variables. So all connected unknowns share a term bell(Variable), and
// an ask waits for that variable too.
#include "constraints/linear/store.h"

typedef struct {
  Delay delay; // its goal is what answers show
  Cell *retry;
} Waiting;

static Cell retry_goal(Machine *m, Delay *d) {
  kill_delay(m, d);
  return *((Waiting *)d)->retry;
}

BUILTIN(linear_wait, "$linear_wait(+Variables, +Shown, +Retry)",
        "Runs Retry once one of the variables is bound. Until then answers show Shown.") {
  static const DelayClass waiting = {.name = "waiting", .level = GOAL, .body = retry_goal};
  Waiting *w = NEW_DELAY(m, &waiting, a[1], Waiting, 1);
  w->retry = box_term(m, a[2]);
  size_t count;
  const Cell *variables = need_list(m, a[0], &count);
  for (size_t n = 0; n < count; n++)
    watch(m, &w->delay, var_of(m, deref(variables[n])), ON_IDENTITY, 0);
  return post(m, &w->delay);
}

void wake_asks(Machine *m, Unknown *u) {
  if (u->bell == NIL || tag_of(argument(u->bell, 0)) != VAR) return;
  unify(m, argument(u->bell, 0), NIL);
  set_cell(m, arguments_of(u->bell), new_variable(m));
}

// Gives a bell to the unknowns in a buffer and to all that is connected with them. The asks that
// waited for another wake, and wait for this one.
static void spread(Machine *m, Buffer *unknowns, Cell bell) {
  add_connected(m, unknowns, bell);
  for (size_t n = 0; n < COUNT(unknowns, Entry); n++) {
    Unknown *u = cell_unknown(ITEMS(unknowns, Entry)[n].unknown);
    if (u->bell == bell) continue;
    wake_asks(m, u);
    set_cell(m, &u->bell, bell);
  }
}

static Cell bell_among(const Entry *entries, size_t count) {
  for (const Entry *e = entries; e < entries + count; e++)
    if (cell_unknown(e->unknown)->bell != NIL) return cell_unknown(e->unknown)->bell;
  return 0;
}

void share_bell(Machine *m, Unknown *slack, const Entry *entries, size_t count) {
  Cell bell = bell_among(entries, count);
  if (!bell) return;
  Buffer unknowns = {0};
  add_unknown(m, &unknowns, slack);
  spread(m, &unknowns, bell);
}

BUILTIN(linear_bell, "$linear_bell(+Field, +Variables, -Bell)",
        "Bell is a variable that the next linear constraint to bear on the Variables will bind.") {
  Buffer unknowns = {0};
  size_t count;
  const Cell *variables = need_list(m, a[1], &count);
  for (size_t n = 0; n < count; n++)
    add_unknown(m, &unknowns, need_unknown(m, a[0], deref(variables[n])));
  Cell bell = bell_among(ITEMS(&unknowns, Entry), COUNT(&unknowns, Entry));
  if (!bell) bell = TERM(m, "bell", new_variable(m));
  spread(m, &unknowns, bell);
  return unify(m, a[2], argument(bell, 0));
}
