// The record that keeps the best variable of each block.
#include "constraints/search/ranking.h"

#include <math.h>

enum { MANY_VARIABLES = 1024 };
#define CHANGED INT64_MIN

typedef struct {
  Selection selection;
  size_t count, length; // of the terms, and of a block
  struct Block {
    int64_t rank, place; // of its best variable
  } blocks[];
} Ranking;

static bool note_change(Machine *m, Delay *d, int64_t block) {
  int64_t *rank = &((Ranking *)delay_raw(d))->blocks[block].rank;
  if (*rank != CHANGED) set_raw(m, rank, CHANGED);
  return false;
}

Delay *post_ranking(Machine *m, Selection selection, const Cell *terms, size_t count) {
  static const DelayClass ranking = {.name = "ranking",
                                     .advise = note_change,
                                     .show = show_no_goal,
                                     .count = count_nothing,
                                     .exact = true};
  if (count < MANY_VARIABLES || !goes_by_domain(selection)) return NULL;
  size_t length = (size_t)sqrt((double)count) / 2, blocks = (count - 1) / length + 1;
  Delay *d = new_delay(m, &ranking, 0, 0, WORDS(sizeof(Ranking) + blocks * sizeof(struct Block)));
  Ranking *r = delay_raw(d);
  r->selection = selection, r->count = count, r->length = length;
  for (size_t n = 0; n < count; n++) {
    r->blocks[n / length].rank = CHANGED;
    watch(m, d, cell_var(terms[n]), ON_DOMAIN, (int64_t)(n / length));
  }
  return d;
}

size_t select_by_ranking(Machine *m, Delay *ranking, const Cell *terms) {
  Ranking *r = delay_raw(ranking);
  struct Block *best = r->blocks, *block = best;
  for (size_t first = 0; first < r->count; first += r->length, block++) {
    if (block->rank == CHANGED) {
      size_t count = first + r->length < r->count ? r->length : r->count - first;
      size_t place = first + select_variable(m, r->selection, terms + first, count);
      set_raw(m, &block->rank, rank_of(r->selection, terms[place]));
      set_raw(m, &block->place, (int64_t)place);
    }
    if (block->rank < best->rank) best = block;
  }
  return (size_t)best->place;
}
