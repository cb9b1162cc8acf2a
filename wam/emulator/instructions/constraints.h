// The instructions of chapters 7 to 9: domain variables, declared constraints and their bodies.
#pragma once

#include "constraints/declared/variables.h"
#include "core/query.h"
#include "emulator/body.h"
#include "emulator/constraint_entry.h"

INSTRUCTION(put_dvariable_temp, (X_OUT, LITERAL), PLAIN,
            "Makes a new variable with this domain, and puts it in the register.") {
  return next_if(restrict_to_literal(m, X(a) = push_variable(m), i->k.literal), i);
}

INSTRUCTION(put_dvariable_perm, (Y_OUT, LITERAL), PLAIN,
            "Makes a new variable with this domain, and puts it in the slot.") {
  return next_if(restrict_to_literal(m, Y(a) = push_variable(m), i->k.literal), i);
}

INSTRUCTION(get_dvalue_temp, (X_IN, LITERAL), PLAIN,
            "Unifies the register with a new variable of this domain.") {
  return next_if(restrict_to_literal(m, X(a), i->k.literal), i);
}

INSTRUCTION(get_dvalue_perm, (Y_IN, LITERAL), PLAIN,
            "Unifies the slot with a new variable of this domain.") {
  return next_if(restrict_to_literal(m, Y(a), i->k.literal), i);
}

INSTRUCTION(forward, (ARGUMENTS, LITERAL, PROCEDURE), WAKES | ENDS | LEAVES,
            "Runs the constraint's body if at most one argument is a domain variable and the rest "
            "are ground. Otherwise it leaves a delay record to wait for that. Returns to CP.") {
  WAKE_FIRST;
  return initialize_constraint(m, i, FORWARD);
}

INSTRUCTION(lookahead, (ARGUMENTS, LITERAL, PROCEDURE), WAKES | ENDS | LEAVES,
            "Runs the constraint's body once each argument is a domain variable or ground, and "
            "leaves a delay record to run it again whenever a domain shrinks. Returns to CP.") {
  WAKE_FIRST;
  return initialize_constraint(m, i, LOOKAHEAD);
}

INSTRUCTION(constrain, (PROCEDURE, ARGUMENTS), INTERNAL,
            "Does as forward or lookahead would, for a declared procedure that has no WAM code.") {
  return call_constraint(m, i->k.procedure->constraint);
}

// The next two wake nothing, for the busy machine's sake. They need only the Live map's procedure.
INSTRUCTION(consistent, (REGISTERS, LITERAL), WAKES,
            "Keeps those values of the n registers that are part of a tuple for which the lambda "
            "is true. It is written n-consistent.") {
  return apply_consistency(m, i);
}

INSTRUCTION(p_consistent, (REGISTERS, PROCEDURE), WAKES,
            "Keeps those values of the n registers that are part of a tuple for which the "
            "procedure succeeds. It is written np-consistent.") {
  return apply_consistency(m, i);
}

INSTRUCTION(constraint_succeeded, (), WAKES | ENDS,
            "Tells np-consistent that its tuple holds. A call just before it needs no "
            "environment.") {
  static const Instr succeed = OWN_INSTRUCTION(has_succeeded);
  m->builtin = NULL;
  if (!m->testing) permission_error(m, "end", "constraint_test", ATOM("none"));
  return enter(m, &succeed, 0);
}

INSTRUCTION(constraint_failed, (), ENDS, "Tells np-consistent that its tuple does not hold.") {
  return FAIL;
}

INSTRUCTION(putdomainlist, (X_IN, X_OUT), WAKES,
            "Puts the list of the values of the first register's domain in the second.") {
  WAKE_FIRST;
  char *top = m->scratch_top;
  m->builtin = NULL;
  X(b) = domain_list(m, X(a));
  m->scratch_top = top;
  return NEXT;
}

INSTRUCTION(deleteffc, (), WAKES | READS(3),
            "Unifies X1 with the most constrained variable of the list in X2, and X3 with the "
            "other variables.") {
  WAKE_FIRST;
  return call_instead(m, i, TERM(m, "deleteffc", m->X[1], m->X[2], m->X[3]));
}
