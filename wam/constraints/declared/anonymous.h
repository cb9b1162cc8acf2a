// Anonymous constraints. library(fido) makes each a declared procedure, named after its text:
//
//   forward(X =\= Y + 1)    '$forward(A=\=B+1)'(X, Y)
#pragma once

#include "core/procedure.h"

bool is_anonymous(Machine *m, const Procedure *procedure);
// A constraint's call as the program wrote it, with its module unless that is `user`.
Cell written_goal(Machine *m, Procedure *procedure, const Cell *arguments);
// An anonymous constraint's arguments are the variables that it has when it is called. So it must
// be named again if one of those that it had when it was loaded is now a compound term, or another.
bool is_misread(Machine *m, const Procedure *procedure, const Cell *arguments);
// Does so for the arguments in X1, X2, ...
const Instr *call_as_written(Machine *m, Procedure *procedure);
