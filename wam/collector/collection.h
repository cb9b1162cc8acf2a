// One run of the collector: what its two phases, marking and sliding, share.
//
// Marking sets a bit for each heap word in use. Sliding moves those words down, in order, so that
// the ages of variables and the segments between choice points are kept. A word's new address is
// the floor plus the number of bits before its own.
#pragma once

#include "core/stack.h"
#include "core/terms/bits.h"

typedef struct {
  Word *place;
  TrailedKind kind;
} Root;

typedef struct {
  Machine *m;
  Cell *floor; // the collected part of the heap
  size_t size;
  Choice *base; // the innermost query's first choice point, and the stack from there
  size_t stack_size;
  uint64_t *marks, *stack_marks;
  bool *dropped;  // for each trail entry from base->TR: it is not needed any more
  Buffer roots;   // the words outside the collected part that may point into it
  Buffer waiting; // marked cells whose terms have not been followed yet
} Collection;

INLINE bool is_collected(const Collection *c, Word address) {
  return address - (Word)c->floor < c->size * sizeof(Cell);
}
INLINE size_t heap_index(const Collection *c, const void *address) {
  return (size_t)((const Cell *)address - c->floor);
}
INLINE size_t bitmap_words(size_t bits) { return bits / 64 + 1; }

INLINE Word *trailed_place(const TrailEntry *entry) { return address_of(entry->address); }
INLINE TrailedKind trailed_kind(const TrailEntry *entry) {
  return (TrailedKind)(entry->address & 3);
}

// Marking may run out of scratch memory and throw, which leaves the machine whole.
void mark_heap(Collection *c);
void slide_heap(Collection *c);
// In a checking build, aborts unless the marked words are well formed and point only to each other.
void verify_heap(const Collection *c);
// Frees the atoms that nothing refers to. Call it on a compacted heap.
void collect_atoms(Machine *m);
