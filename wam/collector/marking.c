// The collector's first phase: finding the words of the heap that are in use.
//
// It marks what the running code can reach, and then what each choice point can, newest first. A
// trailed word that is still unmarked when its choice point's turn comes will not be read before
// backtracking resets it. So it is reset at once, and what it held need not be kept: early reset.
#include "collector/collection.h"
#include "collector/globals.h"
#include "core/terms/record.h"
#include "core/terms/seen.h"

// Returns false if the word is not collected, or was marked before.
INLINE bool mark_word(Collection *c, const Cell *word) {
  if (!is_collected(c, (Word)word) || test_bit(c->marks, heap_index(c, word))) return false;
  set_bit(c->marks, heap_index(c, word));
  return true;
}

INLINE void put_off(Collection *c, Cell term) {
  if (is_pointer(term)) PUSH(c->m, &c->waiting, Cell, term);
}

// A link is followed as a BOX would be.
static void mark_box(Collection *c, const Cell *box) {
  if (!mark_word(c, box - 1)) return;
  Cell header = header_of(box);
  assert(is_box_header(header));
  for (size_t n = heap_index(c, box), end = n + header_size(header); n < end; n++)
    set_bit(c->marks, n);
  const Cell *word = box + header_lead(header);
  for (size_t n = header_cells(header); n > 0; n--) put_off(c, *word++);
  for (size_t n = header_links(header); n > 0; n--, word++)
    if (*word) put_off(c, *word + BOX);
}

// Returns the first term in the cells that is a pointer, or NIL, and puts off the others. So a list
// needs no room, since each element is finished before its tail.
INLINE Cell mark_cells(Collection *c, const Cell *cells, size_t count) {
  Cell next = NIL;
  while (count-- > 0) {
    Cell term = cells[count];
    if (!mark_word(c, &cells[count]) || !is_pointer(term) || term == (Cell)&cells[count]) continue;
    put_off(c, next);
    next = term;
  }
  return next;
}

static void mark_term(Collection *shared, Cell term) {
  for (Collection *restrict c = shared;;) {
    const Cell *cells = address_of(term);
    if (is_pair(term)) {
      term = mark_cells(c, cells, 2);
    } else if (is_structure(term)) {
      term = mark_word(c, cells) ? mark_cells(c, cells + 1, functor_arity(*cells)) : NIL;
    } else if (tag_of(term) == REF) {
      term = mark_cells(c, cells, 1);
    } else {
      if (is_pointer(term)) mark_box(c, cells);
      if (!c->waiting.length) return;
      term = POP(&c->waiting, Cell);
    }
  }
}

INLINE void mark_value(Collection *c, Word value, TrailedKind kind) {
  if (kind == TRAILED_LINK && value) mark_term(c, value + BOX);
  if (kind == TRAILED_TERM && value && is_pointer(value)) mark_term(c, value);
}

// Returns false if the word of the stack was marked before.
INLINE bool mark_stack_word(Collection *c, const void *word) {
  size_t n = (size_t)((const Word *)word - (const Word *)c->base);
  if (test_bit(c->stack_marks, n)) return false;
  set_bit(c->stack_marks, n);
  return true;
}

// On the textbook engine a slot may lead to another.
INLINE void mark_slot(Collection *c, const Cell *slot) {
  for (; mark_stack_word(c, slot); slot = address_of(*slot))
    if (likely(!points_to_stack(c->m, *slot))) {
      mark_value(c, *slot, TRAILED_TERM);
      return;
    }
}

// Each way into an environment has its own live slots, but all go on from it alike. The mark on its
// first word says that they have.
static void mark_frames(Collection *c, const Frame *e, const Live *live) {
  for (; (const void *)e > (void *)c->base; live = e->CP[-1].live, e = e->previous) {
    for (size_t n = 0; n < e->size; n++)
      if (slot_is_live(live, n)) mark_slot(c, &e->slots[n]);
    if (!mark_stack_word(c, e)) return;
  }
}

static void mark_choice(Collection *c, const Choice *b) {
  const Live *live = b->alternative->live;
  for (size_t n = 0; n < b->arity; n++)
    if (register_is_live(live, n)) mark_slot(c, &b->arguments[n]);
  mark_frames(c, b->E, live && live->has_frame ? live : b->CP[-1].live);
}

// Cuts leave entries that backtracking has no use for: those of words that are younger than the
// choice point, and all but the first for one word. A binding is always the first.
static void tidy_trail(Collection *c) {
  Machine *m = c->m;
  SeenTable assigned = {0};
  const TrailEntry *end = m->TR;
  for (const Choice *b = m->B; b >= c->base; end = b->TR, b = b->previous) {
    for (const TrailEntry *entry = b->TR; entry < end; entry++) {
      Word *place = trailed_place(entry);
      bool *dropped = &c->dropped[entry - c->base->TR];
      if (unlikely(points_to_stack(m, entry->address))) {
        *dropped = (void *)place > (void *)b;
        continue;
      }
      *dropped = place >= heap_at(m, b) && (char *)place < m->heap.end;
      if (!*dropped && entry->old != entry->address) {
        Cell *last_in = seen_entry(m, &assigned, (Cell)place);
        *dropped = *last_in == (Cell)b;
        *last_in = (Cell)b;
      }
      if (!*dropped && !is_collected(c, (Word)place) && trailed_kind(entry) != TRAILED_RAW)
        PUSH(m, &c->roots, Root, {place, trailed_kind(entry)});
    }
  }
}

static void reset_early(Collection *c, const TrailEntry *start, const TrailEntry *end) {
  for (const TrailEntry *entry = end; entry-- > start;) {
    Word *place = trailed_place(entry);
    bool *dropped = &c->dropped[entry - c->base->TR];
    if (*dropped) continue;
    *dropped = unlikely(points_to_stack(c->m, entry->address))
                   ? !test_bit(c->stack_marks, (size_t)(place - (Word *)c->base))
                   : is_collected(c, (Word)place) && !test_bit(c->marks, heap_index(c, place));
    if (*dropped)
      *place = entry->old;
    else if (entry->old != entry->address)
      mark_value(c, entry->old, trailed_kind(entry));
  }
}

void mark_heap(Collection *c) {
  Machine *m = c->m;
  tidy_trail(c);
  Buffer globals = {0};
  list_global_roots(m, c->floor, &globals);
  for (size_t n = 0; n < COUNT(&globals, Cell *); n++)
    PUSH(m, &c->roots, Root, {ITEMS(&globals, Cell *)[n], TRAILED_TERM});
  for (size_t n = 0; n < COUNT(&c->roots, Root); n++)
    mark_value(c, *ITEMS(&c->roots, Root)[n].place, ITEMS(&c->roots, Root)[n].kind);
  mark_frames(c, m->E, m->CP[-1].live);

  const TrailEntry *end = m->TR;
  for (const Choice *b = m->B; b >= c->base; end = b->TR, b = b->previous) {
    reset_early(c, b->TR, end);
    mark_choice(c, b);
  }
}
