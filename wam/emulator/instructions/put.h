// Put instructions load the arguments of a goal.
#pragma once

#include "emulator/body.h"

INSTRUCTION(put_variable_perm, (Y_OUT, X_OUT), PLAIN,
            "Makes a new variable on the heap, and puts it in the slot and in the register.") {
  Y(a) = X(b) = push_variable(m);
  return NEXT;
}

INSTRUCTION(put_variable_temp, (X_OUT, X_OUT), PLAIN,
            "Makes a new variable on the heap, and puts it in both registers.") {
  X(a) = X(b) = push_variable(m);
  return NEXT;
}

INSTRUCTION(put_value_perm, (Y_IN, X_OUT), PLAIN, "Copies the slot to the register.") {
  X(b) = Y(a);
  return NEXT;
}

INSTRUCTION(put_value_temp, (X_IN, X_OUT), PLAIN, "Copies the first register to the second.") {
  X(b) = X(a);
  return NEXT;
}

INSTRUCTION(put_unsafe_value_perm, (Y_IN, X_OUT), PLAIN,
            "As put_value_perm, except on the textbook engine: only there is a variable unsafe.") {
  return run_put_value_perm(m, i);
}

INSTRUCTION(put_constant, (CONSTANT, X_OUT), PLAIN, "Puts the constant in the register.") {
  X(a) = i->k.constant;
  return NEXT;
}

INSTRUCTION(put_nil, (X_OUT), PLAIN, "Puts the empty list in the register.") {
  X(a) = NIL;
  return NEXT;
}

INSTRUCTION(put_term, (LITERAL, X_OUT), PLAIN,
            "Copies the term to the heap, and puts it in the register.") {
  X(a) = recall_term(m, i->k.literal->record);
  return NEXT;
}

INSTRUCTION(put_structure, (STRUCTURE, X_OUT), OPENS,
            "Starts a structure on the heap, puts it in the register, and sets write mode.") {
  Cell *start = m->H++;
  *start = i->k.constant;
  X(a) = tagged(start, STR);
  m->S = NULL;
  return NEXT;
}

INSTRUCTION(put_list, (X_OUT), OPENS,
            "Starts a list cell on the heap, puts it in the register, and sets write mode.") {
  X(a) = tagged(m->H, LIST);
  m->S = NULL;
  return NEXT;
}
