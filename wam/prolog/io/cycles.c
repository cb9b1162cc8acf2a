// Finding the cycles of a term, so that the writer can name them.
#include "prolog/io/cycles.h"

#include "core/terms/seen.h"

// A term that shares nothing has no more cells than the heap. This spares most terms the table.
static bool is_small_tree(Machine *m, Cell term) {
  char *scratch = m->scratch_top;
  size_t budget = (size_t)(m->H - (Cell *)m->heap.base);
  Buffer waiting = {0};
  PUSH(m, &waiting, Cell, term);
  while (waiting.length) {
    Cell next = POP(&waiting, Cell);
    if (arity_of(next) > budget) break;
    budget -= arity_of(next);
    for (size_t n = arity_of(next); n--;)
      if (is_compound(argument(next, n))) PUSH(m, &waiting, Cell, argument(next, n));
    if (waiting.length) continue;
    m->scratch_top = scratch;
    return true;
  }
  m->scratch_top = scratch;
  return false;
}

typedef struct {
  Cell term;
  size_t next; // argument
} Visit;

void find_cycles(Machine *m, Cell term, Buffer *found) {
  enum { UNSEEN, ON_PATH, SETTLED };
  if (!is_compound(term) || is_small_tree(m, term)) return;
  SeenTable states = {0};
  Buffer path = {0};
  *seen_entry(m, &states, term) = ON_PATH;
  PUSH(m, &path, Visit, {term, 0});
  while (path.length) {
    Visit visit = POP(&path, Visit);
    if (visit.next == arity_of(visit.term)) {
      *seen_entry(m, &states, visit.term) = SETTLED;
      continue;
    }
    Cell child = argument(visit.term, visit.next++);
    PUSH(m, &path, Visit, visit);
    if (!is_compound(child)) continue;
    Cell *state = seen_entry(m, &states, child);
    if (*state == UNSEEN) PUSH(m, &path, Visit, {child, 0});
    if (*state == ON_PATH) PUSH(m, found, Cell, child);
    if (*state != SETTLED) ++*state;
  }
}
