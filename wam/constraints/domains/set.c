// Narrowing a wide domain, and choosing its form.
#include "constraints/domains/set.h"
#include "constraints/domains/change.h"

// Words of bits serve while they are at most this many, or this many for each range.
enum { FEW_WORDS = 32, WORDS_A_RANGE = 4 };

// Ends a change of a domain whose set, if it has one, says what lies between the new bounds.
static bool settle(Machine *m, Var *x, int64_t min, int64_t max, uint64_t size) {
  commit_domain(m, x, min, max, max - min < 64 ? wide_window(x, min) & bits_up_to(max - min) : size,
                x->set);
  return true;
}

// The same for a set of bits.
INLINE bool settle_bits(Machine *m, Var *x, int64_t min, int64_t max, uint64_t size) {
  if (max - min < 64) size = bits_from((BitSet *)x->set, min) & bits_up_to(max - min);
  commit_domain(m, x, min, max, size, x->set);
  return true;
}

static bool bound_bits(Machine *m, Var *x, const BitSet *set, int64_t low, int64_t high) {
  if (low > x->max || high < x->min) return wipe_out(m, x);
  int64_t min = first_from(set, greater(low, x->min)), max = last_up_to(set, lesser(high, x->max));
  if (min > max) return wipe_out(m, x);
  if (min == x->min && max == x->max) return true;
  uint64_t lost =
      max - min < 64 ? 0 : count_members(x, x->min, min - 1) + count_members(x, max + 1, x->max);
  return settle_bits(m, x, min, max, x->bits - lost);
}

bool change_wide_bounds(Machine *m, Var *x, int64_t low, int64_t high) {
  if (bit_set(x)) return bound_bits(m, x, bit_set(x), low, high);
  if (low > high) return wipe_out(m, x);
  int64_t min = next_value(x, outer_low(low) - 1), max = previous_value(x, outer_high(high) + 1);
  if (min > max) return wipe_out(m, x);
  if (min == x->min && max == x->max) return true;
  if (!x->set || max - min < 64 || is_infinite(x))
    return settle(m, x, min, max, max - min < 64 ? 0 : count_members(x, min, max));
  uint64_t lost = count_members(x, x->min, min - 1) + count_members(x, max + 1, x->max);
  return settle(m, x, min, max, x->bits - lost);
}

static uint64_t *new_bit_set(Machine *m, const Range *ranges, size_t count, size_t words) {
  BitSet *set = new_box(m, BOX_DATA, 0, WORDS(sizeof *set) + words + 1);
  set->base = ranges[0].low;
  for (size_t n = 0; n < count; n++) {
    int64_t high = ranges[n].high - set->base;
    for (int64_t at = ranges[n].low - set->base; at <= high; at = (at | 63) + 1)
      set->words[at / 64] |= bits_up_to(lesser(high - at, 63)) << at % 64;
  }
  return (uint64_t *)set;
}

static uint64_t *new_set(Machine *m, const Range *ranges, size_t count) {
  if (count == 1) return NULL;
  size_t words = (size_t)(ranges[count - 1].high - ranges[0].low) / 64 + 1;
  if (words <= FEW_WORDS || words <= WORDS_A_RANGE * count)
    return new_bit_set(m, ranges, count, words);
  RangeSet *set = new_box(m, BOX_DATA, 0, 1 + 2 * (count + count / 4 + 1));
  set->count = count;
  memcpy(set->ranges, ranges, count * sizeof(Range));
  return (uint64_t *)set;
}

// Replaces a wide domain by a smaller one.
static bool install(Machine *m, Var *x, const Range *ranges, size_t count) {
  if (!count) return wipe_out(m, x);
  int64_t min = ranges[0].low, max = ranges[count - 1].high;
  uint64_t bits = 0, *set = x->set;
  if (max - min < 64) {
    for (size_t n = 0; n < count; n++)
      bits |= bits_up_to(ranges[n].high - ranges[n].low) << (ranges[n].low - min);
  } else {
    for (size_t n = 0; n < count; n++) bits += (uint64_t)(ranges[n].high - ranges[n].low) + 1;
    set = new_set(m, ranges, count);
  }
  commit_domain(m, x, min, max, bits, set);
  return true;
}

// Tells the learner of the members that are among the old ranges, and not among the new.
static void log_losses(Machine *m, const Var *x, const Range *old, size_t old_count,
                       const Range *kept, size_t count) {
  const Range *end = kept + count;
  for (const Range *range = old; range < old + old_count; range++) {
    int64_t low = range->low;
    for (; kept < end && kept->high <= range->high; low = kept++->high + 1)
      if (low < kept->low) log_gap(m, x, low, kept->low - 1);
    if (low <= range->high) log_gap(m, x, low, range->high);
  }
}

