// Attributed variables, and what answers show of a Var.
#include <stdlib.h>

#include "constraints/domains/change.h"
#include "core/builtin.h"
#include "core/terms/seen.h"

static Var *need_variable(Machine *m, Cell term) {
  if (!is_var(term)) throw_error(m, TERM(m, "uninstantiation_error", term));
  return var_of(m, term);
}

// The cell that holds a module's att/3, or the [] that ends the chain.
static Cell *find_attribute(Var *x, Cell module) {
  Cell *place = &x->attributes;
  while (deref(*place) != NIL && argument(deref(*place), 0) != module)
    place = &arguments_of(deref(*place))[2];
  return place;
}

BUILTIN(put_attr, "put_attr(-Variable, +Module, +Value)",
        "Gives the variable an attribute. Binding it calls Module:attr_unify_hook(Value, Other).") {
  Cell *place = find_attribute(need_variable(m, a[0]), need_atom(m, a[1])), old = deref(*place);
  set_cell(m, place, TERM(m, "att", a[1], a[2], old == NIL ? NIL : argument(old, 2)));
  return true;
}

BUILTIN(get_attr, "get_attr(?Variable, +Module, -Value)",
        "Value is the variable's attribute of that module.") {
  need_atom(m, a[1]);
  if (tag_of(a[0]) != VAR) return false;
  Cell att = deref(*find_attribute(cell_var(a[0]), a[1]));
  return att != NIL && unify(m, a[2], argument(att, 1));
}

BUILTIN(del_attr, "del_attr(?Variable, +Module)", "Takes an attribute away, if it is there.") {
  need_atom(m, a[1]);
  if (tag_of(a[0]) != VAR) return true;
  Cell *place = find_attribute(cell_var(a[0]), a[1]);
  if (deref(*place) != NIL) set_cell(m, place, argument(deref(*place), 2));
  return true;
}

// The chain is changed in place, so no program may hold the same cells.
static Cell copy_chain(Machine *m, Cell chain) {
  Cell copy = NIL, *last = &copy;
  for (Cell att = need_bound(m, chain); att != NIL; att = need_bound(m, argument(att, 2))) {
    if (!has_functor(att, FUNCTOR("att", 3))) type_error(m, "attributes", chain);
    *last = TERM(m, "att", need_atom(m, argument(att, 0)), argument(att, 1), NIL);
    last = &arguments_of(*last)[2];
  }
  return copy;
}

BUILTIN(get_attrs, "get_attrs(?Variable, -Attributes)",
        "Attributes is att(Module, Value, More) for a variable that has any.") {
  if (tag_of(a[0]) != VAR || cell_var(a[0])->attributes == NIL) return false;
  return unify(m, a[1], copy_chain(m, cell_var(a[0])->attributes));
}

BUILTIN(put_attrs, "put_attrs(-Variable, +Attributes)", "Replaces all attributes of a variable.") {
  set_cell(m, &need_variable(m, a[0])->attributes, copy_chain(m, a[1]));
  return true;
}

BUILTIN(del_attrs, "del_attrs(?Variable)", "Takes all attributes away.") {
  if (tag_of(a[0]) == VAR) set_cell(m, &cell_var(a[0])->attributes, NIL);
  return true;
}

// Adds the live records of a Var and of its shadows that have not been seen yet.
static void gather_delays(Machine *m, const Var *variable, SeenTable *seen, Buffer *delays) {
  Buffer todo = {0};
  for (const Var *x = variable;; x = POP(&todo, const Var *)) {
    for (Change change = 0; change < CHANGES; change++) {
      FOR_WATCHERS(d, x, change) {
        if (is_dead(d) || (*seen_entry(m, seen, (Cell)d))++) continue;
        if (class_of(d) == &mirror)
          PUSH(m, &todo, const Var *, delay_vars(d)[0]);
        else
          PUSH(m, delays, const Delay *, d);
      }
    }
    if (!todo.length) return;
  }
}

static bool is_attributed(Cell term) {
  if (tag_of(term) != VAR) return false;
  const Var *x = cell_var(term);
  for (Change change = 0; change < CHANGES; change++) {
    FOR_WATCHERS(d, x, change) {
      if (!is_dead(d)) return true;
    }
  }
  return has_domain(x) || x->attributes != NIL;
}

BUILTIN(attvar, "attvar(@Term)", "Term is a variable with a domain, constraints or attributes.") {
  return is_attributed(a[0]);
}

static Cell goal_of(Machine *m, const Delay *d) {
  Cell goal = class_of(d)->show ? class_of(d)->show(m, d) : 0;
  return goal ? goal : d->goal;
}

