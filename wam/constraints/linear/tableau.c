// Unknowns, their columns, and the two things that the simplex does with them: move and pivot.
#include "constraints/linear/tableau.h"

#include "constraints/domains/delay.h"
#include "core/observer.h"

Unknown *new_unknown(Machine *m, Cell field, Cell variable) {
  Unknown *u = (Unknown *)heap_alloc(m, WORDS(sizeof *u));
  *u = (Unknown){.functor = UNKNOWN_FUNCTOR,
                 .variable = variable,
                 .field = field,
                 .point = {ZERO, ZERO},
                 .limit = {NIL, NIL},
                 .strict = ZERO,
                 .excluded = NIL,
                 .row = NIL,
                 .users = NIL,
                 .uses = ZERO,
                 .bell = NIL,
                 .place = ZERO};
  return u;
}

void set_point(Machine *m, Unknown *u, Point point) {
  if (point.value != u->point.value)
    set_cell(m, &u->point.value, shortened(m, u->field, point.value));
  if (point.drift != u->point.drift)
    set_cell(m, &u->point.drift, shortened(m, u->field, point.drift));
}

static void count_use(Machine *m, Unknown *u, int64_t change) {
  set_cell(m, &u->uses, make_int(int_of(u->uses) + change));
  if (u->uses == ZERO) set_cell(m, &u->users, NIL);
}

// An unknown that a row loses keeps that user in its list, until column_of() next looks.
void set_row(Machine *m, Unknown *u, const Row *row) {
  char *top = m->scratch_top;
  size_t count = is_basic(u) ? row_length(row_of(u)) : 0;
  const Entry *old = count ? row_of(u)->entries : NULL;
  bool *kept = scratch_zeroed(m, count + 1);
  for (size_t n = 0; n < count; n++) cell_unknown(old[n].unknown)->place = make_int((int64_t)n);
  for (size_t n = 0; row && n < row_length(row); n++) {
    Unknown *named = cell_unknown(row->entries[n].unknown);
    size_t place = place_among(named, old, count);
    kept[place] = true;
    if (place < count) continue;
    push_on(m, &named->users, unknown_cell(u));
    count_use(m, named, 1);
  }
  for (size_t n = 0; n < count; n++)
    if (!kept[n]) count_use(m, cell_unknown(old[n].unknown), -1);
  set_cell(m, &u->row, row ? tagged(row, STR) : NIL);
  m->scratch_top = top;
}

void take_out(Machine *m, Unknown *u) {
  if (is_basic(u)) set_row(m, u, NULL);
  set_cell(m, &u->row, ZERO);
}

// The factor of an unknown in the row of another, or 0.
static Cell factor_in(const Unknown *user, const Unknown *u) {
  if (!is_basic(user)) return 0;
  FOR_ENTRIES(e, row_of(user)) {
    if (e->unknown == unknown_cell(u)) return e->factor;
  }
  return 0;
}

Column column_of(Machine *m, Unknown *u) {
  Column column = {u, scratch_alloc(m, (size_t)int_of(u->uses) * sizeof(Entry)), 0};
  size_t listed = 0;
  for (Cell list = u->users; list != NIL; list = tail_of(list), listed++) {
    Unknown *user = cell_unknown(head_of(list));
    if (place_among(user, column.entries, column.count) < column.count) continue;
    Cell factor = factor_in(user, u);
    if (!factor) continue;
    user->place = make_int((int64_t)column.count);
    column.entries[column.count++] = (Entry){head_of(list), factor};
  }
  if (listed > 2 * column.count) {
    Cell users = NIL;
    for (size_t n = column.count; n--;) users = make_pair(m, column.entries[n].unknown, users);
    set_cell(m, &u->users, users);
  }
  return column;
}

void move(Machine *m, Column column, Point step) {
  if (step.value == ZERO && step.drift == ZERO) return;
  set_point(m, column.unknown, point_plus(m, column.unknown->point, step));
  for (const Entry *e = column.entries; e < column.entries + column.count; e++) {
    Unknown *user = cell_unknown(e->unknown);
    set_point(m, user, point_plus(m, user->point, point_scaled(m, step, rate_of(m, e))));
  }
}

void pivot(Machine *m, Column column, Unknown *leaving, bool fixed) {
  Unknown *entering = column.unknown;
  const Row *row = row_of(leaving);
  set_row(m, leaving, NULL);
  if (fixed) take_out(m, leaving);
  set_row(m, entering, solved_for(m, row, leaving, entering));
  for (const Entry *e = column.entries; e < column.entries + column.count; e++) {
    Unknown *user = cell_unknown(e->unknown);
    if (user != leaving) set_row(m, user, reduced(m, row_of(user), user->field));
  }
  OBSERVE(m, EVENT_PIVOT, .variable = unknown_cell(entering), .leaving = unknown_cell(leaving));
}

// A long row is copied into every sum that names its owner, and a chain of such sums would take
// quadratic space. If the row alone names some unknown, that can own it instead, at no cost.
static void shed_long_row(Machine *m, Unknown *u) {
  enum { LONG_ROW = 8 };
  if (!is_basic(u) || row_length(row_of(u)) < LONG_ROW) return;
  FOR_ENTRIES(e, row_of(u)) {
    if (cell_unknown(e->unknown)->uses != ONE) continue;
    pivot(m, column_of(m, cell_unknown(e->unknown)), u, false);
    return;
  }
}

Unknown *new_slack(Machine *m, Cell field, const Entry *entries, size_t count) {
  Unknown *slack = new_unknown(m, field, NIL);
  Point point = {ZERO, ZERO};
  for (const Entry *e = entries; e < entries + count; e++) {
    shed_long_row(m, cell_unknown(e->unknown));
    point = point_plus(m, point, point_scaled(m, cell_unknown(e->unknown)->point, e->factor));
  }
  set_point(m, slack, point);
  set_row(m, slack, reduced(m, row_of_sum(m, entries, count), field));
  if (!row_length(row_of(slack))) take_out(m, slack);
  return slack;
}

void add_unknown(Machine *m, Buffer *unknowns, Unknown *u) {
  size_t count = COUNT(unknowns, Entry);
  if (place_among(u, ITEMS(unknowns, Entry), count) < count) return;
  u->place = make_int((int64_t)count);
  PUSH(m, unknowns, Entry, {unknown_cell(u), ZERO});
}

// A former user is taken for a neighbour too, which does no harm.
void add_connected(Machine *m, Buffer *unknowns, Cell bell) {
  for (size_t n = 0; n < COUNT(unknowns, Entry); n++) {
    const Unknown *u = cell_unknown(ITEMS(unknowns, Entry)[n].unknown);
    if (u->bell == bell || is_settled(u)) continue;
    if (is_basic(u)) FOR_ENTRIES(e, row_of(u)) add_unknown(m, unknowns, cell_unknown(e->unknown));
    for (Cell list = u->users; list != NIL; list = tail_of(list))
      add_unknown(m, unknowns, cell_unknown(head_of(list)));
  }
}
