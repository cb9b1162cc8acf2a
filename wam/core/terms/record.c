// Copying terms by Cheney's method: the copy is its own queue of what remains to be copied.
//
// What has been copied is overwritten with a pointer to its copy, which keeps sharing and cycles.
// The trail notes those words, and puts them back at the end.
//
//   a variable    is bound to its copy
//   a structure   has a STR in place of its functor
//   a box         has a BOX in place of its header
//   a list cell   has for its head a VAR that points to the new head. Other variables may be bound
//                 to the head, and deref() passes through such a cell.
#include "core/terms/record.h"

#include <stdlib.h>

#include "core/terms/atom_roots.h"
#include "core/terms/box.h"

typedef struct {
  Machine *m;
  Cell *start, *top;
  TrailEntry *marks; // the top of the trail
  bool constraints;
} Copy;

INLINE void forward(Copy *copy, Cell *place, Cell to) {
  *copy->marks++ = (TrailEntry){(uintptr_t)place, *place};
  *place = to;
}

INLINE void restore_originals(const Copy *copy) {
  for (const TrailEntry *mark = copy->marks; mark-- > copy->m->TR;)
    *(Cell *)mark->address = mark->old;
}

INLINE Cell *append(Copy *copy, const Cell *cells, size_t count) {
  Cell *to = copy->top;
  if (unlikely((char *)(to + count) > copy->m->heap.limit)) {
    restore_originals(copy);
    memory_exhausted(copy->m, "heap");
  }
  for (size_t n = 0; n < count; n++) to[n] = cells[n];
  copy->top += count;
  return to;
}

INLINE bool in_copy(const Copy *copy, Cell c) {
  return c - (Cell)copy->start < (Cell)copy->top - (Cell)copy->start;
}

INLINE Cell *copy_box(Copy *copy, Cell *box) {
  if (tag_of(box[-1]) == HEADER)
    forward(copy, box - 1, tagged(append(copy, box - 1, 1 + header_size(box[-1])) + 1, BOX));
  return address_of(box[-1]);
}

INLINE Cell copy_structure(Copy *copy, Cell *functor) {
  if (tag_of(*functor) == HEADER)
    forward(copy, functor, tagged(append(copy, functor, 1 + functor_arity(*functor)), STR));
  return *functor;
}

INLINE Cell copy_pair(Copy *copy, Cell *pair) {
  if (tag_of(*pair) != VAR || !in_copy(copy, *pair)) {
    Cell *to = append(copy, pair, 2);
    if (*to == (Cell)pair) *to = (Cell)to;
    forward(copy, pair, tagged(to, VAR));
  }
  return tagged(address_of(*pair), LIST);
}

// Makes a cell of the copy point into the copy.
INLINE void copy_cell(Copy *copy, Cell *place) {
  Cell c = deref(*place);
  if (!is_pointer(c) || in_copy(copy, c))
    *place = c;
  else if (is_pair(c))
    *place = copy_pair(copy, address_of(c));
  else if (is_structure(c))
    *place = copy_structure(copy, address_of(c));
  else if (tag_of(c) == BOX || (tag_of(c) == VAR && copy->constraints))
    *place = tagged(copy_box(copy, address_of(c)), tag_of(c));
  else
    forward(copy, address_of(c), *place = (Cell)place);
}

// Returns what follows the box.
static Cell *copy_contents(Copy *copy, Cell *header) {
  Cell *word = header + 1 + header_lead(*header);
  for (size_t n = header_cells(*header); n > 0; n--) copy_cell(copy, word++);
  for (size_t n = header_links(*header); n > 0; n--, word++)
    if (*word) *word = (Cell)copy_box(copy, (Cell *)*word);
  return word + header_raw(*header);
}

void copy_roots(Machine *m, Cell *roots, bool constraints) {
  Copy copy = {m, roots, m->H, m->TR, constraints};
  for (Cell *scan = roots; scan < copy.top;) {
    if (is_pointer(*scan)) copy_cell(&copy, scan);
    scan = unlikely(is_box_header(*scan)) ? copy_contents(&copy, scan) : scan + 1;
  }
  restore_originals(&copy);
  m->H = copy.top;
}

Cell copy_term(Machine *m, Cell term, bool constraints) {
  term = deref(term);
  if (!is_pointer(term)) return term;
  Cell *root = heap_alloc(m, 1);
  *root = term;
  copy_roots(m, root, constraints);
  return *root;
}

// Returns the number of words after the header.
static size_t move_box(Cell *to, const Cell *from, Cell distance) {
  size_t size = header_size(*from), cells = 1 + header_lead(*from);
  size_t links = cells + header_cells(*from), raw = links + header_links(*from);
  memcpy(to + 1, from + 1, size * sizeof *to);
  for (size_t n = cells; n < raw; n++)
    if (n < links ? is_pointer(to[n]) : to[n] != 0) to[n] += distance;
  return size;
}

void move_cells(Cell *to, const Cell *from, size_t size, Cell distance) {
  for (size_t n = 0; n < size; n++) {
    Cell c = from[n];
    to[n] = c + (distance & -(Cell)is_pointer(c));
    if (unlikely(is_box_header(c))) n += move_box(to + n, from + n, distance);
  }
}

Record *record_unpinned(Machine *m, Cell term, bool constraints) {
  Cell *root = heap_alloc(m, 1);
  *root = term;
  copy_roots(m, root, constraints);
  size_t size = (size_t)(m->H - root);
  Record *record = malloc(sizeof *record + size * sizeof(Cell));
  m->H = root;
  if (!record) memory_exhausted(m, "memory");
  record->size = size;
  move_cells(record->cells, root, size, (Cell)record->cells - (Cell)root);
  return record;
}

Record *record_term(Machine *m, Cell term, bool constraints) {
  Record *record = record_unpinned(m, term, constraints);
  for (size_t n = 0; n < record->size; n++) { // the raw words of a box may look like anything
    size_t index = atom_index(record->cells[n]);
    if (index < m->atoms.count && m->atoms.entries[index].name.bytes) pin_atom(m, record->cells[n]);
  }
  return record;
}

Cell recall_term(Machine *m, const Record *record) {
  return is_pointer(record->cells[0]) ? *recall_cells(m, record) : record->cells[0];
}
