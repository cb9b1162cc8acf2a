// The instruction set as data. Each instruction is defined once, in instructions/:
//
//   INSTRUCTION(name, (OPERAND KINDS), TRAITS, "What it does.") { body }
//
// The body has the machine `m` and the instruction `i`, and returns the instruction to run next.
// The build gathers the heads into instruction_list.h, and all tables are made from that.
#pragma once

#include "core/code.h"

typedef enum {
  NO_OPERAND,
  // These go into a, b and c.
  X_IN,      // a register that is read
  X_OUT,     // a register that is written
  Y_IN,      // likewise a slot of the environment
  Y_OUT,     //
  NUMBER,    // 0 to 65535
  ARGUMENTS, // a number n, where X1 to Xn are read
  ORDER,     // the name of an arithmetic comparison, as a set of Order bits
  TYPE,      // the name of a type test, as a set of TermClass bits
  // These go into k.
  CONSTANT,  // an atom or a small integer
  STRUCTURE, // a functor
  PROCEDURE,
  LABEL,
  LITERAL,   // any term
  REGISTERS, // a list of registers that are read
  TABLE,     // a list of Key-Label
  FUNCTION,  // an evaluable functor
} OperandKind;

typedef enum {
  PLAIN = 0,
  WAKES = 1 << 0,    // woken goals may run before it, so it needs its Live map
  ENDS = 1 << 1,     // it never goes on to the next instruction
  CALLS = 1 << 2,    // it comes back through CP: it needs an environment, and no register survives
  LEAVES = 1 << 3,   // it goes on through the caller's CP: the environment must be gone
  OPENS = 1 << 4,    // unify instructions follow, one for each argument
  UNIFIES = 1 << 5,  // it is one of those
  CHOOSES = 1 << 6,  // it names the alternative of a choice point
  RETRIES = 1 << 7,  // it is such an alternative, and only backtracking reaches it
  INTERNAL = 1 << 8, // the machine's own: no listing may hold it
  READS_X1 = 1 << 9, // READS(n): it reads X1 to Xn, and names them in no operand
} Trait;
#define READS(n) ((n)*READS_X1)

typedef enum {
#define INSTRUCTION(name, ...) OP_##name,
#include "instruction_list.h"
#undef INSTRUCTION
  OP_STOP, // leaves the loop
  FIRST_FUSED
} Opcode;
_Static_assert(FIRST_FUSED <= 128, "an opcode must fit Instr.plain");

enum { MAX_OPERANDS = 9 };
typedef struct {
  const char *name;
  uint8_t operands[MAX_OPERANDS + 1]; // OperandKinds, ending in NO_OPERAND
  unsigned traits;
  const char *effect;
} InstructionInfo;

extern const InstructionInfo instruction_table[OP_STOP];

INLINE bool is_small_operand(OperandKind kind) { return kind < CONSTANT; }
size_t count_wide_operands(const Instr *i);
// Where an instruction keeps its nth operand, from 0: in a, b or c, or else by way of k.
uint16_t *small_operand(const Instr *i, size_t n);
Operand *wide_operand(const Instr *i, size_t n);

// What test_type tells apart.
typedef enum {
  CLASS_VARIABLE = 1,
  CLASS_ATOM = 2,
  CLASS_INTEGER = 4,
  CLASS_FLOAT = 8,
  CLASS_STRING = 16,
  CLASS_COMPOUND = 32,
  CLASS_RATIO = 64,
} TermClass;

// The table of switch_on_constant and switch_on_structure: open addressing, where key 0 is free.
typedef struct Switch {
  size_t mask;
  struct Case {
    Cell key;
    const Instr *label;
  } cases[];
} Switch;

// The case for a key, or the free one where it would go.
INLINE const struct Case *find_case(const Switch *table, Cell key) {
  size_t n = key * 0x9E3779B97F4A7C15U >> 40;
  while (table->cases[n & table->mask].key && table->cases[n & table->mask].key != key) n++;
  return &table->cases[n & table->mask];
}

// An instruction that the machine makes for itself.
#define OWN_INSTRUCTION(name, ...)                                                                 \
  { .op = OP_##name, .plain = OP_##name, __VA_ARGS__ }
