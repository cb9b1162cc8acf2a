// Searching a procedure's clauses for those that match: what calls, clause/2 and retract/1 share.
//
// A search always stands on the next clause that may match, so it leaves no choice point after the
// last one. Its choice point holds:
//
//   | procedure | keyed | unkeyed | generation | purpose | rest | arguments ... | resume_search |
#include "core/stack.h"
#include "core/terms/unify.h"
#include "prolog/store/clause.h"

enum { SEARCHED, KEYED, UNKEYED, GENERATION, PURPOSE, REST, STATE };

typedef struct {
  Procedure *procedure;
  Candidates at;
  uint64_t generation;
  const Cell *arguments; // dereferenced
  size_t arity;
} Search;

// Compares the arguments' outermost symbols, in place.
INLINE bool may_match(const Search *search, const Clause *clause) {
  for (size_t n = 0; n < search->arity; n++) {
    Cell given = search->arguments[n], own = clause_arguments(clause)[n];
    if (given == own || is_var(given) || is_var(own)) continue;
    if (tag_of(given) != tag_of(own) || !is_pointer(own)) return false;
    if (is_structure(own) && functor_of(own) != functor_of(given)) return false;
    if (tag_of(own) == BOX && !boxes_equal(own, given)) return false;
  }
  return true;
}

INLINE Link *match_from(const Search *search, Link *link) {
  for (; link; link = link->next) {
    const Clause *clause = link->clause;
    if (clause->born <= search->generation && search->generation < clause->died &&
        may_match(search, clause))
      break;
  }
  return link;
}

INLINE Search start_search(Machine *m, Procedure *p, const Cell *arguments) {
  Clauses *clauses = clauses_of(m, p);
  size_t arity = functor_arity(p->functor);
  if (unlikely(m->testing)) p->watched = true;
  Search search = {p, find_candidates(clauses, arguments, arity), clauses->generation, arguments,
                   arity};
  search.at.keyed = match_from(&search, search.at.keyed);
  search.at.unkeyed = match_from(&search, search.at.unkeyed);
  return search;
}

INLINE bool has_more(const Search *search) { return search->at.keyed || search->at.unkeyed; }

INLINE Clause *take_clause(Search *search) {
  Link *keyed = search->at.keyed, *unkeyed = search->at.unkeyed;
  if (!unkeyed || (keyed && keyed->clause->order < unkeyed->clause->order)) {
    search->at.keyed = match_from(search, keyed->next);
    return keyed->clause;
  }
  search->at.unkeyed = match_from(search, unkeyed->next);
  return unkeyed->clause;
}

// unify_quickly() makes no occurs check.
static __attribute__((noinline)) Cell unify_carefully(Machine *m, const Search *search,
                                                      const Cell *cells) {
  for (size_t n = 0; n < search->arity; n++)
    if (!unify(m, search->arguments[n], cells[n + 1])) return 0;
  return cells[0];
}

// Returns the clause's body, or 0. A clause of constants alone needs no copy.
INLINE Cell unify_head(Machine *m, const Search *search, const Clause *clause) {
  const Cell *cells = clause->record.cells;
  bool constants = clause->record.size == search->arity + 1;
  for (size_t n = 1; constants && n <= search->arity; n++) constants = !is_var(cells[n]);
  if (!constants) {
    cells = recall_cells(m, &clause->record);
    if (unlikely(m->occurs_check)) return unify_carefully(m, search, cells);
  }
  for (size_t n = 0; n < search->arity; n++)
    if (!unify_quickly(m, search->arguments[n], cells[n + 1])) return 0;
  return cells[0];
}

static Builtin resume_search;

static bool searches(const Choice *b, const Procedure *p) {
  size_t count = STATE + functor_arity(p->functor);
  return b->arity == count + 1 && b->arguments[SEARCHED] == hide_pointer(p) &&
         b->arguments[count] == make_int((int64_t)resume_search);
}

