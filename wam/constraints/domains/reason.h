// Reasons: how a propagator tells a search that learns why it pruned.
//
// A reason is some statements about domains that held before the change, and that imply it together
// with the constraint. By default it is the whole domains of the record's Vars, which is always
// right and often weak. There are two ways to give a better one.
//
// Lazily: the class's `explain` is called only if a conflict leads back to the change. The record's
// own state has moved on by then, so it works from the constraint and the past_ functions.
//
//   static bool explain_before(Machine *m, Delay *d, Statement s) {        // x + gap <= y
//     if (s.x != y || s.claim != AT_LEAST) return false;
//     because(m, x, AT_LEAST, s.value - gap);
//     return true;
//   }
//
// Eagerly, where it would be costly to find the reason again:
//
//   if (state_reason(m)) because(m, x, AT_LEAST, x->min);
//   set_min(m, y, x->min + gap);
#pragma once

#include "constraints/domains/domain.h"

// Each is next to its negation. FAILS is the claim of a record that finds a conflict.
typedef enum { AT_LEAST, AT_MOST, EQUALS, DIFFERS, FAILS } Claim;

// What is to be explained is what the propagator asked for, or a weaker bound: holes that a bound
// jumps over and domains that become empty are the learner's affair. A change of several values at
// once is one statement for each, and also for each bound of a wide domain. If `explain` declines
// a bound or a value, it is asked about the values that this removed, one by one.
typedef struct Statement {
  Var *x;
  Claim claim;
  int64_t value;
} Statement;

INLINE Statement negated(Statement s) {
  return (Statement){s.x, s.claim ^ 1, s.value + (s.claim == AT_MOST) - (s.claim == AT_LEAST)};
}
INLINE bool is_entailed(Statement s) {
  if (s.claim < EQUALS) return s.claim == AT_LEAST ? s.x->min >= s.value : s.x->max <= s.value;
  return s.claim == EQUALS ? is_fixed(s.x) && s.x->min == s.value : !has_value(s.x, s.value);
}
// Whether it would hold if its Var had this value.
INLINE bool holds_of(Statement s, int64_t value) {
  if (s.claim < EQUALS) return s.claim == AT_LEAST ? value >= s.value : value <= s.value;
  return (value == s.value) == (s.claim == EQUALS);
}
// Narrows a domain so that the statement holds. False is a conflict.
INLINE bool apply_statement(Machine *m, Statement s) {
  if (s.claim < EQUALS) return (s.claim == AT_LEAST ? set_min : set_max)(m, s.x, s.value);
  return s.claim == EQUALS ? set_value(m, s.x, s.value) : remove_value(m, s.x, s.value);
}

// Whether a search is learning. If so, the calls of because() that follow are the reason for all
// that the record then prunes and for its conflict, until its run ends or it states another reason.
void begin_reason(Machine *m);
INLINE bool state_reason(Machine *m) {
  if (likely(!m->learner)) return false;
  begin_reason(m);
  return true;
}
// Leaves the rest of the run's changes to `explain` again.
void end_reason(Machine *m);

// Whether a search is learning, and its answers do not depend on how much is pruned.
bool answers_are_whole(const Machine *m);
INLINE bool may_prune_less(const Machine *m) {
  return unlikely(m->learner) && answers_are_whole(m);
}

// These add to a reason. What held when the search began costs nothing.
void because(Machine *m, const Var *x, Claim claim, int64_t value);
void because_domain(Machine *m, const Var *x);
// x had no value from low to high.
void because_outside(Machine *m, const Var *x, int64_t low, int64_t high);
// For a sum that is too great. weigh() returns the least that factor * x was. Then
// because_weights() adds the bounds of all that were weighed, weakened by at most `slack` in all.
// If that is negative, it adds nothing and returns false.
int64_t weigh(Machine *m, const Var *x, int64_t factor);
bool because_weights(Machine *m, int64_t slack);
// No value of x was one of y plus the offset.
void because_apart(Machine *m, const Var *x, const Var *y, int64_t offset);

// A domain just before the change that `explain` is asked about.
int64_t past_min(const Machine *m, const Var *x);
int64_t past_max(const Machine *m, const Var *x);
bool past_has(const Machine *m, const Var *x, int64_t value);
INLINE bool past_fixed(const Machine *m, const Var *x) {
  return is_fixed(x) && past_min(m, x) == past_max(m, x);
}
// Adds a statement to the reason if it held then, and says whether it did.
INLINE bool because_past(Machine *m, Statement s) {
  bool held = s.claim == AT_LEAST  ? past_min(m, s.x) >= s.value
              : s.claim == AT_MOST ? past_max(m, s.x) <= s.value
              : s.claim == EQUALS  ? s.x->min == s.value && past_fixed(m, s.x)
                                   : !past_has(m, s.x, s.value);
  if (held) because(m, s.x, s.claim, s.value);
  return held;
}
// A domain when the search began, or later if that holds for good. Such statements are free.
int64_t first_min(const Machine *m, const Var *x);
int64_t first_max(const Machine *m, const Var *x);
bool first_has(const Machine *m, const Var *x, int64_t value);

// Each hole is a fact for the learner to log and explain, so arithmetic then leaves a domain that
// began wide without them.
INLINE bool spares_holes(const Machine *m, const Var *x) {
  return may_prune_less(m) && is_bounded(x) && first_max(m, x) - first_min(m, x) >= 64;
}

// For a class's `as_clauses`: one of the statements holds; two hold or fail together.
void give_clause(Machine *m, const Statement *statements, size_t count);
void give_equivalence(Machine *m, Statement a, Statement b);
// Whether there is room for clauses that are many more than the records that they stand for.
bool wants_more_clauses(const Machine *m);
