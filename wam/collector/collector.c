// When the collector runs, and what it gives back.
#include "collector/collector.h"

#include <sys/mman.h>

#include "collector/collection.h"
#include "core/memory.h"
#include "core/query.h"
#include "prolog/store/clauses.h"

enum {
  LEAST_GAP = MEGABYTE / sizeof(Cell), // a small working set stays in the cache
  BIG_HEAP = 32 * MEGABYTE,
};

// The gap pays for the next collection. It is generous while memory is no object, and always leaves
// some room for what a built-in needs at once.
void schedule_collection(Machine *m, size_t work) {
  size_t generous = work < BIG_HEAP / sizeof(Cell) ? work : BIG_HEAP / sizeof(Cell);
  size_t gap = LEAST_GAP + work + 2 * generous;
  if (CHECKING) gap = 64 + work / 2 + m->counts.collections / 32; // so that long tests end too
  size_t room = (char *)m->H < m->heap.limit ? (size_t)((Cell *)m->heap.limit - m->H) : 0;
  collect_from(m, room ? m->H + (gap < room / 4 * 3 ? gap : room / 4 * 3) : (Cell *)m->heap.limit);
}

// Nothing moves that is older than the query, or than a choice point that pins the heap.
static Cell *floor_of(const Machine *m) {
  const Choice *b = m->B;
  while (b > m->query->base && b->alternative != &pinning_redo) b = b->previous;
  return b->H;
}

static Collection mark(Machine *m) {
  Choice *base = m->query->base;
  Cell *floor = floor_of(m);
  Collection c = {.m = m, .floor = floor, .size = (size_t)(m->H - floor), .base = base};
  c.stack_size = (size_t)((Word *)stack_end(m) - (Word *)base);
  c.marks = scratch_zeroed(m, bitmap_words(c.size) * sizeof(uint64_t));
  c.stack_marks = scratch_zeroed(m, bitmap_words(c.stack_size) * sizeof(uint64_t));
  c.dropped = scratch_alloc(m, (size_t)(m->TR - base->TR));
  mark_heap(&c);
  if (CHECKING) verify_heap(&c);
  return c;
}

// Lets the system have the pages of an area that lie well beyond an address.
static void give_back(const Area *area, const void *used) {
  size_t kept = ((size_t)((const char *)used - area->base) / MEGABYTE + 2) * MEGABYTE;
  if (area->base + kept < area->end)
    madvise(area->base + kept, (size_t)(area->end - area->base) - kept, MADV_DONTNEED);
}

void collect_garbage(Machine *m) {
  char *scratch = m->scratch_top;
  Cell *old_top = m->H;
  Collection c = mark(m);
  slide_heap(&c);
  if (CHECKING) {
    memset(m->H, 0xF1, (size_t)(old_top - m->H) * sizeof(Cell)); // a stale pointer will crash
    mark(m);
  }
  m->scratch_top = scratch;
  m->counts.collections++;
  reclaim_code(m);
  reclaim_clauses(m);
  if (m->atoms.allowance < 0) collect_atoms(m);
  keep_spare(&m->spare);

  Cell *high_water = old_top > m->collect_at ? old_top : m->collect_at;
  size_t trail = (size_t)((Word *)m->TR - (Word *)c.base->TR);
  schedule_collection(m, (size_t)(m->H - c.floor) + c.stack_size + trail);
  if ((char *)high_water > (char *)m->collect_at + BIG_HEAP) {
    give_back(&m->heap, m->collect_at);
    give_back(&m->stack, stack_end(m));
    give_back(&m->trail, m->TR);
    give_back(&m->scratch, m->scratch_top);
  }
  // To go on would be to collect ever more often, for ever less.
  if ((size_t)((char *)m->H - m->heap.base) > m->memory_limit / 5 * 4) memory_exhausted(m, "heap");
}

BUILTIN(garbage_collect, "garbage_collect", "Frees the memory that is no longer in use.") {
  request_collection(m);
  return true;
}
