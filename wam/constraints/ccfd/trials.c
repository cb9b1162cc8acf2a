// The step of store_or/1: each disjunct is tried on the whole store, and then taken back.
#include "constraints/ccfd/combinators.h"
#include "core/builtin.h"
#include "core/query.h"
#include "core/stack.h"

typedef struct {
  const Cell *disjuncts, *terms;
  size_t disjunct_count, term_count;
  Cell goal;
  bool *alive;
} Trials;

// Adds what is left of a term's domain to a union.
static void add_domain(Machine *m, Buffer *ranges, Cell term) {
  if (is_value(term)) {
    PUSH(m, ranges, Range, {cell_value(term), cell_value(term)});
    return;
  }
  size_t count = 1;
  const Range *own = is_domain_variable(term) ? domain_ranges(m, cell_var(term), &count)
                                              : &(Range){-UNLIMITED, UNLIMITED};
  for (size_t n = 0; n < count; n++) PUSH(m, ranges, Range, own[n]);
}

// Neither an observer nor a learner may see the trials, and no goal wakes in them.
typedef struct {
  struct Observer *observer;
  struct Learner *learner;
} Audience;

static void swap_audience(Machine *m, Audience *other) {
  Audience own = {m->observer, m->learner};
  m->observer = other->observer, m->learner = other->learner;
  *other = own;
}

typedef struct {
  Trials t;
  Audience audience;
  bool away, consistent;
} Step;

static void try_and_narrow(Machine *m, void *data) {
  Step *step = data;
  const Trials *t = &step->t;
  Buffer *unions = scratch_zeroed(m, t->term_count * sizeof *unions);
  swap_audience(m, &step->audience), step->away = true;
  for (size_t n = 0; n < t->disjunct_count; n++) {
    push_redo(m, NULL, 0);
    t->alive[n] = post_formula(m, t->goal, t->disjuncts[n], known_truth()) && propagate(m);
    for (size_t at = 0; t->alive[n] && at < t->term_count; at++)
      add_domain(m, &unions[at], deref(t->terms[at]));
    step->consistent |= t->alive[n];
    clear_wake_list(m);
    backtrack(m);
    pop_choice(m);
  }
  swap_audience(m, &step->audience), step->away = false;
  for (size_t at = 0; step->consistent && at < t->term_count; at++) {
    Range *ranges = ITEMS(&unions[at], Range);
    size_t count = normalize_ranges(ranges, COUNT(&unions[at], Range));
    if (is_var(deref(t->terms[at])) && ranges->low != -UNLIMITED)
      step->consistent = keep_ranges(m, var_of(m, deref(t->terms[at])), ranges, count);
  }
}

BUILTIN(
    try_disjuncts, "$try_disjuncts(+Goal, +Disjuncts, +Variables, -Alive)",
    "Keeps the values that the store allows with some disjunct. Alive are those that it allows.") {
  Cell result = a[3], alive = NIL;
  Step step = {.t.goal = ccfd_goal(m, a[0])};
  Trials *t = &step.t;
  t->disjuncts = need_list(m, a[1], &t->disjunct_count);
  t->terms = need_list(m, a[2], &t->term_count);
  t->alive = scratch_alloc(m, t->disjunct_count);
  Choice *before = m->B;
  if (!protect(m, try_and_narrow, &step)) {
    if (step.away) swap_audience(m, &step.audience);
    set_choice(m, before);
    rethrow(m);
  }
  for (size_t n = t->disjunct_count; n--;)
    if (t->alive[n]) alive = make_pair(m, t->disjuncts[n], alive);
  return step.consistent && unify(m, result, alive);
}
