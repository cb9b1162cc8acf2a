// The built-ins that set and tell what a procedure is. The loader and the module system, which are
// written in Prolog, stand on these.
#include <stdlib.h>

#include "core/builtin.h"
#include "prolog/store/clause.h"
#include "prolog/store/database.h"
#include "prolog/system/options.h"
#include "prolog/system/solutions.h"

static Procedure *procedure_to_define(Machine *m, Cell indicator) {
  const Procedure *p = named_procedure(m, indicator);
  return definable_procedure(m, p->module, p->functor);
}

static Cell full_indicator(Machine *m, const Procedure *p) {
  return TERM(m, ":", p->module, make_indicator(m, p->functor));
}

BUILTIN(add_clause, "$add_clause(:Clause, +Place)",
        "Adds a clause of a source file, which stands at place(File, Line, Column) or none.") {
  add_source_clause(m, a[0], term_place(m, a[1]));
  return true;
}

BUILTIN(wipe, "$wipe(+Procedure)", "Makes Module:Name/Arity undefined.") {
  wipe_procedure(m, procedure_to_define(m, a[0]));
  return true;
}

BUILTIN(wipe_file, "$wipe(+Procedure, +File)", "Removes the clauses that File gave a procedure.") {
  Procedure *p = procedure_to_define(m, a[0]);
  erase_clauses(m, p, need_atom(m, a[1]));
  if (p->kind == STATIC) reset_procedure(m, p, STATIC);
  return true;
}

static void set_kind(Machine *m, Procedure *p, Cell kind) {
  if (kind == ATOM("dynamic") && p->kind != DYNAMIC) {
    clauses_of(m, p);
    reset_procedure(m, p, DYNAMIC);
  } else if (kind == ATOM("static") && p->kind == UNDEFINED) {
    reset_procedure(m, p, STATIC);
  }
}

static void set_declaration(Machine *m, Procedure *p, Cell declaration) {
  Record *record = declaration == ATOM("none") ? NULL : record_term(m, declaration, false);
  free(p->declaration);
  p->declaration = record;
}

BUILTIN(set_procedure, "$set_procedure(+Procedure, +Key, +Value)",
        "Sets a procedure's kind, meta, import, exported, locked or declaration.") {
  Cell key = need_atom(m, a[1]), value = need_bound(m, a[2]);
  bool defines = key == ATOM("kind") || key == ATOM("declaration");
  Procedure *p = defines ? procedure_to_define(m, a[0]) : named_procedure(m, a[0]);
  if (key == ATOM("kind"))
    set_kind(m, p, value);
  else if (key == ATOM("declaration"))
    set_declaration(m, p, value);
  else if (key == ATOM("meta"))
    p->meta = (uint32_t)need_natural(m, value);
  else if (key == ATOM("import"))
    p->import = value == ATOM("none") ? NULL : named_procedure(m, value);
  else if (key == ATOM("exported"))
    p->exported = value == ATOM("true");
  else if (key == ATOM("locked"))
    p->locked = value == ATOM("true");
  else
    domain_error(m, "procedure_property", key);
  if (key != ATOM("kind") && key != ATOM("locked")) reset_procedure(m, p, p->kind);
  return true;
}

// Returns 0 if the procedure has no such property.
static Cell property(Machine *m, Procedure *p, Cell key) {
  const Cell kinds[] = {[UNDEFINED] = ATOM("undefined"),
                        [FOREIGN] = ATOM("foreign"),
                        [STATIC] = ATOM("static"),
                        [DYNAMIC] = ATOM("dynamic"),
                        [ASSEMBLED] = ATOM("assembled")};
  if (key == ATOM("kind")) return kinds[p->kind];
  if (key == ATOM("meta")) return make_int(p->meta);
  if (key == ATOM("import")) return p->import ? full_indicator(m, p->import) : ATOM("none");
  if (key == ATOM("exported")) return truth(p->exported);
  if (key == ATOM("locked")) return truth(p->locked);
  if (key == ATOM("library")) return truth(p->library);
  const Chain *all = &clauses_of(m, p)->all;
  if (key == ATOM("declaration"))
    return p->declaration ? recall_term(m, p->declaration) : ATOM("none");
  if (key == ATOM("clauses")) return make_int(all->alive);
  if (key != ATOM("place")) domain_error(m, "procedure_property", key);
  Place place = clause_place(p, 1);
  return place.file ? place_term(m, place) : 0;
}

