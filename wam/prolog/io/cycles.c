// Finding the cycles of a term, so that the writer can name them.
#include "prolog/io/cycles.h"

#include "core/terms/seen.h"
#include "prolog/terms/walk.h"

typedef struct {
  Cell term;
  size_t next; // argument
} Visit;

void find_cycles(Machine *m, Cell term, Buffer *found) {
  enum { UNSEEN, ON_PATH, SETTLED };
  if (is_acyclic(m, term)) return;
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
