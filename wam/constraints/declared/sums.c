// Lookahead on a linear equation, by dynamic programming over its partial sums.
//
// Going forwards finds the sums that the first summands can make. Going backwards keeps those that
// the other summands can bring to 0. A value stays if it leads from one such sum to the next.
#include <stdlib.h>

#include "constraints/declared/shapes.h"
#include "core/errors.h"

enum { MAX_RANGES = 1 << 22 }; // for all the sets of one run

typedef struct {
  Range *ranges; // NULL if there was no room
  size_t count;
} Set;

typedef struct {
  Machine *m;
  size_t room;
} Work;

static Set new_set(Work *w, size_t most) {
  poll_signals(w->m);
  if (most > w->room) return (Set){0};
  w->room -= most;
  return (Set){scratch_alloc(w->m, most * sizeof(Range)), 0};
}

static void add_range(Set *set, int64_t low, int64_t high) {
  if (low <= high) set->ranges[set->count++] = (Range){low, high};
}

static Range times(int64_t sign, Range r) { return sign > 0 ? r : (Range){-r.high, -r.low}; }

static Set values_of(Work *w, Summand s) {
  bool unit = llabs(s.factor) == 1;
  Set set = {0};
  if (unit) {
    set.ranges = domain_ranges(w->m, s.x, &set.count);
    for (size_t n = 0; n < set.count; n++) set.ranges[n] = times(s.factor, set.ranges[n]);
    return set;
  }
  set = new_set(w, domain_size(s.x));
  if (!set.ranges) return set;
  FOR_VALUES(value, s.x) add_range(&set, s.factor * value, s.factor * value);
  return set;
}

// All x + sign * y that lie within the limits.
static Set combine(Work *w, Set xs, int64_t sign, Set ys, Range limits) {
  Set set = xs.ranges && ys.ranges ? new_set(w, xs.count * ys.count) : (Set){0};
  if (!set.ranges) return set;
  for (size_t j = 0; j < ys.count; j++) {
    Range y = times(sign, ys.ranges[j]);
    for (const Range *x = xs.ranges; x < xs.ranges + xs.count; x++)
      add_range(&set, greater(x->low + y.low, limits.low), lesser(x->high + y.high, limits.high));
  }
  set.count = normalize_ranges(set.ranges, set.count);
  return set;
}

// Whether ys meets xs moved up by a distance. With `common`, it gathers all that they share.
static bool meet(Set xs, int64_t distance, Set ys, Set *common) {
  const Range *x = xs.ranges, *y = ys.ranges;
  while (x < xs.ranges + xs.count && y < ys.ranges + ys.count) {
    int64_t low = greater(x->low + distance, y->low), high = lesser(x->high + distance, y->high);
    if (common)
      add_range(common, low, high);
    else if (low <= high)
      return true;
    if (high == y->high)
      y++;
    else
      x++;
  }
  return common && common->count;
}

static Range bounds_of(Set set) { return (Range){set.ranges->low, set.ranges[set.count - 1].high}; }

// Keeps the values of a summand that lead from a sum `before` to one `after`.
static Verdict keep_steps(Work *w, Summand s, Set before, Set after) {
  Set kept;
  if (llabs(s.factor) == 1) {
    Range limits = {s.x->min, s.x->max};
    kept = combine(w, s.factor > 0 ? after : before, -1, s.factor > 0 ? before : after, limits);
  } else {
    kept = new_set(w, domain_size(s.x));
    FOR_VALUES(value, s.x) {
      poll_signals(w->m);
      if (kept.ranges && meet(before, s.factor * value, after, NULL))
        add_range(&kept, value, value);
    }
    kept.count = normalize_ranges(kept.ranges, kept.count);
  }
  if (!kept.ranges) return TOO_HARD;
  return keep_ranges(w->m, s.x, kept.ranges, kept.count) ? HOLDS : FAILS;
}

static Range total_of(int64_t constant, const Summand *summands, size_t count) {
  Range total = {constant, constant};
  for (size_t n = 0; n < count; n++)
    total.low += least_of(summands[n]), total.high += most_of(summands[n]);
  return total;
}

static bool narrow_bounds(Machine *m, int64_t constant, const Summand *summands, size_t count) {
  Range total = total_of(constant, summands, count);
  for (const Summand *s = summands; s < summands + count; s++)
    if (!bound_summand(m, *s, most_of(*s) - total.high, least_of(*s) - total.low)) return false;
  return true;
}

static int by_falling_factor(const void *a, const void *b) {
  int64_t x = llabs(((const Summand *)a)->factor), y = llabs(((const Summand *)b)->factor);
  return (x < y) - (x > y);
}

static Verdict filter_by_sums(Work *w, int64_t constant, const Summand *summands, size_t count) {
  Set *sums = scratch_alloc(w->m, (2 * count + 1) * sizeof *sums), *values = sums + count + 1;
  Range first = {constant, constant}, rest = total_of(0, summands, count);
  sums[0] = (Set){&first, 1};
  for (size_t n = 0; n < count; n++) {
    rest.low -= least_of(summands[n]), rest.high -= most_of(summands[n]);
    values[n] = values_of(w, summands[n]);
    sums[n + 1] = combine(w, sums[n], 1, values[n], times(-1, rest));
    if (!sums[n + 1].count) return sums[n + 1].ranges ? FAILS : TOO_HARD;
  }
  for (size_t n = count; n-- > 0;) {
    Set needed = combine(w, sums[n + 1], -1, values[n], bounds_of(sums[n]));
    Set useful = needed.ranges ? new_set(w, needed.count + sums[n].count) : needed;
    if (!useful.ranges) return TOO_HARD;
    meet(needed, 0, sums[n], &useful);
    sums[n] = useful;
    Verdict verdict = keep_steps(w, summands[n], sums[n], sums[n + 1]);
    if (verdict != HOLDS) return verdict;
  }
  return HOLDS;
}

Verdict filter_sum(Machine *m, int64_t constant, Summand *summands, size_t count) {
  Summand x = summands[0], y = summands[1];
  if (count == 2 && x.factor == -y.factor) {
    int64_t offset = constant / y.factor;
    bool holds = constant % y.factor == 0 && keep_domain(m, x.x, y.x, offset) &&
                 keep_domain(m, y.x, x.x, -offset);
    return holds ? HOLDS : FAILS;
  }
  Verdict verdict = filter_small_sum(m, total_of(constant, summands, count), summands, count);
  if (verdict != TOO_HARD) return verdict;
  if (!narrow_bounds(m, constant, summands, count)) return FAILS;
  // Large factors first: then few partial sums are within reach of 0.
  qsort(summands, count, sizeof *summands, by_falling_factor);
  return filter_by_sums(&(Work){m, MAX_RANGES}, constant, summands, count);
}
