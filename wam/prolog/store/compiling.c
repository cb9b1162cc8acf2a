// Which procedures are worth compiling. The interpreter runs the others, with hash indexes.
#include "core/terms/term.h"
#include "prolog/store/clause.h"

// Sizes are in nodes of terms. Among many clauses, an index on any argument is worth more than
// code.
enum { MAX_FACTS = 48, MAX_CLAUSES = 500, MAX_CLAUSE_SIZE = 5000, MAX_PROCEDURE_SIZE = 40000 };

// Walks the clause as a tree, as the passes would, so that a cyclic one is too large.
static size_t clause_size(Machine *m, const Clause *clause, size_t arity, bool *ground) {
  char *scratch = m->scratch_top;
  Buffer waiting = {0};
  size_t size = 0;
  for (size_t n = 0; n <= arity; n++) PUSH(m, &waiting, Cell, clause->record.cells[n]);
  for (; waiting.length && size <= MAX_CLAUSE_SIZE; size++) {
    Cell node = POP(&waiting, Cell);
    *ground &= !is_var(node);
    for (size_t n = 0; is_compound(node) && n < arity_of(node) && n <= MAX_CLAUSE_SIZE; n++)
      PUSH(m, &waiting, Cell, arguments_of(node)[n]);
  }
  m->scratch_top = scratch;
  return size;
}

static bool is_worth_compiling(Machine *m, const Procedure *p) {
  size_t total = 0;
  bool is_table = true;
  if (p->clauses->all.alive > MAX_CLAUSES) return false;
  for (const Link *link = p->clauses->all.first; link; link = alive_from(link->next)) {
    size_t size = clause_size(m, link->clause, functor_arity(p->functor), &is_table);
    is_table &= clause_body(link->clause) == ATOM("true");
    total += size;
    if (size > MAX_CLAUSE_SIZE || total > MAX_PROCEDURE_SIZE) return false;
  }
  return total > 0 && !(is_table && p->clauses->all.alive > MAX_FACTS);
}

Cell clauses_to_compile(Machine *m, Procedure *p) {
  const Clauses *clauses = clauses_of(m, p);
  if (!is_worth_compiling(m, p)) return 0;
  Cell list = NIL;
  for (const Link *link = clauses->all.last; link; link = link->previous)
    if (link->clause->died == NEVER) list = make_pair(m, recall_clause(m, p, link->clause), list);
  return list;
}
