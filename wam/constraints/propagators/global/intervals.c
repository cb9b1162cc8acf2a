// all_different by bounds. A Hall interval has as many variables within it as it has values, so no
// other variable's bound may lie there.
//
// The variables are taken by rising greatest value, and each gets the first free value from its
// least one. If that fills up a run of values to its greatest, the run is a Hall interval. Runs are
// joined by union and find (Lopez-Ortiz, Quimper, Tromp and van Beek, 2003). The rule is written
// for the least values, and runs again with all values negated.
#include "constraints/propagators/global/pace.h"
#include "constraints/propagators/global/record.h"

typedef struct {
  Effort effort;
  Pace pace;
  uint32_t orders[];
} State;

typedef struct {
  Machine *m;
  Var **vars;
  int count;
  bool negated, pruned;
  int64_t *low, *high;
  uint32_t *by_low, *by_high;
} Bounds;

// The values from one variable's least up to the next such.
typedef struct {
  int64_t free;      // the first that is not taken
  int64_t run_start; // all are taken from here up to `free`
  int64_t end;
  int next; // itself, or once it is full a later one
} Bucket;

static Bucket *first_with_room(Bucket *buckets, int n) {
  while (buckets[n].next != n) n = buckets[n].next = buckets[buckets[n].next].next;
  return &buckets[n];
}

static Bucket *make_buckets(const Bounds *b, int *bucket_of) {
  Bucket *buckets = SCRATCH(b->m, Bucket, b->count);
  for (int at = 0, last = -1; at < b->count; at++) {
    int64_t low = b->low[b->by_low[at]];
    if (last < 0 || low != buckets[last].free) {
      if (last++ >= 0) buckets[last - 1].end = low;
      buckets[last] = (Bucket){low, low, UNLIMITED, last};
    }
    bucket_of[b->by_low[at]] = last;
  }
  return buckets;
}

static void because_between(const Bounds *b, int n, int64_t low, int64_t high) {
  because(b->m, b->vars[n], b->negated ? AT_MOST : AT_LEAST, b->negated ? -low : low);
  if (high != UNLIMITED)
    because(b->m, b->vars[n], b->negated ? AT_LEAST : AT_MOST, b->negated ? -high : high);
}

// A variable cannot lie up to `high`: the others fill the values from some point to there. This
// states the shortest such interval.
static void explain_hall(const Bounds *b, int outsider, int64_t high) {
  int64_t low = 0, inside = 0;
  int from = b->count;
  do {
    uint32_t n = b->by_low[--from];
    low = b->low[n];
    inside += b->high[n] <= high && (int)n != outsider;
  } while (low > b->low[outsider] || inside <= high - low);
  for (int at = from; at < b->count; at++) {
    int n = (int)b->by_low[at];
    if (b->high[n] <= high && n != outsider) because_between(b, n, low, high);
  }
  because_between(b, outsider, low, UNLIMITED);
}

static bool lift_above(Bounds *b, int n, int64_t high) {
  Var *x = b->vars[n];
  if (state_reason(b->m)) explain_hall(b, n, high);
  b->pruned = true;
  return b->negated ? set_max(b->m, x, -high - 1) : set_min(b->m, x, high + 1);
}

static const Range *range_around(const Range *ranges, int count, int64_t value) {
  if (!count) return NULL;
  for (; count > 1; count -= count / 2)
    if (ranges[count / 2].low <= value) ranges += count / 2;
  return ranges->low <= value && value <= ranges->high ? ranges : NULL;
}

static bool raise_least_values(Bounds *b) {
  int halls = 0, *bucket_of = SCRATCH(b->m, int, b->count);
  Bucket *buckets = make_buckets(b, bucket_of);
  Range *hall = SCRATCH(b->m, Range, b->count); // rising, with gaps between them
  for (int at = 0; at < b->count; at++) {
    int n = (int)b->by_high[at];
    const Range *around = range_around(hall, halls, b->low[n]);
    if (around && !lift_above(b, n, around->high)) return false;
    Bucket *bucket = first_with_room(buckets, bucket_of[n]);
    if (++bucket->free == bucket->end) {
      int64_t run_start = bucket->run_start;
      bucket = first_with_room(buckets, ++bucket->next);
      bucket->run_start = run_start;
    }
    if (bucket->free <= b->high[n]) continue;
    while (halls > 0 && hall[halls - 1].low >= bucket->run_start) halls--;
    hall[halls++] = (Range){bucket->run_start, b->high[n]};
  }
  return true;
}

static bool narrow_one_way(Bounds *b, uint32_t *orders) {
  for (int n = 0; n < b->count; n++) {
    const Var *x = b->vars[n];
    b->low[n] = b->negated ? -x->max : x->min, b->high[n] = b->negated ? -x->min : x->max;
  }
  sort_order(b->by_low = orders, b->low, b->count);
  sort_order(b->by_high = orders + b->count, b->high, b->count);
  return raise_least_values(b);
}

static Status run_intervals(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  if (s->effort == THRIFTY && !is_due(&s->pace)) return AT_FIXPOINT;
  int count = (int)link_count(d);
  Bounds b = {m, delay_vars(d), count, .low = SCRATCH(m, int64_t, count),
              .high = SCRATCH(m, int64_t, count)};
  bool consistent = narrow_one_way(&b, s->orders);
  b.negated = true;
  consistent = consistent && narrow_one_way(&b, s->orders + 2 * count);
  note_outcome(&s->pace, b.pruned, 16 * (int64_t)count);
  return !consistent ? CONFLICT : b.pruned ? NOT_AT_FIXPOINT : AT_FIXPOINT;
}

bool post_distinct_bounds(Machine *m, Cell goal, Vars xs, Effort effort) {
  static const DelayClass intervals = {
      .name = "all_different", .level = COSTLY, .run = run_intervals, .show = show_no_goal};
  if (!post_forward_checking(m, goal, xs)) return false;
  if (xs.count < 3) return true;
  Delay *d = new_global(m, &intervals, goal, xs, NO_VARS, sizeof(State) + 16 * xs.count, ON_BOUNDS);
  State *s = delay_raw(d);
  s->effort = effort;
  for (size_t n = 0; n < 4; n++) start_order(s->orders + n * xs.count, xs.count);
  return post(m, d);
}
