// Walking over the subterms of a term, depth first and from the left, at any depth.
//
//   Walk walk = start_walk(m, &term);
//   for (Cell part; (part = next_subterm(m, &walk));) ...
//
// Most walks are short, and keep no notes. One that goes on for long starts to mark the compound
// terms that it enters and to pass over marked ones, so neither cycles nor sharing can hold it up.
#pragma once

#include "core/terms/term.h"
#include "core/trail.h"

typedef struct {
  const Cell *next, *end;
} Siblings;

typedef struct {
  Siblings here;
  Buffer above;    // the Siblings still to visit at outer levels
  size_t patience; // how many more cells it visits before it starts to mark
  uint64_t *marks; // a bit for each cell of the heap, or NULL
} Walk;

// The words in a bitmap of the heap. Clearing one costs no more than that many steps of a walk.
INLINE size_t heap_map_words(const Machine *m) {
  return (size_t)(m->H - (Cell *)m->heap.base) / 64 + 1;
}

INLINE Walk start_walk(const Machine *m, const Cell *term) {
  return (Walk){.here = {term, term + 1}, .patience = heap_map_words(m) + 1000};
}

// Marks a compound term, and returns whether it was marked before.
bool walked_before(Machine *m, uint64_t **marks, Cell compound);

// Returns the next subterm, dereferenced, or 0 at the end.
INLINE Cell next_subterm(Machine *m, Walk *walk) {
  if (walk->here.next == walk->here.end) {
    if (!walk->above.length) return 0;
    walk->here = POP(&walk->above, Siblings);
  }
  Cell term = deref(*walk->here.next++);
  if (!is_compound(term)) return term;
  size_t arity = arity_of(term);
  walk->patience -= walk->patience < arity ? walk->patience : arity;
  if (!walk->patience && walked_before(m, &walk->marks, term)) return term;
  if (walk->here.next != walk->here.end) PUSH(m, &walk->above, Siblings, walk->here);
  walk->here = (Siblings){arguments_of(term), arguments_of(term) + arity};
  return term;
}

INLINE Cell next_variable(Machine *m, Walk *walk) {
  Cell term = next_subterm(m, walk);
  while (!is_var(term)) term = next_subterm(m, walk);
  return term;
}

// Binds a variable of any kind until undo_trail(), and wakes nothing. The trail has the old value
// even of a young variable, so an exception undoes it too.
INLINE void bind_for_now(Machine *m, Cell variable, Cell value) {
  if (unlikely((char *)m->TR >= m->trail.limit)) memory_exhausted(m, "trail");
  *m->TR++ = (TrailEntry){(uintptr_t)address_of(variable), variable};
  *address_of(variable) = value;
}

bool is_ground(Machine *m, Cell term);
bool is_acyclic(Machine *m, Cell term);
// The distinct variables of a term in the order of their first occurrence, as Cells.
Buffer variables_of(Machine *m, Cell term);
