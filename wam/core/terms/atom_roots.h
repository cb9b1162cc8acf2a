// What keeps an atom from being freed.
//
// The atom collector (collector/atoms.c) looks for atoms in the heap, the stack, the trail, scratch
// memory and the structs of all PARTs. It does not follow pointers from there
// into malloc memory. An atom that is kept in such memory, or as a raw number, needs one of these:
//
//   a pin         for good. intern(), need_atom() and record_term() pin what they return.
//   a hold        as a value, in a domain or a memo: while any domain has an atom in it.
//   ATOM_HOLDER   a function that shows the collector the atoms that a file holds just now.
#pragma once

#include "core/machine.h"

// Takes any cell, and returns it. If it is an atom or a functor, the name is never freed.
INLINE Cell pin_atom(Machine *m, Cell c) {
  if (is_atom(c) || (c & 15) == HEADER) m->atoms.entries[atom_index(c)].pinned = true;
  return c;
}

// As pin_atom(). When the holds are given up, m->program_version changes.
INLINE Cell hold_value(Machine *m, Cell c) {
  if (is_atom(c) || (c & 15) == HEADER) m->atoms.entries[atom_index(c)].held = true;
  return c;
}

typedef struct AtomMarks AtomMarks;
typedef void AtomHolder(Machine *m, AtomMarks *marks);

// Keeps the atom of every word that looks like an atom or a functor.
void mark_atoms(AtomMarks *marks, const void *words, size_t bytes);
void mark_record(AtomMarks *marks, const Record *record);
void mark_every_atom(AtomMarks *marks);

// ATOM_HOLDER(bags) { ... mark_atoms(marks, cells, bytes); ... }
#define ATOM_HOLDER(name)                                                                          \
  static AtomHolder mark_##name;                                                                   \
  static AtomHolder *const name##_holder LINKED_INTO("fido_atom_holders") = mark_##name;           \
  static void mark_##name(Machine *m, AtomMarks *marks)

#ifdef FIDO_CHECKING
enum { LEAST_ATOM_ALLOWANCE = 1 << 9, SCANNED_BYTES_PER_NEW = 256 };
#else
enum { LEAST_ATOM_ALLOWANCE = 1 << 20, SCANNED_BYTES_PER_NEW = 2 };
#endif

// Brings the next collection of atoms as near as new names of this many bytes would.
void charge_for_atoms(Machine *m, size_t bytes);
void request_atom_collection(Machine *m);
// Frees the atoms that are not pinned and whose bit is clear.
void free_unmarked_atoms(Machine *m, const uint64_t *bits);

// In a domain, an atom is this number plus its index: that is above all the integers.
#define FIRST_ATOM (((int64_t)1 << 61) + ((int64_t)1 << 32))
