// The fast loop: threaded dispatch, with fused instructions.
#include "emulator/loop.h"

#include "all_instructions.h"

#undef INSTRUCTION

// A fusion is named after its line.
#define PASTE(a, b) a##b
#define NUMBERED(prefix, line) PASTE(prefix, line)

enum {
  BEFORE_FUSED = FIRST_FUSED - 1,
#define FUSE(...) NUMBERED(FUSED_, __LINE__),
#include "emulator/fusions.h"
#undef FUSE
  OPCODES
};
_Static_assert(OPCODES <= 256, "an opcode must fit Instr.op");

// EACH(DO, a, b) is DO(a) DO(b), for two to seven arguments.
#define EACH_2(DO, a, b) DO(a) DO(b)
#define EACH_3(DO, a, ...) DO(a) EACH_2(DO, __VA_ARGS__)
#define EACH_4(DO, a, ...) DO(a) EACH_3(DO, __VA_ARGS__)
#define EACH_5(DO, a, ...) DO(a) EACH_4(DO, __VA_ARGS__)
#define EACH_6(DO, a, ...) DO(a) EACH_5(DO, __VA_ARGS__)
#define EACH_7(DO, a, ...) DO(a) EACH_6(DO, __VA_ARGS__)
#define EACH(DO, ...)                                                                              \
  NINTH(__VA_ARGS__, , EACH_7, EACH_6, EACH_5, EACH_4, EACH_3, EACH_2, , )(DO, __VA_ARGS__)

// Each handler ends in a jump of its own, so that the processor can learn what follows it.
#define DISPATCH                                                                                   \
  if (unlikely(!i)) goto failure;                                                                  \
  goto *handlers[i->op];

#define STEP(name)                                                                                 \
  next = i + 1;                                                                                    \
  i = run_##name(m, i);                                                                            \
  if (i != next) {                                                                                 \
    DISPATCH                                                                                       \
  }

void run_fast(Machine *m, const Instr *i) {
  static const void *const handlers[OPCODES] = {
#define INSTRUCTION(name, ...) &&do_##name,
#include "instruction_list.h"
#undef INSTRUCTION
      &&stop,
#define FUSE(...) &&NUMBERED(fused_, __LINE__),
#include "emulator/fusions.h"
#undef FUSE
  };
  const Instr *next;
  DISPATCH

#define INSTRUCTION(name, ...)                                                                     \
  do_##name : i = run_##name(m, i);                                                                \
  DISPATCH
#include "instruction_list.h"
#undef INSTRUCTION

#define FUSE(...) NUMBERED(fused_, __LINE__) : EACH(STEP, __VA_ARGS__) goto * handlers[i->op];
#include "emulator/fusions.h"
#undef FUSE

failure:
  i = backtrack(m);
  goto *handlers[i->op];
stop:;
}

// The length of a sequence if the code begins with it, or else 0.
static size_t fitting_length(const Instr *i, const Instr *end, const uint8_t *sequence) {
  size_t n = 0;
  for (; sequence[n] != OP_STOP; n++)
    if (i + n == end || i[n].plain != sequence[n]) return 0;
  return n;
}

void fuse_instructions(Code *code) {
#define OPCODE(name) OP_##name,
  static const uint8_t sequences[][8] = {
#define FUSE(...) {EACH(OPCODE, __VA_ARGS__) OP_STOP},
#include "emulator/fusions.h"
#undef FUSE
  };
  static const char firsts[] = {
#define FUSE(first, ...) OP_##first,
#include "emulator/fusions.h"
#undef FUSE
  };
  const Instr *end = code->instructions + code->length;
  for (Instr *i = code->instructions; i < end; i++) {
    size_t longest = 0;
    for (const char *at = firsts; (at = memchr(at, i->plain, firsts + sizeof firsts - at)); at++) {
      size_t length = fitting_length(i, end, sequences[at - firsts]);
      if (length <= longest) continue;
      longest = length;
      i->op = (uint8_t)(FIRST_FUSED + (at - firsts));
    }
  }
}
