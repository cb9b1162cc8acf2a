// Formulas: the relations of library(clpfd), and its connectives over them.
#pragma once

#include "propagators/literal.h"

// The literal is true just if the formula holds. With a true literal, this posts the formula.
bool post_formula(Machine *m, Cell goal, Cell formula, BoolLiteral truth);
// Has errors name a goal of library(clpfd), rather than the private built-in that does its work.
void blame(Machine *m, Cell goal);
// The Var of the term in `Term in Domain`. Only a domain that lists its values lets it be an atom.
Var *member_var(Machine *m, Cell term, Cell domain);
