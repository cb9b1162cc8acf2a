// The pace of a costly rule that its constraint can do without. The longer the rule finds nothing,
// the more runs it sits out, so its cost follows its use. A pace is never trailed.
#pragma once

#include "constraints/domains/reason.h"
#include "constraints/propagators/global/globals.h"

typedef struct {
  int32_t misses, rest;
} Pace;

INLINE bool is_thrifty(const Machine *m, Effort effort) {
  return effort == THRIFTY || may_prune_less(m);
}

INLINE bool is_due(Pace *pace) { return !pace->rest || !pace->rest--; }

// `steps` is roughly what the run cost. A very long one counts as several misses.
INLINE void note_outcome(Pace *pace, bool pruned, int64_t steps) {
  enum { MISSES_A_REST = 8, LONGEST_REST = 500, STEPS_A_MISS = 2000 };
  int64_t misses = pruned ? pace->misses / 2 : pace->misses + 1 + steps / STEPS_A_MISS;
  pace->misses = (int32_t)lesser(misses, MISSES_A_REST * LONGEST_REST);
  pace->rest = pace->misses / MISSES_A_REST;
}