size_t list_searches(Machine *m, Procedure *p, Buffer *generations) {
  const Choice *oldest = NULL;
  size_t count = 0;
  for (const Choice *b = m->B; b >= p->clauses->oldest_search && b; b = b->previous, count++) {
    if (!searches(b, p)) continue;
    oldest = b;
    if (generations) PUSH(m, generations, uint64_t, (uint64_t)int_of(b->arguments[GENERATION]));
  }
  p->clauses->oldest_search = oldest;
  return count;
}

// A cut tells nobody what it removes. But the remains of a choice point can only make us keep
// clauses for longer, so the stack is walked only when the one that we knew of has clearly gone.
bool is_searched(Machine *m, Procedure *p) {
  const Choice *oldest = p->clauses->oldest_search;
  if (oldest && (oldest > m->B || !searches(oldest, p))) list_searches(m, p, NULL);
  return p->clauses->oldest_search;
}

INLINE void suspend_search(Machine *m, Search *search, Cell rest, Purpose purpose) {
  Cell *a = m->X + 1;
  if (search->arguments != a + STATE)
    for (size_t n = search->arity; n-- > 0;) a[STATE + n] = search->arguments[n];
  search->arguments = a + STATE;
  a[SEARCHED] = hide_pointer(search->procedure);
  a[KEYED] = hide_pointer(search->at.keyed);
  a[UNKEYED] = hide_pointer(search->at.unkeyed);
  a[GENERATION] = make_int((int64_t)search->generation);
  a[PURPOSE] = make_int(purpose);
  a[REST] = rest;
  push_redo(m, resume_search, STATE + search->arity);
}

INLINE bool next_answer(Machine *m, Search *search, Cell rest, Purpose purpose) {
  Procedure *p = search->procedure;
  Choice *before = m->B;
  Clause *clause = take_clause(search);
  bool others = (has_more(search) || purpose == TO_RETRACT) && is_searched(m, p);
  if (has_more(search)) {
    suspend_search(m, search, rest, purpose);
    if (!others) p->clauses->oldest_search = m->B;
  }
  Cell body = unify_head(m, search, clause);
  if (!body) return false;
  if (purpose == TO_CALL)
    return body == ATOM("true") || continue_with_clause(m, body, p->module, before, clause->place);
  if (purpose == TO_LOCATE) body = TERM(m, "-", body, place_term(m, clause->place));
  if (!unify_quickly(m, rest, body)) return false;
  if (purpose == TO_RETRACT && clause->died == NEVER) erase_clause(m, p, clause, others);
  return true;
}

static bool resume_search(Machine *m, Cell *a) {
  Procedure *p = hidden_pointer(a[SEARCHED]);
  Search search = {p,
                   {hidden_pointer(a[KEYED]), hidden_pointer(a[UNKEYED])},
                   (uint64_t)int_of(a[GENERATION]),
                   a + STATE,
                   functor_arity(p->functor)};
  return next_answer(m, &search, a[REST], (Purpose)int_of(a[PURPOSE]));
}

bool call_clauses(Machine *m, Procedure *p) {
  Search search = start_search(m, p, m->X + 1);
  return has_more(&search) && next_answer(m, &search, NIL, TO_CALL);
}

static const Cell *spread_head(Machine *m, Cell head) {
  Cell *arguments = m->X + 1 + STATE;
  for (size_t n = 0, arity = arity_of(head); n < arity; n++) arguments[n] = argument(head, n);
  return arguments;
}

bool search_clauses(Machine *m, Procedure *p, Cell head, Cell rest, Purpose purpose) {
  Search search = start_search(m, p, spread_head(m, head));
  return has_more(&search) && next_answer(m, &search, rest, purpose);
}

static bool head_unifies(Machine *m, const Search *search, const Clause *clause) {
  push_choice(m, NULL, 0);
  bool unifies = unify_head(m, search, clause);
  backtrack(m);
  pop_choice(m);
  return unifies;
}

void retract_all(Machine *m, Procedure *p, Cell head) {
  Search search = start_search(m, p, spread_head(m, head));
  while (has_more(&search)) {
    Clause *clause = take_clause(&search);
    if (head_unifies(m, &search, clause)) erase_clause(m, p, clause, is_searched(m, p));
  }
}
