// The register: the Vars and delay records that the running branch has, and the names of the Vars.
//
// It is a box on the heap, held by a global variable. So the collector keeps it up to date, and
// backtracking takes out what it undoes:  | Vars ... | records ... | how many of each |
#include <stdio.h>
#include <stdlib.h>

#include "collector/globals.h"
#include "constraints/domains/change.h"
#include "prolog/io/write.h"
#include "trace/trace.h"

enum { MAX_VISITS = 4000, MAX_NESTING = 3, NAME_BYTES = 120 };

typedef struct {
  Var *vars[MAX_VARS];
  Delay *delays[MAX_DELAYS];
  int64_t var_count, delay_count;
} Register;

// Only a Var or a record may link to such a box. So it hangs on a fixed Var, which has no set.
static Register *find_register(Machine *m) {
  Cell held = global_value(m, ATOM("$register"));
  if (tag_of(held) == VAR) return (Register *)cell_var(held)->set;
  Var *holder = new_var(m, 0, 0);
  holder->set = new_box(m, BOX_DATA, MAX_VARS + MAX_DELAYS, 2);
  assign_global(m, ATOM("$register"), tagged(holder, VAR));
  return (Register *)holder->set;
}

static size_t index_of(Var *const *vars, size_t count, const Var *x) {
  size_t n = 0;
  while (n < count && vars[n] != x) n++;
  return n;
}

// The Var that a cell leads to, even if that is bound; or NULL.
static Var *var_behind(Cell c) {
  while (tag_of(c) == REF && *(Cell *)c != c) c = *(Cell *)c;
  return tag_of(c) == VAR ? root_var(cell_var(c)) : NULL;
}

void register_var(Machine *m, Var *x) {
  Register *r = find_register(m);
  size_t count = (size_t)r->var_count;
  x = root_var(x);
  if (index_of(r->vars, count, x) < count) return;
  Var **place = &r->vars[count];
  if (count < MAX_VARS) {
    set_raw(m, &r->var_count, r->var_count + 1);
  } else { // a model's own variables are older than its helpers, so the youngest goes
    place = r->vars;
    for (size_t n = 1; n < count; n++)
      if (r->vars[n] > *place) place = &r->vars[n];
    if (*place < x) return;
  }
  trail_link(m, (void *)place);
  *place = x;
}

static size_t add_var(Var **vars, size_t count, Var *x) {
  if (x && count < MAX_VARS && index_of(vars, count, x) == count) vars[count++] = x;
  return count;
}

size_t term_variables(Cell term, Var *vars[MAX_VARS], size_t count) {
  Cell stack[MAX_VARS] = {term};
  for (size_t visits = 0, waiting = 1; waiting && visits < MAX_VISITS; visits++) {
    term = stack[--waiting];
    count = add_var(vars, count, var_behind(term));
    term = deref(term);
    for (size_t n = is_compound(term) ? arity_of(term) : 0; n > 0 && waiting < MAX_VARS; n--)
      stack[waiting++] = arguments_of(term)[n - 1];
  }
  return count;
}

// A propagator links to its Vars. A suspended goal only mentions them, and so may a record that is
// half of a constraint.
size_t delay_variables(const Delay *d, Var *vars[MAX_VARS]) {
  size_t count = 0;
  for (size_t n = 0; n < link_count(d) && n < MAX_VISITS && class_of(d) != &stand_in; n++) {
    Var *x = delay_vars(d)[n];
    if (x && header_kind(header_of(x)) == BOX_VAR) count = add_var(vars, count, root_var(x));
  }
  bool mentions = d->goal && (class_of(d)->level == GOAL || count < 2);
  return mentions ? term_variables(d->goal, vars, count) : count;
}

void register_delay(Machine *m, const Delay *d) {
  Register *r = find_register(m);
  if (class_of(d) == &mirror) return;
  Var *vars[MAX_VARS];
  for (size_t n = delay_variables(d, vars); n-- > 0;)
    if (is_var(var_term(vars[n]))) register_var(m, vars[n]);
  if (r->delay_count == MAX_DELAYS) return;
  trail_link(m, (void *)&r->delays[r->delay_count]);
  r->delays[r->delay_count] = (Delay *)d;
  set_raw(m, &r->delay_count, r->delay_count + 1);
}

Delay *const *registered_delays(Machine *m, size_t *count) {
  const Register *r = find_register(m);
  *count = (size_t)r->delay_count;
  return r->delays;
}

// Names come from the query: X for its variable, and Qs[3] for what stands third in one.
typedef struct {
  Machine *m;
  Variables *all;     // to be named; or else
  const Cell *sought; // the one ordinary variable,
  Cell found;         // and its name
  size_t visits;
  char name[NAME_BYTES + 24 * MAX_NESTING];
} Naming;

