// Global variables and destructive assignment.
//
// An assignment that backtracking undoes is trailed. One that lasts copies its value to the top of
// the heap and freezes it there: backtracking then leaves the heap that high, and it is the
// collector that takes away the garbage beneath. Reading a value therefore copies nothing.
#include "collector/globals.h"

#include <stdlib.h>

#include "collector/collector.h"
#include "core/query.h"
#include "core/stack.h"
#include "core/terms/atom_roots.h"
#include "core/terms/record.h"

// It never moves, since the trail may point to it.
typedef struct Global {
  Cell value;     // or 0
  Record *record; // the value between queries, and until it is first read
  Cell key;
  struct Global *next;
} Global;

typedef struct {
  Global *first;
  Global **by_atom;
  size_t atoms;
  Cell **assigned; // cells that nb_setarg/3 has written, and that may lie below a floor
  size_t assigned_count;
} Globals;

static void close_globals(Machine *m, void *state) {
  (void)m;
  Globals *all = state;
  for (Global *global; (global = all->first); free(global)) {
    all->first = global->next;
    free(global->record);
  }
  free(all->by_atom);
  free(all->assigned);
}

PART(Globals, globals, NULL, close_globals)

ATOM_HOLDER(globals) {
  for (const Global *global = globals(m)->first; global; global = global->next) {
    mark_atoms(marks, &global->value, sizeof(Cell));
    if (global->record) mark_record(marks, global->record);
  }
}

// Pins down all that is on the heap. Nothing of it may be bound without being trailed.
static Cell freeze(Machine *m, Cell term) {
  if (!is_pointer(term)) return term;
  m->frozen = m->HB = m->H;
  m->epoch++;
  return term;
}

static Global *add_global(Machine *m, Cell key) {
  Globals *all = globals(m);
  if (atom_index(key) >= all->atoms) {
    size_t atoms = m->atoms.capacity;
    all->by_atom = allocate_memory(m, all->by_atom, atoms * sizeof(Global *));
    memset(all->by_atom + all->atoms, 0, (atoms - all->atoms) * sizeof(Global *));
    all->atoms = atoms;
  }
  Global *global = allocate_memory(m, NULL, sizeof *global);
  *global = (Global){.key = pin_atom(m, key), .next = all->first};
  return all->first = all->by_atom[atom_index(key)] = global;
}

static void forget_record(Global *global) {
  free(global->record);
  global->record = NULL;
}

INLINE Global *find_global(Machine *m, Cell key) {
  const Globals *all = globals(m);
  size_t n = atom_index(likely(is_atom(key)) ? key : need_atom(m, key));
  Global *global = n < all->atoms && all->by_atom[n] ? all->by_atom[n] : add_global(m, key);
  if (unlikely(global->record)) {
    global->value = freeze(m, recall_term(m, global->record));
    forget_record(global);
  }
  return global;
}

void list_global_roots(Machine *m, const Cell *floor, Buffer *places) {
  Globals *all = globals(m);
  for (Global *global = all->first; global; global = global->next)
    PUSH(m, places, Cell *, &global->value);
  size_t kept = 0;
  for (size_t n = 0; n < all->assigned_count; n++)
    if (all->assigned[n] < floor) all->assigned[kept++] = all->assigned[n];
  all->assigned_count = kept;
  buffer_append(m, places, (Text){(char *)all->assigned, kept * sizeof(Cell *)});
}

static void record_globals(Machine *m, void *unused) {
  (void)unused;
  for (Global *global = globals(m)->first; global; global = global->next) {
    if (!global->value || !is_pointer(global->value)) continue;
    global->record = record_unpinned(m, global->value, true);
    global->value = 0;
  }
}

void settle_globals(Machine *m, Cell *floor, bool keep) {
  Globals *all = globals(m);
  Record *ball = m->ball;
  m->ball = NULL;
  bool recorded = protect(m, record_globals, NULL);
  drop_ball(m);
  m->ball = ball;
  if (!recorded) return;
  for (size_t n = 0; n < all->assigned_count && !keep; n++)
    if (all->assigned[n] < floor) *all->assigned[n] = (Cell)all->assigned[n];
  all->assigned_count = 0;
  m->frozen = (Cell *)m->heap.base;
  m->HB = m->B->H;
  if (!keep) m->H = floor;
}

// Assignments lengthen the trail without using the heap. Each entry brings the next collection as
// much nearer as if it did, and that collection tidies the trail.
static void charge_for_entry(Machine *m) {
  if (unlikely((char *)m->TR >= m->trail.limit)) memory_exhausted(m, "trail");
  if (m->collect_at - 2 > m->H)
    collect_from(m, m->collect_at - 2);
  else
    request_collection(m);
}

