// Which members of some sets of integers can be added up to a sum that compares rightly with 0.
#pragma once

#include "constraints/propagators/arithmetic/linear.h"

// Normalized ranges in scratch memory.
typedef struct {
  Range *ranges;
  size_t count;
} Set;

INLINE int64_t least_member(Set s) { return s.ranges[0].low; }
INLINE int64_t greatest_member(Set s) { return s.ranges[s.count - 1].high; }
Set set_of(Buffer *ranges);
bool is_member(Set s, int64_t value);

// Whether one member of each set can be chosen so. No set is empty, and no sum overflows. If
// `useful` is not NULL, useful[n] has just those members of sets[n] that can be chosen, and perhaps
// other numbers. Each step takes 1 from *budget, and the answers are void if that ends below 0.
bool can_add_up(Machine *m, const Set *sets, size_t count, Relation relation, Set *useful,
                int64_t *budget);
