// The columns of the thesis's plot. When they run out, each two become one.
#include "trace/trace.h"

void add_stroke(Trace *t, uint8_t ink) {
  Stroke *next = &t->strokes[t->stroke_count];
  bool column_has_one = t->stroke_count > (t->column > t->columns ? t->column[-1].strokes : 0);
  if (ink == CALL && column_has_one && next[-1].ink == CALL && next[-1].count < UINT32_MAX) {
    next[-1].count++;
  } else if (t->stroke_count == MAX_STROKES) {
    t->in_order = false;
  } else {
    *next = (Stroke){.ink = ink, .count = 1};
    t->stroke_count++;
  }
}

INLINE uint8_t shade_of(uint64_t removed) { return removed >= 8 ? 4 : "\0\1\2\2\3\3\3\3"[removed]; }

// The step that is under way moves to a darker shade.
void shade_step(Trace *t, uint64_t removed) {
  t->column->shades[shade_of(t->removed)]--;
  t->removed += removed < 8 ? removed : 8;
  t->column->shades[shade_of(t->removed)]++;
  if (likely(!t->in_order)) return;
  size_t n = t->stroke_count; // a test's own calls may have come since
  while (n > 1 && t->strokes[n - 1].ink == CALL) n--;
  if (n) t->strokes[n - 1].shade = shade_of(t->removed);
}

static Column merged(const Column *a, const Column *b) {
  Column sum = {.fails = a->fails + b->fails,
                .answers = a->answers + b->answers,
                .low = a->low < b->low ? a->low : b->low,
                .high = a->high > b->high ? a->high : b->high,
                .depths = a->depths + b->depths};
  for (size_t n = 0; n < SHADES; n++) sum.shades[n] = a->shades[n] + b->shades[n];
  for (size_t n = 0; n < INKS; n++) sum.inks[n] = a->inks[n] + b->inks[n];
  return sum;
}

void next_column(Trace *t) {
  t->column->strokes = t->stroke_count;
  if (++t->column == t->columns + MAX_COLUMNS) {
    for (size_t n = 0; n < MAX_COLUMNS / 2; n++)
      t->columns[n] = merged(&t->columns[2 * n], &t->columns[2 * n + 1]);
    t->column = t->columns + MAX_COLUMNS / 2;
    t->span *= 2;
    t->in_order = false;
  }
  *t->column = (Column){.low = t->depth};
}

// Ink, shade and count for each, in one flat list.
static Cell strokes_term(Machine *m, const Stroke *first, const Stroke *end) {
  Cell list = NIL;
  while (end-- > first)
    list = make_list(m, (Cell[]){make_int(end->ink), make_int(end->shade), make_int(end->count)}, 3,
                     list);
  return list;
}

// The last column holds one stretch more than it has fails, unless the run ended with a fail.
Cell columns_term(Machine *m, const Trace *t) {
  Cell list = NIL;
  bool unfinished = !t->exhausted;
  for (const Column *c = t->column + 1; c-- > t->columns;) {
    bool last = c == t->column, open = last && unfinished;
    if (!c->fails && !open) continue;
    const Stroke *first = t->strokes + (c > t->columns ? c[-1].strokes : 0);
    const Stroke *end = t->strokes + (last ? t->stroke_count : c->strokes);
    uint64_t depth = open ? t->depth : 0, high = c->high > depth ? c->high : depth;
    Cell column =
        TERM(m, "column", COUNTS(m, c->fails + open, c->answers, c->low, high, c->depths + depth),
             counts_term(m, c->inks, t->ink_count), counts_term(m, c->shades + 1, SHADES - 1),
             t->in_order ? strokes_term(m, first, end) : NIL);
    list = make_pair(m, column, list);
  }
  return list;
}
