// Reading the expressions of library(clpfd) into linear sums. Each part that is not linear gets a
// variable and a propagator of its own, and stands in the sum as that variable.
#pragma once

#include "constraints/propagators/arithmetic/linear.h"

// Zero all but the machine, the goal and the options. The sum starts as 0.
typedef struct {
  Machine *m;
  Cell goal;
  // If the expression is reified, an operation does not insist on being defined. It adds a literal
  // to `undefined` instead, which is true where it has no value.
  bool reified;
  // With this nothing is posted, and `beyond_linear` tells that the sum lacks an operation.
  // Without it, the sum also has the addends in `huge`, and one of its Vars may be `absolute`.
  bool linear_only;

  bool beyond_linear;
  Buffer undefined, addends, huge;
  Var *absolute; // stands for abs() of the operand, but is not tied to that yet; or NULL
  Linear operand;
  size_t first; // the addend where the innermost sum begins
  int64_t constant;
} Reader;

// Adds factor * expression to the sum. False is a conflict.
bool add_expression(Reader *r, int64_t factor, Cell expression);
// Ends the sum, and leaves room for one more addend.
Linear take_sum(Reader *r, Relation relation);
// Posts what r->absolute stands for.
bool tie_absolute(Reader *r);

// If a name is #= or one of its five kin: `Left Name Right` means that sign * (Left - Right) stands
// in this relation to 0.
bool find_relation(Cell name, Relation *relation, int64_t *sign);
