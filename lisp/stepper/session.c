// Opening and closing a stepper, the ways in and out of its goal, and calling Lisp from inside it.
#include "stepper/stepper.h"

#include <stdlib.h>
#include <unistd.h>

#include "core/query.h"
#include "core/stack.h"
#include "core/terms/atom_roots.h"
#include "core/terms/record.h"
#include "emulator/textbook/textbook.h"
#include "prolog/io/stream.h"
#include "trace/trace.h"

// The collector would take the names off the variables, so it waits for this many cells.
enum { QUIET_HEAP = 1 << 23 };

static void close_stepper(Machine *m, void *state) {
  Stepper *s = *(Stepper **)state;
  if (!s) return;
  detach(m, s);
  free_history(&s->history);
  free(s->heap_notes.words);
  free(s->stack_notes.words);
  free(s->sites.words);
  free(s->codes.words);
  free(s);
  *(Stepper **)state = NULL;
}

PART(Stepper *, stepper, NULL, close_stepper)

// The history may hold any word that the run has written.
ATOM_HOLDER(stepper) {
  if (*stepper(m)) mark_every_atom(marks);
}

Stepper *the_stepper(Machine *m) {
  if (!*stepper(m)) existence_error(m, "stepper", ATOM("user"));
  return *stepper(m);
}

PRIMITIVE(open_stepper, "%OPEN-STEPPER") {
  if (*stepper(m)) return ECL_NIL;
  Stepper *s = *stepper(m) = allocate_memory(m, NULL, sizeof *s);
  s->observer = (Observer){.wanted = UINT32_MAX, .notify = hear};
  return ECL_T;
}

PRIMITIVE(close_stepper, "%CLOSE-STEPPER") {
  close_stepper(m, stepper(m));
  return ECL_NIL;
}

typedef struct {
  cl_object function, argument, result;
} Call;

static void call(Machine *m, void *data) {
  Call *c = data;
  c->result = call_lisp(m, c->function, ecl_list1(c->argument));
}

// Lisp may run queries of its own. They keep most registers, and these are the rest.
cl_object call_aside(Machine *m, Stepper *s, cl_object function, cl_object argument) {
  Cell *S = m->S, *trigger = m->trigger, *collect_at = m->collect_at;
  uint64_t epoch = m->epoch, version = m->program_version;
  Counts counts = m->counts;
  Record *ball = m->ball;
  int kind = m->ball_kind;
  Origin thrower = m->thrower;
  Call c = {function, argument, ECL_NIL};
  m->ball = NULL;
  m->observer = NULL;
  bool returned = protect(m, call, &c);
  m->observer = &s->observer;
  m->counts = counts;
  if (returned) drop_ball(m);
  if (!returned) {
    if (ball != m->shortage) free(ball);
    detach(m, s);
    rethrow(m);
  }
  m->S = S, m->collect_at = collect_at, m->trigger = atomic_load(&m->signals) ? NULL : trigger;
  m->epoch = epoch, m->program_version = version;
  m->ball = ball, m->ball_kind = kind, m->thrower = thrower;
  return c.result;
}

const Instr run_out = OWN_INSTRUCTION(discard), come_back = OWN_INSTRUCTION(discard);

static bool leave_with_answer(Machine *m, Cell *a) {
  if (m->B == cell_choice(m, a[0]))
    pop_choice(m);
  else
    push_choice(m, &come_back, 0);
  return true;
}

static void postpone_collection(Machine *m) {
  size_t room = (size_t)((Cell *)m->heap.limit - m->H) / 2;
  m->collect_at = m->H + (room < QUIET_HEAP ? room : QUIET_HEAP);
  if (m->trigger) m->trigger = m->collect_at;
  if (m->atoms.allowance < QUIET_HEAP) m->atoms.allowance = QUIET_HEAP; // new atoms bring one too
}

