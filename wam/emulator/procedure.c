// The procedure table, and what happens at a procedure's first call.
#include "emulator/procedure.h"

#include <stdlib.h>

#include "builtins/flags.h"
#include "busy/busy.h"
#include "declared/entry.h"
#include "emulator/errors.h"
#include "emulator/host.h"
#include "emulator/opcodes.h"
#include "emulator/query.h"
#include "memory/record.h"
#include "store/clauses.h"
#include "terms/term.h"

static Atom *atom_entry(const Machine *m, Cell atom_or_functor) {
  return &m->atoms.entries[atom_index(atom_or_functor)];
}

void mark_library_module(Machine *m, Cell module) { atom_entry(m, module)->library = true; }
bool is_library_module(Machine *m, Cell module) { return atom_entry(m, module)->library; }

static void set_stub(Procedure *p, Opcode op) {
  p->stub.op = p->stub.plain = op;
  start_at(p, &p->stub);
}

void start_at(Procedure *p, const Instr *start) {
  p->start = start;
  p->entry = p->meta && p->target ? &p->link : start;
}

Procedure *find_procedure(const Machine *m, Cell module, Cell functor) {
  Procedure *p = atom_entry(m, functor)->procedures;
  while (p && (p->functor != functor || p->module != module)) p = p->next;
  return p;
}

Procedure *procedure_in(Machine *m, Cell module, Cell functor) {
  Procedure *p = find_procedure(m, module, functor);
  if (p) return p;
  size_t arity = functor_arity(functor);
  if (arity > MAX_PROCEDURE_ARITY) representation_error(m, "max_procedure_arity");
  p = allocate_memory(m, NULL, sizeof *p);
  p->functor = functor;
  p->module = module;
  p->library = is_library_module(m, module);
  p->link = p->stub = (Instr)OWN_INSTRUCTION(link, .a = (uint16_t)arity, .k.procedure = p);
  p->interpret = (Instr)OWN_INSTRUCTION(interpret, .a = (uint16_t)arity, .k.procedure = p);
  set_stub(p, OP_prepare);
  p->next = atom_entry(m, functor)->procedures;
  atom_entry(m, functor)->procedures = p;
  if (m->registers_used < arity + 8) m->registers_used = arity + 8;
  return p;
}

// The definition that a module has or imports. Imports may form a circle.
static Procedure *own_or_imported(Machine *m, Procedure *p) {
  for (size_t hops = 0; p && hops < 100; p = p->import, hops++) {
    if (p->stored && p->kind == UNDEFINED) restore_procedure(m, p);
    if (p->kind != UNDEFINED) return p;
  }
  return NULL;
}

static Procedure *exported_by_library(Machine *m, Cell functor) {
  for (Procedure *p = atom_entry(m, functor)->procedures; p; p = p->next)
    if (p->functor == functor && p->exported && is_library_module(m, p->module) &&
        own_or_imported(m, p))
      return own_or_imported(m, p);
  return NULL;
}

Procedure *resolve_procedure(Machine *m, Procedure *p) {
  Procedure *found = own_or_imported(m, p);
  if (!found && !is_library_module(m, p->module))
    found = own_or_imported(m, find_procedure(m, ATOM("user"), p->functor));
  if (!found) found = own_or_imported(m, find_procedure(m, ATOM("system"), p->functor));
  return found ? found : exported_by_library(m, p->functor);
}

static bool has_been_called(const Procedure *p) {
  return p->calls || p->start != &p->stub || p->stub.op != OP_prepare ||
         (p->target && p->target != p);
}

void reset_procedure(Machine *m, Procedure *p, ProcedureKind kind) {
  if (has_been_called(p)) m->program_version++;
  if (kind != ASSEMBLED) replace_code(m, p, NULL);
  p->kind = kind;
  p->calls = 0;
  p->target = kind == UNDEFINED ? NULL : p;
  set_stub(p, kind == FOREIGN ? OP_builtin : OP_prepare);
  for (Procedure *other = atom_entry(m, p->functor)->procedures; other; other = other->next) {
    if (other->functor != p->functor || other->kind != UNDEFINED || !other->target) continue;
    m->program_version++;
    other->target = NULL;
    set_stub(other, OP_prepare);
  }
}

// The compiler may answer with several procedures: a constraint has helpers.
static void ask_host_to_compile(Machine *m, Procedure *p, Cell clauses) {
  Cell declaration = p->declaration ? recall_term(m, p->declaration) : ATOM("none");
  Cell name = make_indicator(m, p->functor);
  Cell results = m->host->compile(m, TERM(m, "procedure", p->module, name, clauses, declaration));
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

Procedure *need_procedure(Machine *m, Cell indicator, Cell module) {
  indicator = need_bound(m, strip_module(indicator, &module));
  if (!has_functor(indicator, FUNCTOR("/", 2))) type_error(m, "predicate_indicator", indicator);
  Cell name = need_atom(m, strip_module(argument(indicator, 0), &module));
  size_t arity = need_natural(m, argument(indicator, 1));
  if (arity > MAX_PROCEDURE_ARITY) representation_error(m, "max_procedure_arity");
  return procedure_in(m, module, make_functor(name, arity));
}

Cell procedure_indicator(Machine *m, const Procedure *p) {
  Cell indicator = make_indicator(m, p->functor);
  return p->module == ATOM("user") ? indicator : TERM(m, ":", p->module, indicator);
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
  m->interpreted_calls++;
  return ++p->calls <= CALLS_EACH || m->interpreted_calls <= CALLS_IN_ALL;
}

// A declared constraint is as fast without WAM code, so it is compiled only to be looked at.
static const Instr *prepare_constraint(Machine *m, Procedure *p) {
  char *scratch = m->scratch_top;
  if (m->observer || is_engine_busy(m) || flag_value(m, ATOM("compile")) == ATOM("eager"))
    compile_procedure(m, p);
  m->scratch_top = scratch;
  p->constraint = declared_constraint(m, p);
  if (!p->code || p->kind == ASSEMBLED) set_stub(p, OP_constrain);
  return p->entry;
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
  if (is_too_early_to_compile(m, p)) return &p->interpret;
  char *scratch = m->scratch_top;
  compile_procedure(m, p);
  m->scratch_top = scratch;
  p->target = p;
  if (p->code)
    start_at(p, p->code->instructions);
  else
    set_stub(p, OP_interpret);
  return p->entry;
}

void close_procedures(Machine *m) {
  for (size_t n = 0; n < m->atoms.count; n++)
    for (Procedure *p; (p = m->atoms.entries[n].procedures); free(p)) {
      m->atoms.entries[n].procedures = p->next;
      free_clauses(m, p);
      free_code(p->code);
      free(p->declaration);
    }
}
