// The procedure table.
#include "core/procedure.h"

#include "core/errors.h"
#include "core/opcodes.h"
#include "core/terms/atom_roots.h"
#include "core/terms/term.h"

void set_stub(Procedure *p, uint8_t op) {
  p->stub.op = p->stub.plain = op;
  start_at(p, &p->stub);
}

void start_at(Procedure *p, const Instr *start) {
  p->start = start;
  p->entry = (p->meta || p->tabled) && p->target ? &p->link : start;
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
  p->functor = pin_atom(m, functor);
  p->module = pin_atom(m, module);
  p->library = is_library_module(m, module);
  p->link = p->stub = (Instr)OWN_INSTRUCTION(link, .a = (uint16_t)arity, .k.procedure = p);
  p->interpret = (Instr)OWN_INSTRUCTION(interpret, .a = (uint16_t)arity, .k.procedure = p);
  set_stub(p, OP_prepare);
  p->next = atom_entry(m, functor)->procedures;
  atom_entry(m, functor)->procedures = p;
  if (m->registers_used < arity + 8) m->registers_used = arity + 8;
  return p;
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