static bool keep_wide(Machine *m, Var *x, const Range *ranges, size_t count) {
  size_t old_count, kept = 0, at = 0;
  const Range *old = domain_ranges(m, x, &old_count);
  Range *both = scratch_alloc(m, (count + old_count) * sizeof(Range));
  for (size_t n = 0; n < count; n++) {
    int64_t low = outer_low(ranges[n].low), high = outer_high(ranges[n].high);
    while (at < old_count && old[at].high < low) at++;
    for (size_t k = at; k < old_count && old[k].low <= high; k++)
      both[kept++] = (Range){greater(low, old[k].low), lesser(high, old[k].high)};
  }
  kept = normalize_ranges(both, kept);
  if (kept == old_count && !memcmp(both, old, kept * sizeof(Range))) return true;
  if (unlikely(m->learner) && kept) log_losses(m, x, old, old_count, both, kept);
  return install(m, x, both, kept);
}

bool keep_ranges(Machine *m, Var *x, const Range *ranges, size_t count) {
  if (count == 1) return set_bounds(m, x, ranges->low, ranges->high);
  if (unlikely(m->learner) && count && !is_word(x) &&
      !set_bounds(m, x, ranges->low, ranges[count - 1].high))
    return false;
  if (is_word(x)) {
    uint64_t bits = 0;
    for (size_t n = 0; n < count && ranges[n].low <= x->max; n++) {
      int64_t low = greater(ranges[n].low, x->min), high = lesser(ranges[n].high, x->max);
      if (low <= high) bits |= bits_up_to(high - low) << (low - x->min);
    }
    return keep_bits(m, x, bits);
  }
  char *top = m->scratch_top;
  bool left = keep_wide(m, x, ranges, count);
  m->scratch_top = top;
  return left;
}

bool wide_keep_window(Machine *m, Var *x, int64_t base, uint64_t bits) {
  if (bits && base >= -MAX_VALUE && base < MAX_VALUE - 64) {
    if (unlikely(m->learner))
      return set_bounds(m, x, base + lowest_bit(bits), base + highest_bit(bits)) &&
             keep_bits(m, x, shift_bits(bits, base - x->min));
    bits &= wide_window(x, base);
    if (!bits) return wipe_out(m, x);
    int low = lowest_bit(bits);
    commit_domain(m, x, base + low, base + highest_bit(bits), bits >> low, x->set);
    return true;
  }
  Range ranges[64];
  size_t count = 0;
  for (; bits; bits &= bits - 1, count++)
    ranges[count].low = ranges[count].high = base + lowest_bit(bits);
  return keep_ranges(m, x, ranges, count);
}

static void clear_bits(Machine *m, uint64_t *word, uint64_t bits) {
  if (!bits) return;
  trail_raw(m, word);
  *word &= ~bits;
}

__attribute__((noinline)) static bool remove_each(Machine *m, Var *x, int64_t base, uint64_t bits) {
  for (bits &= wide_window(x, base); bits; bits &= bits - 1)
    if (!remove_range(m, x, base + lowest_bit(bits), base + lowest_bit(bits))) return false;
  return true;
}

// The bits are of members.
__attribute__((noinline)) static bool remove_bits(Machine *m, Var *x, int64_t base, uint64_t bits) {
  BitSet *set = (BitSet *)x->set;
  uint64_t size = x->bits - (bits & (bits - 1) ? count_bits(bits) : 1),
           at = (uint64_t)(base - set->base);
  if (!size) return wipe_out(m, x);
  if (unlikely(m->learner)) log_holes(m, x, base, bits);
  clear_bits(m, &set->words[at / 64], bits << at % 64);
  clear_bits(m, &set->words[at / 64 + 1], bits >> 1 >> (63 - at % 64));
  return settle_bits(m, x, first_from(set, x->min), last_up_to(set, x->max), size);
}

bool wide_remove_window(Machine *m, Var *x, int64_t base, uint64_t bits) {
  int64_t low = greater(base, x->min), high = lesser(base + 63, x->max);
  if (low > high) return true;
  if (!bit_set(x)) return remove_each(m, x, base, bits);
  bits = bits >> (low - base) & bits_up_to(high - low) & bits_from(bit_set(x), low);
  return !bits || remove_bits(m, x, low, bits);
}

// Splits a range where no choice point can tell, so that many holes do not cost many copies.
static bool split_in_place(Machine *m, Var *x, int64_t low, int64_t high) {
  RangeSet *set = range_set(x);
  if (!set || (Cell *)set < m->HB || header_raw(header_of(set)) < 3 + 2 * set->count) return false;
  Range *range = &set->ranges[find_range(set, low)];
  if (range->low > low || range->high < high) return false;
  if (unlikely(m->learner)) log_gap(m, x, low, high);
  Range parts[] = {{range->low, low - 1}, {high + 1, range->high}};
  size_t count = normalize_ranges(parts, 2), after = set->ranges + set->count - range - 1;
  memmove(range + count, range + 1, after * sizeof(Range));
  memcpy(range, parts, count * sizeof(Range));
  set->count += count - 1;
  return settle(m, x, x->min, x->max, x->bits - (uint64_t)(high - low + 1));
}

