// The built-ins behind '$search'/2 (library/system/search.pl): reading what a search is to do.
#include "constraints/search/search.h"

#include <stdlib.h>

#include "constraints/search/control.h"
#include "constraints/search/cores.h"
#include "core/builtin.h"
#include "core/terms/seen.h"
#include "prolog/system/flags.h"

// A variable that is to be labelled has a domain. Anything else is a constant.
static void add_terms(Search *s, Cell list) {
  size_t count;
  const Cell *terms = need_list(s->m, list, &count);
  for (size_t n = 0; n < count; n++) {
    if (!is_var(terms[n])) continue;
    if (!is_domain_variable(terms[n])) instantiation_error(s->m);
    APPEND(s->m, s->terms, terms[n]);
  }
}

static void end_phase(Search *s, Selection selection, Branching branching) {
  uint32_t first = s->phases.count ? LAST(s->phases).end : 0;
  bool booleans = goes_by_domain(selection); // which then all have one rank
  for (uint32_t n = first; n < s->terms.count && booleans; n++)
    booleans = cell_var(s->terms.items[n])->min == 0 && cell_var(s->terms.items[n])->max == 1;
  if (booleans) selection = LEFTMOST;
  Delay *ranking = post_ranking(s->m, selection, s->terms.items + first, s->terms.count - first);
  APPEND(s->m, s->phases, {first, s->terms.count, selection, branching, ranking});
}

static void read_hints(Search *s, Cell vars, Cell values) {
  size_t count, value_count;
  const Cell *xs = need_list(s->m, vars, &count), *vs = need_list(s->m, values, &value_count);
  for (size_t n = 0; n < count && n < value_count; n++)
    if (is_domain_variable(xs[n]) && is_value(vs[n]))
      APPEND(s->m, s->hints, {cell_var(xs[n]), EQUALS, cell_value(vs[n])});
}

// A search for all answers decides about the labelled variables first.
static void keep_labelled_hints(Search *s) {
  SeenTable labelled = {0};
  for (uint32_t n = 0; n < s->labelled; n++) *seen_entry(s->m, &labelled, s->terms.items[n]) = 1;
  uint32_t kept = 0;
  FOR_ITEMS(hint, s->hints) {
    if (*seen_entry(s->m, &labelled, hint->x->value)) s->hints.items[kept++] = *hint;
  }
  s->hints.count = kept;
}

static void read_position(Search *s, Cell list) {
  size_t count;
  const Cell *values = need_list(s->m, list, &count);
  int direction = direction_of(s->phases.items->branching);
  for (size_t n = count; n-- > 0;) {
    Var *x = var_of(s->m, argument(values[n], 0));
    int64_t value = need_int(s->m, argument(values[n], 1));
    if (n + 1 < count) APPEND(s->m, s->ahead, {{x, EQUALS, value}, .flipped = false});
    APPEND(s->m, s->ahead, {{x, direction > 0 ? AT_LEAST : AT_MOST, value}, .flipped = true});
  }
}

static void read_option(Search *s, Cell option, Cell *rest) {
  Machine *m = s->m;
  if (has_functor(option, FUNCTOR("min", 1)) || has_functor(option, FUNCTOR("max", 1))) {
    s->improving = true;
    s->sign = has_functor(option, FUNCTOR("min", 1)) ? 1 : -1;
    s->cost = integer_var(m, argument(option, 0));
    if (!s->cost) type_error(m, "integer", argument(option, 0));
  } else if (has_functor(option, FUNCTOR("rest", 1))) {
    s->ground = true, *rest = argument(option, 0);
  } else if (has_functor(option, FUNCTOR("restart", 1))) {
    s->restarts = need_restarts(m, argument(option, 0));
  } else if (has_functor(option, FUNCTOR("hint", 2))) {
    read_hints(s, argument(option, 0), argument(option, 1));
  } else if (has_functor(option, FUNCTOR("from", 1))) {
    s->freedom = TAKING_OVER;
    read_position(s, argument(option, 0));
  } else if (option == ATOM("plain") || option == ATOM("patient")) {
    s->freedom = TAKING_OVER, s->plain = true, s->patient = option == ATOM("patient");
  } else if (option == ATOM("restless")) {
    s->restless = true;
  } else if (has_functor(option, FUNCTOR("favour", 1))) {
    s->favoured = argument(option, 0) == ATOM("cores") ? BY_CORES : RELAXED;
  } else if (option == ATOM("free") || option == ATOM("learn")) {
    s->freedom = option == ATOM("free") ? FREE : LEARNING;
  } else {
    domain_error(m, "search_option", option);
  }
}

