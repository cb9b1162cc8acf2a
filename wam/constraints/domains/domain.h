// Reading and narrowing domains. Trailing, binding, waking and reporting all happen below these.
//
// A domain is one word of bits if it spans at most 64 values. A wider one is an interval, several
// words or a list of ranges. It changes form as it must, and callers need not know which it has.
// Values passed in may be anything from -UNLIMITED to UNLIMITED.
#pragma once

#include "constraints/domains/variable.h"
#include "core/terms/bits.h"

typedef struct {
  int64_t low, high;
} Range;

#define NO_VALUE INT64_MAX
#define INFINITE_SIZE UINT64_MAX

INLINE int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
INLINE int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }
// For qsort(), on int64_t.
INLINE int by_value(const void *a, const void *b) {
  int64_t x = *(const int64_t *)a, y = *(const int64_t *)b;
  return (x > y) - (x < y);
}
// Bits 0 to n, for n up to 63.
INLINE uint64_t bits_up_to(int64_t n) { return ((uint64_t)2 << n) - 1; }
// Moves bits up by any distance, or down by a negative one.
INLINE uint64_t shift_bits(uint64_t bits, int64_t up) {
  uint64_t raised = bits << (up & 63) & -(uint64_t)((uint64_t)up < 64);
  return raised | (bits >> (-up & 63) & -(uint64_t)((uint64_t)-up < 64));
}

INLINE bool is_word(const Var *x) { return x->max - x->min < 64; }

// The cases of the functions below that are not worth having in line.
uint64_t wide_size(const Var *x);
uint64_t wide_window(const Var *x, int64_t base);
int64_t wide_next(const Var *x, int64_t value);
bool change_word(Machine *m, Var *x, uint64_t bits);
bool change_bounds(Machine *m, Var *x, int64_t low, int64_t high);
bool change_value(Machine *m, Var *x, int64_t value);
bool wide_remove_window(Machine *m, Var *x, int64_t base, uint64_t bits);
bool wide_keep_window(Machine *m, Var *x, int64_t base, uint64_t bits);

// The number of values, or INFINITE_SIZE.
INLINE uint64_t domain_size(const Var *x) {
  return likely(is_word(x)) ? count_bits(x->bits) : wide_size(x);
}
// 64 values at once: bit n tells whether the domain has base + n.
INLINE uint64_t domain_window(const Var *x, int64_t base) {
  return likely(is_word(x)) ? shift_bits(x->bits, x->min - base) : wide_window(x, base);
}
INLINE bool has_value(const Var *x, int64_t value) {
  uint64_t at = (uint64_t)value - (uint64_t)x->min;
  if (likely(is_word(x))) return (at < 64) & x->bits >> (at & 63);
  return at <= (uint64_t)(x->max - x->min) && (!x->set || wide_window(x, value) & 1);
}
// The least member above a value, or NO_VALUE.
INLINE int64_t next_value(const Var *x, int64_t value) {
  if (value >= x->max) return NO_VALUE;
  if (value < x->min) return x->min;
  if (unlikely(!is_word(x))) return wide_next(x, value);
  return value + 1 + lowest_bit(x->bits >> (value + 1 - x->min));
}
// The greatest member below a value, or -NO_VALUE.
int64_t previous_value(const Var *x, int64_t value);
// The end of the unbroken run of members that holds this member.
int64_t range_end(const Var *x, int64_t member);
bool has_holes(const Var *x);
bool domains_meet(const Var *x, const Var *y);
// The domain as rising ranges with gaps between them, in scratch memory.
Range *domain_ranges(Machine *m, const Var *x, size_t *count);
// The values of a finite domain as terms in standard order, in scratch memory.
Cell *domain_terms(Machine *m, const Var *x, size_t *count);

// Visits a finite domain upwards. The body may remove values.
#define FOR_VALUES(value, x)                                                                       \
  for (int64_t value = (x)->min; (value) != NO_VALUE; (value) = next_value(x, value))

