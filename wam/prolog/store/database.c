// The built-ins that add, find and remove clauses.
#include "prolog/store/database.h"

#include <stdlib.h>

#include "core/builtin.h"
#include "prolog/store/clause.h"
#include "prolog/system/flags.h"

typedef struct {
  Cell head, module; // the head's module
  Cell body, body_module;
} Parts;

static Cell need_head(Machine *m, Cell term, Cell *module) {
  Cell head = strip_module(term, module);
  if (has_functor(head, FUNCTOR(":", 2))) type_error(m, "module", need_bound(m, argument(head, 0)));
  return likely(is_callable(head)) ? head : need_callable(m, head);
}

INLINE Parts split_clause(Machine *m, Cell clause) {
  Parts parts = {.body = ATOM("true"), .body_module = ATOM("user")};
  clause = strip_module(clause, &parts.body_module);
  parts.module = parts.body_module;
  if (has_functor(clause, FUNCTOR(":-", 2))) {
    parts.body = argument(clause, 1);
    clause = argument(clause, 0);
  }
  parts.head = need_head(m, clause, &parts.module);
  return parts;
}

static Cell body_to_store(Machine *m, const Parts *parts, Cell home) {
  if (parts->body == ATOM("true")) return parts->body;
  Cell body = checked_body(m, parts->body);
  return parts->body_module == home ? body : TERM(m, ":", parts->body_module, body);
}

static _Noreturn void refuse_change(Machine *m, Cell functor) {
  permission_error(m, "modify", "static_procedure", make_indicator(m, functor));
}

Procedure *definable_procedure(Machine *m, Cell module, Cell functor) {
  const Procedure *built_in = find_procedure(m, ATOM("system"), functor);
  if (built_in && (module == ATOM("system") ? built_in->kind == FOREIGN : built_in->locked))
    refuse_change(m, functor);
  Procedure *p = procedure_in(m, module, functor);
  if (p->stored) restore_procedure(m, p);
  return p;
}

// The dynamic procedure that a module has or imports, or else its own undefined one.
static Procedure *changeable_procedure(Machine *m, Cell module, Cell functor) {
  Procedure *p = find_procedure(m, module, functor);
  if (likely(p && p->kind == DYNAMIC)) return p;
  p = definable_procedure(m, module, functor);
  Procedure *imported = p->kind == UNDEFINED && p->import ? resolve_procedure(m, p) : NULL;
  if (imported && (imported->kind == DYNAMIC || !imported->library)) p = imported;
  if (p->kind != DYNAMIC && p->kind != UNDEFINED) refuse_change(m, functor);
  return p;
}

void add_source_clause(Machine *m, Cell clause, Place place) {
  Parts parts = split_clause(m, clause);
  Cell body = body_to_store(m, &parts, parts.module);
  Procedure *p = definable_procedure(m, parts.module, functor_of(parts.head));
  store_clause(m, p, parts.head, body, place, AT_END);
  if (p->kind != DYNAMIC) reset_procedure(m, p, STATIC);
}

void wipe_procedure(Machine *m, Procedure *p) {
  erase_clauses(m, p, 0);
  free(p->declaration);
  p->declaration = NULL;
  p->owner = NULL;
  reset_procedure(m, p, UNDEFINED);
}

static bool assert_clause(Machine *m, Cell clause, End end) {
  Parts parts = split_clause(m, clause);
  Procedure *p = changeable_procedure(m, parts.module, functor_of(parts.head));
  store_clause(m, p, parts.head, body_to_store(m, &parts, p->module), (Place){0}, end);
  if (p->kind == UNDEFINED) reset_procedure(m, p, DYNAMIC);
  return true;
}

STANDARD(asserta, "asserta(:Clause)", "Adds Clause before the others of its dynamic procedure.") {
  return assert_clause(m, a[0], AT_FRONT);
}

STANDARD(assertz, "assertz(:Clause)", "Adds Clause after the others of its dynamic procedure.") {
  return assert_clause(m, a[0], AT_END);
}

BUILTIN(assert, "assert(:Clause)", "Is the same as assertz/1.") {
  return assert_clause(m, a[0], AT_END);
}

STANDARD(retract, "retract(:Clause)",
         "Removes the first dynamic clause that unifies with Clause, and others on backtracking.") {
  Parts parts = split_clause(m, a[0]);
  Procedure *p = changeable_procedure(m, parts.module, functor_of(parts.head));
  return p->kind == DYNAMIC && search_clauses(m, p, parts.head, parts.body, TO_RETRACT);
}

STANDARD(
    retractall, "retractall(:Head)",
    "Removes all clauses whose head unifies with Head. An unknown procedure becomes dynamic.") {
  Cell module = ATOM("user"), head = need_head(m, a[0], &module);
  Procedure *p = changeable_procedure(m, module, functor_of(head));
  if (p->kind == UNDEFINED) reset_procedure(m, p, DYNAMIC);
  retract_all(m, p, head);
  return true;
}

static bool has_clauses(const Procedure *p) { return p->kind == STATIC || p->kind == DYNAMIC; }

static bool is_public(Machine *m, const Procedure *p) {
  if (p->kind != STATIC) return p->kind == DYNAMIC;
  return p->module != ATOM("system") && !is_strictly_iso(m);
}

STANDARD(clause, "clause(:Head, ?Body)", "Head :- Body is a clause of the program.") {
  Cell module = ATOM("user"), head = need_head(m, a[0], &module);
  if (!is_var(a[1])) need_callable(m, a[1]);
  Procedure *p = resolve_procedure(m, procedure_in(m, module, functor_of(head)));
  if (p && !is_public(m, p))
    permission_error(m, "access", "private_procedure", make_indicator(m, p->functor));
  return p && search_clauses(m, p, head, a[1], TO_INSPECT);
}

BUILTIN(located_clause, "$clause(:Head, ?Body, -Place)",
        "Head :- Body is a clause, perhaps of the system, at place(File, Line, Column) or none.") {
  Cell module = ATOM("user"), head = need_head(m, a[0], &module);
  Procedure *p = resolve_procedure(m, procedure_in(m, module, functor_of(head)));
  return p && has_clauses(p) && search_clauses(m, p, head, TERM(m, "-", a[1], a[2]), TO_LOCATE);
}

STANDARD(abolish, "abolish(:Indicator)", "Makes the dynamic procedure Name/Arity unknown again.") {
  Cell module = ATOM("user"), indicator = need_bound(m, strip_module(a[0], &module));
  if (!has_functor(indicator, FUNCTOR("/", 2))) type_error(m, "predicate_indicator", indicator);
  need_bound(m, argument(indicator, 1));
  Cell name = need_atom(m, strip_module(argument(indicator, 0), &module));
  int64_t arity = need_int(m, argument(indicator, 1));
  if (arity < 0) domain_error(m, "not_less_than_zero", make_int(arity));
  if (arity > MAX_PROCEDURE_ARITY) representation_error(m, "max_arity");
  wipe_procedure(m, changeable_procedure(m, module, make_functor(name, (size_t)arity)));
  return true;
}
