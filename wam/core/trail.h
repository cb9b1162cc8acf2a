// The trail: old values of heap words, which backtracking puts back.
#pragma once

#include "core/machine.h"

// Binds an ordinary unbound variable. The trail's range has room for one entry a heap cell.
INLINE void bind_ref(Machine *m, Cell variable, Cell value) {
  assert(tag_of(variable) == REF);
  *(Cell *)variable = value;
  if ((Cell *)variable < m->HB) *m->TR++ = (TrailEntry){variable, variable};
}

INLINE void trail_word(Machine *m, void *place, TrailedKind kind) {
  if ((Cell *)place >= m->HB) return;
  if (unlikely((char *)m->TR >= m->trail.limit)) memory_exhausted(m, "trail");
  *m->TR++ = (TrailEntry){(uintptr_t)place | kind, *(Word *)place};
}

// Call one of these before overwriting a word of the heap. Nothing off the heap can be trailed.
INLINE void trail_cell(Machine *m, Cell *place) { trail_word(m, place, TRAILED_TERM); }
INLINE void trail_link(Machine *m, void *place) { trail_word(m, place, TRAILED_LINK); }
INLINE void trail_raw(Machine *m, void *place) { trail_word(m, place, TRAILED_RAW); }

INLINE void undo_trail(Machine *m, TrailEntry *to) {
  for (TrailEntry *entry = m->TR; entry > to;) {
    entry--;
    *(Word *)(entry->address & ~(uintptr_t)3) = entry->old;
  }
  m->TR = to;
}
