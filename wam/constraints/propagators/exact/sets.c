// Sums of sets. An equation takes dynamic programming; any other relation needs just the extremes.
#include "constraints/propagators/exact/sums.h"
#include "core/errors.h"

Set set_of(Buffer *ranges) {
  return (Set){ITEMS(ranges, Range), normalize_ranges(ITEMS(ranges, Range), COUNT(ranges, Range))};
}

bool is_member(Set s, int64_t value) { return ranges_hold(s.ranges, s.count, value); }

Set multiples(Machine *m, int64_t factor, const Var *x, bool fill) {
  Buffer ranges = {0};
  for (int64_t low = x->min, high; low != NO_VALUE;) {
    high = magnitude(factor) > 1 ? low : fill || !factor ? x->max : range_end(x, low);
    PUSH(m, &ranges, Range,
         {lesser(factor * low, factor * high), greater(factor * low, factor * high)});
    low = fill && high < x->max ? high + 1 : next_value(x, high);
  }
  return set_of(&ranges);
}

Set quotients(Machine *m, Set s, int64_t factor) {
  Buffer ranges = {0};
  for (const Range *r = s.ranges; r < s.ranges + s.count; r++)
    PUSH(m, &ranges, Range,
         {(int64_t)ceiling_quotient(factor > 0 ? r->low : r->high, factor),
          (int64_t)floor_quotient(factor > 0 ? r->high : r->low, factor)});
  return set_of(&ranges);
}

#define FOR_RANGES(r, set, from, to)                                                               \
  for (const Range *r = (set).ranges + range_reaching((set).ranges, (set).count, from);            \
       r < (set).ranges + (set).count && r->low <= (to) && --*budget >= 0; r++)

// The sums a + b that lie in a window.
static Set sums(Machine *m, Set as, Set bs, Range window, int64_t *budget) {
  Buffer found = {0};
  FOR_RANGES(b, bs, INF, SUP) {
    FOR_RANGES(a, as, window.low - b->high, window.high - b->low) {
      PUSH(m, &found, Range,
           {greater(a->low + b->low, window.low), lesser(a->high + b->high, window.high)});
    }
  }
  return set_of(&found);
}

// The a for which some a + b is one of the totals.
static Set partners(Machine *m, Set as, Set bs, Set totals, int64_t *budget) {
  Buffer found = {0};
  FOR_RANGES(a, as, INF, SUP) {
    bool whole = false;
    FOR_RANGES(b, bs, least_member(totals) - a->high, greatest_member(totals) - a->low) {
      FOR_RANGES(t, totals, a->low + b->low, a->high + b->high) {
        Range part = {greater(a->low, t->low - b->high), lesser(a->high, t->high - b->low)};
        PUSH(m, &found, Range, part);
        whole |= part.low == a->low && part.high == a->high;
      }
      if (whole) break;
    }
  }
  return set_of(&found);
}

// Forwards, the sums of the first n sets that the rest may still cancel. Backwards, those it does.
static bool can_cancel(Machine *m, const Set *sets, size_t count, Range rest, Set *useful,
                       int64_t *budget) {
  Set *partial = scratch_alloc(m, (count + 1) * sizeof *partial);
  partial[0] = (Set){&(Range){0, 0}, 1};
  for (size_t n = 0; n < count; n++) {
    rest.low -= least_member(sets[n]), rest.high -= greatest_member(sets[n]);
    partial[n + 1] = sums(m, partial[n], sets[n], (Range){-rest.high, -rest.low}, budget);
    if (!partial[n + 1].count) return false;
    poll_signals(m);
  }
  for (size_t n = count; useful && n-- && *budget >= 0;) {
    useful[n] = partners(m, sets[n], partial[n], partial[n + 1], budget);
    partial[n] = partners(m, partial[n], sets[n], partial[n + 1], budget);
  }
  return true;
}

bool can_add_up(Machine *m, const Set *sets, size_t count, Relation relation, Set *useful,
                int64_t *budget) {
  Range total = {0, 0};
  for (size_t n = 0; n < count; n++)
    total.low += least_member(sets[n]), total.high += greatest_member(sets[n]);
  if (relation == IS_EQUAL) return can_cancel(m, sets, count, total, useful, budget);
  for (size_t n = 0; useful && n < count; n++) {
    int64_t least = total.low - least_member(sets[n]), most = total.high - greatest_member(sets[n]);
    bool unequal = relation == IS_UNEQUAL;
    Buffer ranges = {0};
    if (relation != IS_ABOVE) PUSH(m, &ranges, Range, {INF, -least - unequal});
    if (relation != IS_AT_MOST) PUSH(m, &ranges, Range, {1 - most, SUP});
    useful[n] = set_of(&ranges);
  }
  return holds_for(relation, total.low) || holds_for(relation, total.high);
}
