// Vars: the variables that have a domain, delay records or attributes.
//
// The thesis has four kinds of variable. An ordinary one is a REF cell, and the other three are a
// Var: suspended if it has watchers, a domain variable if it has a domain, or both.
#pragma once

#include "core/terms/atom_roots.h"
#include "core/terms/term.h"

// A domain holds values: integers stand for themselves, and atoms lie above them all.
//
//   INF ... | -MAX_VALUE ... MAX_VALUE | ... SUP     FIRST_ATOM ...
//
// The two outer stretches stand for all the huge integers. A domain has such a stretch whole or not
// at all, so asking to cut into one prunes less.
#define MAX_VALUE INT_CELL_MAX
#define SUP ((int64_t)1 << 61)
#define INF (-SUP)
#define UNLIMITED (((int64_t)1 << 62) - 1) // a Var without a domain spans -UNLIMITED to UNLIMITED

// What a delay record can wait for. Binding a variable is all four.
typedef enum {
  ON_VALUE,    // it is bound
  ON_BOUNDS,   // its least or its greatest value goes
  ON_DOMAIN,   // any value goes
  ON_IDENTITY, // it gets its first domain, or is unified with another Var
  CHANGES
} Change;

typedef struct Var {
  Cell value;                // itself, until it is bound
  Cell attributes;           // att(Module, Value, More) or []
  uint64_t *set;             // the holes of a wide domain (set.h), or NULL
  Delay **watchers[CHANGES]; // each a vector that ends in NULL (delay.h), or NULL
  int64_t min, max;          // both are in the domain
  // A domain that spans at most 64 values is always this word, where bit n stands for min + n.
  // The wider forms keep a count here.
  uint64_t bits;
  uint64_t stamp;   // the epoch in which the last three were trailed
  struct Var *next; // on the wake list, once it is bound
  size_t number;    // in the model of a search (constraints/learning/model.h), if it is in one
} Var;

enum { VAR_LINKS = 1 + CHANGES, VAR_RAW = sizeof(Var) / sizeof(Cell) - 2 - VAR_LINKS };

INLINE Var *cell_var(Cell variable) { return (Var *)(variable - VAR); }
// What a Var stands for now: a variable, or what that is bound to.
INLINE Cell var_term(const Var *x) { return deref(x->value); }

INLINE bool has_domain(const Var *x) { return x->min != -UNLIMITED; }
INLINE bool is_fixed(const Var *x) { return x->min == x->max; }
// The domain is finite and holds integers alone.
INLINE bool is_bounded(const Var *x) { return x->min > INF && x->max < SUP; }
INLINE bool is_domain_variable(Cell c) { return tag_of(c) == VAR && has_domain(cell_var(c)); }

// Before a loop binds many Vars of a large model, this lets their cache misses overlap.
INLINE void prefetch_var(const Var *x) {
  __builtin_prefetch(x);
  __builtin_prefetch(&x->bits);
}

// Whether a dereferenced term is an atom or an integer that is not huge; and such terms as values.
INLINE bool is_value(Cell c) { return is_int(c) ? c != make_int(INT_CELL_MIN) : is_atom(c); }
INLINE int64_t cell_value(Cell c) {
  return is_int(c) ? int_of(c) : FIRST_ATOM + (int64_t)atom_index(c);
}
INLINE Cell value_cell(int64_t value) {
  return likely(value < FIRST_ATOM) ? make_int(value) : ATOM_AT(value - FIRST_ATOM);
}

// A new Var over an interval. If that has one value, it is bound: so constants are Vars too.
Var *new_var(Machine *m, int64_t min, int64_t max);
// The Var of a dereferenced variable, or a fixed one for a value. An ordinary variable is bound to
// a new Var that has no domain. Any other term is an error.
Var *var_of(Machine *m, Cell term);
// The same for any cell that must be an integer. A variable loses its atoms, or gets the domain
// inf..sup. Returns NULL if nothing is left.
Var *integer_var(Machine *m, Cell term);
// The same, but a huge integer gives a Var that is bound to it. Only exact propagators take those.
Var *exact_var(Machine *m, Cell term);
// The Var that stands for the same variable now: one that was unified with another is out of date.
INLINE Var *current_var(Machine *m, Var *x) {
  if (likely(x->value == tagged(x, VAR) || is_fixed(x))) return x;
  return is_integer(var_term(x)) ? exact_var(m, var_term(x)) : var_of(m, var_term(x));
}
// The same even once it is bound, when a shadow's domain may lag behind.
INLINE Var *root_var(const Var *x) {
  while (tag_of(x->value) == VAR && cell_var(x->value) != x) x = cell_var(x->value);
  return (Var *)x;
}

// Whether a Var of integers has its value, which may be huge; that value; and giving it one.
INLINE bool is_known(const Var *x) {
  return is_fixed(x) || (!is_bounded(x) && !is_var(var_term(x)));
}
INLINE Cell known_integer(const Var *x) { return is_fixed(x) ? make_int(x->min) : var_term(x); }
bool set_integer(Machine *m, Var *x, Cell integer);

// No propagator need cope with the same Var twice. This replaces each repeat by a shadow: a Var
// that stands for the same variable, and whose domain is kept equal to the first one's.
void separate(Machine *m, Var **vars, size_t count);
