// The instructions of chapter 6's busy machine, and those with which the thesis writes xcall.
#pragma once

#include "constraints/declared/anonymous.h"
#include "emulator/body.h"
#include "emulator/busy/busy.h"
#include "emulator/constraint_entry.h"

// As enter(), but woken goals go on waiting.
INLINE const Instr *enter_unwoken(Machine *m, const Instr *code) {
  poll_signals(m);
  heap_alloc(m, 0);
  return code;
}

INSTRUCTION(execute_bang, (PROCEDURE, ARGUMENTS), ENDS | LEAVES,
            "As execute, but runs no woken goals.") {
  m->B0 = m->B;
  return enter_unwoken(m, i->k.procedure->entry);
}

INSTRUCTION(call_bang, (PROCEDURE, ARGUMENTS, NUMBER), CALLS, "As call, but runs no woken goals.") {
  m->CP = NEXT;
  return run_execute_bang(m, i);
}

// Other callers count on woken goals having run when they go on.
INLINE const Instr *return_unwoken(Machine *m) {
  bool firing = m->CP[-1].plain == OP_call_bang || m->CP[-1].plain == OP_mcallifactive;
  return firing ? m->CP : enter(m, m->CP, 0);
}

INSTRUCTION(proceed_bang, (), ENDS | LEAVES,
            "As proceed, but runs no woken goals if it returns to a call! or an mcallifactive.") {
  return return_unwoken(m);
}

INSTRUCTION(fire_true, (), WAKES, "Sets FIRE: so far, the constraint can fire.") {
  Procedure *p = i->live->code->procedure;
  if (m->testing && is_made_from_clauses(p)) return call_constraint(m, declared_constraint(m, p));
  if (m->CP[-1].plain != OP_mcallifactive && is_misread(m, p, m->X + 1))
    return call_as_written(m, p);
  busy_registers(m)->fire = true;
  return NEXT;
}

INSTRUCTION(count_0, (), PLAIN, "Sets COUNT, the number of domain variables, to 0.") {
  busy_registers(m)->count = 0;
  return NEXT;
}

INSTRUCTION(fdomain, (X_IN, PROCEDURE, ARGUMENTS), PLAIN,
            "Counts a domain variable in the register, or clears FIRE for another variable. Either "
            "gets the delay record among its goals; if there is none, one is made for this call.") {
  test_domain(m, i, deref(X(a)));
  return NEXT;
}

INSTRUCTION(fground, (X_IN, PROCEDURE, ARGUMENTS), PLAIN,
            "Clears FIRE unless the register is ground. Its variables get the delay record among "
            "their goals.") {
  test_ground(m, i, deref(X(a)));
  return NEXT;
}

INSTRUCTION(forward_nofire_proceed, (), LEAVES,
            "Returns to CP unless FIRE is set and COUNT is at most 1. Then it marks the delay "
            "record dead, and goes on to the body.") {
  const BusyRegisters *r = busy_registers(m);
  return decide_firing(m, r->fire && r->count <= 1, true) ? NEXT : return_unwoken(m);
}

INSTRUCTION(lookahead_nofire_proceed, (), LEAVES,
            "Returns to CP unless FIRE is set. Then it goes on to the body, and marks the delay "
            "record dead if COUNT is at most 1.") {
  const BusyRegisters *r = busy_registers(m);
  return decide_firing(m, r->fire, r->count <= 1) ? NEXT : return_unwoken(m);
}

INSTRUCTION(mcallifactive, (X_IN, NUMBER), CALLS,
            "Calls the constraint of the delay record in the register, unless that is dead, and "
            "points DLYRCRD at it.") {
  m->builtin = NULL;
  const Instr *code = enter_record(m, deref(X(a)));
  m->CP = NEXT;
  m->B0 = m->B;
  return enter_unwoken(m, code ? code : NEXT);
}

INSTRUCTION(ifagainwakego, (LABEL), PLAIN,
            "Moves the goal tree in WAKE to X1, and goes to the label unless it is empty.") {
  if (!propagate(m)) return FAIL;
  m->X[1] = take_goal_tree(m);
  return m->X[1] == NIL ? NEXT : i->k.label;
}

INSTRUCTION(switch_on_type_noderef, (X_IN, LABEL, LABEL, LABEL, LABEL, LABEL, LABEL, LABEL, LABEL),
            ENDS,
            "Goes to the label for what the register itself holds: a reference, a domain variable, "
            "a small integer, an atom, a list cell, a structure, the empty list, or anything "
            "else.") {
  static const size_t label_for[] = {
      [REF] = 0, [VAR] = 1, [INT] = 2, [ATOM] = 3, [LIST] = 4, [STR] = 5, [BOX] = 7, [HEADER] = 7};
  return i->k.operands[X(a) == NIL ? 6 : label_for[tag_of(X(a))]].label;
}

INSTRUCTION(ifref_inherit_goals, (X_IN, LABEL), PLAIN,
            "Goes to the label unless the register holds a reference. Nothing is left to inherit: "
            "a variable hands on its goals as it is bound.") {
  return tag_of(X(a)) == REF ? NEXT : i->k.label;
}