BUILTIN(term_attvars, "term_attvars(@Term, -Variables)",
        "Variables are the attributed ones of Term, and of their attributes and constraints.") {
  Buffer todo = {0}, found = {0}, delays = {0};
  SeenTable seen = {0};
  PUSH(m, &todo, Cell, a[0]);
  // The variables of the term itself come first, so constraints wait until it has been walked.
  for (size_t followed = 0; todo.length || followed < COUNT(&delays, const Delay *);) {
    Cell term =
        deref(todo.length ? POP(&todo, Cell) : goal_of(m, ITEMS(&delays, Delay *)[followed++]));
    if (!(is_compound(term) || is_attributed(term)) || (*seen_entry(m, &seen, term))++) continue;
    if (is_compound(term)) {
      for (size_t n = arity_of(term); n--;) PUSH(m, &todo, Cell, arguments_of(term)[n]);
    } else {
      PUSH(m, &found, Cell, term);
      PUSH(m, &todo, Cell, cell_var(term)->attributes);
      gather_delays(m, cell_var(term), &seen, &delays);
    }
  }
  return unify(m, a[1], make_list(m, ITEMS(&found, Cell), COUNT(&found, Cell), NIL));
}

// A record that stands for several constraints shows their conjunction.
static void add_goals(Machine *m, Buffer *goals, Cell goal) {
  size_t first = COUNT(goals, Cell);
  for (; has_functor(goal, FUNCTOR(",", 2)); goal = argument(goal, 0))
    if (!is_withdrawn(argument(goal, 1))) PUSH(m, goals, Cell, argument(goal, 1));
  if (!is_withdrawn(goal)) PUSH(m, goals, Cell, goal);
  if (COUNT(goals, Cell) == first) return;
  for (Cell *low = ITEMS(goals, Cell) + first, *high = ITEMS(goals, Cell) + COUNT(goals, Cell) - 1;
       low < high; low++, high--) {
    Cell swapped = *low;
    *low = *high, *high = swapped;
  }
}

static int order_by_age(const void *a, const void *b) {
  const Delay *first = *(Delay *const *)a, *second = *(Delay *const *)b;
  return (first > second) - (first < second);
}

// A domain that has all but a few atoms is shown by what it lacks.
static Cell domain_goal(Machine *m, const Var *x) {
  if (x->max < UNLIMITED)
    return TERM(m, ":", ATOM("clpfd"), TERM(m, "in", x->value, domain_term(m, x)));
  size_t count;
  const Range *ranges = domain_ranges(m, x, &count), *gaps = gaps_between(m, ranges, &count);
  Var *lacking = new_var(m, -UNLIMITED, UNLIMITED);
  Cell values = count && keep_ranges(m, lacking, gaps, count) ? domain_term(m, lacking) : NIL;
  if (count && !is_pair(values)) values = make_pair(m, values, NIL);
  return TERM(m, ":", ATOM("ccfd"), TERM(m, "notin", x->value, values));
}

// A record is put into words once, for the first of its variables: a long sum has many.
typedef enum { UNREPORTED, SILENT, REPORTED } Report;

static Cell goals_of(Machine *m, const Var *x, SeenTable *reports) {
  Buffer goals = {0}, delays = {0};
  SeenTable seen = {0};
  gather_delays(m, x, &seen, &delays);
  size_t count = COUNT(&delays, Delay *);
  if (count) qsort(delays.bytes, count, sizeof(Delay *), order_by_age);
  bool constrained = false;
  for (size_t n = 0; n < count; n++) {
    const Delay *d = ITEMS(&delays, Delay *)[n];
    Cell *report = seen_entry(m, reports, (Cell)d);
    size_t before = goals.length;
    Cell goal = *report == UNREPORTED ? shown_goal(m, d) : 0;
    bool repeated = goal && !is_atom(d->goal) && (*seen_entry(m, &seen, d->goal))++;
    if (goal && !repeated) add_goals(m, &goals, deref(goal));
    if (*report == UNREPORTED) *report = repeated || goals.length > before ? REPORTED : SILENT;
    constrained |= *report == REPORTED;
  }
  Cell list = make_list(m, ITEMS(&goals, Cell), COUNT(&goals, Cell), NIL);
  // That a variable is an integer, or any value, goes without saying beside a constraint on it.
  bool whole = x->min == INF && (x->max == SUP || x->max == UNLIMITED) && !has_holes(x);
  return has_domain(x) && !(constrained && whole) ? make_pair(m, domain_goal(m, x), list) : list;
}

BUILTIN(constraint_goals, "$constraint_goals(@Variables, -Lists)",
        "Each list has a variable's domain, and its live constraints that no earlier list has.") {
  size_t count;
  Cell *items = need_list(m, a[0], &count);
  SeenTable reports = {0};
  for (size_t n = 0; n < count; n++) {
    char *top = m->scratch_top;
    const void *table = reports.entries;
    items[n] = tag_of(items[n]) == VAR ? goals_of(m, cell_var(items[n]), &reports) : NIL;
    if (reports.entries == table) m->scratch_top = top;
  }
  return unify(m, a[1], make_list(m, items, count, NIL));
}
