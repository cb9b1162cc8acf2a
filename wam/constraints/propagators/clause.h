// Clauses: one of some literals is true.
#pragma once

#include "constraints/propagators/literal.h"

// A record links to the Vars of its two or more literals, and these are its raw words.
typedef struct {
  uint32_t watched[2]; // two literals that are not false. Backtracking need not put them back
  // The first literal is true just if no other is: so its opposite tells whether one of them is.
  // This stands for one more clause for each other literal: not both that one and the first.
  bool defining;
  uint8_t when[];
} Disjunction;

INLINE BoolLiteral clause_literal(const Delay *d, size_t n) {
  return (BoolLiteral){delay_vars(d)[n], ((Disjunction *)delay_raw(d))->when[n]};
}
