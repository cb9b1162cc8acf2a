// The instruction table under the names that listings use, for the assembler and for the compiler.
#include <stdio.h>

#include "core/builtin.h"
#include "emulator/assembler/listing.h"

typedef struct {
  Cell of_opcode[OP_STOP]; // 0 for an internal instruction
} Names;

// C cannot spell call!, and has call_bang for it.
static Cell listed_name(Machine *m, const char *name) {
  char spelling[64];
  const char *bang = strstr(name, "_bang");
  if (!bang) return intern_string(m, name);
  (void)snprintf(spelling, sizeof spelling, "%.*s!", (int)(bang - name), name);
  return intern_string(m, spelling);
}

static void open_names(Machine *m, void *state) {
  for (int op = 0; op < OP_STOP; op++)
    if (!(instruction_table[op].traits & INTERNAL))
      ((Names *)state)->of_opcode[op] = listed_name(m, instruction_table[op].name);
}

PART(Names, names, open_names, NULL)

Cell opcode_name(Machine *m, Opcode op) { return names(m)->of_opcode[op]; }

Opcode find_opcode(Machine *m, Cell name) {
  const Cell *of_opcode = names(m)->of_opcode;
  int op = 0;
  while (op < OP_STOP && of_opcode[op] != name) op++;
  return (Opcode)op;
}

static Cell describe(Machine *m, Cell name, const uint8_t *kinds, const char *effect) {
  static const char *const kind_names[] = {
      [X_IN] = "x_in",           [X_OUT] = "x_out",         [Y_IN] = "y_in",
      [Y_OUT] = "y_out",         [NUMBER] = "number",       [ARGUMENTS] = "arguments",
      [ORDER] = "order",         [TYPE] = "type",           [CONSTANT] = "constant",
      [STRUCTURE] = "structure", [PROCEDURE] = "procedure", [LABEL] = "label",
      [LITERAL] = "literal",     [REGISTERS] = "registers", [TABLE] = "table",
      [FUNCTION] = "function"};
  Cell operands[MAX_OPERANDS];
  size_t count = 0;
  for (; kinds[count]; count++) operands[count] = intern_string(m, kind_names[kinds[count]]);
  Cell text = make_string(m, c_text(effect));
  return TERM(m, "instruction", name, make_list(m, operands, count, NIL), text);
}

BUILTIN(instructions, "$instructions(-List)",
        "List holds instruction(Name, OperandKinds, Effect) for each WAM instruction.") {
  Cell mark = describe(m, ATOM("clause"), (uint8_t[]){NUMBER, NO_OPERAND},
                       "Marks where the code of this source clause starts, and does nothing.");
  Cell list = make_pair(m, mark, NIL);
  for (int op = OP_STOP; op-- > 0;) {
    const InstructionInfo *info = &instruction_table[op];
    Cell name = opcode_name(m, op);
    if (name) list = make_pair(m, describe(m, name, info->operands, info->effect), list);
  }
  return unify(m, a[0], list);
}
