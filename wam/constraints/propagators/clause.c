// The propagator of a clause. It has nothing to do while its two watched literals are not false.
#include "constraints/propagators/clause.h"

const Var known_one = {.min = 1, .max = 1, .bits = 1};

// Literal n is true.
static bool satisfy(Machine *m, const Delay *d, size_t n) {
  size_t end = !((Disjunction *)delay_raw(d))->defining ? 0 : n ? 1 : link_count(d);
  for (size_t other = !n; other < end; other++)
    if (!set_truth(m, clause_literal(d, other), false)) return false;
  release_helpers(m, d);
  return true;
}

// Moves a watch from a false literal to the next that is not. If there is none, the other watched
// literal must be true.
static bool move_watch(Machine *m, Delay *d, size_t which) {
  Disjunction *c = delay_raw(d);
  size_t count = link_count(d), from = c->watched[which], other = c->watched[!which];
  for (size_t n = from; (n = n + 1 == count ? 0 : n + 1) != from;) {
    if (n == other || is_false(clause_literal(d, n))) continue;
    c->watched[which] = (uint32_t)n;
    return true;
  }
  return set_truth(m, clause_literal(d, other), true);
}

static bool note_value(Machine *m, Delay *d, Var *bound, int64_t n) {
  const Disjunction *c = delay_raw(d);
  if (bound->min != c->when[n])
    return (n != c->watched[0] && n != c->watched[1]) || move_watch(m, d, n == c->watched[1]);
  retire(m, d);
  return satisfy(m, d, (size_t)n);
}

static Status run_clause(Machine *m, Delay *d) {
  const Disjunction *c = delay_raw(d);
  for (size_t which = 0; which < 2; which++)
    if (is_false(clause_literal(d, c->watched[which])) && !move_watch(m, d, which)) return CONFLICT;
  for (size_t n = 0; n < link_count(d); n++)
    if (is_true(clause_literal(d, n))) return entailed_if(satisfy(m, d, n));
  return AT_FIXPOINT;
}

static bool explain_clause(Machine *m, Delay *d, Statement s) {
  size_t count = link_count(d), own = 0;
  while (own < count && delay_vars(d)[own] != s.x) own++;
  if (own == count || is_about(s, clause_literal(d, own))) {
    for (size_t n = 0; n < count; n++)
      if (n != own && !because_literal(m, opposite(clause_literal(d, n)))) return false;
    return true;
  }
  for (size_t other = !own; other < (own ? 1 : count); other++)
    if (because_literal(m, clause_literal(d, other))) return true;
  return false;
}

static bool give_clauses(Machine *m, const Delay *d) {
  size_t count = link_count(d);
  Statement *all = scratch_alloc(m, count * sizeof *all);
  for (size_t n = 0; n < count; n++) all[n] = statement_of(clause_literal(d, n));
  bool defining = ((Disjunction *)delay_raw(d))->defining;
  if (defining && count == 2) {
    give_equivalence(m, all[0], negated(all[1]));
    return true;
  }
  give_clause(m, all, count);
  for (size_t n = 1; defining && n < count; n++)
    give_clause(m, (Statement[]){negated(all[0]), negated(all[n])}, 2);
  return true;
}

#define CLAUSE_METHODS                                                                             \
  .name = "clause", .run = run_clause, .shortcut = note_value, .explain = explain_clause,          \
  .as_clauses = give_clauses, .module = "clpfd"
static const DelayClass plain_clause = {CLAUSE_METHODS},
                        defining_clause = {CLAUSE_METHODS, .defines = FIRST_LINK};

// The literals that are not false, after a first place that is left free. NULL if one is true.
static BoolLiteral *open_literals(Machine *m, const BoolLiteral *literals, size_t *count) {
  BoolLiteral *open = (BoolLiteral *)scratch_alloc(m, (*count + 1) * sizeof *open) + 1;
  size_t given = *count;
  *count = 0;
  for (size_t n = 0; n < given; n++) {
    BoolLiteral l = current_literal(m, literals[n]);
    if (is_true(l)) return NULL;
    if (!is_false(l)) open[(*count)++] = l;
  }
  return open;
}

static bool post_open(Machine *m, Cell goal, const BoolLiteral *open, size_t count, bool defining) {
  if (count < 2) return count && set_truth(m, *open, true);
  Delay *d = new_delay(m, defining ? &defining_clause : &plain_clause, goal, count,
                       WORDS(offsetof(Disjunction, when) + count));
  Disjunction *c = delay_raw(d);
  c->watched[1] = 1, c->defining = defining;
  for (size_t n = 0; n < count; n++)
    delay_vars(d)[n] = open[n].var, c->when[n] = (uint8_t)open[n].when;
  separate(m, delay_vars(d), count);
  watch_all(m, d, count, ON_VALUE);
  return post(m, d);
}

bool post_clause(Machine *m, Cell goal, const BoolLiteral *literals, size_t count) {
  const BoolLiteral *open = open_literals(m, literals, &count);
  return !open || post_open(m, goal, open, count, false);
}

bool post_disjunction(Machine *m, Cell goal, const BoolLiteral *literals, size_t count,
                      BoolLiteral truth) {
  truth = current_literal(m, truth);
  if (is_true(truth)) return post_clause(m, goal, literals, count);
  BoolLiteral *open = open_literals(m, literals, &count);
  if (!open) return set_truth(m, truth, true);
  open[-1] = opposite(truth);
  return post_open(m, goal, open - 1, count + 1, true);
}
