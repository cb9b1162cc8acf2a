// Adding clauses, erasing them, and freeing them once no search can reach them.
#include <stdlib.h>

#include "core/errors.h"
#include "core/memory.h"
#include "core/terms/atom_roots.h"
#include "core/terms/term.h"
#include "prolog/store/clause.h"

// The procedures that may hold erased clauses.
typedef struct {
  Procedure *first;
} Unswept;

PART(Unswept, unswept, NULL, NULL)

Clauses *open_clauses(Machine *m, Procedure *p) {
  if (p->stored) restore_procedure(m, p);
  if (!p->clauses) p->clauses = allocate_memory(m, NULL, sizeof *p->clauses);
  if (p->clauses->stored) restore_clauses(m, p);
  return p->clauses;
}

static uint64_t next_generation(Machine *m, Procedure *p) {
  if (p->watched) m->program_version++;
  return ++p->clauses->generation;
}

// The copy is made on the heap, and moved from there.
static Clause *new_clause(Machine *m, Cell head, Cell body) {
  size_t arity = arity_of(head);
  Cell *roots = heap_alloc(m, 1 + arity);
  roots[0] = body;
  for (size_t n = 0; n < arity; n++) roots[1 + n] = arguments_of(head)[n];
  copy_roots(m, roots, false);
  size_t size = (size_t)(m->H - roots);
  if (!has_room_to_store(m->spare)) reclaim_clauses(m);
  Clause *clause =
      has_room_to_store(m->spare) ? malloc(sizeof *clause + size * sizeof(Cell)) : NULL;
  m->H = roots;
  if (!clause) memory_exhausted(m, "memory");
  clause->record.size = size;
  move_cells(clause->record.cells, roots, size, (Cell)clause->record.cells - (Cell)roots);
  return clause;
}

void store_clause(Machine *m, Procedure *p, Cell head, Cell body, Place place, End end) {
  Clauses *clauses = clauses_of(m, p);
  Clause *clause = new_clause(m, head, body);
  clause->born = next_generation(m, p);
  clause->died = NEVER;
  clause->order = end == AT_END ? (int64_t)clause->born : -(int64_t)clause->born;
  clause->place = place;
  if (link_clause(clauses, clause, arity_of(head), end)) return;
  free(clause);
  memory_exhausted(m, "memory");
}

static void free_clause(Procedure *p, Clause *clause) {
  unlink_clause(p->clauses, clause, functor_arity(p->functor));
  free(clause);
}

// Whether one of some generations, which are in falling order, lies in the clause's life.
static bool is_seen(const Clause *clause, const uint64_t *generations, size_t count) {
  size_t low = 0;
  for (size_t high = count; low < high;) {
    size_t middle = (low + high) / 2;
    if (generations[middle] >= clause->died)
      low = middle + 1;
    else
      high = middle;
  }
  return low < count && generations[low] >= clause->born;
}

// The next sweep is put off for long enough to pay for this one.
static void sweep(Machine *m, Procedure *p) {
  Clauses *clauses = p->clauses;
  char *scratch = m->scratch_top;
  Buffer seen = {0};
  size_t choices = clauses->oldest_search ? list_searches(m, p, &seen) : 0, kept = 0;
  for (size_t n = 0; n < clauses->erased_count; n++) {
    Clause *clause = clauses->erased[n];
    if (is_seen(clause, ITEMS(&seen, uint64_t), COUNT(&seen, uint64_t)))
      clauses->erased[kept++] = clause;
    else
      free_clause(p, clause);
  }
  clauses->erased_count = kept;
  clauses->sweep_at = 2 * kept + choices / 8 + 16;
  m->scratch_top = scratch;
}

static bool make_room_for_erased(Clauses *clauses) {
  if (clauses->erased_count < clauses->erased_capacity) return true;
  size_t capacity = 2 * clauses->erased_capacity + 16;
  Clause **more = (Clause **)realloc((void *)clauses->erased, capacity * sizeof(Clause *));
  if (more) clauses->erased = more, clauses->erased_capacity = capacity;
  return more;
}

