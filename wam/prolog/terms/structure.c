// Taking terms apart, building them and copying them.
#include "core/builtin.h"
#include "core/terms/record.h"
#include "prolog/system/flags.h"
#include "prolog/terms/lists.h"

// As need_atom(), without pinning.
static Cell need_name(Machine *m, Cell c) { return is_atom(deref(c)) ? deref(c) : need_atom(m, c); }

static Cell need_compound(Machine *m, Cell c) {
  if (!is_compound(c)) type_error(m, "compound", need_bound(m, c));
  return c;
}

static size_t need_arity(Machine *m, Cell arity) {
  check_count(m, need_bound(m, arity));
  if (!is_int(arity) || (size_t)int_of(arity) > MAX_ARITY) representation_error(m, "max_arity");
  return (size_t)int_of(arity);
}

static Cell need_functor(Machine *m, Cell name, size_t arity) {
  if (!arity) domain_error(m, "compound_non_zero_arity", name);
  return make_functor(name, arity);
}

static Cell most_general(Machine *m, Cell name, size_t arity) {
  Cell term = new_compound(m, need_functor(m, name, arity));
  for (Cell *cell = arguments_of(term); arity--; cell++) *cell = tagged(cell, REF);
  return term;
}

static bool has_name_and_arity(Machine *m, Cell term, Cell name, Cell arity) {
  return unify(m, name, name_of(term)) && unify(m, arity, make_int((int64_t)arity_of(term)));
}

STANDARD(functor, "functor(?Term, ?Name, ?Arity)", "Term has this name and this many arguments.") {
  if (is_compound(a[0])) return has_name_and_arity(m, a[0], a[1], a[2]);
  if (!is_var(a[0])) return unify(m, a[1], a[0]) && unify(m, a[2], make_int(0));
  need_bound(m, a[2]);
  if (!is_atomic(need_bound(m, a[1]))) type_error(m, "atomic", a[1]);
  size_t arity = need_arity(m, a[2]);
  return unify(m, a[0], arity ? most_general(m, need_name(m, a[1]), arity) : a[1]);
}

BUILTIN(compound_name_arity, "compound_name_arity(?Compound, ?Name, ?Arity)",
        "As functor/3, for compound terms alone.") {
  if (!is_var(a[0])) return has_name_and_arity(m, need_compound(m, a[0]), a[1], a[2]);
  Cell name = need_name(m, a[1]);
  return unify(m, a[0], most_general(m, name, need_arity(m, a[2])));
}

// a[3] arguments have been tried.
static bool next_argument(Machine *m, Cell *a) {
  int64_t n = int_of(a[3]);
  Cell position = a[3] = make_int(n + 1);
  if ((size_t)n + 1 < arity_of(a[1])) push_redo(m, next_argument, 4);
  return unify(m, a[2], argument(a[1], (size_t)n)) && unify(m, a[0], position);
}

STANDARD(arg, "arg(?N, +Term, ?Argument)", "Argument is the Nth argument of Term, from 1.") {
  size_t arity = arity_of(need_compound(m, a[1]));
  if (likely(is_int(a[0]) && (size_t)int_of(a[0]) - 1 < arity))
    return unify(m, a[2], argument(a[1], (size_t)int_of(a[0]) - 1));
  check_count(m, a[0]);
  if (!is_var(a[0])) return false;
  if (is_strictly_iso(m)) instantiation_error(m);
  a[3] = make_int(0);
  return next_argument(m, a);
}

// An argument cell may be an unbound variable, and a copy of that cell then refers to it.
static Cell argument_list(Machine *m, Cell compound) {
  return make_list(m, arguments_of(compound), arity_of(compound), NIL);
}

static Cell build(Machine *m, Cell name, const Cell *arguments, size_t arity) {
  need_arity(m, make_int((int64_t)arity));
  return make_compound(m, need_functor(m, need_name(m, name), arity), arguments);
}

STANDARD(univ, "=..(?Term, ?List)", "List is the name of Term, and then its arguments.") {
  check_partial_list(m, a[1]);
  if (is_compound(a[0])) return unify(m, a[1], make_pair(m, name_of(a[0]), argument_list(m, a[0])));
  if (!is_var(a[0])) return unify(m, a[1], make_pair(m, a[0], NIL));
  size_t count;
  const Cell *items = need_list(m, a[1], &count);
  if (count == 0) domain_error(m, "non_empty_list", NIL);
  if (count > 1) return unify(m, a[0], build(m, items[0], items + 1, count - 1));
  if (!is_atomic(need_bound(m, items[0]))) type_error(m, "atomic", items[0]);
  return unify(m, a[0], items[0]);
}

BUILTIN(compound_name_arguments, "compound_name_arguments(?Compound, ?Name, ?Arguments)",
        "Compound has this name and this list of arguments.") {
  if (!is_var(a[0]))
    return unify(m, a[1], name_of(need_compound(m, a[0]))) &&
           unify(m, a[2], argument_list(m, a[0]));
  size_t count;
  const Cell *items = need_list(m, a[2], &count);
  return unify(m, a[0], build(m, a[1], items, count));
}

STANDARD(copy_term, "copy_term(@Term, -Copy)",
         "Copy is Term with new variables, which have the same constraints.") {
  return unify(m, a[1], copy_term(m, a[0], true));
}

BUILTIN(copy_term_nat, "copy_term_nat(@Term, -Copy)",
        "Copy is Term with new variables, which have no constraints.") {
  return unify(m, a[1], copy_term(m, a[0], false));
}
