// Collecting all answers of a goal.
//
// findall/3 leaves a choice point, and runs the goal with a continuation that puts a copy of the
// template into a bag and fails. When the goal has no more answers, backtracking reaches that
// choice point, which empties the bag into a list.
#include <malloc.h>
#include <stdlib.h>

#include "core/builtin.h"
#include "core/terms/atom_roots.h"
#include "core/terms/record.h"
#include "core/vector.h"
#include "prolog/terms/lists.h"

enum { TEMPLATE, GOAL_TO_RUN, RESULT, TAIL, SERIAL, SAVED }; // what the choice point holds
enum { KEPT_ROOM = 4096 };

// The answers of all bags lie on one stack, since a findall ends before the one around it goes on.
// An answer is an atom, a small integer, or the address of a record. A bag starts with a marker.
typedef struct {
  const Choice *choice;
  Cell serial;
  size_t outer; // where the answers of the enclosing bag start, or 0
} Marker;

enum { MARKER_CELLS = sizeof(Marker) / sizeof(Cell) };

typedef struct {
  VECTOR(Cell) cells;
  size_t first; // where the answers of the innermost bag start, or 0
  size_t record_bytes;
  int64_t serial;
} Bags;

INLINE Marker *innermost(const Bags *all) { return (Marker *)(all->cells.items + all->first) - 1; }
INLINE bool is_record(Cell answer) { return tag_of(answer) == REF; }

static void drop_answer(Bags *all) {
  Cell answer = all->cells.items[--all->cells.count];
  if (!is_record(answer)) return;
  all->record_bytes -= malloc_usable_size(address_of(answer));
  free(address_of(answer));
}

static void drop_bag(Bags *all) {
  while (all->cells.count > all->first) drop_answer(all);
  all->cells.count -= MARKER_CELLS;
  all->first = innermost(all)->outer;
  if (all->first || all->cells.room <= KEPT_ROOM) return;
  free(all->cells.items);
  all->cells.items = NULL;
  all->cells.room = 0;
}

static void close_bags(Machine *m __attribute__((unused)), void *state) {
  Bags *all = state;
  while (all->first) drop_bag(all);
  free(all->cells.items);
}

PART(Bags, bags, NULL, close_bags)

ATOM_HOLDER(bags) {
  const Bags *all = bags(m);
  mark_atoms(marks, all->cells.items, all->cells.count * sizeof(Cell));
  for (size_t first = all->first, end = all->cells.count; first;) {
    for (size_t n = first; n < end; n++)
      if (is_record(all->cells.items[n]))
        mark_record(marks, (Record *)address_of(all->cells.items[n]));
    end = first - MARKER_CELLS;
    first = ((const Marker *)(all->cells.items + end))->outer;
  }
}

// An exception takes a findall's choice point away and leaves its bag, so each step of another
// findall first drops the bags that lie on top of its own.
static Bags *uncover(Machine *m, Cell serial) {
  Bags *all = bags(m);
  while (innermost(all)->serial != serial) drop_bag(all);
  return all;
}

static bool is_abandoned(const Machine *m, const Marker *marker) {
  return marker->choice > m->B || marker->choice->arguments[SERIAL] != marker->serial;
}

// a[0] is the template, and a[1] the bag's serial number.
static bool add_answer(Machine *m, Cell *a) {
  Bags *all = uncover(m, a[1]);
  if (all->record_bytes + 2 * sizeof(Cell) * all->cells.count > m->memory_limit) {
    drop_bag(all);
    memory_exhausted(m, "findall");
  }
  RESERVE(m, all->cells, all->cells.count + 1);
  Cell answer = deref(a[0]);
  if (!is_int(answer) && !is_atom(answer)) {
    Record *record = record_unpinned(m, answer, true);
    all->record_bytes += malloc_usable_size(record);
    answer = tagged(record, REF);
  }
  all->cells.items[all->cells.count++] = answer;
  return false;
}

// The answers are copied in order, so that the variables of an earlier one are the older.
static bool empty_bag(Machine *m, Cell *a) {
  Bags *all = uncover(m, a[SERIAL]);
  Cell list, *tail = &list;
  for (size_t n = all->first; n < all->cells.count; n++) {
    Cell answer = all->cells.items[n];
    if (is_record(answer)) answer = recall_term(m, (Record *)address_of(answer));
    Cell *pair = heap_alloc(m, 2);
    pair[0] = answer;
    *tail = tagged(pair, LIST);
    tail = pair + 1;
  }
  *tail = a[TAIL];
  drop_bag(all);
  return unify(m, a[RESULT], list);
}

static bool find_all(Machine *m, Cell *a) {
  Cell module = ATOM("user"), template = a[TEMPLATE];
  Cell goal = checked_body(m, need_bound(m, strip_module(a[GOAL_TO_RUN], &module)));
  Bags *all = bags(m);
  while (all->first && is_abandoned(m, innermost(all))) drop_bag(all);
  RESERVE(m, all->cells, all->cells.count + MARKER_CELLS);
  Cell serial = a[SERIAL] = make_int(++all->serial);
  a[TEMPLATE] = a[GOAL_TO_RUN] = NIL; // the collector need not keep them for the choice point
  push_redo(m, empty_bag, SAVED);
  size_t outer = all->first;
  all->first = all->cells.count += MARKER_CELLS;
  *innermost(all) = (Marker){m->B, serial, outer};
  push_continuation(m, add_answer, (Cell[]){template, serial}, 2);
  return continue_with(m, goal, module, m->B);
}

STANDARD(findall, "findall(@Template, :Goal, -List)",
         "List holds a copy of Template for each answer of Goal, in order.") {
  check_partial_list(m, a[RESULT]);
  a[TAIL] = NIL;
  return find_all(m, a);
}

BUILTIN(findall_4, "findall(@Template, :Goal, -List, ?Tail)",
        "As findall/3, with a list that ends in Tail.") {
  return find_all(m, a);
}

STANDARD(repeat, "repeat", "Succeeds again each time that it is backtracked into.") {
  push_redo(m, builtin_repeat, 0);
  return true;
}
