// Labeling: choose a variable, leave a choice point, narrow the variable, propagate, and repeat.
//
// The search uses the machine's own choice points, so it can be cut, traced and collected like any
// goal. It leaves C only to backtrack, and to let woken goals or the collector run.
#include "constraints/search/control.h"
#include "constraints/search/selection.h"
#include "core/builtin.h"
#include "core/procedure.h"
#include "prolog/arithmetic/random.h"

typedef enum { UP, DOWN, ANY_VALUE } ValueOrder;
// X = V or else X #\= V; each value in turn; one half of the domain or else the other.
typedef enum { STEP, ENUMERATE, BISECT } Branching;

// The registers of a search.
enum {
  PLAN,   // search(Selection, Order, Branching, Control, Variable, ...)
  FIRST,  // the variables before this one are bound
  DEPTH,  // its choice points
  CHOSEN, // the variable that it branches on, or [] if one is to be chosen
  TRIED,  // the last value or the middle; for a domain with atoms, a list of the values left
  REGISTERS
};
enum { SELECTION, ORDER, BRANCHING, CONTROL, VARIABLES };

INLINE int64_t option(const Cell *a, size_t which) { return int_of(arguments_of(a[PLAN])[which]); }

static bool choose_variable(Machine *m, Cell *a) {
  const Cell *terms = arguments_of(a[PLAN]);
  size_t first = (size_t)int_of(a[FIRST]), end = arity_of(a[PLAN]);
  while (first < end && !is_var(deref(terms[first]))) first++;
  if (first == end) return false;
  a[FIRST] = make_int((int64_t)first);
  if (option(a, SELECTION) != LEFTMOST)
    first += select_variable(m, (Selection)option(a, SELECTION), terms + first, end - first);
  a[CHOSEN] = deref(terms[first]);
  return true;
}

static int64_t random_value(Machine *m, const Var *x) {
  int64_t skip = (int64_t)random_below(m, domain_size(x)), low = x->min;
  for (int64_t high; (high = range_end(x, low)) < low + skip; low = next_value(x, high))
    skip -= high - low + 1;
  return low + skip;
}

// Atoms come in standard order, which is not that of their values.
static Cell ordered_values(Machine *m, const Var *x, ValueOrder order) {
  char *top = m->scratch_top;
  size_t count;
  Cell *terms = domain_terms(m, x, &count), list = NIL;
  for (size_t left = count; left > 0; left--) {
    size_t n = order == UP ? left - 1 : order == DOWN ? count - left : random_below(m, left);
    list = make_pair(m, terms[n], list);
    if (order == ANY_VALUE) terms[n] = terms[left - 1];
  }
  m->scratch_top = top;
  return list;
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
    bool up = option(a, ORDER) == UP;
    value = up ? next_value(x, int_of(a[TRIED])) : previous_value(x, int_of(a[TRIED]));
    if (value == NO_VALUE || value == -NO_VALUE) return false;
    a[TRIED] = make_int(value);
    last = value == (up ? x->max : x->min);
  } else {
    if (a[TRIED] == NIL) return false;
    value = cell_value(head_of(a[TRIED]));
    a[TRIED] = tail_of(a[TRIED]);
    last = a[TRIED] == NIL;
  }
  if (!last || m->observer) leave_choice(m, a);
  a[CHOSEN] = NIL;
  return set_value(m, x, value);
}

static bool keep_half(Machine *m, Var *x, int64_t middle, bool lower) {
  return lower ? set_max(m, x, middle) : set_min(m, x, middle + 1);
}

static bool try_first(Machine *m, Cell *a) {
  Var *x = cell_var(a[CHOSEN]);
  ValueOrder order = (ValueOrder)option(a, ORDER);
  Branching branching = (Branching)option(a, BRANCHING);
  if (unlikely(x->max >= FIRST_ATOM)) {
    a[TRIED] = ordered_values(m, x, order);
    return try_next_value(m, a);
  }
  int64_t value = order == UP ? x->min : order == DOWN ? x->max : random_value(m, x);
  if (branching == BISECT)
    value = lesser(order == ANY_VALUE ? value : (x->min + x->max) / 2, x->max - 1);
  a[TRIED] = make_int(value);
  leave_choice(m, a);
  a[CHOSEN] = NIL;
  return branching == BISECT ? keep_half(m, x, value, order != DOWN) : set_value(m, x, value);
}

