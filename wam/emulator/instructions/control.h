// Control instructions: environments, calls, returns and cuts.
#pragma once

#include "core/query.h"
#include "emulator/body.h"
#include "emulator/interpreter.h"

INSTRUCTION(allocate, (NUMBER), PLAIN, "Pushes an environment with this many slots.") {
  push_frame(m, i->a);
  return NEXT;
}

INSTRUCTION(deallocate, (), PLAIN, "Pops the environment, and takes back the CP that it saved.") {
  pop_frame(m);
  return NEXT;
}

INSTRUCTION(execute, (PROCEDURE, ARGUMENTS), ENDS | LEAVES,
            "Goes to the procedure, which returns in place of this one.") {
  m->caller = hide_pointer(i);
  m->B0 = m->B;
  return enter(m, i->k.procedure->entry, i->a);
}

INSTRUCTION(call, (PROCEDURE, ARGUMENTS, NUMBER), CALLS,
            "Sets CP to the next instruction, and goes to the procedure. The last number is the "
            "size of the environment.") {
  m->CP = NEXT;
  return run_execute(m, i);
}

INSTRUCTION(mcall, (X_IN, NUMBER), CALLS, "Calls the goal in the register, as call/1 does.") {
  m->caller = hide_pointer(i);
  m->CP = NEXT;
  continue_with(m, checked_body(m, X(a)), i->live->code->procedure->module, m->B);
  return m->P;
}

INSTRUCTION(proceed, (), ENDS | LEAVES, "Returns to CP.") { return enter(m, m->CP, 0); }

INSTRUCTION(jump, (LABEL), WAKES | ENDS, "Goes to the label.") {
  return likely(m->H < m->trigger) ? i->k.label : wake_before(m, i);
}

INSTRUCTION(fail, (), WAKES | ENDS, "Backtracks.") {
  WAKE_FIRST;
  return FAIL;
}

INSTRUCTION(wake, (), WAKES, "Runs any woken goals.") {
  WAKE_FIRST;
  return NEXT;
}

INLINE const Instr *stop(Machine *m, bool failed) {
  static const Instr stop = OWN_INSTRUCTION(STOP);
  m->query->finished = failed;
  return &stop;
}

INSTRUCTION(has_succeeded, (), WAKES | ENDS, "Ends the query with an answer.") {
  WAKE_FIRST;
  return stop(m, false);
}

INSTRUCTION(has_failed, (), ENDS, "Ends the query with no more answers.") { return stop(m, true); }

INSTRUCTION(neck_cut, (), WAKES,
            "Removes the choice points made since the procedure was called. No call may come "
            "before it.") {
  WAKE_FIRST;
  cut(m, m->B0);
  return NEXT;
}

INSTRUCTION(save_cut_pointer, (), PLAIN,
            "Notes in the environment where a cut of this procedure goes back to.") {
  m->E->cut = (uint32_t)int_of(choice_cell(m, m->B0));
  return NEXT;
}

INSTRUCTION(cut, (NUMBER), WAKES,
            "Removes the choice points above the one that save_cut_pointer noted. The number is "
            "the size of the environment.") {
  WAKE_FIRST;
  cut(m, cell_choice(m, make_int(m->E->cut)));
  return NEXT;
}

INSTRUCTION(get_level, (X_OUT), PLAIN,
            "Puts in the register where a cut of this procedure goes back to. No call may come "
            "before it.") {
  X(a) = choice_cell(m, m->B0);
  return NEXT;
}

INSTRUCTION(get_choice, (X_OUT), WAKES, "Puts the last choice point in the register.") {
  WAKE_FIRST;
  X(a) = choice_cell(m, m->B);
  return NEXT;
}

INSTRUCTION(cut_to, (X_IN), WAKES, "Removes the choice points above the one in the register.") {
  WAKE_FIRST;
  if (unlikely(!is_int(X(a)))) type_error(m, "choice_point", X(a));
  cut(m, cell_choice(m, X(a)));
  return NEXT;
}

INSTRUCTION(soft_cut, (X_IN), WAKES,
            "Takes the alternative from the choice point in the register, and leaves later ones.") {
  WAKE_FIRST;
  if (unlikely(!is_int(X(a)))) type_error(m, "choice_point", X(a));
  soft_cut(m, cell_choice(m, X(a)));
  return NEXT;
}

INSTRUCTION(fire_rule, (X_IN), PLAIN, "Marks that the CHR rule named in the register fires.") {
  return NEXT;
}