// Each of these returns false if no value would be left. One value left binds the variable.

// Only for a word: keeps these of x->bits.
INLINE bool keep_bits(Machine *m, Var *x, uint64_t bits) {
  return !(x->bits & ~bits) || change_word(m, x, x->bits & bits);
}
INLINE bool set_bounds(Machine *m, Var *x, int64_t low, int64_t high) {
  return (low <= x->min && high >= x->max) || change_bounds(m, x, low, high);
}
INLINE bool set_min(Machine *m, Var *x, int64_t low) {
  return low <= x->min || change_bounds(m, x, low, x->max);
}
INLINE bool set_max(Machine *m, Var *x, int64_t high) {
  return high >= x->max || change_bounds(m, x, x->min, high);
}
INLINE bool set_value(Machine *m, Var *x, int64_t value) {
  return !((x->min ^ value) | (x->max ^ value)) || change_value(m, x, value);
}
// Keeps nothing but the values base + n for each bit n.
INLINE bool keep_window(Machine *m, Var *x, int64_t base, uint64_t bits) {
  if (unlikely(!is_word(x))) return wide_keep_window(m, x, base, bits);
  return keep_bits(m, x, shift_bits(bits, base - x->min));
}
INLINE bool remove_window(Machine *m, Var *x, int64_t base, uint64_t bits) {
  if (unlikely(!is_word(x))) return wide_remove_window(m, x, base, bits);
  return keep_bits(m, x, ~shift_bits(bits, base - x->min));
}
// The variable must have a domain, here and in the two that are like it.
INLINE bool remove_value(Machine *m, Var *x, int64_t value) {
  return remove_window(m, x, value, 1);
}
bool remove_range(Machine *m, Var *x, int64_t low, int64_t high);
// Takes rising ranges that do not overlap. This and the next give a domain to a Var without one.
bool keep_ranges(Machine *m, Var *x, const Range *ranges, size_t count);
// Keeps the values v + offset for each v of y. With an offset, both hold integers alone.
bool keep_domain(Machine *m, Var *x, const Var *y, int64_t offset);

// For a list of at most 64 rising values, where bit n stands for values[n]: those that x has;
uint64_t listed_members(const Var *x, const int64_t *values, size_t count);
// and keeping nothing but some of those.
bool keep_listed(Machine *m, Var *x, const int64_t *values, uint64_t members, uint64_t kept);

// Of normalized ranges: the index of the first that ends at or above a value, or their count;
INLINE size_t range_reaching(const Range *ranges, size_t count, int64_t value) {
  size_t low = 0;
  for (size_t high = count; low < high;) {
    size_t middle = (low + high) / 2;
    if (ranges[middle].high < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
// whether they hold a value;
INLINE bool ranges_hold(const Range *ranges, size_t count, int64_t value) {
  size_t n = range_reaching(ranges, count, value);
  return n < count && ranges[n].low <= value;
}
// and whether they hold one of a domain.
INLINE bool ranges_meet(const Range *ranges, size_t count, const Var *x) {
  for (size_t n = 0; n < count; n++)
    if (next_value(x, ranges[n].low - 1) <= ranges[n].high) return true;
  return false;
}

// Sorts ranges, drops the empty ones and joins those that touch. Returns how many are left.
size_t normalize_ranges(Range *ranges, size_t count);
// All the values that normalized ranges lack, as such ranges in scratch memory.
Range *gaps_between(Machine *m, const Range *ranges, size_t *count);
// Reads a domain into normalized ranges in scratch memory: an integer, Low..High with inf and sup,
// A\/B, or a list or {...} of these, atoms and concepts. A huge integer is a representation error.
Range *need_domain(Machine *m, Cell domain, size_t *count);
// A bound as a term: an integer, inf, sup or an atom.
Cell limit_term(Machine *m, int64_t value);
// A domain as such a term: 1..3\/5, or a list if it holds an atom.
Cell domain_term(Machine *m, const Var *x);
