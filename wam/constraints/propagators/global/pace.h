// The pace of a costly rule that its constraint can do without. The longer the rule finds nothing,
// the more runs it sits out, so its cost follows its use. A pace is never trailed.
#pragma once

#include "constraints/domains/reason.h"
#include "constraints/propagators/global/globals.h"

typedef struct {
  int32_t misses, rest;
} Pace;

INLINE bool is_thrifty(const Machine *m, Effort effort) { return effort == THRIFTY || m->learner; }

INLINE bool is_due(Pace *pace) { return !pace->rest || !pace->rest--; }

INLINE void note_outcome(Pace *pace, bool pruned) {
  enum { MISSES_A_REST = 8, LONGEST_REST = 500 };
  pace->misses = pruned ? pace->misses / 2 : lesser(pace->misses + 1, MISSES_A_REST * LONGEST_REST);
  pace->rest = pace->misses / MISSES_A_REST;
}