static bool get_global(Machine *m, Cell key, Cell value) {
  const Global *global = find_global(m, key);
  if (!global->value) existence_error(m, "variable", key);
  return unify(m, value, global->value);
}

Cell global_value(Machine *m, Cell key) { return find_global(m, key)->value; }

const Cell *global_place(Machine *m, Cell key) { return &find_global(m, key)->value; }

void assign_global(Machine *m, Cell key, Cell value) {
  Global *global = find_global(m, key);
  charge_for_entry(m);
  *m->TR++ = (TrailEntry){(uintptr_t)&global->value, global->value};
  global->value = value;
}

BUILTIN(b_setval, "b_setval(+Key, +Value)", "Sets a global variable, until backtracking.") {
  assign_global(m, a[0], a[1]);
  return true;
}

BUILTIN(b_getval, "b_getval(+Key, -Value)", "Value is that of a global variable.") {
  return get_global(m, a[0], a[1]);
}

BUILTIN(nb_setval, "nb_setval(+Key, +Value)",
        "Sets a global variable to a copy of Value, which backtracking leaves.") {
  Global *global = find_global(m, a[0]);
  global->value = freeze(m, copy_term(m, a[1], true));
  return true;
}

BUILTIN(nb_linkval, "nb_linkval(+Key, +Value)", "As nb_setval/2, but Value is not copied.") {
  Global *global = find_global(m, a[0]);
  global->value = freeze(m, a[1]);
  return true;
}

BUILTIN(nb_getval, "nb_getval(+Key, -Value)", "Value is that of a global variable.") {
  return get_global(m, a[0], a[1]);
}

BUILTIN(nb_delete, "nb_delete(+Key)", "Removes a global variable.") {
  find_global(m, a[0])->value = 0;
  return true;
}

// a[2] is the first global variable that has not been tried.
static bool next_global(Machine *m, Cell *a) {
  const Global *global = hidden_pointer(a[2]);
  if (!global) return false;
  a[2] = hide_pointer(global->next);
  if (global->next) push_redo(m, next_global, 3);
  Cell value = find_global(m, global->key)->value;
  return value && unify(m, a[0], global->key) && unify(m, a[1], value);
}

BUILTIN(nb_current, "nb_current(?Key, ?Value)", "Key is a global variable that has Value.") {
  if (is_atom(a[0])) return find_global(m, a[0])->value && get_global(m, a[0], a[1]);
  a[2] = hide_pointer(globals(m)->first);
  return next_global(m, a);
}

// Returns NULL if the term has no such argument.
static Cell *argument_place(Machine *m, Cell number, Cell term) {
  size_t n = need_natural(m, number);
  if (!is_compound(term)) type_error(m, "compound", need_bound(m, term));
  return n >= 1 && n <= arity_of(term) ? &arguments_of(term)[n - 1] : NULL;
}

BUILTIN(setarg, "setarg(+N, +Term, +Value)",
        "Replaces the Nth argument of Term by Value, until backtracking.") {
  Cell *place = argument_place(m, a[0], a[1]);
  if (!place) return false;
  if (place < m->HB) charge_for_entry(m);
  trail_cell(m, place);
  *place = a[2];
  return true;
}

static void note_assigned(Machine *m, Cell *place) {
  enum { RECENT = 16 };
  Globals *all = globals(m);
  size_t count = all->assigned_count;
  for (size_t n = count; n > 0 && n + RECENT > count; n--)
    if (all->assigned[n - 1] == place) return;
  charge_for_entry(m);
  if (!(count & (count - 1)))
    all->assigned = allocate_memory(m, all->assigned, (2 * count + 1) * sizeof place);
  all->assigned[all->assigned_count++] = place;
}

// A collection's floor is at some choice point: a query's, or one that pins the heap.
static bool assign_for_good(Machine *m, Cell *place, Cell value) {
  if (!place) return false;
  if (is_pointer(value) && place < m->B->H) note_assigned(m, place);
  *place = freeze(m, value);
  return true;
}

BUILTIN(nb_setarg, "nb_setarg(+N, +Term, +Value)",
        "Replaces the Nth argument of Term by a copy of Value, which backtracking leaves.") {
  return assign_for_good(m, argument_place(m, a[0], a[1]), copy_term(m, a[2], true));
}

BUILTIN(nb_linkarg, "nb_linkarg(+N, +Term, +Value)", "As nb_setarg/3, but Value is not copied.") {
  return assign_for_good(m, argument_place(m, a[0], a[1]), a[2]);
}

BUILTIN(duplicate_term, "duplicate_term(+Term, -Copy)", "Copy shares nothing with Term.") {
  return unify(m, a[1], copy_term(m, a[0], true));
}
