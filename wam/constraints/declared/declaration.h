// What the emulator knows of a declaration.
#pragma once

#include "core/procedure.h"

typedef enum { FORWARD, LOOKAHEAD } Regime;
typedef struct Constraint Constraint;

// Whether a procedure's code, if it has any, is that of its declaration and not written by hand.
INLINE bool is_made_from_clauses(const Procedure *p) {
  return p->declaration && (p->kind == STATIC || p->kind == DYNAMIC);
}

// What a procedure's declaration says.
const Constraint *declared_constraint(Machine *m, Procedure *procedure);
