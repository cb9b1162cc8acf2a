// Naming single clauses. A clause's number is the generation of its procedure in which it was born.
#include "core/builtin.h"
#include "prolog/store/clause.h"
#include "prolog/store/database.h"

// Looks from both ends, where queues and stacks erase. Returns NULL if the clause is gone.
static Clause *numbered_clause(Machine *m, Procedure *p, Cell number) {
  uint64_t born = need_natural(m, number);
  const Chain *all = &clauses_of(m, p)->all;
  for (const Link *up = all->first, *down = all->last; up && down;
       up = up->next, down = down->previous) {
    Clause *clause = up->clause->born == born ? up->clause : down->clause;
    if (clause->born == born) return clause->died == NEVER ? clause : NULL;
  }
  return NULL;
}

BUILTIN(newest_clause, "$newest_clause(+Procedure, -Number)",
        "Number is that of the clause that has just been added.") {
  return unify(m, a[1], make_int((int64_t)clauses_of(m, named_procedure(m, a[0]))->generation));
}

BUILTIN(numbered_clause, "$numbered_clause(+Procedure, +Number, -Clause)",
        "Clause is Head :- Body. Fails if it has been erased.") {
  Procedure *p = named_procedure(m, a[0]);
  const Clause *clause = numbered_clause(m, p, a[1]);
  return clause && unify(m, a[2], recall_clause(m, p, clause));
}

BUILTIN(erase_numbered, "$erase_clause(+Procedure, +Number)",
        "Erases a clause of a dynamic procedure. Fails if it has been erased.") {
  Procedure *p = named_procedure(m, a[0]);
  if (p->kind == STATIC)
    permission_error(m, "modify", "static_procedure", procedure_indicator(m, p));
  Clause *clause = numbered_clause(m, p, a[1]);
  if (clause) erase_clause(m, p, clause, is_searched(m, p));
  return clause;
}

static Cell add_clauses(Machine *m, const Procedure *p, Link *link, Cell list) {
  for (link = alive_from(link); link; link = alive_from(link->next)) {
    const Clause *clause = link->clause;
    Cell number = make_int((int64_t)clause->born), copy = recall_clause(m, p, clause);
    list = make_pair(m, TERM(m, "clause", make_int(clause->order), number, copy), list);
  }
  return list;
}

BUILTIN(candidate_clauses, "$candidate_clauses(+Module, +Head, -Clauses)",
        "Clauses holds clause(Order, Number, Clause) for those that the index leaves for Head.") {
  Cell head = need_callable(m, a[1]);
  Procedure *p = procedure_in(m, need_atom(m, a[0]), functor_of(head));
  size_t arity = arity_of(head);
  Cell *arguments = heap_alloc(m, arity);
  for (size_t n = 0; n < arity; n++) arguments[n] = argument(head, n);
  Candidates found = find_candidates(clauses_of(m, p), arguments, arity);
  return unify(m, a[2], add_clauses(m, p, found.keyed, add_clauses(m, p, found.unkeyed, NIL)));
}
