// The clause store: source clauses of static and dynamic procedures.
#pragma once

#include "core/procedure.h"

// Runs a procedure from its clauses, as a built-in would. Its arguments are in X1, X2, ...
bool call_clauses(Machine *m, Procedure *procedure);
// The list of a STATIC procedure's clauses, each as Head :- Body. It is 0 if they are better left
// to the interpreter: a table of ground facts, or too many or too large for the Lisp passes.
Cell clauses_to_compile(Machine *m, Procedure *procedure);
// The place of a procedure's clause, counted from 1.
Place clause_place(const Procedure *procedure, size_t number);

// Reads a procedure's clauses from the library image, and clears their `stored`.
void restore_clauses(Machine *m, Procedure *procedure);

// Frees the erased clauses of procedures that no choice point is searching any more.
void reclaim_clauses(Machine *m);
