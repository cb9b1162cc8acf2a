// The observed loop: one instruction at a time, counted and reported.
#include "emulator/loop.h"

#include "all_instructions.h"

#undef INSTRUCTION

// Counts an instruction and reports it, before it runs. The last two arguments are constants.
INLINE void announce(Machine *m, const Instr *i, Opcode op, unsigned traits) {
  if (!(traits & INTERNAL) && i->user) m->in_program = i;
  OBSERVE(m, EVENT_INSTRUCTION, .instruction = i);
  if (traits & INTERNAL) return;
  m->counts.instructions++;
  if (op == OP_call || op == OP_execute) {
    m->counts.calls++;
    OBSERVE(m, EVENT_CALL, .instruction = i, .procedure = i->k.procedure);
  } else if (op == OP_fire_rule) {
    OBSERVE(m, EVENT_RULE, .instruction = i);
  } else if (traits & LEAVES) {
    OBSERVE(m, EVENT_PROCEED, .instruction = i);
  }
}

// A fail is the program's own, or a search's, if it starts or lands in either. Backtracking within
// the library is not one, nor is passing through a choice point that has no alternative.
INLINE bool is_fail(const Machine *m, const Instr *failed, bool in_program) {
  if (failed && failed->plain == OP_discard) return false;
  if (!failed || in_program || failed->plain == OP_redo) return true;
  const Choice *b = m->B;
  while (b->alternative->plain == OP_discard) b = b->previous;
  return b->alternative->user || b->alternative->plain == OP_redo;
}

static void announce_backtrack(Machine *m, const Instr *failed, bool in_program) {
  if (!m->testing && is_fail(m, failed, in_program)) {
    m->counts.fails++;
    OBSERVE(m, EVENT_FAIL, .instruction = failed);
  } else if (!m->testing && failed->plain != OP_discard) {
    OBSERVE(m, EVENT_RETREAT, .instruction = failed);
  }
  OBSERVE(m, EVENT_BACKTRACK, .instruction = failed);
}

// Each choice point begins an epoch. A nested query has counted its own.
INLINE void count_choices(Machine *m, uint64_t epoch, uint64_t instructions) {
  if (m->counts.instructions == instructions) m->counts.choices += m->epoch - epoch;
}

void run_observed(Machine *m, const Instr *i) {
  static const void *const handlers[] = {
#define INSTRUCTION(name, ...) &&do_##name,
#include "instruction_list.h"
#undef INSTRUCTION
      &&stop};
  const Instr *last = NULL;
  bool in_program = false;
  uint64_t epoch, instructions;
  if (i) goto *handlers[i->plain];

failure:
  announce_backtrack(m, last, in_program);
  i = backtrack(m);
  in_program = false;
  goto *handlers[i->plain];

#define INSTRUCTION(name, operands, traits, effect)                                                \
  do_##name : if (!((traits)&INTERNAL)) in_program = i->user;                                      \
  announce(m, last = i, OP_##name, traits);                                                        \
  epoch = m->epoch, instructions = m->counts.instructions;                                         \
  i = unlikely(is_by_the_book(i)) ? run_by_the_book(m, i) : run_##name(m, i);                      \
  if ((traits) & (CHOOSES | INTERNAL)) count_choices(m, epoch, instructions);                      \
  if (unlikely(!i)) goto failure;                                                                  \
  goto *handlers[i->plain];
#include "instruction_list.h"
#undef INSTRUCTION

stop:
  if (!m->query->finished && !m->testing) OBSERVE(m, EVENT_ANSWER, .instruction = last);
}
