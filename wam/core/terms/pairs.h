// Walking two terms side by side, depth first and left to right, as unifying and comparing do.
#pragma once

#include "core/machine.h"
#include "core/terms/seen.h"

typedef struct {
  const Cell *a, *b;
  size_t count;
} ArgumentPairs;

// A walk that has seen more cells than the heap holds is in a cycle, or in terms with much sharing.
// From then on it merges the two terms that it enters, and skips any two that are merged already.
typedef struct {
  ArgumentPairs now;
  Buffer later;
  ptrdiff_t budget;
  SeenTable merged;
  char *scratch;
} PairWalk;

INLINE PairWalk start_pair_walk(Machine *m) {
  return (PairWalk){.budget = m->H - (Cell *)m->heap.base, .scratch = m->scratch_top};
}

// Union-find. Returns false if the two were in one class already.
bool merge_terms(Machine *m, SeenTable *merged, Cell a, Cell b);

// Goes into two compound terms with the same functor.
INLINE void enter_pair(Machine *m, PairWalk *walk, Cell a, Cell b) {
  size_t arity = arity_of(a);
  if (unlikely((walk->budget -= (ptrdiff_t)arity) < 0) && !merge_terms(m, &walk->merged, a, b))
    return;
  if (walk->now.count) PUSH(m, &walk->later, ArgumentPairs, walk->now);
  walk->now = (ArgumentPairs){arguments_of(a), arguments_of(b), arity};
}

INLINE bool next_pair(PairWalk *walk, Cell *a, Cell *b) {
  if (!walk->now.count) {
    if (!walk->later.length) return false;
    walk->now = POP(&walk->later, ArgumentPairs);
  }
  walk->now.count--;
  *a = *walk->now.a++;
  *b = *walk->now.b++;
  return true;
}

INLINE void end_pair_walk(Machine *m, const PairWalk *walk) { m->scratch_top = walk->scratch; }
