// Leaving a goal early: exceptions, cuts, and the cleanup handlers that both must run.
//
// catch/3 and setup_call_cleanup/3 each push an environment, for when their goal succeeds, and then
// a choice point that marks their place. The goal is running for as long as that environment is
// among the current one's ancestors.
#include "emulator/unwind.h"

#include "core/opcodes.h"
#include "core/query.h"
#include "core/stack.h"
#include "core/terms/record.h"

static const Instr catch_mark = OWN_INSTRUCTION(discard); // holds the catcher and the recovery
static const Instr cleanup_mark = OWN_INSTRUCTION(redo);  // holds the handler and the guard before
static const Instr soft_cut_mark = OWN_INSTRUCTION(discard);

static bool call_goal(Machine *m, Cell goal) {
  return continue_with(m, checked_body(m, goal), ATOM("system"), m->B);
}

// Removes the youngest cleanup choice point and all above it, and runs its handler.
static void clean_up(Machine *m, void *unused) {
  (void)unused;
  Choice *b = m->guard;
  m->guard = cell_choice(m, b->arguments[1]);
  set_choice(m, b->previous);
  if (is_int(b->arguments[0]))
    ((Abandon *)int_of(b->arguments[0]))(m, b->arguments);
  else
    call_once(m, b->arguments[0], true);
}

void push_guard(Machine *m, Builtin *redo, Abandon *abandon, size_t count) {
  m->X[1] = make_int((int64_t)abandon);
  m->X[2] = choice_cell(m, m->guard);
  m->X[count + 1] = make_int((int64_t)redo);
  push_choice(m, &cleanup_mark, count + 1);
  m->guard = m->B;
}

void leave_guard(Machine *m, const Cell *a) { m->guard = cell_choice(m, a[1]); }

void cut_to(Machine *m, Choice *target) {
  if (target < m->query->base) target = m->query->base;
  while (target < m->guard) clean_up(m, NULL);
  cut(m, target);
}

void soft_cut(Machine *m, Choice *target) {
  Choice *b = m->B;
  while (b > target && b > m->query->base) b = b->previous;
  if (b != target || b == m->query->base || b->alternative == &cleanup_mark) return;
  b->alternative = &soft_cut_mark;
  b->E = NULL;
  for (size_t n = 0; n < b->arity; n++) b->arguments[n] = NIL;
  if (b == m->B) pop_choice(m);
}

// The ball's copy in scratch memory keeps its atoms while the handler runs.
static void clean_up_beside(Machine *m, void *ball) {
  size_t bytes = ball ? ((Record *)ball)->size * sizeof(Cell) : 0;
  if (bytes) memcpy(scratch_alloc(m, bytes), ((Record *)ball)->cells, bytes);
  clean_up(m, NULL);
}

// The exception that is under way outranks any that the handler throws.
static void clean_up_for_ball(Machine *m) {
  Record *ball = m->ball;
  int kind = m->ball_kind, status = m->exit_status;
  Origin thrower = m->thrower;
  m->ball = NULL;
  protect(m, clean_up_beside, ball);
  drop_ball(m);
  m->ball = ball;
  m->ball_kind = kind;
  m->exit_status = status;
  m->thrower = thrower;
}

const Instr *unwind(Machine *m) {
  for (const Frame *running = m->E; m->B != m->query->base;) {
    Choice *b = m->B;
    while ((const void *)running > (void *)b) running = running->previous;
    if (b->alternative == &cleanup_mark) {
      backtrack(m);
      clean_up_for_ball(m);
    } else if (b->alternative == &catch_mark && b->E == running && m->ball_kind == CATCHABLE) {
      backtrack(m);
      pop_choice(m);
      pop_frame(m);
      running = m->E;
      Cell catcher = m->X[1], recovery = m->X[2];
      if (unify(m, catcher, recall_term(m, m->ball))) {
        call_goal(m, recovery);
        return m->P;
      }
    } else {
      pop_choice(m);
    }
  }
  return NULL;
}

// A goal that left no choice has no more need of its mark.
bool leave_catch(Machine *m, Cell *a) {
  (void)a;
  if (m->B->alternative == &catch_mark) pop_choice(m);
  return true;
}

void push_catch_mark(Machine *m, Cell catcher, Cell recovery) {
  m->X[1] = catcher;
  m->X[2] = recovery;
  push_choice(m, &catch_mark, CATCH_ARITY);
}

STANDARD(catch, "catch(:Goal, ?Catcher, :Recovery)",
         "Runs Goal. If it throws a term that unifies with Catcher, undoes it and runs Recovery.") {
  Cell goal = a[0];
  push_continuation(m, leave_catch, NULL, 0);
  push_catch_mark(m, a[1], a[2]);
  return call_goal(m, goal);
}

STANDARD(throw, "throw(+Ball)", "Leaves the goals that are running, up to a catch/3 for Ball.") {
  throw_term(m, need_bound(m, a[0]));
}

static bool clean_up_after_failure(Machine *m, Cell *a) {
  leave_guard(m, a);
  call_once(m, a[0], false);
  return false;
}

static bool leave_guarded_goal(Machine *m, Cell *a) {
  (void)a;
  if (m->B->alternative == &cleanup_mark) clean_up(m, NULL);
  return true;
}

static bool after_setup(Machine *m, Cell *a) {
  Cell goal = a[0], module;
  cut(m, cell_choice(m, a[2]));
  need_callable(m, strip_module(a[1], &module));
  a[0] = a[1];
  a[1] = choice_cell(m, m->guard);
  a[2] = make_int((int64_t)clean_up_after_failure);
  push_continuation(m, leave_guarded_goal, NULL, 0);
  push_choice(m, &cleanup_mark, 3);
  m->guard = m->B;
  return call_goal(m, goal);
}

BUILTIN(setup_call_cleanup, "setup_call_cleanup(:Setup, :Goal, :Cleanup)",
        "Runs Setup once, then Goal, and Cleanup when Goal ends, fails, throws or is cut.") {
  push_continuation(m, after_setup, (Cell[]){a[1], a[2], choice_cell(m, m->B)}, 3);
  return call_goal(m, a[0]);
}

static _Noreturn void halt(Machine *m, int64_t status) {
  throw_term(m, TERM(m, "$unwind", TERM(m, "halt", make_int(status))));
}

STANDARD(halt, "halt", "Ends the program with exit status 0.") { halt(m, 0); }

STANDARD(halt_with, "halt(+Status)", "Ends the program with this exit status.") {
  halt(m, need_int(m, a[0]));
}
