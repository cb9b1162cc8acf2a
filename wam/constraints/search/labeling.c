// Labeling: choose a variable, leave a choice point, narrow the variable, propagate, and repeat.
//
// The search uses the machine's own choice points, so it can be cut, traced and collected like any
// goal. It leaves C only to backtrack, and to let woken goals or the collector run.
#include <stdio.h>
#include <stdlib.h>

#include "constraints/search/control.h"
#include "constraints/search/ranking.h"
#include "constraints/search/search.h"
#include "core/procedure.h"
#include "core/stack.h"
#include "prolog/system/flags.h"

// X = V or else X #\= V; each value in turn; one half of the domain or else the other.
typedef enum { STEP, ENUMERATE, BISECT } Splitting;

enum { FOR_EVER = -1 };

// The registers of a search.
enum {
  PLAN,   // search(Selection, Direction, Splitting, Control, Stuck, Ranking, Variable, ...)
  FIRST,  // the variables before this one are bound
  DEPTH,  // its choice points
  CHOSEN, // the variable that it branches on, or [] if one is to be chosen
  TRIED,  // the last value or the middle; for a domain with atoms, a list of the values left
  REGISTERS
};
// Stuck counts the fails since the last answer, and survives backtracking.
enum { SELECTION, DIRECTION, SPLITTING, CONTROL, STUCK, RANKING, VARIABLES };

// A record is no term, so the plan holds it through a variable that it alone watches.
static Cell holder_of(Machine *m, Delay *d) {
  Var *x = var_of(m, new_variable(m));
  watch(m, d, x, ON_VALUE, 0);
  return x->value;
}

static Delay *held_record(Cell holder) { return *cell_var(holder)->watchers[ON_VALUE]; }

INLINE int64_t option(const Cell *a, size_t which) { return int_of(arguments_of(a[PLAN])[which]); }

INLINE void set_stuck(const Cell *a, int64_t fails) {
  if (option(a, STUCK) != FOR_EVER) arguments_of(a[PLAN])[STUCK] = make_int(fails);
}

static bool choose_variable(Machine *m, Cell *a) {
  const Cell *terms = arguments_of(a[PLAN]);
  size_t first = (size_t)int_of(a[FIRST]), end = arity_of(a[PLAN]);
  while (first < end && !is_var(deref(terms[first]))) first++;
  if (first == end) return false;
  a[FIRST] = make_int((int64_t)first);
  if (unlikely(terms[RANKING] != NIL))
    first = VARIABLES + select_by_ranking(m, held_record(terms[RANKING]), terms + VARIABLES);
  else if (option(a, SELECTION) != LEFTMOST)
    first += select_variable(m, (Selection)option(a, SELECTION), terms + first, end - first);
  a[CHOSEN] = deref(terms[first]);
  return true;
}

static Builtin try_other;

static void leave_choice(Machine *m, Cell *a) {
  push_redo(m, try_other, REGISTERS);
  a[DEPTH] = make_int(int_of(a[DEPTH]) + 1);
}

// Tries the next value of the chosen variable. A variable that runs out of values is a fail in the
// thesis's counts, so under an observer even the last value leaves a choice point.
static bool try_next_value(Machine *m, Cell *a) {
  Var *x = var_of(m, deref(a[CHOSEN]));
  int64_t value;
  bool last;
  if (is_int(a[TRIED])) {
    bool up = option(a, DIRECTION) > 0;
    value = up ? next_value(x, int_of(a[TRIED])) : previous_value(x, int_of(a[TRIED]));
    if (labs(value) == NO_VALUE) return false;
    a[TRIED] = make_int(value);
    last = value == (up ? x->max : x->min);
  } else {
    value = cell_value(head_of(a[TRIED]));
    a[TRIED] = tail_of(a[TRIED]);
    last = a[TRIED] == NIL;
  }
  if (last) a[TRIED] = NIL;
  if (!last || m->observer) leave_choice(m, a);
  a[CHOSEN] = NIL;
  return set_value(m, x, value);
}

static bool keep_half(Machine *m, Var *x, int64_t middle, bool lower) {
  return lower ? set_max(m, x, middle) : set_min(m, x, middle + 1);
}

