// Cells: the tagged 64-bit words that all terms are made of.
#pragma once

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef FIDO_CHECKING // with all its checks in line, the emulator would take minutes to compile
#define INLINE static inline
#else
#define INLINE static inline __attribute__((always_inline))
#endif
#define likely(test) __builtin_expect(!!(test), 1)
#define unlikely(test) __builtin_expect(!!(test), 0)

typedef struct Machine Machine;
typedef uint64_t Cell;
// A word of memory of any type, as the trail and the collector see it.
typedef uint64_t __attribute__((may_alias)) Word;

// The low three bits of a cell. No term is the cell 0, so 0 can mean "none".
typedef enum {
  REF,    // points to a heap cell; an unbound variable points to itself
  STR,    // points to a functor cell, which the arguments follow
  LIST,   // points to two cells, head and tail
  INT,    // holds 61 bits
  VAR,    // points to a Var: a variable with a domain, delay records or attributes
  ATOM,   // holds an index into the atom table
  BOX,    // points to a float, a big integer, a ratio or a string (core/terms/box.h)
  HEADER, // is no term: it opens a structure (a functor cell) or a box
} Tag;

INLINE Tag tag_of(Cell c) { return (Tag)(c & 7); }
INLINE Cell *address_of(Cell c) { return (Cell *)(c & ~(Cell)7); }
INLINE Cell tagged(const void *address, Tag tag) { return (Cell)address + tag; }

// All tests and accessors below take a dereferenced cell.
INLINE bool is_var(Cell c) { return (c & 3) == 0; } // REF or VAR
INLINE bool is_int(Cell c) { return tag_of(c) == INT; }
INLINE bool is_atom(Cell c) { return tag_of(c) == ATOM; }
INLINE bool is_pair(Cell c) { return tag_of(c) == LIST; }
INLINE bool is_structure(Cell c) { return tag_of(c) == STR; }
INLINE bool is_compound(Cell c) { return is_structure(c) || is_pair(c); }
INLINE bool is_callable(Cell c) { return is_atom(c) || is_compound(c); }
INLINE bool is_atomic(Cell c) { return !is_var(c) && !is_compound(c); }

// Follows bindings. A Var begins with its value, so both kinds of variable are read alike.
INLINE Cell deref(Cell c) {
  while (unlikely(is_var(c))) {
    Cell value = *address_of(c);
    if (value == c) break;
    c = value;
  }
  return c;
}

#define INT_CELL_MAX (((int64_t)1 << 60) - 1)
#define INT_CELL_MIN (-INT_CELL_MAX - 1)
INLINE bool fits_int(int64_t n) { return n >= INT_CELL_MIN && n <= INT_CELL_MAX; }
INLINE Cell make_int(int64_t n) { return (Cell)n << 3 | INT; }
INLINE int64_t int_of(Cell c) {
  assert(is_int(c));
  return (int64_t)c >> 3;
}

// An aligned C pointer disguised as an integer, so that a register or a slot can hold it.
INLINE Cell hide_pointer(const void *pointer) { return tagged(pointer, INT); }
INLINE void *hidden_pointer(Cell c) { return address_of(c); }

// Atom:    | index:32 | 0:29         | ATOM   |
// Functor: | index:32 | arity:28 | 0 | HEADER |
#define MAX_ARITY (((size_t)1 << 28) - 1)
#define ATOM_AT(index) ((Cell)(index) << 32 | ATOM)
#define NIL ATOM_AT(0) // []
#define DOT ATOM_AT(1) // '.', the name of a list cell
INLINE size_t atom_index(Cell atom_or_functor) { return atom_or_functor >> 32; }
INLINE Cell make_functor(Cell name, size_t arity) { return (name - ATOM) | arity << 4 | HEADER; }
INLINE Cell functor_name(Cell functor) { return ATOM_AT(atom_index(functor)); }
INLINE size_t functor_arity(Cell functor) { return (uint32_t)functor >> 4; }

// The functor of an atom or a compound term. No structure has the functor '.'/2: that is a LIST.
INLINE Cell functor_of(Cell c) {
  assert(is_callable(c));
  return is_structure(c) ? *(Cell *)(c - STR)
         : is_pair(c)    ? make_functor(DOT, 2)
                         : make_functor(c, 0);
}
INLINE bool has_functor(Cell c, Cell functor) {
  return is_structure(c) && *(Cell *)(c - STR) == functor;
}
INLINE Cell name_of(Cell c) { return functor_name(functor_of(c)); }
INLINE size_t arity_of(Cell c) { return functor_arity(functor_of(c)); }

// The argument cells of a compound term, from 0, as they stand on the heap.
INLINE Cell *arguments_of(Cell c) {
  assert(is_compound(c));
  return address_of(c) + is_structure(c);
}
// These three dereference what they return. Arguments count from 0.
INLINE Cell argument(Cell c, size_t n) { return deref(arguments_of(c)[n]); }
INLINE Cell head_of(Cell pair) { return deref(((Cell *)(pair - LIST))[0]); }
INLINE Cell tail_of(Cell pair) { return deref(((Cell *)(pair - LIST))[1]); }
