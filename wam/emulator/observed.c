// The observed loop: one instruction at a time, counted and reported.
#include "emulator/loop.h"

#include "all_instructions.h"

#undef INSTRUCTION

static const Instr *step(Machine *m, const Instr *i) {
  switch ((Opcode)i->plain) {
#define INSTRUCTION(name, ...)                                                                     \
  case OP_##name:                                                                                  \
    return run_##name(m, i);
#include "instruction_list.h"
#undef INSTRUCTION
  default: return NULL;
  }
}

// Counts an instruction and reports it, before it runs.
static void announce(Machine *m, const Instr *i) {
  const InstructionInfo *info = &instruction_table[i->plain];
  OBSERVE(m, EVENT_INSTRUCTION, .instruction = i);
  if (info->traits & INTERNAL) return;
  m->counts.instructions++;
  if (!(info->traits & (CALLS | LEAVES))) return;
  if (info->operands[0] == PROCEDURE) {
    m->counts.calls++;
    OBSERVE(m, EVENT_CALL, .instruction = i, .procedure = wide_operand(i, 0)->procedure);
  } else if (info->traits & LEAVES) {
    OBSERVE(m, EVENT_PROCEED, .instruction = i);
  }
}

// A fail is the program's own, or a search's, if it starts or lands in either. Backtracking within
// the library is not one, nor is passing through a choice point that has no alternative.
static bool is_fail(const Machine *m, const Instr *failed, bool in_program) {
  if (failed && failed->plain == OP_discard) return false;
  if (!failed || in_program || failed->plain == OP_redo) return true;
  const Choice *b = m->B;
  while (b->alternative->plain == OP_discard) b = b->previous;
  return b->alternative->user || b->alternative->plain == OP_redo;
}

void run_observed(Machine *m, const Instr *i) {
  const Instr *last = NULL;
  bool in_program = false;
  for (;;) {
    if (!i) {
      if (!m->testing && is_fail(m, last, in_program)) {
        m->counts.fails++;
        OBSERVE(m, EVENT_FAIL, .instruction = last);
      }
      OBSERVE(m, EVENT_BACKTRACK, .instruction = last);
      i = backtrack(m);
      in_program = false;
    }
    if (i->plain == OP_STOP) break;
    if (!(instruction_table[i->plain].traits & INTERNAL)) in_program = i->user;
    if (i->user && m->observer) m->observer->at = i;
    announce(m, i);
    const Choice *before = m->B;
    last = i;
    i = step(m, i);
    m->counts.choices += m->B > before;
  }
  if (!m->query->finished && !m->testing) OBSERVE(m, EVENT_ANSWER, .instruction = last);
}
