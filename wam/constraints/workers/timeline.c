// Lanes of equal spans of time. When a run outgrows them, neighbouring spans merge.
#include "constraints/workers/timeline.h"

#include <math.h>

#include "core/terms/term.h"
#include "prolog/system/alarms.h"

enum { MAX_LANES = 32, SPANS = 256 };
static const double FIRST_SPAN = 1e-3;

typedef struct {
  uint32_t workers, spans; // that are in use
  double start, span;
  float busy[1 + MAX_LANES][SPANS]; // the first lane is the program's
} Timeline;

PART(Timeline, timeline, NULL, NULL)

void clear_timeline(Machine *m) { *timeline(m) = (Timeline){0}; }

static void merge_spans(Timeline *t) {
  for (size_t lane = 0; lane <= MAX_LANES; lane++)
    for (size_t n = 0; n < SPANS; n++)
      t->busy[lane][n] = 2 * n < SPANS ? t->busy[lane][2 * n] + t->busy[lane][2 * n + 1] : 0;
  t->span *= 2, t->spans = (t->spans + 1) / 2;
}

static void add_time(Timeline *t, size_t lane, double from, double to) {
  if (!t->span) t->start = from, t->span = FIRST_SPAN;
  from = fmax(0, from - t->start), to -= t->start;
  while (to >= (SPANS - 1) * t->span) merge_spans(t);
  for (uint32_t n = (uint32_t)(from / t->span); n * t->span < to; n++) {
    t->busy[lane][n] += (float)(fmin(to, (n + 1) * t->span) - fmax(from, n * t->span));
    if (n >= t->spans) t->spans = n + 1;
  }
}

void note_alone(Machine *m, double from, double to) {
  if (m->observer) add_time(timeline(m), 0, from, to);
}

INLINE size_t lane_count(const Timeline *t) {
  return t->workers < MAX_LANES ? t->workers : MAX_LANES;
}

void note_busy(Machine *m, uint32_t worker, uint32_t workers, double seconds) {
  if (!m->observer) return;
  Timeline *t = timeline(m);
  if (workers > t->workers) t->workers = workers;
  double now = wall_seconds();
  add_time(t, 1 + worker * lane_count(t) / t->workers, now - seconds, now);
}

static Cell microseconds(double seconds) { return make_int(llround(seconds * 1e6)); }

Cell timeline_term(Machine *m) {
  const Timeline *t = timeline(m);
  if (!t->workers) return NIL;
  Cell lanes = NIL;
  for (size_t lane = 1 + lane_count(t); lane-- > 0;) {
    Cell spans = NIL;
    for (size_t n = t->spans; n-- > 0;) spans = make_pair(m, microseconds(t->busy[lane][n]), spans);
    lanes = make_pair(m, spans, lanes);
  }
  return make_pair(m, make_int(t->workers), make_pair(m, microseconds(t->span), lanes));
}
