// A call of a tabled procedure: it finds its table, and reads it, waits for it, or generates it.
#include "core/builtin.h"
#include "core/procedure.h"
#include "core/terms/record.h"
#include "tabling/evaluation.h"

typedef struct {
  Procedure *procedure;
  Cell *arguments; // in scratch memory
  Cell goals;      // the constraints that the call carries
  Spelled key;     // the index arguments, and any goals
} Call;

static Cell make_template(Machine *m, const Call *call) {
  const Record *modes = call->procedure->tabled->modes;
  size_t count = call->key.variable_count, arity = functor_arity(call->procedure->functor);
  if (!count && !modes) return NIL;
  Cell *cells = heap_alloc(m, 1 + count + arity);
  for (size_t n = 0; n < count; n++) cells[1 + n] = call->key.variables[n];
  const Cell *argument = call->arguments;
  for (Cell rest = modes ? modes->cells[0] : NIL; rest != NIL; rest = tail_of(rest), argument++)
    if (head_of(rest) != ATOM("index")) cells[++count] = *argument;
  cells[0] = make_functor(ATOM("answer"), count);
  m->H = cells + 1 + count;
  return tagged(cells, STR);
}

// The clauses get new variables for the moded arguments.
static void free_moded_arguments(Machine *m, const Call *call) {
  Cell *argument = call->arguments;
  for (Cell rest = call->procedure->tabled->modes->cells[0]; rest != NIL;
       rest = tail_of(rest), argument++)
    if (head_of(rest) != ATOM("index")) *argument = new_variable(m);
}

// a[0] is the procedure, and its arguments follow.
static bool run_clauses(Machine *m, Cell *a) {
  const Procedure *p = hidden_pointer(a[0]);
  memmove(a, a + 1, functor_arity(p->functor) * sizeof *a);
  m->B0 = m->B;
  m->P = p->start;
  return true;
}

static bool generate(Machine *m, const Call *call, Cell template) {
  const Evaluation *e = begin_evaluation(m, call->procedure->tabled, &call->key, template);
  if (e->tabled->modes) {
    free_moded_arguments(m, call);
    template = make_template(m, call);
  }
  Cell *a = m->X + 1, names[] = {make_int((int64_t)e->number), make_int(e->serial), template};
  push_continuation(m, add_answer, names, ANSWER_ARITY);
  size_t arity = functor_arity(call->procedure->functor);
  a[0] = hide_pointer(call->procedure);
  for (size_t n = 0; n < arity; n++) a[1 + n] = call->arguments[n];
  if (call->goals == NIL) return run_clauses(m, a);
  push_continuation(m, run_clauses, a, 1 + arity);
  return continue_with(m, TERM(m, "$post_goals", call->goals), ATOM("system"), m->B);
}

static Spelled spell_call(Machine *m, const Call *call, size_t arity) {
  const Record *modes = call->procedure->tabled->modes;
  if (!modes && call->goals == NIL) return spell_terms(m, call->arguments, arity);
  Cell *terms = scratch_alloc(m, (arity + 1) * sizeof *terms), rest = modes ? modes->cells[0] : NIL;
  size_t count = 0;
  for (size_t n = 0; n < arity; n++) {
    if (!modes || head_of(rest) == ATOM("index")) terms[count++] = call->arguments[n];
    if (modes) rest = tail_of(rest);
  }
  if (call->goals != NIL) terms[count++] = call->goals;
  return spell_terms(m, terms, count);
}

static bool call_with_goals(Machine *m, Procedure *p, const Cell *arguments, Cell goals) {
  size_t arity = functor_arity(p->functor);
  Call call = {.procedure = p, .arguments = scratch_alloc(m, arity * sizeof(Cell)), .goals = goals};
  for (size_t n = 0; n < arity; n++) call.arguments[n] = arguments[n];
  call.key = spell_call(m, &call, arity);
  if (unlikely(call.key.constrained)) {
    Cell head = make_compound(m, p->functor, call.arguments);
    Cell variables = make_list(m, call.key.variables, call.key.variable_count, NIL);
    Cell goal = TERM(m, "$constrained_call", p->module, head, variables);
    return continue_with(m, goal, ATOM("system"), m->B);
  }
  Cell template = make_template(m, &call);
  const Table *table = find_table(m, &p->tabled->tables, call.key.spelling, false);
  if (!table) return generate(m, &call, template);
  if (table->evaluation) return wait_for(m, table->evaluation, template);
  return take_answers(m, template, table);
}

bool call_tabled(Machine *m, Cell *a) { return call_with_goals(m, m->builtin, a, NIL); }

BUILTIN(tabled_call, "$tabled_call(+Module, +Head, +Goals)",
        "Calls a tabled procedure under constraints. Head and Goals have only plain variables.") {
  if (!is_compound(a[1])) type_error(m, "compound", a[1]);
  Procedure *p = procedure_in(m, need_atom(m, a[0]), functor_of(a[1]));
  if (!p->tabled) existence_error(m, "tabled_procedure", procedure_indicator(m, p));
  return call_with_goals(m, p, arguments_of(a[1]), a[2]);
}
