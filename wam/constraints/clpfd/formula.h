// Formulas: the relations of library(clpfd), and its connectives over them.
#pragma once

#include "constraints/propagators/blame.h"
#include "constraints/propagators/literal.h"

// The literal is true just if the formula holds. With a true literal, this posts the formula.
bool post_formula(Machine *m, Cell goal, Cell formula, BoolLiteral truth);
// integer_var() of each element of a list, in scratch memory; or NULL if one has no integer left.
Var **integer_vars(Machine *m, Cell list, size_t *count);
// The Var of the term in `Term in Domain`. Only a domain that lists its values lets it be an atom.
Var *member_var(Machine *m, Cell term, Cell domain);

// A formula while it is posted, for the kinds of part that other files read.
typedef struct {
  Machine *m;
  Cell goal;
  Buffer parts; // those that remain to be posted
  size_t depth;
} Posting;

// Has a part posted later, with this truth.
void plan(Posting *p, Cell formula, BoolLiteral truth);
// A literal for a formula, which is planned if it is more than a variable. Its Var is NULL if the
// variable can be neither 0 nor 1.
BoolLiteral literal_for(Posting *p, Cell formula);
// Posts a part of a kind that only library(ccfd) knows, or else throws. That front end defines it.
bool post_combinator(Posting *p, Cell formula, BoolLiteral truth);
