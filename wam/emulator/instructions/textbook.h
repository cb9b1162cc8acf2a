// The instructions that Aït-Kaci's tutorial has and the thesis lacks, and the way into its machine.
#pragma once

#include "emulator/body.h"
#include "emulator/textbook/textbook.h"

INSTRUCTION(switch_on_term, (LABEL, LABEL, LABEL, LABEL), ENDS | READS(1),
            "Goes to the label for what the first argument is: a variable, a constant, a list cell "
            "or a structure.") {
  Cell term = deref(m->X[1]);
  return i->k.operands[is_var(term) ? 0 : is_pair(term) ? 2 : is_structure(term) ? 3 : 1].label;
}

INSTRUCTION(get_level_perm, (Y_OUT), PLAIN,
            "Puts in the slot where a cut of this procedure goes back to. No call may come before "
            "it.") {
  Y(a) = choice_cell(m, m->B0);
  return NEXT;
}

INSTRUCTION(cut_perm, (Y_IN), WAKES, "Removes the choice points above the one in the slot.") {
  WAKE_FIRST;
  if (unlikely(!is_int(Y(a)))) type_error(m, "choice_point", ATOM("slot"));
  cut(m, cell_choice(m, Y(a)));
  return NEXT;
}

// A marked instruction has this as its `op`, and keeps its own opcode as `plain`.
INSTRUCTION(textbook, (), INTERNAL, "Runs an instruction as the textbook's machine does.") {
  return run_by_the_book(m, i);
}
