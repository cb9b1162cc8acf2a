// Building, unifying and comparing terms. Nothing here recurses, and cyclic terms are safe.
#pragma once

#include "core/machine.h"
#include "core/terms/box.h"

Cell new_variable(Machine *m);
Cell make_pair(Machine *m, Cell head, Cell tail);
// Returns a compound term (a LIST for '.'/2) whose arguments the caller fills in.
Cell new_compound(Machine *m, Cell functor);
Cell make_compound(Machine *m, Cell functor, const Cell *arguments);
Cell make_list(Machine *m, const Cell *items, size_t count, Cell tail);
Cell make_indicator(Machine *m, Cell functor); // Name/Arity

// TERM(m, "f", a, b) builds f(a, b), for up to eight arguments.
#define NINTH(a, b, c, d, e, f, g, h, ninth, ...) ninth
#define TERM(m, name, ...)                                                                         \
  make_compound(m, FUNCTOR(name, NINTH(__VA_ARGS__, 8, 7, 6, 5, 4, 3, 2, 1, 0)),                   \
                (Cell[]){__VA_ARGS__})

// Brent's test for a chain that runs in a circle: a mark jumps to the current link at each power of
// two. A zeroed CycleTest has seen nothing.
typedef struct {
  uintptr_t mark;
  size_t length;
} CycleTest;

INLINE bool comes_round(CycleTest *test, uintptr_t link) {
  if (link == test->mark) return true;
  test->length++;
  if ((test->length & (test->length - 1)) == 0) test->mark = link;
  return false;
}

// Counts the list cells of a term. *end gets what follows them: NIL for a proper list, a variable
// for a partial one, a list cell for a cyclic one.
size_t skip_list(Cell list, Cell *end);

// Takes Module: prefixes off a term, leaving the innermost in *module, and dereferences the rest.
Cell strip_module(Cell term, Cell *module);

// Binding may put delay records on the wake list; they run at the machine's next wake point.
bool unify(Machine *m, Cell a, Cell b);
// The standard order of terms: negative, 0 or positive.
int compare_terms(Machine *m, Cell a, Cell b);
INLINE bool identical(Machine *m, Cell a, Cell b) { return a == b || compare_terms(m, a, b) == 0; }