static bool try_first(Machine *m, Cell *a) {
  Var *x = cell_var(a[CHOSEN]);
  int direction = (int)option(a, DIRECTION);
  if (unlikely(x->max >= FIRST_ATOM)) {
    a[TRIED] = ordered_values(m, x, direction);
    return try_next_value(m, a);
  }
  bool halves = option(a, SPLITTING) == BISECT;
  int64_t value = direction > 0 ? x->min
                  : direction   ? x->max
                                : first_branch(m, RANDOM_VALUE, x).value;
  if (halves) value = lesser(direction ? (x->min + x->max) / 2 : value, x->max - 1);
  a[TRIED] = make_int(value);
  leave_choice(m, a);
  a[CHOSEN] = NIL;
  return halves ? keep_half(m, x, value, direction >= 0) : set_value(m, x, value);
}

static bool descend(Machine *m, Cell *a) {
  for (;;) {
    poll_signals(m);
    if (!propagate(m)) return false;
    if (unlikely(m->wake.first[GOAL] || m->H >= m->collect_at)) {
      if (m->wake.first[GOAL]) set_stuck(a, FOR_EVER);
      push_continuation(m, descend, a, REGISTERS);
      return true;
    }
    if (a[CHOSEN] != NIL) {
      if (!try_next_value(m, a)) return false;
    } else {
      if (!choose_variable(m, a)) return set_stuck(a, 0), true;
      if (!try_first(m, a)) return false;
    }
  }
}

static Cell choice_name(int direction, bool halves) {
  if (!direction) return halves ? ATOM("indomain_split_random") : ATOM("indomain_random");
  if (halves) return direction > 0 ? ATOM("indomain_split") : ATOM("indomain_reverse_split");
  return direction > 0 ? ATOM("indomain_min") : ATOM("indomain_max");
}

static bool continue_in_walk(Machine *m, Cell vars, Cell selection, Cell choice, Cell option) {
  Cell phase = TERM(m, "phase", vars, selection, choice);
  Cell goal = TERM(m, "$search", make_pair(m, phase, NIL), make_pair(m, option, NIL));
  return continue_with(m, goal, ATOM("system"), m->B);
}

// Gives up the choice points of this search, for a search that goes on from where it was. No goal
// has been woken, so they are the newest ones.
static bool hand_over(Machine *m, Cell *a) {
  const Cell *terms = arguments_of(a[PLAN]) + VARIABLES;
  size_t count = arity_of(a[PLAN]) - VARIABLES, reached = 0;
  bool up = option(a, DIRECTION) > 0, halves = option(a, SPLITTING) == BISECT;
  Cell *values = scratch_alloc(m, count * sizeof *values);
  for (bool fixed = true; fixed && reached < count; reached++) {
    const Var *x = cell_var(terms[reached]);
    values[reached] = make_int(up ? x->min : x->max);
    fixed = is_fixed(x);
  }
  if (!propagate(m)) return false;
  if (m->wake.first[GOAL]) return descend(m, a);
  Choice *oldest = NULL;
  for (int64_t n = int_of(a[DEPTH]); n > 0; n--) oldest = oldest ? oldest->previous : m->B;
  if (oldest) undo_choice(m, oldest, false);
  for (size_t n = 0; n < reached; n++) values[n] = TERM(m, "-", terms[n], values[n]);
  return continue_in_walk(m, make_list(m, terms, count, NIL), ATOM("input_order"),
                          choice_name(up ? 1 : -1, halves),
                          TERM(m, "from", make_list(m, values, reached, NIL)));
}

static bool try_other(Machine *m, Cell *a) {
  if (a[TRIED] == NIL) return false;
  Cell control = arguments_of(a[PLAN])[CONTROL];
  count_fail(m, control, (size_t)int_of(a[DEPTH]));
  Splitting splitting = (Splitting)option(a, SPLITTING);
  if (splitting != ENUMERATE && is_int(a[TRIED])) {
    Var *x = cell_var(a[CHOSEN]);
    int64_t value = int_of(a[TRIED]);
    a[CHOSEN] = NIL;
    if (!(splitting == STEP ? remove_value(m, x, value)
                            : keep_half(m, x, value, option(a, DIRECTION) < 0)))
      return false;
  }
  if (control != NIL && !demand_improvement(m, control)) return false;
  set_stuck(a, option(a, STUCK) + 1);
  if (likely(option(a, STUCK) < PATIENCE)) return descend(m, a);
  if (flag_value(m, ATOM("learn_when_stuck")) == ATOM("true")) return hand_over(m, a);
  set_stuck(a, FOR_EVER);
  return descend(m, a);
}

