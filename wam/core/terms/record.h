// Records: copies of terms that live off the heap.
#pragma once

#include "core/machine.h"

// A piece of heap that points to nothing outside itself. Its first cells are the terms that were
// copied. They can be read where they are, but never bound.
struct Record {
  size_t size;
  Cell cells[];
};

// Copies a term, with its sharing and cycles. With `constraints`, domains, delay records and
// attributes are copied too; without, such variables become ordinary ones. Release it with free().
Record *record_term(Machine *m, Cell term, bool constraints);
// That pins the term's atoms. This does not, so an ATOM_HOLDER must show them to the collector.
Record *record_unpinned(Machine *m, Cell term, bool constraints);
// Builds a fresh copy on the heap.
Cell recall_term(Machine *m, const Record *record);
// Copies a term from heap to heap.
Cell copy_term(Machine *m, Cell term, bool constraints);

// Takes the cells from `roots` to the top of the heap, and makes them the start of a copy.
void copy_roots(Machine *m, Cell *roots, bool constraints);
// Copies such a piece of heap, adding `distance` bytes to each pointer in it.
void move_cells(Cell *to, const Cell *from, size_t size, Cell distance);

// Builds a fresh copy of a whole record on the heap, and returns its first cell's address.
INLINE Cell *recall_cells(Machine *m, const Record *record) {
  Cell *copy = heap_alloc(m, record->size);
  move_cells(copy, record->cells, record->size, (Cell)copy - (Cell)record->cells);
  return copy;
}

INLINE bool is_pointer(Cell c) {
  return (1 << REF | 1 << STR | 1 << LIST | 1 << VAR | 1 << BOX) >> tag_of(c) & 1;
}
INLINE bool is_box_header(Cell c) { return (c & 15) == (8 | HEADER); }
