// The collector's second phase: moving the marked words down, and all that points to them.
#include "collector/collection.h"
#include "core/terms/bits.h"
#include "core/terms/record.h"

typedef struct {
  const uint64_t *marks;
  const uint32_t *marked_before; // for each word of the bitmap
  Cell *floor;
  Word start, length; // in bytes, the part that moves: from the first gap to the top, both included
} Slide;

// Keeps the low three bits. A word that is not marked gets the address of the next one that is.
INLINE Word moved_address(const Slide *s, Word address) {
  if (address - s->start >= s->length) return address;
  size_t n = (address - (Word)s->floor) / sizeof(Cell);
  size_t before = count_bits(s->marks[n / 64] & (((uint64_t)1 << n % 64) - 1));
  return tagged(s->floor + s->marked_before[n / 64] + before, tag_of(address));
}

INLINE Word moved_term(const Slide *s, Cell c) { return is_pointer(c) ? moved_address(s, c) : c; }

INLINE Word moved_value(const Slide *s, Word value, TrailedKind kind) {
  return kind == TRAILED_RAW ? value : moved_term(s, value); // a link looks like a REF
}

static Slide plan_slide(const Collection *c) {
  size_t words = bitmap_words(c->size), count = 0, solid = 0;
  uint32_t *marked_before = scratch_alloc(c->m, words * sizeof *marked_before);
  for (size_t n = 0; n < words; n++) {
    if (count == 64 * n) solid = count;
    marked_before[n] = (uint32_t)count;
    count += count_bits(c->marks[n]);
  }
  return (Slide){c->marks, marked_before, c->floor, (Word)(c->floor + solid),
                 (c->size - solid + 1) * sizeof(Cell)};
}

// Returns the number of words, with the header.
static size_t slide_box(const Slide *s, Cell *to, const Cell *from) {
  Cell header = *from;
  memmove(to, from, (1 + header_size(header)) * sizeof *to);
  Cell *word = to + 1 + header_lead(header);
  for (size_t n = header_cells(header) + header_links(header); n > 0; n--, word++)
    *word = moved_term(s, *word);
  return 1 + header_size(header);
}

static void slide_words(const Slide s, size_t size) {
  Cell *to = s.floor;
  for (size_t n = 0; n < size;) {
    uint64_t bits = s.marks[n / 64] & ~(uint64_t)0 << n % 64;
    const Cell *block = s.floor + n / 64 * 64;
    for (n = n / 64 * 64 + 64; bits; bits &= bits - 1) {
      const Cell *from = block + __builtin_ctzl(bits);
      if (unlikely(is_box_header(*from))) {
        size_t words = slide_box(&s, to, from);
        to += words;
        n = (size_t)(from - s.floor) + words;
        break;
      }
      *to++ = moved_term(&s, *from);
    }
  }
}

// A root may be listed twice, so none is written until all have been read.
static void move_roots(const Collection *c, const Slide *s, Word *values) {
  const Root *roots = ITEMS(&c->roots, Root);
  size_t count = COUNT(&c->roots, Root);
  for (size_t n = 0; n < count; n++) values[n] = moved_term(s, *roots[n].place);
  for (size_t n = 0; n < count; n++) *roots[n].place = values[n];
}

static void move_stack(const Collection *c, const Slide *s) {
  for (size_t n = 0; n < bitmap_words(c->stack_size); n++)
    for (uint64_t bits = c->stack_marks[n]; bits; bits &= bits - 1) {
      Word *word = (Word *)c->base + 64 * n + __builtin_ctzl(bits);
      *word = moved_term(s, *word);
    }
}

// Choice points are linked from the newest, so this counts down from the trail's new top.
static void move_choices(const Collection *c, const Slide *s, TrailEntry *new_top) {
  const TrailEntry *entry = c->m->TR;
  for (Choice *b = c->m->B; b > c->base; b = b->previous) {
    for (; entry > b->TR; entry--) new_top -= !c->dropped[entry - 1 - c->base->TR];
    b->TR = new_top;
    b->H = (Cell *)moved_address(s, (Word)b->H);
  }
}

static TrailEntry *slide_trail(const Collection *c, const Slide *s) {
  TrailEntry *to = c->base->TR;
  for (const TrailEntry *entry = to; entry < c->m->TR; entry++)
    if (!c->dropped[entry - c->base->TR])
      *to++ = (TrailEntry){moved_address(s, entry->address),
                           moved_value(s, entry->old, trailed_kind(entry))};
  return to;
}

void slide_heap(Collection *c) {
  Machine *m = c->m;
  Slide s = plan_slide(c);
  move_roots(c, &s, scratch_alloc(m, COUNT(&c->roots, Root) * sizeof(Word)));
  move_stack(c, &s);
  TrailEntry *trail_top = slide_trail(c, &s);
  move_choices(c, &s, trail_top);
  slide_words(s, c->size);
  m->TR = trail_top;
  m->H = (Cell *)moved_address(&s, (Word)m->H);
  m->frozen = (Cell *)moved_address(&s, (Word)m->frozen);
  m->HB = heap_at(m, m->B);
}
