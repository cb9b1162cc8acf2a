// Wake points: where the emulator stops for woken goals, a collection or a signal.
#pragma once

#include "core/code.h"

// Each returns the instruction to run next, or NULL to fail.

// Attends to what the trigger announces, and then goes on at `resume` with X1 to Xarity.
const Instr *attend(Machine *m, const Instr *resume, size_t arity);
// The same before an instruction that WAKES, which then runs again.
const Instr *wake_before(Machine *m, const Instr *i);
// Has a goal of module `system` do the work of an instruction that WAKES. It may leave choices.
const Instr *call_instead(Machine *m, const Instr *i, Cell goal);

// An exception frame is an environment that holds what a wake point must get back.
enum { SAVED_P, SAVED_CP, SAVED_B0, SAVED_GOALS, SAVED_REGISTERS };
// Pops one, and returns where the interrupted code goes on.
const Instr *pop_exception_frame(Machine *m);
