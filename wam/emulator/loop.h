// The emulator's two loops, which run the same instruction bodies.
#pragma once

#include "core/code.h"

// Each runs from an instruction, or backtracks first if that is NULL, until the query stops.
void run_fast(Machine *m, const Instr *i);
void run_observed(Machine *m, const Instr *i);

// Lets the fast loop run common sequences of instructions as one. The instructions stay in place,
// so a jump may still enter a sequence in its middle.
void fuse_instructions(Code *code);
