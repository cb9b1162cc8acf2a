// A square matrix whose rows and columns know where their entries are, and sparse vectors.
#include "constraints/relaxation/inverse.h"

#include <math.h>
#include <stdlib.h>

#include "constraints/domains/domain.h"

static const double NOISE = 1e-12;

void widen_sparse(Machine *m, Sparse *v, uint32_t size) {
  RESERVE(m, v->places, (size_t)size + 1);
  while (v->at.count < size) APPEND(m, v->at, 0);
}

void trim_sparse(Sparse *v) {
  uint32_t kept = 0;
  FOR_ITEMS(place, v->places) {
    if (fabs(v->at.items[*place]) > NOISE)
      v->places.items[kept++] = *place;
    else
      v->at.items[*place] = 0;
  }
  v->places.count = kept;
}

void clear_sparse(Sparse *v) {
  FOR_ITEMS(place, v->places) v->at.items[*place] = 0;
  v->places.count = 0;
}

void free_sparse(Sparse *v) { free(v->at.items), free(v->places.items); }

INLINE uint64_t *bits_of(const Inverse *w, Way way, uint32_t slot) {
  return w->sides[way].bits.items + (size_t)slot * (w->room / 64);
}

// Rows are a little longer than the room, so that a column does not fall on one line of the cache.
INLINE size_t row_length(uint32_t room) { return (size_t)room + 8; }

INLINE double *entry_at(const Inverse *w, Way way, uint32_t slot, size_t n) {
  size_t length = row_length(w->room);
  return w->entries.items + (way == ACROSS ? slot * length + n : n * length + slot);
}

// Moves `count` rows of words apart, and fills the gaps and the rows after them with zeros.
static void spread_rows(void *words, size_t count, size_t length, size_t new_count,
                        size_t new_length) {
  for (size_t n = new_count; n-- > 0;) {
    uint64_t *row = (uint64_t *)words + n * new_length;
    size_t kept = n < count ? length : 0;
    memmove(row, (uint64_t *)words + n * length, kept * sizeof *row);
    memset(row + kept, 0, (new_length - kept) * sizeof *row);
  }
}

uint32_t most_slots(const Machine *m) {
  return (uint32_t)fmin(sqrt((double)m->memory_limit / 64), MAX_SLOTS) / 64 * 64;
}

static void grow(Machine *m, Inverse *w) {
  uint32_t room =
      (uint32_t)lesser(w->room + w->room / 128 * 64 + 64, greater(most_slots(m), w->room + 64));
  RESERVE(m, w->entries, room * row_length(room));
  for (Way way = ACROSS; way <= DOWN; way++) RESERVE(m, w->sides[way].bits, room * room / 64);
  spread_rows(w->entries.items, w->room, row_length(w->room), room, row_length(room));
  for (Way way = ACROSS; way <= DOWN; way++)
    spread_rows(w->sides[way].bits.items, w->room, w->room / 64, room, room / 64);
  w->room = room;
  w->work += (uint64_t)room * room / 2;
}

uint32_t take_slot(Machine *m, Inverse *w, Way way, uint32_t owner) {
  struct Side *side = &w->sides[way];
  if (!side->spare.count) {
    if (side->owners.count == w->room) grow(m, w);
    APPEND(m, side->spare, side->owners.count);
    APPEND(m, side->owners, 0);
  }
  uint32_t slot = side->spare.items[--side->spare.count];
  side->owners.items[slot] = owner;
  return slot;
}

void give_slot_back(Machine *m, Inverse *w, Way way, uint32_t slot) {
  uint64_t *bits = bits_of(w, way, slot);
  for (size_t word = 0; word < w->room / 64; word++)
    for (; bits[word]; bits[word] &= bits[word] - 1)
      *entry_at(w, way, slot, 64 * word + lowest_bit(bits[word])) = 0;
  APPEND(m, w->sides[way].spare, slot);
}

void add_slot(Inverse *w, Way way, uint32_t slot, double factor, Sparse *sum) {
  uint64_t *bits = bits_of(w, way, slot);
  for (uint32_t word = 0; word < w->room / 64; word++) {
    w->work += 1 + 3 * count_bits(bits[word]);
    for (uint64_t rest = bits[word]; rest; rest &= rest - 1) {
      uint32_t n = 64 * word + lowest_bit(rest);
      double *entry = entry_at(w, way, slot, n);
      if (fabs(*entry) > NOISE)
        add_at(sum, n, factor * *entry);
      else
        *entry = 0, bits[word] &= ~(rest & -rest);
    }
  }
}

static void mark_entries(Inverse *w, Way way, const Sparse *slots, const Sparse *places) {
  uint64_t bits[MAX_SLOTS / 64] = {0};
  w->work += (uint64_t)slots->places.count * w->room / 128;
  FOR_ITEMS(place, places->places) set_bit(bits, *place);
  FOR_ITEMS(slot, slots->places) {
    uint64_t *own = bits_of(w, way, *slot);
    for (size_t word = 0, words = w->room / 64; word < words; word++) own[word] |= bits[word];
  }
}

void add_product(Inverse *w, double factor, const Sparse *column, const Sparse *row) {
  const uint32_t *places = row->places.items;
  const double *values = row->at.items;
  FOR_ITEMS(slot, column->places) {
    double *entries = entry_at(w, ACROSS, *slot, 0), multiple = factor * column->at.items[*slot];
    for (size_t n = 0, count = row->places.count; n < count; n++)
      entries[places[n]] += multiple * values[places[n]];
  }
  mark_entries(w, ACROSS, column, row), mark_entries(w, DOWN, row, column);
  w->work += ((uint64_t)column->places.count + 8) * (row->places.count + 8) / 2;
}

void free_inverse(Inverse *w) {
  free(w->entries.items);
  for (struct Side *side = w->sides; side < w->sides + 2; side++)
    free(side->bits.items), free(side->owners.items), free(side->spare.items);
  *w = (Inverse){.work = w->work};
}
