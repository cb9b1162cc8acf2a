// Unify instructions handle the arguments of a structure or a list cell, one each. In read mode
// they match the argument at S; in write mode they add it at H.
#pragma once

#include "emulator/body.h"

INLINE Cell next_argument(Machine *m) { return m->S ? *m->S++ : push_variable(m); }

INLINE bool match_argument(Machine *m, Cell value) {
  if (m->S) return unify_quickly(m, value, *m->S++);
  *m->H++ = value;
  return true;
}

INLINE bool match_constant(Machine *m, Cell constant) {
  if (m->S) return unify_constant(m, *m->S++, constant);
  *m->H++ = constant;
  return true;
}

INSTRUCTION(unify_variable_perm, (Y_OUT), UNIFIES,
            "Puts the next argument, a new variable in write mode, in the slot.") {
  Y(a) = next_argument(m);
  return NEXT;
}

INSTRUCTION(unify_variable_temp, (X_OUT), UNIFIES,
            "Puts the next argument, a new variable in write mode, in the register.") {
  X(a) = next_argument(m);
  return NEXT;
}

INSTRUCTION(unify_value_perm, (Y_IN), UNIFIES,
            "Unifies the slot with the next argument, or writes it as that argument.") {
  return next_if(match_argument(m, Y(a)), i);
}

INSTRUCTION(unify_value_temp, (X_IN), UNIFIES,
            "Unifies the register with the next argument, or writes it as that argument.") {
  return next_if(match_argument(m, X(a)), i);
}

INSTRUCTION(unify_local_value_perm, (Y_IN), UNIFIES,
            "As unify_value_perm, except on the textbook engine.") {
  return run_unify_value_perm(m, i);
}

INSTRUCTION(unify_local_value_temp, (X_IN), UNIFIES,
            "As unify_value_temp, except on the textbook engine.") {
  return run_unify_value_temp(m, i);
}

INSTRUCTION(unify_constant, (CONSTANT), UNIFIES,
            "Unifies the constant with the next argument, or writes it as that argument.") {
  return next_if(match_constant(m, i->k.constant), i);
}

INSTRUCTION(unify_nil, (), UNIFIES,
            "Unifies the empty list with the next argument, or writes it as that argument.") {
  return next_if(match_constant(m, NIL), i);
}

// In write mode the term cannot be copied to the heap, where the structure is still growing. So the
// rest of the structure, i->c arguments by the verifier's count, is filled with variables and read.
INSTRUCTION(unify_term, (LITERAL), UNIFIES, "Unifies a copy of the term with the next argument.") {
  if (!m->S) {
    m->S = m->H;
    for (size_t n = 0; n < i->c; n++) push_variable(m);
  }
  return next_if(match_argument(m, recall_term(m, i->k.literal->record)), i);
}

INSTRUCTION(unify_void, (NUMBER), UNIFIES,
            "Skips this many arguments, or writes as many new variables.") {
  if (m->S)
    m->S += i->a;
  else
    for (size_t n = 0; n < i->a; n++) push_variable(m);
  return NEXT;
}
