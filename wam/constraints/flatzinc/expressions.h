// Reading the expressions and annotations of FlatZinc as terms.
#pragma once

#include "constraints/flatzinc/symbols.h"
#include "constraints/flatzinc/tokens.h"
#include "core/terms/seen.h"

typedef struct {
  Tokens tokens;
  Symbols symbols;
  Buffer stack;     // the elements of unfinished lists
  SeenTable arrays; // those that have been indexed, as vectors
  size_t depth;
  bool annotating; // an undeclared name is then an atom, and may have arguments
} Reading;

Cell read_expression(Reading *r);
// Pushes expressions on the stack, up to and including a closing mark. Returns how many.
size_t read_sequence(Reading *r, int closing);
// Takes them off again. They stay where they are until the next expression is read.
INLINE Cell *pop_sequence(Reading *r, size_t count) {
  r->stack.length -= count * sizeof(Cell);
  return count ? (Cell *)(r->stack.bytes + r->stack.length) : NULL;
}
Cell read_annotation(Reading *r);
// Passes over the arguments of an annotation, if it has any, without building them.
void skip_arguments(Reading *r);
Symbol *read_name(Reading *r);
int64_t read_integer(Reading *r);
