// WAM code as the emulator holds it.
#pragma once

#include "core/machine.h"
#include "core/terms/bits.h"

// A built-in gets its dereferenced arguments in a[0], a[1], ..., which are X1, X2, ...
typedef bool Builtin(Machine *m, Cell *a);

// A term as an operand. The instruction may keep in `cache` what it has worked out from the term.
typedef struct {
  Record *record;
  void *cache;
} Literal;

typedef struct {
  size_t count;
  uint16_t numbers[];
} Registers;

typedef union Operand {
  Cell constant;      // an atom, a small integer or a functor
  const Instr *label; // NULL means "fail"
  Procedure *procedure;
  Literal *literal;
  const Registers *registers;
  const struct Switch *table;
  const struct Function *function;
  Builtin *builtin;
  const union Operand *operands;
} Operand;

// What is still needed at a point in the code, as the verifier found it.
typedef struct Live {
  const struct Code *code;
  bool has_frame;     // the procedure has its own environment here
  uint16_t registers; // bits 0 to registers-1 stand for X1 to Xregisters,
  uint16_t slots;     // and the next ones for Y1 to Yslots
  uint64_t bits[];
} Live;

// Both count from 0. Without a Live, everything is live.
INLINE bool register_is_live(const Live *live, size_t n) {
  return !live || (n < live->registers && test_bit(live->bits, n));
}
INLINE bool slot_is_live(const Live *live, size_t n) {
  return !live || (n < live->slots && test_bit(live->bits, live->registers + n));
}

// Registers, slots and counts fill a, b and c in the order written. Any other operand is in k; if
// there are several, k.operands points to them.
//
// An environment that goes on at CP has the live slots CP[-1].live. A choice point has the live
// arguments alternative->live; if that has a frame, it also gives the live slots of the choice
// point's E, and otherwise CP[-1].live does.
struct Instr {
  uint8_t op;        // what the fast loop runs: this instruction, or several fused
  uint8_t plain : 7; // this instruction alone
  uint8_t user : 1;  // it belongs to the program, not to the library or the machine
  uint16_t a, b, c;
  Operand k;
  const Live *live;
};

// The assembled code of one procedure.
typedef struct Code {
  Procedure *procedure;
  Record *source;    // the instructions as terms, for listings
  struct Code *next; // among the replaced code
  bool replaced;
  struct Owned *owned; // tables, literals and Live maps
  uint32_t *clauses;   // for each instruction, the number of its source clause, or 0
  size_t length;
  Instr instructions[];
} Code;

// Zeroed memory that is freed with the code.
void *code_memory(Machine *m, Code *code, size_t bytes);
Literal *code_literal(Machine *m, Code *code);
void free_code(Code *code);
// Gives a procedure other code, or none. The old code lives on for as long as it may be running.
void replace_code(Machine *m, Procedure *procedure, Code *code);

// The code that holds an instruction, or NULL for the machine's own. This searches all procedures;
// an instruction with a Live map names its code at once.
const Code *code_containing(Machine *m, const Instr *instruction);
// Frees replaced code that the stack no longer points to.
void reclaim_code(Machine *m);
