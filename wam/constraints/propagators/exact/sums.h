// Exact pruning of sums, by dynamic programming over their partial sums. No sum may overflow.
#pragma once

#include "constraints/propagators/arithmetic/sums.h"

typedef enum { REFUTED, FILTERED, TOO_HARD } Verdict;

// Keeps just the values that are part of a solution. A factor may be 0.
Verdict filter_sum(Machine *m, Var *const *vars, const Sum *sum, size_t count);
// A quicker way for an equation on narrow domains, whose sum lies within `total`.
Verdict filter_small_sum(Machine *m, Range total, const Addend *addends, size_t count);

// Normalized ranges in scratch memory.
typedef struct {
  Range *ranges;
  size_t count;
} Set;

INLINE int64_t least_member(Set s) { return s.ranges[0].low; }
INLINE int64_t greatest_member(Set s) { return s.ranges[s.count - 1].high; }
Set set_of(Buffer *ranges);
bool is_member(Set s, int64_t value);
// The multiples of a domain; with `fill`, as if it had no holes.
Set multiples(Machine *m, int64_t factor, const Var *x, bool fill);
// The numbers whose multiples are members.
Set quotients(Machine *m, Set s, int64_t factor);

// Whether one member of each set can be chosen, so that their sum compares rightly with 0. No set
// is empty. If `useful` is not NULL, useful[n] has just those members of sets[n] that can be
// chosen, and perhaps other numbers. Each step takes 1 from *budget, and the answers are void if
// that ends below 0.
bool can_add_up(Machine *m, const Set *sets, size_t count, Relation relation, Set *useful,
                int64_t *budget);
