// Moments: the domains and constraints once a decision has had all its effects.
//
// That is known only at the next decision, which has changed a domain by then. So the trail is
// wound back to that decision's choice point for the snapshot, and forward again after it.
#include <stdlib.h>

#include "constraints/chr/suspension.h"
#include "core/errors.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "trace/trace.h"

enum { MAX_RANGES = 64 }; // a domain's last range takes in any more
enum { MAX_STORED = 300 };

typedef struct {
  Trace *t;
  const char *outcome;
  const Cell *top; // what is younger than this does not belong to the moment
  Variables all;
  Delay *const *delays;
  size_t delay_count;
} Snapshot;

void mark_woken(Machine *m, Trace *t, const Delay *d) {
  size_t count;
  Delay *const *delays = registered_delays(m, &count);
  for (size_t n = 0; n < count; n++)
    if (delays[n] == d) t->woken_in[n] = t->moment + 1;
}

static Cell end_term(Machine *m, int64_t value) {
  if (value <= INF || value == SUP) return value < 0 ? ATOM("inf") : ATOM("sup");
  return make_integer(m, value);
}

// A list of [Low|High], and of atoms as strings.
static Cell ranges_term(Machine *m, const Var *x) {
  if (!has_domain(x)) return NIL;
  size_t count, room = MAX_RANGES;
  Range *ranges = domain_ranges(m, x, &count);
  Cell list = NIL;
  for (; count && ranges[count - 1].low >= FIRST_ATOM; count--)
    for (int64_t atom = ranges[count - 1].high; room && atom >= ranges[count - 1].low; atom--)
      list = make_pair(m, make_string(m, atom_text(m, value_cell(atom))), list), room--;
  if (count > MAX_RANGES) {
    ranges[MAX_RANGES - 1].high = ranges[count - 1].high;
    count = MAX_RANGES;
  }
  while (count-- > 0)
    list = make_pair(
        m, make_pair(m, end_term(m, ranges[count].low), end_term(m, ranges[count].high)), list);
  return list;
}

static Cell variable_term(Machine *m, const Snapshot *s, size_t n) {
  const Var *x = s->all.vars[n];
  Cell emptied = s->t->conflict.variable;
  Cell state = emptied && root_var(cell_var(emptied)) == x ? ATOM("emptied")
               : is_var(var_term(x))                       ? ATOM("open")
                                                           : ATOM("bound");
  return make_list(m, (Cell[]){make_string(m, atom_text(m, s->all.names[n])), state}, 2,
                   ranges_term(m, x));
}

static Cell variables_term(Machine *m, Snapshot *s) {
  while (s->all.count && (Cell *)s->all.vars[s->all.count - 1] >= s->top) s->all.count--;
  Cell list = NIL;
  for (size_t n = s->all.count; n-- > 0;) list = make_pair(m, variable_term(m, s, n), list);
  return list;
}

static Cell places_term(Machine *m, const Snapshot *s, Var *const *vars, size_t count) {
  Cell places = NIL;
  for (size_t n = s->all.count; n-- > 0;)
    for (size_t k = 0; k < count; k++)
      if (vars[k] == s->all.vars[n]) places = make_pair(m, make_int((int64_t)n), places);
  return places;
}

static Cell constraint_term(Machine *m, const Snapshot *s, size_t number) {
  const Delay *d = s->delays[number];
  Cell state = d == s->t->conflict.delay                    ? ATOM("failed")
               : s->t->woken_in[number] == s->t->moment + 1 ? ATOM("woken")
               : is_dead(d)                                 ? ATOM("dead")
                                                            : ATOM("live");
  Var *vars[MAX_VARS];
  Cell places = places_term(m, s, vars, delay_variables(d, vars));
  return make_list(m, (Cell[]){make_int((int64_t)d->origin - 1), state}, 2, places);
}

// A constraint of CHR has no delay record, and so no source. It shows as it is.
static Cell stored_term(Machine *m, const Snapshot *s, Cell constraint) {
  Buffer text = {0};
  write_brief(m, &text, constraint, &s->all);
  Var *vars[MAX_VARS];
  Cell places = places_term(m, s, vars, term_variables(constraint, vars, 0));
  return make_list(m, (Cell[]){make_string(m, buffer_text(&text)), ATOM("live")}, 2, places);
}

static void take_snapshot(Machine *m, void *data) {
  Snapshot *s = data;
  Trace *t = s->t;
  Cell stored[MAX_STORED];
  size_t stored_count = stored_constraints(m, stored, MAX_STORED);
  bool partial =
      s->all.count == MAX_VARS || s->delay_count == MAX_DELAYS || stored_count == MAX_STORED;
  Cell variables = variables_term(m, s), constraints = NIL;
  for (size_t n = 0; n < stored_count; n++)
    constraints = make_pair(m, stored_term(m, s, stored[n]), constraints);
  for (size_t n = s->delay_count; n-- > 0;)
    if (s->delays[n] && (Cell *)s->delays[n] < s->top)
      constraints = make_pair(m, constraint_term(m, s, n), constraints);
  Cell caption = t->caption ? make_string(m, atom_text(m, t->caption)) : NIL;
  Cell parts[] = {count_term(m, t->moment),
                  count_term(m, t->moment_depth),
                  caption,
                  intern_string(m, s->outcome),
                  variables,
                  t->before ? recall_term(m, t->before) : NIL,
                  constraints,
                  partial ? ATOM("true") : NIL};
  t->snapshots[t->snapshot_count] = record_term(m, make_list(m, parts, 8, NIL), false);
  t->snapshot_count++;
}

static void exchange(TrailEntry *entry) {
  Word *place = (Word *)(entry->address & ~(uintptr_t)3), now = *place;
  *place = entry->old;
  entry->old = now;
}

void look_back(Machine *m, TrailEntry *mark, void (*action)(Machine *, void *), void *data) {
  Cell *top = m->H;
  TrailEntry *end = m->TR;
  for (TrailEntry *entry = end; entry > mark;) exchange(--entry);
  bool returned = protect(m, action, data);
  for (TrailEntry *entry = mark; entry < end; entry++) exchange(entry);
  m->H = top;
  if (!returned) rethrow(m);
}

static void register_stored(Machine *m) {
  Cell stored[MAX_STORED];
  Var *vars[MAX_VARS];
  size_t count = 0;
  for (size_t n = stored_constraints(m, stored, MAX_STORED); n-- > 0;)
    count = term_variables(stored[n], vars, count);
  while (count-- > 0) register_var(m, vars[count]);
}

void keep_moment(Machine *m, Trace *t, const char *outcome, const Choice *before) {
  Snapshot s = {.t = t, .outcome = outcome};
  register_stored(m);
  list_variables(m, &s.all);
  s.delays = registered_delays(m, &s.delay_count);
  s.top = before ? before->H : m->H;
  look_back(m, before ? before->TR : m->TR, take_snapshot, &s);
}

static void record_before(Machine *m, void *data) {
  Snapshot *s = data;
  Record *record = record_term(m, variables_term(m, s), false);
  free(s->t->before);
  s->t->before = record;
}

void keep_before(Machine *m, Trace *t, const Choice *b) {
  Snapshot s = {.t = t, .top = b->H};
  list_variables(m, &s.all);
  look_back(m, b->TR, record_before, &s);
}

Cell moments_term(Machine *m, const Trace *t) {
  Cell list = NIL;
  for (size_t n = t->snapshot_count; n-- > 0;)
    list = make_pair(m, recall_term(m, t->snapshots[n]), list);
  return list;
}
