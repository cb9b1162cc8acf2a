// Reading the operands of an instruction from terms.
#include "core/terms/record.h"
#include "core/terms/term.h"
#include "emulator/assembler/listing.h"
#include "prolog/arithmetic/arithmetic.h"

// The operand that is being read.
typedef struct {
  Listing *listing;
  size_t instruction, position;
} Reader;

static _Noreturn void expected(const Reader *r, const char *what) {
  reject(r->listing, r->instruction, "operand %zu must be %s", r->position + 1, what);
}

static uint16_t read_number(const Reader *r, Cell term, int64_t low, int64_t high,
                            const char *what) {
  if (is_int(term) && int_of(term) >= low && int_of(term) <= high) return (uint16_t)int_of(term);
  reject(r->listing, r->instruction, "operand %zu must be %s from %d to %d", r->position + 1, what,
         (int)low, (int)high);
}

static uint16_t read_register(const Reader *r, Cell term) {
  return read_number(r, term, 1, MAX_REGISTERS, "a register");
}

static uint16_t read_order(const Reader *r, Cell term) {
  if (term == ATOM("<")) return LESS;
  if (term == ATOM("=<")) return LESS | EQUAL;
  if (term == ATOM(">")) return GREATER;
  if (term == ATOM(">=")) return GREATER | EQUAL;
  if (term == ATOM("=:=")) return EQUAL;
  if (term == ATOM("=\\=")) return LESS | GREATER;
  expected(r, "an arithmetic comparison");
}

static uint16_t read_type(const Reader *r, Cell term) {
  enum { NUMBERS = CLASS_INTEGER | CLASS_RATIO | CLASS_FLOAT };
  enum { ATOMIC = NUMBERS | CLASS_ATOM | CLASS_STRING };
  if (term == ATOM("var")) return CLASS_VARIABLE;
  if (term == ATOM("nonvar")) return ATOMIC | CLASS_COMPOUND;
  if (term == ATOM("atom")) return CLASS_ATOM;
  if (term == ATOM("integer")) return CLASS_INTEGER;
  if (term == ATOM("float")) return CLASS_FLOAT;
  if (term == ATOM("number")) return NUMBERS;
  if (term == ATOM("string")) return CLASS_STRING;
  if (term == ATOM("atomic")) return ATOMIC;
  if (term == ATOM("compound")) return CLASS_COMPOUND;
  if (term == ATOM("callable")) return CLASS_ATOM | CLASS_COMPOUND;
  expected(r, "the name of a type test");
}

static uint16_t read_small(const Reader *r, OperandKind kind, Cell term) {
  switch (kind) {
  case X_IN:
  case X_OUT: return read_register(r, term);
  case Y_IN:
  case Y_OUT: return read_number(r, term, 1, UINT16_MAX - 1, "a slot");
  case ARGUMENTS: return read_number(r, term, 0, MAX_PROCEDURE_ARITY, "an arity");
  case ORDER: return read_order(r, term);
  case TYPE: return read_type(r, term);
  default: return read_number(r, term, 0, UINT16_MAX - 1, "a number");
  }
}

static Cell read_constant(const Reader *r, Cell term) {
  if (!is_int(term) && !is_atom(term)) expected(r, "an atom or a small integer");
  return term;
}

static Cell read_functor(const Reader *r, Cell term, size_t highest_arity) {
  if (!has_functor(term, FUNCTOR("/", 2)) || !is_atom(argument(term, 0)) ||
      !is_int(argument(term, 1)) || (size_t)int_of(argument(term, 1)) > highest_arity)
    expected(r, "a name with an arity");
  return make_functor(argument(term, 0), (size_t)int_of(argument(term, 1)));
}

static Procedure *read_procedure(const Reader *r, Cell term) {
  Machine *m = r->listing->m;
  Cell module = r->listing->procedure->module;
  term = strip_module(term, &module);
  if (has_functor(term, FUNCTOR("/", 2)))
    term = TERM(m, "/", strip_module(argument(term, 0), &module), argument(term, 1));
  return procedure_in(m, module, read_functor(r, term, MAX_PROCEDURE_ARITY));
}

static const Instr *read_label(const Reader *r, Cell term) {
  if (term == NIL) return NULL;
  if (!is_int(term) && !is_atom(term)) expected(r, "a label");
  Cell number = *seen_entry(r->listing->m, &r->listing->labels, term);
  if (!number) expected(r, "a label of this procedure");
  return &r->listing->code->instructions[number - 1];
}

