// Get instructions match the arguments of a clause's head.
#pragma once

#include "emulator/body.h"

INSTRUCTION(get_variable_perm, (Y_OUT, X_IN), PLAIN, "Copies the register to the slot.") {
  Y(a) = X(b);
  return NEXT;
}

INSTRUCTION(get_variable_temp, (X_OUT, X_IN), PLAIN, "Copies the second register to the first.") {
  X(a) = X(b);
  return NEXT;
}

INSTRUCTION(get_value_perm, (Y_IN, X_IN), PLAIN, "Unifies the slot with the register.") {
  return next_if(unify_quickly(m, Y(a), X(b)), i);
}

INSTRUCTION(get_value_temp, (X_IN, X_IN), PLAIN, "Unifies the two registers.") {
  return next_if(unify_quickly(m, X(a), X(b)), i);
}

INSTRUCTION(get_constant, (CONSTANT, X_IN), PLAIN, "Unifies the register with the constant.") {
  return next_if(unify_constant(m, X(a), i->k.constant), i);
}

INSTRUCTION(get_nil, (X_IN), PLAIN, "Unifies the register with the empty list.") {
  return next_if(unify_constant(m, X(a), NIL), i);
}

INSTRUCTION(get_term, (LITERAL, X_IN), PLAIN, "Unifies the register with a copy of the term.") {
  return next_if(unify(m, X(a), recall_term(m, i->k.literal->record)), i);
}

// A suspended variable hands its goals on to the variables of the term that it is bound to, so
// that term must be whole. It is built with new variables, which the unify instructions then read.
static __attribute__((noinline, unused)) bool bind_to_skeleton(Machine *m, Cell variable,
                                                               Cell functor) {
  Cell skeleton = new_compound(m, functor);
  Cell *arguments = arguments_of(skeleton);
  for (size_t n = 0; n < functor_arity(functor); n++) arguments[n] = (Cell)&arguments[n];
  bool bound = bind_special(m, variable, skeleton);
  m->S = arguments;
  return bound;
}

INSTRUCTION(get_structure, (STRUCTURE, X_IN), OPENS,
            "Sets read mode on a structure with this functor, or binds a variable to a new one "
            "and sets write mode.") {
  Cell term = deref(X(a));
  if (is_structure(term)) {
    Cell *start = (Cell *)(term - STR);
    m->S = start + 1;
    return next_if(*start == i->k.constant, i);
  }
  if (tag_of(term) != REF)
    return next_if(is_var(term) && bind_to_skeleton(m, term, i->k.constant), i);
  Cell *start = m->H++;
  *start = i->k.constant;
  bind_ref(m, term, tagged(start, STR));
  m->S = NULL;
  return NEXT;
}

INSTRUCTION(
    get_list, (X_IN), OPENS,
    "Sets read mode on a list cell, or binds a variable to a new one and sets write mode.") {
  Cell term = deref(X(a));
  if (is_pair(term)) {
    m->S = (Cell *)(term - LIST);
    return NEXT;
  }
  if (tag_of(term) != REF)
    return next_if(is_var(term) && bind_to_skeleton(m, term, make_functor(DOT, 2)), i);
  bind_ref(m, term, tagged(m->H, LIST));
  m->S = NULL;
  return NEXT;
}