BUILTIN(procedure, "$procedure(+Procedure, +Key, ?Value)",
        "Value is what $set_procedure/3 sets, or the procedure's library, clauses or place.") {
  Cell value = property(m, named_procedure(m, a[0]), need_atom(m, a[1]));
  return value && unify(m, a[2], value);
}

BUILTIN(resolve, "$resolve(+Procedure, -Module)", "A call of Procedure reaches Module's own.") {
  const Procedure *p = resolve_procedure(m, named_procedure(m, a[0]));
  return p && unify(m, a[1], p->module);
}

BUILTIN(mark_library, "$mark_library(+Module)", "Makes Module a part of the system's library.") {
  mark_library_module(m, need_atom(m, a[0]));
  for (size_t n = 0; n < m->atoms.count; n++)
    for (Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      p->library |= p->module == a[0];
  return true;
}

BUILTIN(is_library, "$is_library(+Module)", "Module is a part of the system's library.") {
  return is_atom(a[0]) && is_library_module(m, a[0]);
}

typedef bool Filter(Machine *m, Procedure *p);

static bool is_defined(Machine *m, Procedure *p) {
  (void)m;
  return p->kind != UNDEFINED;
}

static bool is_programs_own(Machine *m, Procedure *p) {
  const Procedure *definition = p->import ? resolve_procedure(m, p) : p;
  if (!definition || definition->kind == UNDEFINED || p->module == ATOM("system")) return false;
  return definition == p || !definition->library;
}

static bool fits(Cell pattern, Cell value) { return is_var(pattern) || pattern == value; }

// Gives the procedures that pass a filter, as Module, Name and Arity.
static bool enumerate(Machine *m, Cell module, Cell name, Cell arity, Filter *passes) {
  Cell found = NIL;
  size_t first = is_atom(name) ? atom_index(name) : 0;
  for (size_t n = is_atom(name) ? first + 1 : m->atoms.count; n-- > first;)
    for (Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      if (fits(module, p->module) && fits(arity, make_int((int64_t)functor_arity(p->functor))) &&
          passes(m, p))
        found = make_pair(m, full_indicator(m, p), found);
  return unify_with_each(m, m->X + 1, TERM(m, ":", module, TERM(m, "/", name, arity)), found);
}

BUILTIN(current_procedure, "$current_procedure(?Module, ?Name, ?Arity)",
        "Module defines Name/Arity.") {
  return enumerate(m, a[0], a[1], a[2], is_defined);
}

// Takes Module: off a term, even if Module is unbound.
static Cell strip_any_module(Cell term, Cell *module) {
  term = strip_module(term, module);
  if (!has_functor(term, FUNCTOR(":", 2)) || !is_var(argument(term, 0))) return term;
  *module = argument(term, 0);
  return argument(term, 1);
}

// A module also sees what it imports from a library, and what `user` defines.
static bool is_visible(Machine *m, Cell module, Cell name, int64_t arity) {
  if (arity > MAX_PROCEDURE_ARITY) return false;
  Procedure *own = procedure_in(m, module, make_functor(name, (size_t)arity));
  const Procedure *p = resolve_procedure(m, own);
  return p && (p == own || own->import || !p->library);
}

STANDARD(current_predicate, "current_predicate(:Indicator)",
         "Name/Arity is a procedure that the program defines.") {
  Cell module = ATOM("user"), indicator = strip_any_module(a[0], &module);
  if (is_var(indicator)) {
    Cell general = TERM(m, "/", new_variable(m), new_variable(m));
    if (!unify(m, indicator, general)) return false;
    indicator = general;
  }
  if (!has_functor(indicator, FUNCTOR("/", 2))) type_error(m, "predicate_indicator", indicator);
  Cell name = strip_any_module(argument(indicator, 0), &module), arity = argument(indicator, 1);
  if (!(is_var(name) || is_atom(name)) || !(is_var(arity) || (is_int(arity) && int_of(arity) >= 0)))
    type_error(m, "predicate_indicator", indicator);
  if (is_atom(module) && is_atom(name) && is_int(arity))
    return is_visible(m, module, name, int_of(arity));
  return enumerate(m, module, name, arity, is_programs_own);
}