static size_t read_length(const Reader *r, Cell list) {
  Cell end;
  size_t length = skip_list(list, &end);
  if (end != NIL) expected(r, "a list");
  return length;
}

static const Registers *read_registers(const Reader *r, Cell list) {
  size_t count = read_length(r, list), bytes = sizeof(Registers) + count * sizeof(uint16_t);
  Registers *registers = code_memory(r->listing->m, r->listing->code, bytes);
  for (; list != NIL; list = tail_of(list))
    registers->numbers[registers->count++] = read_register(r, head_of(list));
  return registers;
}

static const Switch *read_table(const Reader *r, Cell list, const Instr *i) {
  size_t count = read_length(r, list), size = 4;
  if (count != i->a) expected(r, "as long as the operand before it says");
  while (size < (count < 64 ? 4 : 2) * count) size *= 2;
  size_t bytes = sizeof(Switch) + size * sizeof(struct Case);
  Switch *table = code_memory(r->listing->m, r->listing->code, bytes);
  table->mask = size - 1;
  for (; list != NIL; list = tail_of(list)) {
    Cell pair = head_of(list);
    if (!has_functor(pair, FUNCTOR("-", 2))) expected(r, "a list of keys with their labels");
    Cell key = argument(pair, 0);
    bool by_functor =
        i->plain == OP_switch_on_key ? is_compound(key) : i->plain == OP_switch_on_structure;
    key = by_functor ? read_functor(r, key, MAX_ARITY) : read_constant(r, key);
    struct Case *entry = (struct Case *)find_case(table, key);
    if (entry->key) expected(r, "a table with each key once");
    *entry = (struct Case){key, read_label(r, argument(pair, 1))};
  }
  return table;
}

static const Function *read_function(const Reader *r, Cell term, const Instr *i) {
  Cell functor = read_functor(r, term, 2);
  const Function *function = find_function(r->listing->m, functor);
  bool binary = i->plain == OP_apply_binary;
  if (!function || functor_arity(functor) != 1U + binary)
    expected(r, binary ? "an evaluable functor of arity 2" : "an evaluable functor of arity 1");
  return function;
}

static Operand read_wide(const Reader *r, OperandKind kind, Cell term, const Instr *i) {
  Machine *m = r->listing->m;
  switch (kind) {
  case CONSTANT:
    if (i->plain == OP_add_constant && !is_int(term)) expected(r, "a small integer");
    return (Operand){.constant = read_constant(r, term)};
  case STRUCTURE: {
    Cell functor = read_functor(r, term, UINT16_MAX);
    if (functor == make_functor(DOT, 2)) expected(r, "a functor other than that of lists");
    if (!functor_arity(functor)) expected(r, "a functor with arguments");
    return (Operand){.constant = functor};
  }
  case PROCEDURE: return (Operand){.procedure = read_procedure(r, term)};
  case LABEL: return (Operand){.label = read_label(r, term)};
  case REGISTERS: return (Operand){.registers = read_registers(r, term)};
  case TABLE: return (Operand){.table = read_table(r, term, i)};
  case FUNCTION: return (Operand){.function = read_function(r, term, i)};
  default: {
    Literal *literal = code_literal(m, r->listing->code);
    literal->record = record_term(m, term, false);
    return (Operand){.literal = literal};
  }
  }
}

void read_operands(Listing *listing, size_t number) {
  Instr *i = &listing->code->instructions[number];
  const uint8_t *kinds = instruction_table[i->plain].operands;
  Cell term = listing->terms[number];
  size_t count = strlen((const char *)kinds), wide = count_wide_operands(i);
  if (arity_of(term) != count)
    reject(listing, number, "this instruction takes %zu operand%s", count, count == 1 ? "" : "s");
  if (wide > 1) i->k.operands = code_memory(listing->m, listing->code, wide * sizeof(Operand));
  for (size_t n = 0; n < count; n++) {
    Reader reader = {listing, number, n};
    if (is_small_operand(kinds[n]))
      *small_operand(i, n) = read_small(&reader, kinds[n], argument(term, n));
    else
      *wide_operand(i, n) = read_wide(&reader, kinds[n], argument(term, n), i);
  }
}