static void name_place(Naming *naming, const Cell *place, Text name) {
  Variables *all = naming->all;
  Var *x = var_behind(*place);
  if (all && x) {
    size_t n = index_of(all->vars, all->count = add_var(all->vars, all->count, x), x);
    if (n < all->count && !all->names[n]) all->names[n] = intern(naming->m, name);
  } else if (!all && !naming->found) {
    while (place != naming->sought && tag_of(*place) == REF && *place != (Cell)place)
      place = (const Cell *)*place;
    if (place == naming->sought) naming->found = intern(naming->m, name);
  }
}

// NOLINTNEXTLINE(misc-no-recursion): it goes MAX_NESTING deep
static void name_within(Naming *naming, const Cell *place, size_t length, int levels) {
  if (!levels) name_place(naming, place, (Text){naming->name, length});
  Cell term = deref(*place);
  for (size_t n = 1; levels && is_compound(term) && naming->visits++ < MAX_VISITS; n++) {
    if (!is_pair(term) && n > arity_of(term)) break;
    size_t longer = length + (size_t)snprintf(naming->name + length, 24, "[%zu]", n);
    name_within(naming, &arguments_of(term)[is_pair(term) ? 0 : n - 1], longer, levels - 1);
    if (is_pair(term)) term = tail_of(term);
  }
}

static Cell name_variables(Naming naming) {
  for (int levels = 0; levels <= MAX_NESTING && !naming.found; levels++) {
    naming.visits = naming.all ? 0 : MAX_VISITS - MAX_VARS;
    for (Cell names = query_names(naming.m); is_pair(names); names = tail_of(names)) {
      Text name = atom_text(naming.m, argument(head_of(names), 0));
      if (name.length > NAME_BYTES) continue;
      memcpy(naming.name, name.bytes, name.length);
      name_within(&naming, &arguments_of(head_of(names))[1], name.length, levels);
    }
  }
  return naming.found;
}

Cell cell_name(Machine *m, const Cell *cell) {
  return name_variables((Naming){.m = m, .sought = cell});
}

// The rest are V1, V2 and so on, by age.
void list_variables(Machine *m, Variables *all) {
  const Register *r = find_register(m);
  *all = (Variables){0};
  name_variables((Naming){.m = m, .all = all});
  for (int64_t n = 0; n < r->var_count; n++)
    all->count = add_var(all->vars, all->count, root_var(r->vars[n]));
  for (size_t sorted = 1; sorted < all->count; sorted++) {
    Var *x = all->vars[sorted];
    Cell name = all->names[sorted];
    size_t n = sorted;
    for (; n > 0 && all->vars[n - 1] > x; n--)
      all->vars[n] = all->vars[n - 1], all->names[n] = all->names[n - 1];
    all->vars[n] = x, all->names[n] = name;
  }
  for (size_t n = 0, unnamed = 0; n < all->count; n++) {
    char name[24];
    if (all->names[n]) continue;
    (void)snprintf(name, sizeof name, "V%zu", ++unnamed);
    all->names[n] = intern_string(m, name);
  }
}

void write_brief(Machine *m, Buffer *text, Cell term, const Variables *all) {
  Cell names = NIL;
  for (size_t n = 0; n < all->count; n++)
    if (is_var(var_term(all->vars[n])))
      names = make_pair(m, TERM(m, "=", all->names[n], var_term(all->vars[n])), names);
  Writing how = {.quoted = true, .max_depth = 8, .variable_names = names};
  how.syntax = (Syntax){ATOM("user"), true};
  write_term(m, text, term, how);
}

static void write_narrowing(Machine *m, Buffer *text, const Event *event, const Variables *all) {
  const Var *x = root_var(cell_var(event->variable));
  size_t n = index_of(all->vars, all->count, x);
  buffer_append(m, text, n < all->count ? atom_text(m, all->names[n]) : (Text){"_", 1});
  if (event->kind == EVENT_CONFLICT) {
    buffer_append(m, text, (Text){" refuses", 8});
    return;
  }
  buffer_append(m, text, is_fixed(x) ? (Text){" = ", 3} : (Text){" in ", 4});
  write_brief(m, text, is_fixed(x) ? value_cell(x->min) : domain_term(m, x), all);
}

Cell decision_label(Machine *m, const Event *event) {
  Variables all;
  list_variables(m, &all);
  Cell *top = m->H, module, goal = event->delay ? shown_goal(m, event->delay) : 0;
  char *scratch = m->scratch_top;
  Buffer text = {0};
  if (goal) write_brief(m, &text, strip_module(goal, &module), &all);
  if (event->variable) write_narrowing(m, &text, event, &all);
  Cell label = intern(m, buffer_text(&text));
  m->scratch_top = scratch;
  m->H = top;
  return label;
}
