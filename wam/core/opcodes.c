// The table of instructions, and reading an instruction's operands by it.
#include "core/opcodes.h"

#define UNWRAP(...) __VA_ARGS__
#define INSTRUCTION(name, operands, traits, effect) {#name, {UNWRAP operands}, traits, effect},
const InstructionInfo instruction_table[OP_STOP] = {
#include "instruction_list.h"
};

// How many of the first n operands are as small, or as wide, as `kind`.
static size_t count_alike(const Instr *i, size_t n, OperandKind kind) {
  const uint8_t *kinds = instruction_table[i->plain].operands;
  size_t count = 0;
  for (size_t k = 0; k < n && kinds[k]; k++)
    count += is_small_operand(kinds[k]) == is_small_operand(kind);
  return count;
}

uint16_t *small_operand(const Instr *i, size_t n) {
  size_t before = count_alike(i, n, NUMBER);
  return (uint16_t *)(before == 0 ? &i->a : before == 1 ? &i->b : &i->c);
}

size_t count_wide_operands(const Instr *i) { return count_alike(i, MAX_OPERANDS, LABEL); }

Operand *wide_operand(const Instr *i, size_t n) {
  return (Operand *)(count_wide_operands(i) > 1 ? &i->k.operands[count_alike(i, n, LABEL)] : &i->k);
}
