// The Boolean store, and one operation on it.
//
// Variables that constraints connect share one delay record, which holds the diagram of all those
// constraints. An operation opens a problem: it gathers the records that a term touches, gives
// their symbols one order, and loads their diagrams under the bindings that have been made since.
#pragma once

#include "constraints/boolean/diagram.h"
#include "constraints/domains/delay.h"
#include "core/terms/seen.h"

typedef struct {
  Delay delay;   // its goal is clpb:sat(Formula), with all that was posted
  Cell *symbols; // a term whose arguments are the symbols by level, and then their serial numbers
  const Word *data; // the root's number, and the packed nodes
} Formulas;

extern const DelayClass formulas_class;

INLINE Packed diagram_of(const Formulas *f) {
  return (Packed){(Test *)(f->data + 1), (Node)*f->data};
}
INLINE size_t symbol_count(const Formulas *f) {
  return *f->symbols == NIL ? 0 : arity_of(*f->symbols) / 2;
}

// A variable, or an atom: a parameter, for both of whose values the formulas must have a solution.
typedef struct {
  Cell term;
  int64_t serial; // levels go by when symbols were first met
  bool named;     // the term of the operation has it
} Symbol;

typedef struct {
  Machine *m;
  Diagrams diagrams;
  Symbol *symbols; // by level
  uint32_t count;
  SeenTable seen;  // for a symbol its level plus 1; for a compound term, how often it occurs
  Buffer records;  // of Formulas *
  Node store;      // the conjunction of their diagrams
  bool quantifies; // a formula has had X^F in it
} Problem;

// `first` is a record to gather before those of the term, or NULL.
Problem open_problem(Machine *m, Cell term, Formulas *first);
INLINE uint32_t level_of(Problem *p, Cell symbol) {
  return (uint32_t)*seen_entry(p->m, &p->seen, symbol) - 1;
}
// An array of meanings for load(), in which each symbol stands for itself.
Node *same_meanings(Problem *p);
// The function of the named variables alone: it holds for all parameters and some other variables.
Node named_part(Problem *p, Node f);
// For all parameters there is a solution.
bool is_satisfiable(Problem *p, Node f);

// The diagram of a part of the problem's term (formulas.c).
Node read_formula(Problem *p, Cell formula);
// A formula for a diagram, which shares its parts as that does. If `plain`, it is 0 unless the
// diagram is so simple that no symbol occurs twice.
Cell formula_of(Machine *m, Packed packed, const Cell *symbols, bool plain);

// Binds the variables that a satisfiable diagram fixes, and unifies those that it makes equal
// (consequences.c).
bool draw_consequences(Problem *p, Node f, Packed packed);