// Finds the model. Its labelled Vars come first, then the cost, then the rest.
static void survey(Search *s) {
  Machine *m = s->m;
  Var **given = scratch_alloc(m, (s->terms.count + 1) * sizeof *given);
  size_t count = 0;
  for (uint32_t n = 0; n <= s->terms.count; n++) {
    if (n == s->labelled && s->cost) given[count++] = s->cost;
    if (n < s->terms.count) given[count++] = cell_var(s->terms.items[n]);
  }
  survey_model(m, &s->model, given, s->labelled, s->labelled + (s->cost != NULL), count);
}

// No goal can wake, and each answer is a whole solution, however much is pruned on the way.
static bool learning_changes_nothing(const Search *s) {
  return s->model.pure && s->model.all_determined;
}

void survey_plainly(Search *s) {
  survey(s);
  s->patient &= learning_changes_nothing(s) && flag_is_true(s->m, ATOM("learn_when_stuck"));
  s->adopting = s->model.pure && s->model.all_determined;
}

// Lets records add what helps a search that learns. False is a conflict.
static bool prepare_records(Search *s) {
  Machine *m = s->m;
  bool any = false;
  COPY_VECTOR(m, s->posted, s->model.records);
  FOR_ITEMS(d, s->model.records) {
    if (!class_of(*d)->prepare || is_dead(*d)) continue;
    any = true;
    if (!class_of(*d)->prepare(m, *d)) return false;
  }
  if (!any) return true;
  if (!propagate(m)) return false;
  free_model(&s->model);
  survey(s);
  return true;
}

const Objective *objective_of(Search *s) {
  if (s->improving && !s->objective.cost) {
    s->objective.cost = s->cost, s->objective.sign = s->sign;
    find_objective(s->m, &s->objective, &s->model, &s->posted);
  }
  return &s->objective;
}

static void add_inner_phases(Search *s) {
  s->terms.count = s->labelled;
  FOR_ITEMS(x, s->model.vars) {
    bool needed = s->improving || s->ground || !s->model.determined.items[(*x)->number];
    if (needed && *x != s->cost) APPEND(s->m, s->terms, (*x)->value);
  }
  end_phase(s, LEFTMOST, LEAST_VALUE);
  if (!s->cost) return;
  APPEND(s->m, s->terms, s->cost->value);
  end_phase(s, LEFTMOST, s->sign > 0 ? LEAST_VALUE : GREATEST_VALUE);
}

BUILTIN(open_search, "$open_search(-Search)", "Makes room for a search.") {
  Search *s = allocate_memory(m, NULL, sizeof *s);
  s->m = m;
  return unify(m, a[0], search_cell(s));
}

BUILTIN(run_search, "$run_search(+Search, +Phases, +Options)", "Gives each answer of a search.") {
  Search *s = cell_search(a[0]);
  size_t count;
  const Cell *items = need_list(m, a[1], &count);
  for (size_t n = 0; n < count; n++) {
    add_terms(s, argument(items[n], 0));
    end_phase(s, need_selection(m, argument(items[n], 1)),
              need_branching(m, argument(items[n], 2)));
  }
  s->labelled = s->terms.count;
  Cell rest = NIL;
  items = need_list(m, a[2], &count);
  for (size_t n = 0; n < count; n++) read_option(s, items[n], &rest);
  add_terms(s, rest);
  m->builtin = NULL; // no program knows of this one
  s->control = s->improving ? NIL : search_control(m);
  if (!s->improving) s->cost = controlled_cost(m, s->control, &s->sign), keep_labelled_hints(s);
  if (!propagate(m)) return false;

  if (s->plain) return begin_walk(s);
  TrailEntry *unnumbered = m->TR;
  survey(s);
  s->may_learn = !m->learner && (s->freedom != TAKING_OVER || learning_changes_nothing(s));
  s->checked = CHECKING || flag_value(m, ATOM("check_reasons")) == ATOM("true");
  if (s->freedom == FREE && s->model.pure && s->may_learn && !prepare_records(s)) return false;
  bool completes = s->ground || s->improving || s->freedom == FREE;
  s->adopting = s->model.pure && (completes || s->model.all_determined);
  if (completes) add_inner_phases(s);
  if (m->learner) undo_trail(m, unnumbered); // the search that woke this one needs its own numbers
  return begin_walk(s);
}

BUILTIN(close_search, "$close_search(+Search)", "Frees a search.") {
  Search *s = cell_search(a[0]);
  m->walking = false;
  if (s->partner) s->partner->close(s);
  free(s->job.items);
  free_cores(s->cores);
  close_relaxation(s->relaxation);
  free_objective(&s->objective);
  close_learner(s->learner);
  free_strategy(s->strategy);
  free_model(&s->model);
  void *const parts[] = {s->terms.items,
                         s->phases.items,
                         s->hints.items,
                         s->path.items,
                         s->assumptions.items,
                         s->forks.items,
                         s->paused.items,
                         s->ahead.items,
                         s->guide.items,
                         s->posted.items,
                         s};
  for (size_t n = 0; n < sizeof parts / sizeof *parts; n++) free(parts[n]);
  return true;
}
