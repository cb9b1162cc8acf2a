// Literals, and the constraints that give one the truth of something.
#pragma once

#include "constraints/domains/helpers.h"
#include "constraints/domains/reason.h"

typedef struct {
  Var *var;     // within 0..1
  int64_t when; // the value that makes the literal true
} BoolLiteral;

INLINE BoolLiteral opposite(BoolLiteral l) { return (BoolLiteral){l.var, 1 - l.when}; }
INLINE bool is_true(BoolLiteral l) { return l.var->min + l.var->max == 2 * l.when; }
INLINE bool is_false(BoolLiteral l) { return is_true(opposite(l)); }
INLINE bool set_truth(Machine *m, BoolLiteral l, bool truth) {
  return set_value(m, l.var, truth == l.when);
}
// Ends the run of a record that has found out the truth of its literal, and links to Vars alone.
INLINE Status conclude(Machine *m, const Delay *d, BoolLiteral truth, bool holds) {
  if (is_fixed(truth.var)) return entailed_if(is_true(truth) == holds);
  set_truth(m, truth, holds);
  release_helpers(m, d);
  return ENTAILED;
}

// For reasons. A literal as a statement; whether a statement about its Var makes it true; and
// adding it to a reason, if it was true.
INLINE Statement statement_of(BoolLiteral l) { return (Statement){l.var, EQUALS, l.when}; }
INLINE bool is_about(Statement s, BoolLiteral l) {
  return l.when == (s.claim < EQUALS ? s.claim == AT_LEAST : (s.claim == EQUALS) == s.value);
}
INLINE bool because_literal(Machine *m, BoolLiteral l) { return because_past(m, statement_of(l)); }
// The `explain` of a record that makes a literal true just if a statement holds.
INLINE bool explain_equivalence(Machine *m, Statement s, BoolLiteral truth, Statement meaning) {
  if (!s.x || truth.var == meaning.x) return false;
  if (s.x != truth.var) return because_literal(m, truth) || because_literal(m, opposite(truth));
  if (!is_about(s, truth)) meaning = negated(meaning);
  return because_past(m, meaning);
}

INLINE BoolLiteral new_literal(Machine *m) { return (BoolLiteral){new_var(m, 0, 1), 1}; }
INLINE BoolLiteral helper_literal(Machine *m) { return (BoolLiteral){new_helper(m, 0, 1), 1}; }
INLINE BoolLiteral current_literal(Machine *m, BoolLiteral l) {
  return (BoolLiteral){current_var(m, l.var), l.when};
}
// A true literal whose Var is off the heap, and the same literal fit for a record to link to.
extern const Var known_one;
INLINE BoolLiteral known_truth(void) { return (BoolLiteral){(Var *)&known_one, 1}; }
INLINE BoolLiteral on_heap(Machine *m, BoolLiteral l) {
  return l.var == &known_one ? (BoolLiteral){new_var(m, 1, 1), l.when} : l;
}

// One of the literals is true. There may be any number, and they may be fixed or share Vars.
bool post_clause(Machine *m, Cell goal, const BoolLiteral *literals, size_t count);
// `truth` tells whether one of the literals is true. With negated literals, this is every
// connective but equivalence.
bool post_disjunction(Machine *m, Cell goal, const BoolLiteral *literals, size_t count,
                      BoolLiteral truth);
// `truth` tells whether x, which holds integers alone, is at most the bound.
bool post_threshold(Machine *m, Cell goal, Var *x, int64_t bound, BoolLiteral truth);
// `truth` tells whether x, which has a domain, has this value.
bool post_value_flag(Machine *m, Cell goal, Var *x, int64_t value, BoolLiteral truth);
// If the condition is true, x has the value; or with `equal` false, it has another.
bool post_half_flag(Machine *m, Cell goal, Var *x, int64_t value, bool equal,
                    BoolLiteral condition);
// `truth` tells whether x, which has a domain, lies in normalized ranges.
bool post_membership(Machine *m, Cell goal, Var *x, const Range *ranges, size_t count,
                     BoolLiteral truth);
// `truth` tells whether x and y are the same. They may hold atoms, or have no domain.
bool post_same(Machine *m, Cell goal, Var *x, Var *y, BoolLiteral truth);
