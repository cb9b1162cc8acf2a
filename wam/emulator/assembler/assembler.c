// The assembler: from a list of instruction terms to a procedure's code.
#include <stdarg.h>
#include <stdio.h>

#include "core/builtin.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "emulator/assembler/listing.h"
#include "emulator/first_call.h"
#include "emulator/loop.h"
#include "emulator/textbook/textbook.h"
#include "prolog/store/database.h"

static _Noreturn void reject_term(const Listing *listing, size_t position, Cell term,
                                  const char *message) {
  Machine *m = listing->m;
  Cell text = make_string(m, c_text(message));
  Cell formal = TERM(m, "wam_error", text, make_int((int64_t)position), term);
  throw_term(m, TERM(m, "error", formal, procedure_indicator(m, listing->procedure)));
}

static bool is_label(Cell term) { return has_functor(term, FUNCTOR("label", 1)); }
static bool is_clause_mark(Cell term) { return has_functor(term, FUNCTOR("clause", 1)); }

// The position in the message counts all that the listing holds, labels too.
void reject(const Listing *listing, size_t number, const char *format, ...) {
  char message[200];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  size_t position = 1, passed = 0;
  for (Cell rest = deref(listing->source);; rest = tail_of(rest), position++) {
    Cell term = head_of(rest);
    if (!is_label(term) && !is_clause_mark(term) && passed++ == number)
      reject_term(listing, position, term, message);
  }
}

static void define_label(Listing *listing, size_t position, Cell term, size_t number) {
  Cell name = argument(term, 0);
  if (name == NIL || (!is_atom(name) && !is_int(name)))
    reject_term(listing, position, term, "a label is a name or a number");
  Cell *entry = seen_entry(listing->m, &listing->labels, name);
  if (*entry) reject_term(listing, position, term, "this label stands twice");
  *entry = number + 1;
}

// The first pass sets labels and clause marks aside, and makes room for the instructions.
static void lay_out(Listing *listing) {
  Machine *m = listing->m;
  size_t count, length = 0;
  Cell *terms = listing->terms = need_list(m, listing->source, &count);
  for (size_t n = 0; n < count; n++) length += !is_label(terms[n]) && !is_clause_mark(terms[n]);
  if (!length) reject_term(listing, 0, NIL, "a procedure needs an instruction");
  if (is_label(terms[count - 1]) || is_clause_mark(terms[count - 1]))
    reject_term(listing, count, terms[count - 1], "no instruction follows");

  Code *code = listing->code = allocate_memory(m, NULL, sizeof(Code) + length * sizeof(Instr));
  code->procedure = listing->procedure;
  code->clauses = code_memory(m, code, (length + 1) * sizeof *code->clauses);
  uint32_t clause = 0;
  for (size_t n = 0; n < count; n++) {
    if (is_label(terms[n])) {
      define_label(listing, n + 1, terms[n], code->length);
    } else if (is_clause_mark(terms[n])) {
      if (!is_int(argument(terms[n], 0))) reject_term(listing, n + 1, terms[n], "no clause number");
      clause = (uint32_t)int_of(argument(terms[n], 0));
    } else {
      code->clauses[code->length] = clause;
      terms[code->length++] = terms[n];
    }
  }
}

// A float, a string or a big integer does not fit in an instruction, and is kept as a term.
static Opcode choose_opcode(Machine *m, Cell term) {
  Opcode op = is_callable(term) ? find_opcode(m, name_of(term)) : OP_STOP;
  if (op == OP_STOP || !arity_of(term) || tag_of(argument(term, 0)) != BOX) return op;
  return op == OP_put_constant     ? OP_put_term
         : op == OP_get_constant   ? OP_get_term
         : op == OP_unify_constant ? OP_unify_term
                                   : op;
}

static void assemble(Machine *m, void *data) {
  Listing *listing = data;
  lay_out(listing);
  Code *code = listing->code;
  for (size_t n = 0; n < code->length; n++) {
    Opcode op = choose_opcode(m, listing->terms[n]);
    if (op == OP_STOP) reject(listing, n, "there is no such instruction");
    code->instructions[n] = (Instr){.op = op, .plain = op, .user = !listing->procedure->library};
    read_operands(listing, n);
  }
  verify(listing);
  if (listing->by_the_book)
    for (size_t n = 0; n < code->length; n++) code->instructions[n].op = OP_textbook;
  else
    fuse_instructions(code);
  code->source = record_term(m, listing->source, false);
}

static Code *assemble_code(Machine *m, Procedure *procedure, Cell instructions) {
  Listing listing = {.m = m, .procedure = procedure, .source = instructions};
  listing.by_the_book = !procedure->library && is_engine_textbook(m);
  if (protect(m, assemble, &listing)) return listing.code;
  free_code(listing.code);
  rethrow(m);
}

static void install(Machine *m, Procedure *procedure, Code *code) {
  if (procedure->kind != STATIC && procedure->kind != DYNAMIC)
    reset_procedure(m, procedure, ASSEMBLED);
  replace_code(m, procedure, code);
  start_at(procedure, code->instructions);
}

void assemble_procedure(Machine *m, Procedure *procedure, Cell instructions) {
  install(m, procedure, assemble_code(m, procedure, instructions));
}

BUILTIN(assemble, "$assemble(:Name/Arity, +Instructions)",
        "Verifies WAM code, and makes it the whole definition of the procedure.") {
  Procedure *procedure = need_procedure(m, a[0], ATOM("user"));
  const Procedure *standard = find_procedure(m, ATOM("system"), procedure->functor);
  if ((standard && standard->locked) || (procedure->library && procedure->kind != UNDEFINED))
    permission_error(m, "modify", "static_procedure", make_indicator(m, procedure->functor));
  Code *code = assemble_code(m, procedure, a[1]);
  wipe_procedure(m, procedure);
  install(m, procedure, code);
  return true;
}

BUILTIN(
    code, "$code(:Name/Arity, -Instructions)",
    "Instructions is the procedure's WAM code, compiled now if need be. Fails if it has none.") {
  Procedure *procedure = resolve_procedure(m, need_procedure(m, a[0], ATOM("user")));
  Cell listing = a[1];
  if (procedure) compile_procedure(m, procedure);
  return procedure && procedure->code && unify(m, listing, recall_term(m, procedure->code->source));
}
