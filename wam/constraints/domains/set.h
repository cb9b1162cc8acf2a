// The holes of a wide domain. Only what lies between the Var's bounds counts, so moving a bound
// leaves the set alone. A set is a BOX_DATA of raw words that belongs to one Var:
//
//   | 0 | base | words ...  |          bit n stands for base + n
//   | count | ranges ... | room |      rising, with gaps between them
#pragma once

#include "constraints/domains/domain.h"

typedef struct {
  size_t zero;
  int64_t base;
  uint64_t words[];
} BitSet;

typedef struct {
  size_t count;
  Range ranges[];
} RangeSet;

INLINE BitSet *bit_set(const Var *x) { return x->set && !*x->set ? (BitSet *)x->set : NULL; }
INLINE RangeSet *range_set(const Var *x) { return x->set && *x->set ? (RangeSet *)x->set : NULL; }

// These take a value within the Var's bounds, and do not look at those. A spare word ends the set.
INLINE uint64_t bits_from(const BitSet *set, int64_t value) {
  uint64_t at = (uint64_t)(value - set->base);
  return set->words[at / 64] >> at % 64 | set->words[at / 64 + 1] << 1 << (63 - at % 64);
}
INLINE int64_t first_from(const BitSet *set, int64_t value) {
  uint64_t bits;
  for (; !(bits = bits_from(set, value)); value += 64) continue;
  return value + lowest_bit(bits);
}
INLINE int64_t last_up_to(const BitSet *set, int64_t value) {
  uint64_t at = (uint64_t)(value - set->base), n = at / 64,
           bits = set->words[n] & bits_up_to(at % 64);
  while (!bits) bits = set->words[--n];
  return set->base + (int64_t)(64 * n) + highest_bit(bits);
}

INLINE size_t find_range(const RangeSet *set, int64_t value) {
  return range_reaching(set->ranges, set->count, value);
}

// A bound inside an outer stretch moves to where the whole stretch stays.
INLINE int64_t outer_low(int64_t low) {
  return low < -MAX_VALUE ? INF : low < FIRST_ATOM ? lesser(low, MAX_VALUE + 1) : low;
}
INLINE int64_t outer_high(int64_t high) {
  return high >= FIRST_ATOM ? high : high > MAX_VALUE ? SUP : greater(high, -MAX_VALUE - 1);
}

// The number of members of a wide domain from low to high, which lie within its bounds.
uint64_t count_members(const Var *x, int64_t low, int64_t high);
