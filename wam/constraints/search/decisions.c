// What to decide next.
#include <stdlib.h>

#include "constraints/search/cores.h"
#include "constraints/search/walk.h"

// Clauses may have ruled out a side because its answers were given, which the path must still say.
static bool abandon_steps(Search *s, Step refuted) {
  bool below_floor = s->ahead.count >= s->loose;
  s->ahead.count = 0, s->ahead_leads = UNKNOWN;
  if (below_floor) s->floor = depth_of(s);
  return deduce(s, flip(refuted));
}

bool step_ahead(Search *s) {
  Step step = s->ahead.items[--s->ahead.count];
  bool consistent = true;
  if (step.flipped)
    consistent = deduce(s, step);
  else if (is_open(s, step.statement))
    consistent = decide(s, step.statement, step.inner);
  else if (!holds(s, step.statement))
    consistent = abandon_steps(s, step);
  if (s->ahead.count >= s->loose) s->floor = depth_of(s);
  return consistent;
}

static bool needs_value(const Search *s, uint32_t n) {
  Cell term = deref(s->terms.items[n]);
  if (!is_var(term)) return false;
  if (n < s->labelled && !s->learning) return true;
  Var *x = cell_var(term);
  if (domain_size(x) == INFINITE_SIZE)
    return n < s->labelled || s->ground || (s->improving && n + 1 == s->terms.count);
  return !s->learning || is_open(s, (Statement){x, EQUALS, x->min});
}

// What the phases would try next, or a statement without a Var if they are done.
static Statement by_phases(Search *s) {
  while (s->term < s->terms.count && !needs_value(s, s->term)) s->term++;
  if (s->term == s->terms.count) return (Statement){0};
  const Phase *phase = s->phases.items;
  while (phase->end <= s->term) phase++;
  const Cell *terms = s->terms.items + (phase->ranking ? phase->first : s->term);
  size_t chosen = phase->ranking
                      ? select_by_ranking(s->m, phase->ranking, terms)
                      : select_variable(s->m, phase->selection, terms, phase->end - s->term);
  Var *x = cell_var(deref(terms[chosen]));
  if (s->run.guided && in_model(&s->model, x) && x != s->cost) {
    int64_t value = s->guide.items[x->number];
    if (is_value(value_cell(value)) && has_value(x, value) && labs(value) != SUP)
      return (Statement){x, EQUALS, value};
  }
  int direction = s->run.halves && !is_word(x) ? direction_of(phase->branching) : 0;
  if (likely(phase->branching == LEAST_VALUE && !direction && is_bounded(x)))
    return (Statement){x, EQUALS, x->min};
  return first_branch(s->m,
                      !direction      ? phase->branching
                      : direction > 0 ? LOWER_HALF
                                      : UPPER_HALF,
                      x);
}

// Where the relaxation has no fraction, the search tries to make its optimum a solution.
static Statement by_relaxation(Search *s) {
  Statement next = split_fraction(s->relaxation);
  if (!next.x) next = as_relaxed(s->relaxation, most_active(s->learner, NULL));
  return next.x ? next : as_relaxed(s->relaxation, by_phases(s));
}

// Each run begins at another term.
static Statement by_greed(Search *s) {
  while (s->run.greed) {
    uint64_t place = (mix_bits(s->run.fails) / 2 - s->run.greed--) % s->objective.terms.count;
    const RowTerm *term = &s->objective.terms.items[place];
    Var *x = term->what.x;
    Statement least = {x, term->factor > 0 ? AT_MOST : AT_LEAST,
                       term->factor > 0 ? x->min : x->max};
    if (in_model(&s->model, x) && is_bounded(x) && is_open(s, least)) return least;
  }
  return (Statement){0};
}

static bool assume_all(Search *s) {
  bool consistent = true;
  for (; consistent && s->assumption < s->assumptions.count; s->assumption++)
    if (is_open(s, s->assumptions.items[s->assumption]))
      consistent = decide(s, s->assumptions.items[s->assumption], false);
  s->run.kept_levels = depth_of(s);
  return consistent;
}

bool descend(Search *s, State *state) {
  Statement next = {0};
  bool inner = false, sees = s->blind == NOT_BLIND && !s->rewired;
  if (s->run.kind == BY_CORES && sees && follow_cores(s, state)) return true;
  while (s->assumption < s->assumptions.count && !is_open(s, s->assumptions.items[s->assumption]))
    s->assumption++;
  if (sees && s->assumption < s->assumptions.count) {
    if (s->run.kind == NEAR_BEST) return *state = going_if(assume_all(s)), true;
    next = s->assumptions.items[s->assumption];
  }
  if (!next.x && sees && s->run.probe.x && is_open(s, s->run.probe)) next = s->run.probe;
  if (!next.x && sees && s->run.greed) next = by_greed(s);
  if (!next.x && sees && s->run.kind == RELAXED && s->relaxation) next = by_relaxation(s);
  if (!next.x && sees && s->run.kind >= BY_ACTIVITY)
    next = s->run.aimed ? most_active_on_target(s->learner)
                        : most_active(s->learner, s->run.guided ? s->guide.items : NULL);
  if (!next.x) next = by_phases(s), inner = s->term >= s->labelled;
  if (next.x) *state = going_if(decide(s, next, inner));
  return next.x;
}
