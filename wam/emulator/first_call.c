// What happens at a procedure's first call, and when its clauses are compiled.
#include "emulator/first_call.h"
#include "core/errors.h"
#include "core/host.h"
#include "core/opcodes.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "core/terms/term.h"
#include "emulator/busy/busy.h"
#include "emulator/constraint_entry.h"
#include "emulator/textbook/textbook.h"
#include "prolog/store/clauses.h"
#include "prolog/system/flags.h"

// The compiler may answer with several procedures: a constraint has helpers.
static void ask_host_to_compile(Machine *m, Procedure *p, Cell clauses) {
  Cell declaration = p->declaration ? recall_term(m, p->declaration) : ATOM("none");
  Cell name = make_indicator(m, p->functor);
  Cell results =
      m->host->compile(m, !p->library && is_engine_textbook(m)
                              ? TERM(m, "textbook", p->module, name, clauses, declaration)
                              : TERM(m, "procedure", p->module, name, clauses, declaration));
  for (results = results ? deref(results) : NIL; is_pair(results); results = tail_of(results)) {
    Cell result = head_of(results);
    Procedure *compiled = need_procedure(m, argument(result, 0), p->module);
    assemble_procedure(m, compiled, argument(result, 1));
    if (compiled != p) compiled->owner = p;
  }
}

void compile_procedure(Machine *m, Procedure *p) {
  if (p->stored) restore_procedure(m, p);
  if (p->code || p->stub.op == OP_interpret) return;
  Cell *top = m->H;
  Cell clauses = p->kind == STATIC && m->host && m->host->compile ? clauses_to_compile(m, p) : 0;
  if (clauses) ask_host_to_compile(m, p, clauses);
  if (is_made_from_clauses(p) && is_engine_busy(m)) assemble_busy(m, p);
  if (m->frozen <= top) m->H = top; // the program's heap shows no trace of its compilation
}

static const Instr *call_unknown(Machine *m, const Procedure *p) {
  Cell action = flag_value(m, ATOM("unknown"));
  if (action == ATOM("fail")) return NULL;
  Cell indicator = procedure_indicator(m, p);
  Cell ball = TERM(m, "error", TERM(m, "existence_error", ATOM("procedure"), indicator), indicator);
  if (action == ATOM("error")) throw_term(m, ball);
  call_once(m, TERM(m, "print_message", ATOM("warning"), ball), false);
  return NULL;
}

// Compiling a procedure costs as much as interpreting some thousands of calls, and starting the
// compiler as much as a great many more. So most procedures of most programs are never compiled.
static bool is_too_early_to_compile(Machine *m, Procedure *p) {
  enum { CALLS_EACH = 2000, CALLS_IN_ALL = 200000 };
  if (p->kind != STATIC || p->code || m->observer) return false;
  if (!p->calls && flag_value(m, ATOM("compile")) == ATOM("eager")) return false;
  if (!p->calls && !p->library && is_engine_textbook(m)) return false;
  m->interpreted_calls++;
  return ++p->calls <= CALLS_EACH || m->interpreted_calls <= CALLS_IN_ALL;
}

const Instr *prepare_procedure(Machine *m, Procedure *p) {
  m->builtin = NULL;
  Procedure *target = resolve_procedure(m, p);
  if (!target) return call_unknown(m, p);
  if (target != p) {
    p->target = target;
    return p->entry = &p->link;
  }
  if (p->stored) restore_procedure(m, p);
  if (p->declaration) return prepare_constraint(m, p);
  if ((m->occurs_check && p->kind == STATIC) || is_too_early_to_compile(m, p)) return &p->interpret;
  char *scratch = m->scratch_top;
  compile_procedure(m, p);
  m->scratch_top = scratch;
  p->target = p;
  if (p->code)
    start_at(p, p->code->instructions);
  else
    set_stub(p, OP_interpret);
  return p->tabled ? p->start : p->entry; // a tabled call has been through `link` already
}
