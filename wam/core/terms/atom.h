// The atom table: one index for each name. core/terms/atom_roots.h says when an atom is freed.
#pragma once

#include <string.h>

#include "core/terms/cell.h"

// UTF-8 text. It may hold the character 0.
typedef struct {
  const char *bytes;
  size_t length;
} Text;

INLINE Text c_text(const char *string) { return (Text){string, strlen(string)}; }

typedef struct {
  Text name;                    // a 0 byte follows it; NULL in a free entry
  uint32_t hash;                // or in a free entry the index of the next one, or 0
  bool library;                 // it names a module of the library
  bool pinned;                  // it is never freed
  bool held;                    // it has been a value of a domain or of a constraint
  struct Procedure *procedures; // all of this name, of any arity and module
} Atom;

typedef struct {
  Atom *entries;
  size_t count, capacity;
  uint32_t *slots; // open addressing, twice the capacity: an index plus 1, or 0
  uint32_t first_free, free_count;
  int64_t allowance; // how many bytes new atoms may take before a collection is due
} AtomTable;

void open_atoms(Machine *m);
void close_atoms(Machine *m);
// These two pin the atom, so C code may keep it anywhere.
Cell intern(Machine *m, Text name);
Cell intern_string(Machine *m, const char *name);
// This one is for a term: the atom is freed once nothing refers to it.
Cell intern_unpinned(Machine *m, Text name);
Text atom_text(const Machine *m, Cell atom);
// The code of a one-character atom, or -1 for any other term.
int32_t character_of(const Machine *m, Cell c);

// ATOM("name") costs one load. The linker gathers all uses, they are numbered once as the process
// starts, and every machine's table begins with them.
typedef struct {
  const char *name;
  Cell cell;
} KnownAtom;

#define LINKED_INTO(list) __attribute__((section(list), used, aligned(8)))
#define ATOM(name)                                                                                 \
  ({                                                                                               \
    static KnownAtom known LINKED_INTO("fido_atoms") = {name, 0};                                  \
    known.cell;                                                                                    \
  })
#define FUNCTOR(name, arity) make_functor(ATOM(name), arity)
