// Making a procedure ready to run.
#pragma once

#include "core/procedure.h"

// Makes a procedure ready at its first call, and returns where that call goes on (NULL fails).
const Instr *prepare_procedure(Machine *m, Procedure *procedure);
// Has a STATIC procedure compiled now, if it has no code yet. It may stay interpreted.
void compile_procedure(Machine *m, Procedure *procedure);
