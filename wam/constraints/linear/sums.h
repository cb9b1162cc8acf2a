// Linear expressions of the program, read into sums.
#pragma once

#include "constraints/linear/tableau.h"

// constant + factor1 * variable1 + ..., in scratch memory. The entries hold distinct variables of
// the program, the oldest first, and no factor is 0.
typedef struct {
  Cell field, constant;
  Entry *entries;
  size_t count;
} Sum;

// False for whatever is not plainly linear. The library takes that apart, or says what is wrong.
bool read_sum(Machine *m, Cell field, Cell expression, Sum *sum);
// The relation of a term such as A =< B, or 0.
Orders relation_of(Cell constraint);
