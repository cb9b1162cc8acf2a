// How the emulator enters declared constraints. Each returns the next instruction, or NULL to fail.
#pragma once

#include "emulator/procedure.h"

typedef enum { FORWARD, LOOKAHEAD } Regime;
typedef struct Constraint Constraint;

// Whether a procedure's code, if it has any, is that of its declaration and not written by hand.
INLINE bool is_made_from_clauses(const Procedure *p) {
  return p->declaration && (p->kind == STATIC || p->kind == DYNAMIC);
}

// What a procedure's declaration says.
const Constraint *declared_constraint(Machine *m, Procedure *procedure);
// Calls a constraint whose arguments are in X1, X2, ..., and returns to CP.
const Instr *call_constraint(Machine *m, const Constraint *constraint);
// The instructions forward and lookahead.
const Instr *initialize_constraint(Machine *m, const Instr *i, Regime regime);
// The instructions n-consistent and np-consistent.
const Instr *apply_consistency(Machine *m, const Instr *i);
