// How the store holds clauses. Only its own files need to know.
//
// Each procedure counts the changes to its clauses: that is its generation. A call sees the clauses
// that were alive in the generation in which it began, which is the logical update view. So an
// erased clause stays in its chains until no choice point can come back for it.
#pragma once

#include "core/terms/record.h"
#include "prolog/store/clauses.h"

typedef struct Clause Clause;
typedef struct Index Index;

// A clause's place in one chain.
typedef struct Link {
  struct Link *next, *previous;
  Clause *clause;
  Index *index;         // NULL in the chain of all clauses
  struct Link *sibling; // of the same clause, in another index
} Link;

// Clauses in order. Erased ones may stand anywhere, and only they come before `first`.
typedef struct {
  Link *first, *last;
  uint32_t alive, key;
} Chain;

#define NEVER UINT64_MAX

struct Clause {
  Link link;
  uint64_t born, died;
  int64_t order; // rises along every chain
  Place place;
  Record record; // the body, and then the arguments of the head
};

INLINE Cell clause_body(const Clause *clause) { return clause->record.cells[0]; }
INLINE const Cell *clause_arguments(const Clause *clause) { return clause->record.cells + 1; }

typedef struct Clauses {
  Chain all;
  Index *indexes;
  uint64_t generation;
  const Choice *oldest_search; // no choice point below this one searches these clauses
  Clause **erased;             // those that a search may still need
  size_t erased_count, erased_capacity, sweep_at;
  Procedure *next_to_sweep; // in the machine's list of procedures that hold erased clauses
  bool awaits_sweep;
  bool has_unlisted;  // memory did not suffice to list all the erased ones
  const void *stored; // the clauses in the library image, until they have been read from there
} Clauses;

// clauses.c

Clauses *open_clauses(Machine *m, Procedure *procedure);
// A procedure's clauses, brought in from the library image if need be.
INLINE Clauses *clauses_of(Machine *m, Procedure *p) {
  return likely(p->clauses && !p->clauses->stored) ? p->clauses : open_clauses(m, p);
}

typedef enum { AT_FRONT, AT_END } End;
// Takes a callable head and a checked body.
void store_clause(Machine *m, Procedure *procedure, Cell head, Cell body, Place place, End end);
// Unless `wanted` by some search, the clause is freed at once.
void erase_clause(Machine *m, Procedure *procedure, Clause *clause, bool wanted);
// Erases the clauses that came from a file, or all if that is 0.
void erase_clauses(Machine *m, Procedure *procedure, Cell file);
// A fresh copy of a clause, as Head :- Body.
Cell recall_clause(Machine *m, const Procedure *procedure, const Clause *clause);
Cell place_term(Machine *m, Place place); // place(File, Line, Column), or none
Place term_place(Machine *m, Cell term);

// The first clause alive from a link on, or NULL.
INLINE Link *alive_from(Link *link) {
  while (link && link->clause->died != NEVER) link = link->next;
  return link;
}

// index.c

// The clauses that a call may match are those of two chains, merged in order.
typedef struct {
  Link *keyed, *unkeyed;
} Candidates;

Candidates find_candidates(Clauses *clauses, const Cell *arguments, size_t arity);
// Returns false, having changed nothing, if there is no memory.
bool link_clause(Clauses *clauses, Clause *clause, size_t arity, End end);
// Tells the chains that a clause has died; and takes a dead clause out of them.
void retire_clause(Clauses *clauses, const Clause *clause, size_t arity);
void unlink_clause(Clauses *clauses, Clause *clause, size_t arity);

// search.c

// What to do with a clause that matches.
typedef enum { TO_CALL, TO_INSPECT, TO_LOCATE, TO_RETRACT } Purpose;
// Gives the clauses that unify with a head, one by one, as a built-in would. `rest` is unified with
// the body, or with Body-Place for TO_LOCATE.
bool search_clauses(Machine *m, Procedure *procedure, Cell head, Cell rest, Purpose purpose);
void retract_all(Machine *m, Procedure *procedure, Cell head);
// Whether a choice point may come back to a procedure's clauses.
bool is_searched(Machine *m, Procedure *procedure);
// Lists the generations that those choice points see, newest first. Returns how many choice points
// it had to look at.
size_t list_searches(Machine *m, Procedure *procedure, Buffer *generations);
