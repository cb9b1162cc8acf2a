// Interpreting a goal: the control constructs, and call/N.
#include "emulator/interpreter.h"

#include "core/observer.h"
#include "core/opcodes.h"
#include "core/origin.h"
#include "core/stack.h"

#define AND FUNCTOR(",", 2)
#define OR FUNCTOR(";", 2)
#define IF FUNCTOR("->", 2)
#define SOFT_IF FUNCTOR("*->", 2)
#define IN_MODULE FUNCTOR(":", 2)

INLINE bool joins_goals(Cell functor) {
  return functor == AND || functor == OR || functor == IF || functor == SOFT_IF;
}

// Visits the goals of a body, and returns whether one is a variable. If `repair`, it puts into
// *body a copy with call/1 around those.
static bool scan_body(Machine *m, Cell *body, bool repair) {
  char *scratch = m->scratch_top;
  Buffer places = {0};
  bool found = false;
  ptrdiff_t budget = m->H - (Cell *)m->heap.base + (1 << 20);
  for (Cell *place = body;; place = POP(&places, Cell *)) {
    Cell module, goal = strip_module(*place, &module);
    while (is_structure(goal) && joins_goals(functor_of(goal))) {
      if (budget-- < 0) representation_error(m, "acyclic_term");
      if (repair) {
        bool qualified = goal != deref(*place);
        goal = make_compound(m, functor_of(goal), arguments_of(goal));
        *place = qualified ? TERM(m, ":", module, goal) : goal;
      }
      PUSH(m, &places, Cell *, &arguments_of(goal)[1]);
      place = &arguments_of(goal)[0];
      goal = strip_module(*place, &module);
    }
    if (is_var(goal)) {
      found = true;
      if (repair) *place = TERM(m, "call", *place);
    } else if (!is_callable(goal)) {
      type_error(m, "callable", strip_module(*body, &module));
    }
    if (!places.length) break;
  }
  m->scratch_top = scratch;
  return found;
}

Cell checked_body(Machine *m, Cell body) {
  if (scan_body(m, &body, false)) scan_body(m, &body, true);
  return deref(body);
}

bool continue_with(Machine *m, Cell goal, Cell module, Choice *cut) {
  static const Instr interpret = OWN_INSTRUCTION(solve);
  m->X[1] = goal;
  m->X[2] = module;
  m->X[3] = choice_cell(m, cut);
  m->X[4] = m->caller;
  m->P = &interpret;
  return true;
}

bool continue_with_clause(Machine *m, Cell body, Cell module, Choice *cut, Place place) {
  continue_with(m, body, module, cut);
  if (place.file && !is_library_module(m, module)) m->X[4] = place_origin(place);
  return true;
}

// Calls a procedure whose first arguments are those of `goal`. Any others are in place.
static bool call_procedure(Machine *m, Cell module, Cell functor, Cell goal) {
  Procedure *procedure = atom_entry(m, functor)->procedures;
  if (!procedure || procedure->functor != functor || procedure->module != module)
    procedure = procedure_in(m, module, functor);
  if (is_compound(goal))
    for (size_t n = 0, arity = arity_of(goal); n < arity; n++) m->X[n + 1] = arguments_of(goal)[n];
  m->B0 = m->B;
  m->P = procedure->entry;
  if (unlikely(m->observer)) m->counts.calls++;
  OBSERVE(m, EVENT_CALL, .procedure = procedure);
  return true;
}

bool commit(Machine *m, Cell *a) {
  cut(m, cell_choice(m, a[4]));
  return solve(m, a);
}

bool commit_softly(Machine *m, Cell *a) {
  soft_cut(m, cell_choice(m, a[4]));
  return solve(m, a);
}

bool solve(Machine *m, Cell *a) {
  Cell goal = a[0], module = a[1], barrier = a[2], place = a[3];
  m->caller = place;
  for (;;) {
    goal = deref(goal);
    if (has_functor(goal, IN_MODULE)) goal = strip_module(goal, &module);
    Cell functor = functor_of(is_callable(goal) ? goal : need_callable(m, goal));
    if (!joins_goals(functor)) break;

    Cell before = choice_cell(m, m->B);
    bool has_else = functor == OR;
    if (has_else) {
      a[0] = argument(goal, 1);
      a[1] = module;
      a[2] = barrier;
      push_redo(m, solve, SOLVE_ARITY);
      goal = argument(goal, 0);
      if (!has_functor(goal, IF) && !has_functor(goal, SOFT_IF)) continue;
      functor = functor_of(goal);
    }
    Cell rest[] = {arguments_of(goal)[1], module, barrier, place, before};
    if (functor == IF) {
      push_continuation(m, commit, rest, SOLVE_ARITY + 1);
    } else if (has_else) {
      rest[4] = choice_cell(m, m->B);
      push_continuation(m, commit_softly, rest, SOLVE_ARITY + 1);
    } else {
      push_continuation(m, solve, rest, SOLVE_ARITY);
    }
    if (functor != AND) barrier = choice_cell(m, m->B); // a cut in a condition is local to it
    goal = arguments_of(goal)[0];
  }
  if (has_functor(goal, IN_MODULE)) type_error(m, "module", need_bound(m, argument(goal, 0)));
  if (goal == ATOM("!"))
    cut(m, cell_choice(m, barrier));
  else if (goal != ATOM("true"))
    return call_procedure(m, module, functor_of(goal), goal);
  return true;
}