static _Noreturn void refuse_open(Machine *m, size_t index, const char *fault) {
  char remark[80];
  snprintf(remark, sizeof remark, "variable %zu of the list has %s", index + 1, fault);
  Cell context =
      TERM(m, "context", make_indicator(m, m->builtin->functor), intern_string(m, remark));
  throw_term(m, TERM(m, "error", ATOM("instantiation_error"), context));
}

// Returns how many of the terms are variables.
static size_t check_terms(Machine *m, const Cell *terms, size_t count, bool *has_atoms) {
  size_t variables = 0;
  for (size_t n = 0; n < count; n++) {
    if (is_atom(terms[n]) || is_integer(terms[n])) continue;
    if (!is_var(terms[n])) type_error(m, "integer", terms[n]);
    if (!is_domain_variable(terms[n])) refuse_open(m, n, "no domain");
    const Var *x = cell_var(terms[n]);
    if (x->min == MAX_VALUE + 1 || x->max < -MAX_VALUE) representation_error(m, "domain_value");
    if (domain_size(x) == INFINITE_SIZE)
      refuse_open(m, n, x->min == INF ? "no lower bound" : "no upper bound");
    *has_atoms |= x->max >= FIRST_ATOM;
    variables++;
  }
  return variables;
}

static bool label(Machine *m, Cell *a, const Cell *terms, size_t count, Cell selection_name,
                  int direction, Splitting splitting) {
  Selection selection = need_selection(m, selection_name);
  bool has_atoms = false;
  size_t variables = check_terms(m, terms, count, &has_atoms);
  if (!variables) return true;
  bool may_hand_over = selection == LEFTMOST && direction && splitting != ENUMERATE && !has_atoms;
  if (variables > 1 && wanted_workers(m) != make_int(1))
    return continue_in_walk(m, make_list(m, terms, count, NIL), selection_name,
                            choice_name(direction, splitting == BISECT),
                            may_hand_over ? ATOM("patient") : ATOM("plain"));
  Cell control = search_control(m);
  Cell plan = new_compound(m, make_functor(ATOM("search"), VARIABLES + variables));
  Cell *place = arguments_of(plan);
  *place++ = make_int(selection), *place++ = make_int(direction);
  *place++ = make_int(!direction && splitting == ENUMERATE ? STEP : splitting);
  *place++ = control, *place++ = make_int(may_hand_over ? 0 : FOR_EVER);
  *place++ = NIL;
  for (size_t n = 0; n < count; n++)
    if (is_var(terms[n])) *place++ = terms[n];
  Delay *ranking = post_ranking(m, selection, arguments_of(plan) + VARIABLES, variables);
  if (ranking) arguments_of(plan)[RANKING] = holder_of(m, ranking);
  a[PLAN] = plan, a[FIRST] = make_int(VARIABLES), a[DEPTH] = make_int(0);
  a[CHOSEN] = a[TRIED] = NIL;
  return demand_improvement(m, control) && descend(m, a);
}

BUILTIN(indomain, "indomain(?Variable)", "Tries the values of a finite domain in standard order.") {
  return label(m, a, (Cell[]){a[0]}, 1, ATOM("input_order"), 1, ENUMERATE);
}

BUILTIN(labeling, "labeling(+Variables)", "Calls indomain/1 on each variable, from the left.") {
  size_t count;
  const Cell *terms = need_list(m, a[0], &count);
  return label(m, a, terms, count, ATOM("input_order"), 1, ENUMERATE);
}

static const Cell *need_labelled(Machine *m, Cell list, size_t *count) {
  m->builtin = find_procedure(m, ATOM("clpfd"), FUNCTOR("labeling", 2));
  const Cell *terms = need_list(m, list, count);
  for (size_t n = 0; n < *count; n++)
    if (is_atom(terms[n]) && !atom_entry(m, terms[n])->held) type_error(m, "integer", terms[n]);
  return terms;
}

BUILTIN(labelled, "$must_be_finite(+Variables)", "Throws what labeling/2 would for these.") {
  size_t count;
  const Cell *terms = need_labelled(m, a[0], &count);
  check_terms(m, terms, count, &(bool){false});
  return true;
}

BUILTIN(label, "$label(+Variables, +Selection, +Order, +Splitting)",
        "Labels integers and domain variables. Order is up, down or random.") {
  size_t count;
  const Cell *terms = need_labelled(m, a[0], &count);
  return label(m, a, terms, count, a[1], (a[2] == ATOM("up")) - (a[2] == ATOM("down")),
               a[3] == ATOM("step")   ? STEP
               : a[3] == ATOM("enum") ? ENUMERATE
                                      : BISECT);
}
