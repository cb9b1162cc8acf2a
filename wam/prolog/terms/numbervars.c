// Naming the variables of a term, for printing.
#include "core/builtin.h"
#include "prolog/terms/walk.h"

typedef struct {
  Cell name;        // of the terms that the variables become
  Cell constrained; // what to do about a variable with constraints: bind, skip or error
  bool singletons;  // a variable that occurs once becomes '$VAR'('_')
} Numbering;

// Lists the variables that occur once. A variable is bound to its index, and 0 replaces it there
// when the walk meets that index again.
static Buffer singletons_of(Machine *m, Cell term) {
  Buffer variables = {0};
  TrailEntry *start = m->TR;
  Walk walk = start_walk(m, &term);
  walk.patience = SIZE_MAX; // a shared part counts each time
  for (Cell part; (part = next_subterm(m, &walk)); poll_signals(m)) {
    if (variables.length && tag_of(part) == HEADER) ITEMS(&variables, Cell)[part >> 3] = 0;
    if (!is_var(part)) continue;
    bind_for_now(m, part, COUNT(&variables, Cell) << 3 | HEADER);
    PUSH(m, &variables, Cell, part);
  }
  undo_trail(m, start);
  size_t kept = 0;
  for (size_t n = 0; n < COUNT(&variables, Cell); n++)
    if (ITEMS(&variables, Cell)[n]) ITEMS(&variables, Cell)[kept++] = ITEMS(&variables, Cell)[n];
  variables.length = kept * sizeof(Cell);
  return variables;
}

// Binds each variable to a name: the next number, or '_' if `next` is NULL.
static bool name_variables(Machine *m, Buffer variables, Numbering how, int64_t *next) {
  for (size_t n = 0; n < COUNT(&variables, Cell); n++) {
    Cell variable = ITEMS(&variables, Cell)[n];
    if (tag_of(variable) == VAR && how.constrained == ATOM("skip")) continue;
    if (tag_of(variable) == VAR && how.constrained == ATOM("error"))
      type_error(m, "free_of_attvar", variable);
    if (next && *next == INT64_MAX) representation_error(m, "max_integer");
    Cell label = next ? make_integer(m, (*next)++) : ATOM("_");
    if (!unify(m, variable, make_compound(m, make_functor(how.name, 1), &label))) return false;
  }
  return true;
}

static bool number_variables(Machine *m, Cell term, int64_t next, Cell end, Numbering how) {
  if (how.singletons && is_acyclic(m, term) &&
      !name_variables(m, singletons_of(m, term), how, NULL))
    return false;
  return name_variables(m, variables_of(m, term), how, &next) &&
         unify(m, end, make_integer(m, next));
}

static Numbering read_numbering(Machine *m, Cell list) {
  Numbering how = {ATOM("$VAR"), ATOM("error"), false};
  size_t count;
  const Cell *options = need_list(m, list, &count);
  for (const Cell *option = options; option < options + count; option++) {
    need_bound(m, *option);
    if (has_functor(*option, FUNCTOR("functor_name", 1)))
      how.name = need_atom(m, argument(*option, 0));
    if (has_functor(*option, FUNCTOR("attvar", 1)))
      how.constrained = need_atom(m, argument(*option, 0));
    if (has_functor(*option, FUNCTOR("singletons", 1)))
      how.singletons = need_atom(m, argument(*option, 0)) == ATOM("true");
  }
  return how;
}

BUILTIN(numbervars_1, "numbervars(?Term)", "As numbervars/3, from 0.") {
  return number_variables(m, a[0], 0, new_variable(m), read_numbering(m, NIL));
}

BUILTIN(numbervars_3, "numbervars(?Term, +Start, -End)",
        "Binds the variables of Term to '$VAR'(Start) and so on, up to '$VAR'(End - 1).") {
  return number_variables(m, a[0], need_int(m, a[1]), a[2], read_numbering(m, NIL));
}

BUILTIN(numbervars_4, "numbervars(?Term, +Start, -End, +Options)",
        "As numbervars/3, with singletons(Bool), attvar(bind|skip|error) and functor_name(Name).") {
  int64_t start = need_int(m, a[1]);
  return number_variables(m, a[0], start, a[2], read_numbering(m, a[3]));
}

BUILTIN(term_singletons, "term_singletons(@Term, -Variables)",
        "Lists the variables that occur only once in Term.") {
  if (!is_acyclic(m, a[0])) representation_error(m, "acyclic_term");
  Buffer variables = singletons_of(m, a[0]);
  return unify(m, a[1], make_list(m, ITEMS(&variables, Cell), COUNT(&variables, Cell), NIL));
}
