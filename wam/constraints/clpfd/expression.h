// Reading the expressions of library(clpfd) into linear sums. Each part that is not linear gets a
// variable and a propagator of its own, and stands in the sum as that variable.
#pragma once

#include "constraints/propagators/arithmetic/linear.h"

// Zero all but the first four fields. The sum starts as 0.
typedef struct {
  Machine *m;
  Cell goal;
  // If the expression is reified, an operation does not insist on being defined. It adds a literal
  // to `undefined` instead, which is true where it has no value.
  bool reified;
  // With the first, nothing is posted. The second then tells that the sum lacks an operation.
  bool linear_only, beyond_linear;
  Buffer undefined;
  Buffer addends;
  size_t first; // the addend where the innermost sum begins
  int64_t constant;
} Reader;

// Adds factor * expression to the sum. False is a conflict.
bool add_expression(Reader *r, int64_t factor, Cell expression);
// Ends the sum, and leaves room for one more addend.
Linear take_sum(Reader *r, Relation relation);

// If a name is #= or one of its five kin: `Left Name Right` means that sign * (Left - Right) stands
// in this relation to 0.
bool find_relation(Cell name, Relation *relation, int64_t *sign);
// Posts a constraint as library(clpfd) does, where X - Y = 0 unifies the two.
bool post_relation(Machine *m, Cell goal, Linear l);
