// From a call of a declared procedure, or an instruction of section 8.2, to its constraint.
#include "emulator/constraint_entry.h"

#include "constraints/declared/anonymous.h"
#include "constraints/declared/concept_facts.h"
#include "constraints/declared/constraint.h"
#include "core/opcodes.h"
#include "emulator/body.h"
#include "emulator/busy/busy.h"
#include "emulator/first_call.h"
#include "prolog/io/text.h"
#include "prolog/system/flags.h"
#include "prolog/terms/walk.h"

// Starting the compiler costs about as much as interpreting this many calls.
enum { CALLS_BEFORE_COMPILING = 100000 };

// A declared constraint is as fast without WAM code, so it is compiled only to be looked at.
const Instr *prepare_constraint(Machine *m, Procedure *p) {
  char *scratch = m->scratch_top;
  if (m->observer || is_engine_busy(m) || flag_value(m, ATOM("compile")) == ATOM("eager"))
    compile_procedure(m, p);
  m->scratch_top = scratch;
  p->constraint = declared_constraint(m, p);
  if (!p->code || p->kind == ASSEMBLED) set_stub(p, OP_constrain);
  return p->entry;
}

static Procedure *procedure_operand(const Instr *i) { return i->k.operands[1].procedure; }

// The compiler leaves a declared procedure's clauses behind np-consistent, or else in a lambda.
static const Instr *clauses_entry(Machine *m, Procedure *p) {
  if (!p->declaration) return p->entry;
  if (p->kind == ASSEMBLED) return p->code->instructions;
  if (++p->calls == CALLS_BEFORE_COMPILING) {
    char *top = m->scratch_top;
    compile_procedure(m, p);
    m->scratch_top = top;
  }
  const Code *code = p->code;
  if (code && code->length == 1) code = procedure_operand(code->instructions)->code;
  const Instr *test = code && code->length > 1 ? &code->instructions[code->length - 2] : NULL;
  bool compiled = test && test->plain == OP_p_consistent && procedure_operand(test) != p;
  return compiled ? procedure_operand(test)->entry : &p->interpret;
}

static bool has_domain_variable(const Cell *arguments, size_t count) {
  for (size_t n = 0; n < count; n++)
    if (is_domain_variable(deref(arguments[n]))) return true;
  return false;
}

const Instr *call_constraint(Machine *m, const Constraint *constraint) {
  const Cell *arguments = m->X + 1;
  Procedure *clauses = constraint->relation ? constraint->relation->procedure : NULL;
  m->builtin = NULL;
  // Inside a test a constraint is a plain predicate: if it waited, the test would pass unchecked.
  if (m->testing && clauses && !has_domain_variable(arguments, constraint->arity))
    return concept_fact_holds(m, constraint->relation, arguments)
               ? enter(m, m->CP, 0)
               : enter(m, clauses_entry(m, clauses), constraint->arity);
  if (is_misread(m, constraint->procedure, arguments))
    return call_as_written(m, constraint->procedure);
  char *top = m->scratch_top;
  bool fires = constraint->body && count_domain_places(m, constraint, arguments) <= 1;
  bool consistent =
      fires || post_constraint(m, constraint, constraint_goal(m, constraint, arguments));
  m->scratch_top = top;
  if (fires) return enter(m, constraint->body->entry, constraint->arity);
  return consistent ? enter(m, m->CP, 0) : FAIL;
}

static _Noreturn void wrong_arity(Machine *m, const Procedure *p, size_t arity) {
  throw_error(m, TERM(m, "domain_error", TERM(m, "arity", make_int((int64_t)arity)),
                      procedure_indicator(m, p)));
}

static Definition *tested_relation(Machine *m, const Instr *i) {
  size_t arity = i->k.operands[0].registers->count;
  if (i->plain == OP_p_consistent) {
    Procedure *p = procedure_operand(i);
    if (functor_arity(p->functor) != arity) wrong_arity(m, p, arity);
    return procedure_relation(m, p);
  }
  Literal *lambda = i->k.operands[1].literal;
  if (lambda->cache) return lambda->cache;
  Cell *heap = m->H, term = recall_term(m, lambda->record);
  if (!has_functor(term, FUNCTOR("lambda", 1))) type_error(m, "lambda", term);
  Cell text = intern(m, need_text(m, argument(term, 0), TEXT_ATOM | TEXT_STRING));
  m->H = heap;
  return lambda->cache = lambda_relation(m, text, arity);
}

static bool takes_arguments_in_order(const Instr *i, const Procedure *p) {
  const Registers *registers = i->k.operands[0].registers;
  for (size_t n = 0; n < registers->count; n++)
    if (registers->numbers[n] != n + 1) return false;
  return registers->count == functor_arity(p->functor);
}

// The relation of a body that is one consistency instruction over all its arguments, or NULL.
static Definition *sole_relation(Machine *m, Procedure *body) {
  const Code *code = body->code;
  if (!code || code->length != 2 || code->instructions[1].plain != OP_proceed) return NULL;
  const Instr *i = code->instructions;
  if (i->plain != OP_consistent && i->plain != OP_p_consistent) return NULL;
  return takes_arguments_in_order(i, body) ? tested_relation(m, i) : NULL;
}

const Instr *initialize_constraint(Machine *m, const Instr *i, Regime regime) {
  Procedure *own = i->live->code->procedure, *body = procedure_operand(i);
  Literal *modes = i->k.operands[0].literal;
  m->builtin = NULL;
  if (functor_arity(body->functor) != i->a) wrong_arity(m, body, i->a);
  // Where the compiler made the lambda, the clauses say what it means when arithmetic gets unusual.
  bool compiled = is_made_from_clauses(own) && own->code == i->live->code && body->owner == own;
  char *top = m->scratch_top;
  Definition *relation = compiled ? procedure_relation(m, own) : sole_relation(m, body);
  const Constraint *constraint = modes->cache;
  if (!constraint || constraint->relation != relation) {
    Procedure *shown = functor_arity(own->functor) == i->a ? own : body;
    Constraint shape = {regime, i->a, shown, relation, relation ? NULL : body};
    Cell *heap = m->H;
    constraint = find_constraint(m, &shape, recall_term(m, modes->record));
    m->H = heap;
    modes->cache = (void *)constraint;
  }
  m->scratch_top = top;
  return call_constraint(m, constraint);
}

// The busy machine says in m->wake.running which record's body this is.
const Instr *apply_consistency(Machine *m, const Instr *i) {
  char *top = m->scratch_top;
  const Registers *registers = i->k.operands[0].registers;
  Cell *arguments = scratch_alloc(m, registers->count * sizeof *arguments);
  m->builtin = NULL;
  for (size_t n = 0; n < registers->count; n++) {
    Cell term = arguments[n] = deref(m->X[registers->numbers[n]]);
    if (!has_finite_domain(term) && !is_atomic(term) && !is_ground(m, term)) instantiation_error(m);
  }
  Procedure *own = i->live->code->procedure;
  bool compiled = is_made_from_clauses(own) && takes_arguments_in_order(i, own);
  Definition *relation = compiled ? procedure_relation(m, own) : tested_relation(m, i);
  Instance instance = open_instance(m, relation, arguments, BY_VARIABLE);
  bool consistent = make_consistent(m, &instance);
  WakeList *w = &m->wake;
  if (!consistent && w->running)
    OBSERVE(m, EVENT_CONFLICT, .delay = w->running,
            .variable = w->emptied ? tagged(w->emptied, VAR) : 0);
  w->running = NULL, w->emptied = NULL;
  m->scratch_top = top;
  return next_if(consistent, i);
}