bool remove_range(Machine *m, Var *x, int64_t low, int64_t high) {
  if (low > INF && low <= SUP) low = outer_high(low - 1) + 1;
  if (high < SUP) high = outer_low(high + 1) - 1;
  if (low > high || next_value(x, low - 1) > high) return true;
  if (low <= x->min && high >= x->max) return wipe_out(m, x);
  low = next_value(x, low - 1), high = previous_value(x, high + 1);
  if (is_word(x)) return keep_bits(m, x, ~(bits_up_to(high - low) << (low - x->min)));
  if (bit_set(x) && high - low < 64) return wide_remove_window(m, x, low, bits_up_to(high - low));
  if (low == x->min || high == x->max) {
    if (unlikely(m->learner)) log_gap(m, x, low, high);
    return low == x->min ? change_wide_bounds(m, x, high + 1, x->max)
                         : change_wide_bounds(m, x, x->min, low - 1);
  }
  if (split_in_place(m, x, low, high)) return true;
  return keep_ranges(m, x, (Range[]){{x->min, low - 1}, {high + 1, x->max}}, 2);
}

// Moves the end of a range of integers. The huge ones may come near.
static int64_t shift_low(int64_t low, int64_t offset) {
  return low == INF ? INF : lesser(greater(low + offset, INF), SUP);
}
static int64_t shift_high(int64_t high, int64_t offset) {
  return high == SUP ? SUP : lesser(greater(high + offset, INF), SUP);
}

// A set of bits loses values a word at a time, in place.
static bool keep_words(Machine *m, Var *x, const Var *y, int64_t offset) {
  if (!set_bounds(m, x, y->min + offset, y->max + offset)) return false;
  for (int64_t base = x->min; base <= x->max; base += 64)
    if (!remove_window(m, x, base, ~wide_window(y, base - offset))) return false;
  return true;
}

bool keep_domain(Machine *m, Var *x, const Var *y, int64_t offset) {
  if (!has_domain(y)) return true;
  if (is_word(y)) return keep_window(m, x, y->min + offset, y->bits);
  if (is_word(x) && (!offset || is_bounded(y)))
    return keep_bits(m, x, wide_window(y, x->min - offset));
  if (is_bounded(y) && !y->set) return set_bounds(m, x, y->min + offset, y->max + offset);
  if (is_bounded(y) && bit_set(x)) return keep_words(m, x, y, offset);
  char *top = m->scratch_top;
  size_t count;
  Range *ranges = domain_ranges(m, y, &count);
  for (size_t n = 0; offset && n < count; n++)
    ranges[n] = (Range){shift_low(ranges[n].low, offset), shift_high(ranges[n].high, offset)};
  bool left = keep_ranges(m, x, ranges, count);
  m->scratch_top = top;
  return left;
}

uint64_t listed_members(const Var *x, const int64_t *values, size_t count) {
  const BitSet *set = is_word(x) ? NULL : bit_set(x);
  uint64_t members = 0, span = (uint64_t)(x->max - x->min);
  if (is_word(x)) {
    while (count--) {
      uint64_t at = (uint64_t)(values[count] - x->min);
      members = 2 * members + ((at < 64) & x->bits >> (at & 63));
    }
  } else if (set) {
    while (count--) {
      uint64_t inside = (uint64_t)(values[count] - x->min) <= span;
      uint64_t at = (uint64_t)(values[count] - set->base) & -inside;
      members = 2 * members + (inside & set->words[at / 64] >> at % 64);
    }
  } else {
    while (count--) members = 2 * members + has_value(x, values[count]);
  }
  return members;
}

bool keep_listed(Machine *m, Var *x, const int64_t *values, uint64_t members, uint64_t kept) {
  if (!kept) return wipe_out(m, x);
  int64_t min = values[lowest_bit(kept)], max = values[highest_bit(kept)];
  if (max - min < 64) {
    uint64_t bits = 0;
    for (; kept; kept &= kept - 1) bits |= (uint64_t)1 << (values[lowest_bit(kept)] - min);
    return keep_window(m, x, min, bits);
  }
  bool all_listed = wide_size(x) == count_bits(members);
  if (all_listed && kept == members) return true;
  BitSet *set = bit_set(x);
  if (all_listed && set && !m->learner) {
    uint64_t inner = bits_up_to(highest_bit(kept)) & -(kept & -kept);
    for (uint64_t gone = members & ~kept & inner; gone; gone &= gone - 1) {
      int64_t at = values[lowest_bit(gone)] - set->base;
      clear_bits(m, &set->words[at / 64], (uint64_t)1 << at % 64);
    }
    return settle_bits(m, x, min, max, count_bits(kept));
  }
  Range ranges[64];
  size_t count = 0;
  for (; kept; kept &= kept - 1, count++)
    ranges[count].low = ranges[count].high = values[lowest_bit(kept)];
  count = normalize_ranges(ranges, count);
  return unlikely(m->learner) ? keep_ranges(m, x, ranges, count) : install(m, x, ranges, count);
}