Origin interpreted_origin(const Frame *e, const Instr *CP) {
  if (CP->plain != OP_continuation || e->size <= SOLVE_ARITY) return NOWHERE;
  Builtin *next = (Builtin *)int_of(e->slots[e->size - 1]);
  if (next != solve && next != commit && next != commit_softly) return NOWHERE;
  return e->slots[3];
}

static bool call_body(Machine *m, Cell body, Cell module) {
  return continue_with(m, checked_body(m, body), module, m->B);
}

// call/N. Only a control construct has to be built as a term.
static bool call_with(Machine *m, Cell *a, size_t extra) {
  Cell module = ATOM("user"), goal = need_callable(m, strip_module(a[0], &module));
  size_t given = arity_of(goal);
  if (given + extra > MAX_PROCEDURE_ARITY) representation_error(m, "max_procedure_arity");
  if (has_functor(goal, IN_MODULE)) type_error(m, "module", need_bound(m, argument(goal, 0)));
  Cell functor = make_functor(name_of(goal), given + extra);
  bool control = joins_goals(functor) || functor == IN_MODULE;
  if (control && !extra) return call_body(m, goal, module);
  if (given != 1) memmove(a + given, a + 1, extra * sizeof *a);
  if (!control) return call_procedure(m, module, functor, goal);
  if (given) a[0] = argument(goal, 0);
  return call_body(m, make_compound(m, functor, a), module);
}

#define CALL(extra, template)                                                                      \
  STANDARD(call_##extra, template, "Calls Goal, with any further arguments added to its own.") {   \
    return call_with(m, a, extra);                                                                 \
  }
CALL(0, "call(:Goal)")
CALL(1, "call(:Goal, ?A)")
CALL(2, "call(:Goal, ?A, ?B)")
CALL(3, "call(:Goal, ?A, ?B, ?C)")
CALL(4, "call(:Goal, ?A, ?B, ?C, ?D)")
CALL(5, "call(:Goal, ?A, ?B, ?C, ?D, ?E)")
CALL(6, "call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F)")
CALL(7, "call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G)")
CALL(8, "call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G, ?H)")
CALL(9, "call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G, ?H, ?I)")
CALL(10, "call(:Goal, ?A, ?B, ?C, ?D, ?E, ?F, ?G, ?H, ?I, ?J)")

// The control constructs as procedures. Only a hand-written listing calls them so.
static bool call_construct(Machine *m, Cell functor, Cell *a) {
  Cell module = ATOM("user");
  strip_module(a[1], &module);
  if (has_functor(a[0], IN_MODULE) && argument(a[0], 0) == module) a[0] = argument(a[0], 1);
  return call_body(m, make_compound(m, functor, a), module);
}

STANDARD(conjunction, "','(:First, :Second)", "Runs First, and for each of its answers Second.") {
  return call_construct(m, AND, a);
}

STANDARD(disjunction, ";(:Either, :Or)", "Gives the answers of Either, and then those of Or.") {
  return call_construct(m, OR, a);
}

STANDARD(if_then, "->(:If, :Then)",
         "Runs Then for the first answer of If. An else-branch follows `;`.") {
  return call_construct(m, IF, a);
}

STANDARD(soft_if, "*->(:If, :Then)",
         "Runs Then for each answer of If. An else-branch after `;` runs only if there is none.") {
  return call_construct(m, SOFT_IF, a);
}

STANDARD(in_module, ":(+Module, +Goal)", "Calls Goal in Module.") {
  return call_body(m, TERM(m, ":", a[0], a[1]), ATOM("user"));
}

STANDARD(negation, "\\+(:Goal)", "Succeeds if Goal has no answer.") {
  Cell refuted = TERM(m, "->", checked_body(m, a[0]), ATOM("fail"));
  return continue_with(m, TERM(m, ";", refuted, ATOM("true")), ATOM("system"), m->B);
}

STANDARD(cut, "!", "Removes the choices made since its clause's procedure was called.") {
  return true; // as a goal of its own it has nothing to cut
}

BUILTIN(choice, "$choice(-Choice)", "Choice is the last choice point.") {
  return unify(m, a[0], choice_cell(m, m->B));
}

BUILTIN(cut_to, "$cut(+Choice)", "Removes the choice points that are younger than Choice.") {
  cut(m, cell_choice(m, make_int((int64_t)need_natural(m, a[0]))));
  return true;
}

STANDARD(succeed, "true", "Succeeds.") { return true; }
STANDARD(fail, "fail", "Fails.") { return false; }
STANDARD(falsity, "false", "Fails.") { return false; }
STANDARD(unify, "=(?A, ?B)", "Unifies A and B.") { return unify(m, a[0], a[1]); }
