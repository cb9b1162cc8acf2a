// The constraints of library(ccfd). Each is a part of a formula (constraints/clpfd/formula.h), so
// they nest in one another and in the connectives of library(clpfd).
#pragma once

#include "constraints/clpfd/formula.h"
#include "constraints/propagators/exact/supports.h"

// `Left Name Right` means that sign * (Left - Right) stands in the relation to 0.
typedef struct {
  Relation relation;
  int64_t sign;
  Reasoning reasoning;
} Comparison;

// Recognises ~=, =~ and their ten kin, and = as ~=.
bool find_comparison(Cell formula, Comparison *comparison);

// Each of these gives the literal the truth of a formula of its kind. False is a conflict.

bool post_primitive(Posting *p, Cell formula, Comparison comparison, BoolLiteral truth);
bool post_cardinality(Posting *p, Cell formula, BoolLiteral truth);
bool post_constructive(Posting *p, Cell formula, Reasoning reasoning, BoolLiteral truth);
// The value of an expression, which may be fixed before its variables are; or any other term.
Cell term_to_fix(Posting *p, Cell term);
// The term is ground.
bool post_fixed(Machine *m, Cell goal, Cell term, BoolLiteral truth);

// ccfd:Goal, for the records of a call of that library. Errors will name it too.
Cell ccfd_goal(Machine *m, Cell goal);

// Copies a term with new variables, and lists each old one with its copy as a Renamed.
typedef struct {
  Cell original, copy;
} Renamed;
Cell rename_variables(Machine *m, Cell term, Buffer *renamed);