// It never throws for want of memory, since erasing is how a program gets some back.
static void keep_erased(Machine *m, Procedure *p, Clause *clause) {
  Clauses *clauses = p->clauses;
  if (clauses->erased_count >= clauses->sweep_at) sweep(m, p);
  if (!clauses->awaits_sweep) {
    clauses->next_to_sweep = unswept(m)->first;
    unswept(m)->first = p;
    clauses->awaits_sweep = true;
  }
  clauses->has_unlisted = clauses->has_unlisted || !make_room_for_erased(clauses);
  if (!clauses->has_unlisted) clauses->erased[clauses->erased_count++] = clause;
}

static void free_unlisted(Procedure *p) {
  for (Link *link = p->clauses->all.last, *previous; link; link = previous) {
    previous = link->previous;
    if (link->clause->died != NEVER) free_clause(p, link->clause);
  }
  p->clauses->has_unlisted = false;
}

void erase_clause(Machine *m, Procedure *p, Clause *clause, bool wanted) {
  if (wanted) keep_erased(m, p, clause);
  clause->died = next_generation(m, p);
  retire_clause(p->clauses, clause, functor_arity(p->functor));
  if (!wanted) free_clause(p, clause);
}

void erase_clauses(Machine *m, Procedure *p, Cell file) {
  for (Link *link = clauses_of(m, p)->all.first, *next; link; link = next) {
    next = alive_from(link->next);
    if (!file || link->clause->place.file == file)
      erase_clause(m, p, link->clause, is_searched(m, p));
  }
}

void reclaim_clauses(Machine *m) {
  for (Procedure **place = &unswept(m)->first, *p; (p = *place);) {
    if (is_searched(m, p)) {
      place = &p->clauses->next_to_sweep;
      continue;
    }
    sweep(m, p);
    if (p->clauses->has_unlisted) free_unlisted(p);
    p->clauses->awaits_sweep = false;
    *place = p->clauses->next_to_sweep;
  }
}

ATOM_HOLDER(clauses) {
  for (size_t n = 0; n < m->atoms.count; n++)
    for (const Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      for (const Link *link = p->clauses ? p->clauses->all.last : NULL; link; link = link->previous)
        mark_atoms(marks, link->clause, sizeof(Clause) + link->clause->record.size * sizeof(Cell));
}

static void free_clauses(Procedure *p) {
  if (!p->clauses) return;
  while (p->clauses->all.last) free_clause(p, p->clauses->all.last->clause);
  free(p->clauses->erased);
  free(p->clauses);
  p->clauses = NULL;
}

void close_procedures(Machine *m) {
  for (size_t n = 0; n < m->atoms.count; n++)
    for (Procedure *p; (p = m->atoms.entries[n].procedures); free(p)) {
      m->atoms.entries[n].procedures = p->next;
      free_clauses(p);
      free_code(p->code);
      free(p->declaration);
    }
}

Cell recall_clause(Machine *m, const Procedure *p, const Clause *clause) {
  const Cell *cells = recall_cells(m, &clause->record);
  Cell head = functor_arity(p->functor) ? make_compound(m, p->functor, cells + 1)
                                        : functor_name(p->functor);
  return TERM(m, ":-", head, cells[0]);
}

Place clause_place(const Procedure *p, size_t number) {
  const Link *link = p->clauses ? p->clauses->all.first : NULL;
  for (; link && number > 1; number--) link = alive_from(link->next);
  return link ? link->clause->place : (Place){0};
}

Cell place_term(Machine *m, Place place) {
  if (!place.file) return ATOM("none");
  return TERM(m, "place", place.file, make_int(place.line), make_int(place.column));
}

Place term_place(Machine *m, Cell term) {
  if (!has_functor(term, FUNCTOR("place", 3))) return (Place){0};
  return (Place){need_atom(m, argument(term, 0)), (uint32_t)need_natural(m, argument(term, 1)),
                 (uint32_t)need_natural(m, argument(term, 2))};
}
