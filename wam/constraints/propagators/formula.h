// Formulas: the relations of library(clpfd), and its connectives over them.
#pragma once

#include "constraints/propagators/literal.h"

// The literal is true just if the formula holds. With a true literal, this posts the formula.
bool post_formula(Machine *m, Cell goal, Cell formula, BoolLiteral truth);
// Has errors name a goal of library(clpfd), rather than the private built-in that does its work.
void blame(Machine *m, Cell goal);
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
// A true literal whose Var is off the heap, and the same literal fit for a record to link to.
BoolLiteral known_truth(void);
BoolLiteral on_heap(Machine *m, BoolLiteral l);