// A declared constraint that has run unobserved has no code. Its next call now gives it some.
static void prepare_constraints_anew(Machine *m) {
  for (size_t n = 0; n < m->atoms.count; n++)
    for (Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      if (p->stub.op == OP_constrain && !p->code) p->stub.op = p->stub.plain = OP_prepare;
}

// The query's variables are made anew, so that they are the first cells of the heap that is shown.
static void load_arguments(Machine *m, Stepper *s, Cell bindings) {
  Cell *argument_register = m->X + 1;
  for (; is_pair(bindings); bindings = tail_of(bindings)) {
    Cell value = argument(head_of(bindings), 1), fresh = new_variable(m);
    name_variable(m, s, fresh, argument(head_of(bindings), 0));
    if (tag_of(value) == REF)
      bind_ref(m, value, fresh);
    else
      bind_ref(m, fresh, value);
    *argument_register++ = fresh;
  }
}

BUILTIN(step, "$step(+Procedure, +Bindings)",
        "Calls the procedure under the stepper, on the values in a list of Name = Value.") {
  Stepper *s = the_stepper(m);
  Procedure *procedure = need_procedure(m, a[0], ATOM("user"));
  Cell bindings = a[1];
  if (is_tracing(m)) registered_delays(m, &(size_t){0}); // its register is not the goal's to show
  push_choice(m, &run_out, 0);
  push_continuation(m, leave_with_answer, (Cell[]){choice_cell(m, m->B)}, 1);
  s->query = m->query, s->noted = s->base = m->B, s->exit = m->E;
  s->floor = m->query->base->H, s->stack = stack_end(m), s->trail = (Word *)m->query->base->TR;
  s->site = NOWHERE;
  s->busy = is_engine_busy(m) ? busy_registers(m) : NULL;
  s->textbook = is_engine_textbook(m);
  s->processor.collections = m->counts.collections;
  load_arguments(m, s, bindings);
  s->renamed = m->TR - s->base->TR;
  use_registers(s, s->variables = functor_arity(procedure->functor));
  postpone_collection(m);
  prepare_constraints_anew(m);
  m->B0 = m->B, m->S = NULL;
  m->P = procedure->entry;
  attach(m, s);
  return true;
}

// (%code-at address) is NIL, or a list: the address of the code's first instruction, the size of
// one, the procedure's module, name and arity, whether it is the library's, whether it runs by the
// book, the instructions as a term, and the place of each instruction's clause.
PRIMITIVE(code_at, "%CODE-AT") {
  const Code *code = code_containing(m, (const Instr *)ecl_fixnum(a[0]));
  if (!code) return ECL_NIL;
  const Procedure *p = code->procedure;
  Cell *top = m->H, places = NIL;
  for (size_t n = code->length; n-- > 0;) {
    bool same = n + 1 < code->length && code->clauses[n] == code->clauses[n + 1];
    Place place = same ? (Place){0} : origin_place(m, hide_pointer(&code->instructions[n]));
    Cell term = place.file
                    ? TERM(m, "place", place.file, make_int(place.line), make_int(place.column))
                    : NIL;
    places = make_pair(m, same ? head_of(places) : term, places);
  }
  Conversion c = {.m = m, .form = AS_SYNTAX};
  cl_object result =
      cl_list(9, FIXNUM(code->instructions), FIXNUM(sizeof(Instr)), to_lisp(&c, p->module),
              to_lisp(&c, functor_name(p->functor)), FIXNUM(functor_arity(p->functor)),
              ecl_make_bool(p->library), ecl_make_bool(is_by_the_book(code->instructions)),
              to_lisp(&c, recall_term(m, code->source)), to_lisp(&c, places));
  m->H = top;
  return result;
}

PRIMITIVE(colour_p, "%COLOUR-P") {
  const char *terminal = getenv("TERM"), *refused = getenv("NO_COLOR");
  return ecl_make_bool(isatty(standard_stream(m, USER_OUTPUT)->descriptor) && terminal &&
                       strcmp(terminal, "dumb") != 0 && !(refused && *refused));
}
