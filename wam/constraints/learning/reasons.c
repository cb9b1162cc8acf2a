// Why a fact holds: the premises that its cause gives for it.
#include <stdlib.h>

#include "constraints/learning/learner.h"

// A record that declines to explain a bound is asked about at most so many values.
enum { MAX_VALUES = 256 };

// ---- Asking records

static bool ask(Learner *l, Delay *d, Statement s) {
  uint32_t count = l->premises.count;
  l->weights.count = 0;
  if (class_of(d)->explain(l->m, d, s)) return true;
  l->premises.count = count;
  return false;
}

// Explains a bound by the one before it, and by each value between them.
static bool ask_about_values(Learner *l, Delay *d, Statement s) {
  Machine *m = l->m;
  int64_t step = s.claim == AT_LEAST ? 1 : -1, value = (step > 0 ? past_min : past_max)(m, s.x);
  if (labs(s.value - value) > MAX_VALUES) return false;
  because(m, s.x, s.claim, value);
  for (; value != s.value; value += step) {
    if (!past_has(m, s.x, value))
      because(m, s.x, DIFFERS, value);
    else if (!ask(l, d, (Statement){s.x, DIFFERS, value}))
      return false;
  }
  return true;
}

static bool ask_about_bound(Learner *l, Delay *d, Statement s) {
  Machine *m = l->m;
  if (s.claim == AT_LEAST ? past_min(m, s.x) < s.value : past_max(m, s.x) > s.value)
    return ask(l, d, s) || ask_about_values(l, d, s);
  because(m, s.x, s.claim, s.value);
  return true;
}

static bool ask_record(Learner *l, Delay *d, Statement s) {
  if (s.claim < EQUALS) return ask_about_bound(l, d, s);
  if (s.claim == GAP && s.x) return false;
  if (ask(l, d, s)) return true;
  if (s.claim != EQUALS) return false;
  int64_t min = past_min(l->m, s.x), max = past_max(l->m, s.x);
  if (s.value < min || s.value > max) { // it cannot even reach the value
    Statement reaches = {s.x, s.value < min ? AT_MOST : AT_LEAST, s.value};
    because(l->m, s.x, negated(reaches).claim, negated(reaches).value);
    return ask(l, d, reaches);
  }
  return ask_about_bound(l, d, (Statement){s.x, AT_LEAST, s.value}) &&
         ask_about_bound(l, d, (Statement){s.x, AT_MOST, s.value});
}

// What any constraint can say. Of the Var's own domain, only the values that the statement rules
// out can matter.
static void blame_scope(Learner *l, const Delay *d, Statement s) {
  Machine *m = l->m;
  size_t count;
  Var *const *scope = scope_of(m, d, &count);
  l->work += count;
  for (size_t n = 0; n < count; n++) {
    const Var *x = scope[n];
    if (!is_var_link(x)) continue;
    if (x != s.x || s.claim == EQUALS || s.claim == GAP)
      because_domain(m, x);
    else if (s.claim == AT_LEAST)
      because_outside(m, x, -UNLIMITED, lesser(past_min(m, x), s.value) - 1),
          add_holes(l, track_of(l, x), past_min(m, x), s.value - 1);
    else if (s.claim == AT_MOST)
      because_outside(m, x, greater(past_max(m, x), s.value) + 1, UNLIMITED),
          add_holes(l, track_of(l, x), s.value + 1, past_max(m, x));
  }
}

static void explain_by_record(Learner *l, Delay *d, Statement s, uint32_t level) {
  if (needs_decisions(l, d)) {
    add_decisions(l, level);
    return;
  }
  char *top = l->m->scratch_top;
  uint32_t first = l->premises.count;
  if (!class_of(d)->explain || !ask_record(l, d, s)) {
    l->premises.count = first;
    blame_scope(l, d, s);
  }
  l->m->scratch_top = top;
  if (unlikely(l->manner.checked)) keep_for_check(l, d, s, first);
}

static void repeat_reason(Learner *l, uint64_t start, uint64_t end, Statement s) {
  uint32_t first = l->premises.count;
  for (uint64_t n = start + 1; n < end; n++) APPEND(l->m, l->premises, l->premises.items[n]);
  Delay *d = (Delay *)l->premises.items[start].value;
  if (unlikely(l->manner.checked) && !needs_decisions(l, d)) keep_for_check(l, d, s, first);
}

// ---- All causes

static void explain_by_domain(Learner *l, uint64_t part, Statement s) {
  Machine *m = l->m;
  const Fact *f = &l->log.items[l->now];
  if (part == THE_VALUE) {
    because(m, s.x, EQUALS, s.x->min);
  } else if (part == THE_BOUNDS) {
    because(m, s.x, AT_LEAST, s.value), because(m, s.x, AT_MOST, s.value);
  } else {
    because(m, s.x, s.claim, f->old);
    add_holes(l, &l->tracks.items[f->track], s.claim == AT_LEAST ? f->old : s.value + 1,
              s.claim == AT_LEAST ? s.value - 1 : f->old);
  }
}

static void explain_by(Learner *l, Cause cause, Statement s, uint32_t level) {
  uint64_t number = cause_number(cause);
  switch (cause_kind(cause)) {
  case A_RECORD: explain_by_record(l, (Delay *)cause, s, level); break;
  case A_LITERAL: add_premise(l, literal_premise(l, (Lit)number ^ 1)); break;
  case A_CLAUSE:
    for (uint32_t n = 1, size = clause_at(l, number)->size; n < size; n++)
      add_premise(l, literal_premise(l, clause_at(l, number)->literals[n] ^ 1));
    break;
  case A_STATED: repeat_reason(l, number >> 30, number % (1 << 30), s); break;
  case A_MOTIVE: add_decisions(l, number == AS_GIVEN ? 0 : level); break;
  case AN_INEQUALITY: explain_by_inequality(l, number, s); break;
  case THE_DOMAIN: explain_by_domain(l, number, s); break;
  }
}

void explain_fact(Learner *l, Premise p) {
  const Fact *f = &l->log.items[p.at];
  Statement s = {l->tracks.items[f->track].x, f->claim, f->value};
  if (!f->boolean && s.claim < EQUALS)
    s.value = p.claim != DIFFERS ? p.value : s.claim == AT_LEAST ? p.value + 1 : p.value - 1;
  l->now = p.at;
  explain_by(l, f->cause, s, f->level);
}

void explain_conflict(Learner *l) {
  Machine *m = l->m;
  Statement s = l->failed.x ? l->failed : (Statement){NULL, FAILS, 0};
  Cause cause = present_cause(l);
  l->now = l->log.count;
  explain_by(l, cause, s, present_level(l));
  if (l->clash) add_premise(l, literal_premise(l, l->clash ^ 1));
  if (s.x && s.claim == FAILS) because_domain(m, s.x);
  if (s.claim != FAILS) s = negated(s), because(m, s.x, s.claim, s.value);
}