static bool descend(Machine *m, Cell *a) {
  for (;;) {
    poll_signals(m);
    if (!propagate(m)) return false;
    if (unlikely(m->wake.first[GOAL] || m->H >= m->collect_at)) {
      push_continuation(m, descend, a, REGISTERS);
      return true;
    }
    if (a[CHOSEN] != NIL) {
      if (!try_next_value(m, a)) return false;
    } else {
      if (!choose_variable(m, a)) return true;
      if (!try_first(m, a)) return false;
    }
  }
}

static bool try_other(Machine *m, Cell *a) {
  Cell control = arguments_of(a[PLAN])[CONTROL];
  count_fail(m, control, (size_t)int_of(a[DEPTH]));
  Branching branching = (Branching)option(a, BRANCHING);
  if (branching != ENUMERATE && is_int(a[TRIED])) {
    Var *x = cell_var(a[CHOSEN]);
    int64_t value = int_of(a[TRIED]);
    a[CHOSEN] = NIL;
    if (!(branching == STEP ? remove_value(m, x, value)
                            : keep_half(m, x, value, option(a, ORDER) == DOWN)))
      return false;
  }
  return (control == NIL || demand_improvement(m, control)) && descend(m, a);
}

static bool label(Machine *m, Cell *a, const Cell *terms, size_t count, Selection selection,
                  ValueOrder order, Branching branching) {
  size_t variables = 0;
  for (size_t n = 0; n < count; n++) {
    if (is_atom(terms[n]) || is_integer(terms[n])) continue;
    if (!is_var(terms[n])) type_error(m, "integer", terms[n]);
    if (!is_domain_variable(terms[n])) instantiation_error(m);
    const Var *x = cell_var(terms[n]);
    if (x->min == MAX_VALUE + 1 || x->max < -MAX_VALUE) representation_error(m, "domain_value");
    if (domain_size(x) == INFINITE_SIZE) instantiation_error(m);
    variables++;
  }
  if (!variables) return true;
  Cell control = search_control(m);
  Cell plan = new_compound(m, make_functor(ATOM("search"), VARIABLES + variables));
  Cell *place = arguments_of(plan);
  *place++ = make_int(selection), *place++ = make_int(order);
  *place++ = make_int(order == ANY_VALUE && branching == ENUMERATE ? STEP : branching);
  *place++ = control;
  for (size_t n = 0; n < count; n++)
    if (is_var(terms[n])) *place++ = terms[n];
  a[PLAN] = plan, a[FIRST] = make_int(VARIABLES), a[DEPTH] = make_int(0);
  a[CHOSEN] = a[TRIED] = NIL;
  return demand_improvement(m, control) && descend(m, a);
}

BUILTIN(indomain, "indomain(?Variable)", "Tries the values of a finite domain in standard order.") {
  return label(m, a, (Cell[]){a[0]}, 1, LEFTMOST, UP, ENUMERATE);
}

BUILTIN(labeling, "labeling(+Variables)", "Calls indomain/1 on each variable, from the left.") {
  size_t count;
  const Cell *terms = need_list(m, a[0], &count);
  return label(m, a, terms, count, LEFTMOST, UP, ENUMERATE);
}

BUILTIN(label, "$label(+Variables, +Selection, +Order, +Branching)",
        "Labels integers and domain variables. The options are numbered as in C.") {
  size_t count;
  m->builtin = find_procedure(m, ATOM("clpfd"), FUNCTOR("labeling", 2));
  const Cell *terms = need_list(m, a[0], &count);
  for (size_t n = 0; n < count; n++)
    if (is_atom(terms[n])) type_error(m, "integer", terms[n]);
  return label(m, a, terms, count, (Selection)need_natural(m, a[1]),
               (ValueOrder)need_natural(m, a[2]), (Branching)need_natural(m, a[3]));
}
