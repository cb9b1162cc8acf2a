// Reading a domain of any form.
#include <stdlib.h>

#include "constraints/domains/change.h"
#include "constraints/domains/set.h"
#include "core/errors.h"

enum { FEW_RANGES = 32 };

// The bits of a window at `base` that stand for low to high.
static uint64_t range_window(int64_t low, int64_t high, int64_t base) {
  low = greater(low, base), high = lesser(high, base + 63);
  return low > high ? 0 : bits_up_to(high - base) & ~(uint64_t)0 << (low - base);
}

uint64_t wide_window(const Var *x, int64_t base) {
  uint64_t inside = range_window(x->min, x->max, base), bits = 0;
  if (!x->set || !inside) return inside;
  const BitSet *set = bit_set(x);
  if (set)
    return (base < x->min ? bits_from(set, x->min) << (x->min - base) : bits_from(set, base)) &
           inside;
  const RangeSet *list = range_set(x);
  for (size_t n = find_range(list, base); n < list->count && list->ranges[n].low < base + 64; n++)
    bits |= range_window(list->ranges[n].low, list->ranges[n].high, base);
  return bits & inside;
}

uint64_t count_members(const Var *x, int64_t low, int64_t high) {
  if (low > high) return 0;
  if (!x->set) return (uint64_t)(high - low) + 1;
  uint64_t count = 0;
  const RangeSet *list = range_set(x);
  if (list) {
    for (size_t n = find_range(list, low); n < list->count && list->ranges[n].low <= high; n++)
      count += lesser(list->ranges[n].high, high) - greater(list->ranges[n].low, low) + 1;
  } else {
    for (; low <= high; low += 64)
      count += count_bits(bits_from((BitSet *)x->set, low) & bits_up_to(lesser(high - low, 63)));
  }
  return count;
}

uint64_t wide_size(const Var *x) { return is_infinite(x) ? INFINITE_SIZE : x->bits; }

int64_t wide_next(const Var *x, int64_t value) {
  value++;
  if (!x->set) return value;
  const RangeSet *list = range_set(x);
  return list ? greater(value, list->ranges[find_range(list, value)].low)
              : first_from((BitSet *)x->set, value);
}

int64_t previous_value(const Var *x, int64_t value) {
  if (value <= x->min) return -NO_VALUE;
  if (value > x->max) return x->max;
  const RangeSet *list = is_word(x) ? NULL : range_set(x);
  if (list) {
    const Range *range = &list->ranges[find_range(list, value - 1)];
    return range->low < value ? value - 1 : range[-1].high;
  }
  for (;;) {
    value -= 64;
    uint64_t bits = domain_window(x, value);
    if (bits) return value + highest_bit(bits);
  }
}

int64_t range_end(const Var *x, int64_t member) {
  if (!is_word(x) && !x->set) return x->max;
  const RangeSet *list = is_word(x) ? NULL : range_set(x);
  if (list) return lesser(x->max, list->ranges[find_range(list, member)].high);
  for (;; member += 64) {
    uint64_t gaps = ~domain_window(x, member);
    if (gaps) return member + lowest_bit(gaps) - 1;
  }
}

bool has_holes(const Var *x) {
  return is_word(x) ? x->bits & (x->bits + 1) : range_end(x, x->min) < x->max;
}

bool domains_meet(const Var *x, const Var *y) {
  if (is_word(x)) return x->bits & domain_window(y, x->min);
  if (is_word(y)) return y->bits & domain_window(x, y->min);
  for (int64_t value = x->min; value != NO_VALUE; value = next_value(x, value)) {
    if (has_value(y, value)) return true;
    value = next_value(y, value);
    if (value == NO_VALUE || has_value(x, value)) return value != NO_VALUE;
  }
  return false;
}

Range *domain_ranges(Machine *m, const Var *x, size_t *count) {
  Buffer ranges = {0};
  for (int64_t low = x->min, high; low != NO_VALUE; low = next_value(x, high)) {
    high = range_end(x, low);
    PUSH(m, &ranges, Range, {low, high});
  }
  *count = COUNT(&ranges, Range);
  return ITEMS(&ranges, Range);
}

static int order_atoms(const void *a, const void *b, void *m) {
  return compare_terms(m, *(const Cell *)a, *(const Cell *)b);
}

Cell *domain_terms(Machine *m, const Var *x, size_t *count) {
  uint64_t size = domain_size(x);
  if (size == INFINITE_SIZE) instantiation_error(m);
  if (size > m->memory_limit / sizeof(Cell)) memory_exhausted(m, "heap");
  Cell *terms = scratch_alloc(m, size * sizeof(Cell));
  size_t n = 0, integers = 0;
  FOR_VALUES(value, x) {
    terms[n++] = value_cell(value);
    integers += value < FIRST_ATOM;
  }
  qsort_r(terms + integers, n - integers, sizeof(Cell), order_atoms, m);
  *count = n;
  return terms;
}

static int order_ranges(const void *a, const void *b) {
  int64_t first = ((const Range *)a)->low, second = ((const Range *)b)->low;
  return (first > second) - (first < second);
}

size_t normalize_ranges(Range *ranges, size_t count) {
  size_t sorted = 1, kept = 0;
  while (sorted < count && ranges[sorted - 1].low <= ranges[sorted].low) sorted++;
  if (sorted < count && count > FEW_RANGES) qsort(ranges, count, sizeof(Range), order_ranges);
  for (; sorted < count; sorted++) { // for a few, insertion is quicker
    Range range = ranges[sorted];
    size_t to = sorted;
    for (; to > 0 && ranges[to - 1].low > range.low; to--) ranges[to] = ranges[to - 1];
    ranges[to] = range;
  }
  for (size_t n = 0; n < count; n++) {
    if (ranges[n].low > ranges[n].high) continue;
    if (kept && ranges[n].low <= ranges[kept - 1].high + 1)
      ranges[kept - 1].high = greater(ranges[kept - 1].high, ranges[n].high);
    else
      ranges[kept++] = ranges[n];
  }
  return kept;
}

Range *gaps_between(Machine *m, const Range *ranges, size_t *count) {
  Range *gaps = scratch_alloc(m, (*count + 1) * sizeof *gaps);
  for (size_t n = 0; n <= *count; n++)
    gaps[n] = (Range){n ? ranges[n - 1].high + 1 : INF, n < *count ? ranges[n].low - 1 : UNLIMITED};
  *count = normalize_ranges(gaps, *count + 1);
  return gaps;
}
