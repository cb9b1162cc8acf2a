// Cutting the machine's events into steps. A step ends where the next one begins: at an instruction
// of the program, a wake, a backtrack or a throw. What the library does between is part of a step.
#include "stepper/stepper.h"

#include "core/query.h"
#include "core/stack.h"
#include "core/terms/record.h"
#include "prolog/io/write.h"
#include "prolog/terms/walk.h"

static void set_running(Stepper *s, bool running) {
  s->running = running;
  s->observer.pause = running ? &s->cancelled : NULL;
}

void attach(Machine *m, Stepper *s) {
  s->outer = m->observer;
  s->attached = true;
  m->observer = &s->observer;
  set_running(s, true);
}

void detach(Machine *m, Stepper *s) {
  if (s->attached && m->observer == &s->observer) m->observer = s->outer;
  s->attached = false;
  set_running(s, false);
}

static void end_step(Machine *m, Stepper *s) {
  Step *step = &s->step;
  step->number = s->steps++;
  read_registers(m, s);
  View view = present_view(m, s);
  cl_object reason = reason_to_stop(&view, step);
  bool wanted = reason != ECL_NIL || (s->aim.kind == TO_STEP && s->steps == s->aim.number);
  if (wanted || words_in_use(m, s) <= (step->kind >= STEP_THROW ? HUGE_MACHINE : LARGE_MACHINE))
    record_step(m, s);
  if (reason != ECL_NIL) call_aside(m, s, SYMBOL("STOP-STEPPING"), reason);
}

void next_step(Machine *m, Stepper *s, StepKind kind, const Instr *P) {
  Step *step = &s->step;
  s->processor.P = P;
  if (step->kind != STEP_LIBRARY || step->busy || step->failed) end_step(m, s);
  s->processor.waking = NULL;
  *step = (Step){.kind = kind, .instruction = step->instruction, .H = m->H, .E = m->E, .B = m->B};
  if (kind == STEP_LIBRARY) step->procedure = s->called;
}

static bool is_shown(const Stepper *s, const Instr *i) {
  if (i->plain == OP_resume) return true;
  if (i->plain == OP_interpret) return s->library || !i->k.procedure->library;
  if (instruction_table[i->plain].traits & INTERNAL) return false;
  return i->user || s->library;
}

static void start_instruction(Machine *m, Stepper *s, const Instr *i) {
  bool returned = note_arrival(m, s, i);
  next_step(m, s, STEP_INSTRUCTION, i);
  s->step.instruction = i;
  s->step.returned = returned;
}

static void leave_goal(Machine *m, Stepper *s, StepKind kind) {
  use_registers(s, 0);
  next_step(m, s, kind, NULL);
  next_step(m, s, STEP_LIBRARY, NULL);
  set_running(s, false);
}

// The stack is unwound by now, so the step shows the machine as the exception found it.
static void leave_uncaught(Machine *m, Stepper *s) {
  const History *h = &s->history;
  if (s->step.kind == STEP_CATCH && moment_at(h, h->end - 1)->step.kind == STEP_THROW) {
    s->step = moment_at(h, h->end - 1)->step;
    s->step.kind = STEP_UNCAUGHT;
    s->step.number = s->steps++;
    record_afterword(m, s);
    if (s->aim.kind == TO_STEP && s->aim.number == s->step.number)
      call_aside(m, s, SYMBOL("STOP-STEPPING"), KEYWORD("AIM"));
  }
  detach(m, s);
}

// The machine has returned to a choice point, by backtracking or for a catch/3.
static void arrive(Machine *m, Stepper *s, const Instr *i) {
  if (m->B == s->base && s->step.kind == STEP_BACKTRACK) s->step.kind = STEP_EXHAUSTED;
  if (s->step.kind == STEP_BACKTRACK) note_backtrack(m, s);
  if (s->step.kind == STEP_EXHAUSTED) use_registers(s, 0);
  next_step(m, s, STEP_LIBRARY, s->step.kind == STEP_EXHAUSTED ? NULL : i);
}

static bool only_leads_on(const Instr *i) {
  return i->plain == OP_prepare || i->plain == OP_link || i->plain == OP_solve ||
         i->plain == OP_continuation || i->plain == OP_discard;
}

// Whether the program's last instruction, or the procedure that it called, has returned to code
// that is not shown.
static bool enters_library(const Machine *m, const Step *step, const Instr *i) {
  if (step->kind != STEP_INSTRUCTION) return false;
  return (i == m->CP && m->E <= step->E) || (!step->procedure && !step->busy && !only_leads_on(i));
}

static void hear_instruction(Machine *m, Stepper *s, const Instr *i) {
  Step *step = &s->step;
  if (m->B < s->base) {
    leave_uncaught(m, s);
    return;
  }
  if (i == s->pending && instruction_table[i->plain].traits & WAKES && i->plain != OP_jump) return;
  if (step->B > m->B) step->B = m->B;
  note_end(m, s);
  bool arrives = i->plain != OP_discard || i == &run_out;
  if ((step->kind == STEP_BACKTRACK && arrives) || step->kind == STEP_CATCH) arrive(m, s, i);
  if (i == &run_out) {
    detach(m, s);
  } else if (i->plain == OP_continuation && m->E == s->exit) {
    leave_goal(m, s, STEP_ANSWER);
  } else {
    if (is_shown(s, i)) {
      start_instruction(m, s, i);
    } else if (enters_library(m, step, i)) {
      if (i == m->CP) s->called = frame_maker(m, s);
      next_step(m, s, STEP_LIBRARY, i);
    } else if (s->cancelled && step->busy) {
      next_step(m, s, STEP_LIBRARY, NULL);
    }
    step->busy |= i->plain == OP_interpret || (!is_shown(s, i) && !only_leads_on(i));
    note_start(m, s, i);
  }
}

// A call that no instruction shows is a step of its own, if it is of the program or wanted.
static void hear_call(Machine *m, Stepper *s, const Instr *i, const Procedure *p) {
  if (i && is_shown(s, i)) {
    if (i->user) s->site = hide_pointer(i);
    s->step.procedure = s->called = p;
  } else if (s->library || !p->library || is_breakpoint(s, p)) {
    if (is_place_origin(m->caller)) s->site = m->caller;
    note_end(m, s);
    next_step(m, s, STEP_META_CALL, NULL);
    use_registers(s, functor_arity(p->functor));
    s->step.procedure = s->called = p;
    next_step(m, s, STEP_LIBRARY, NULL);
  }
}

static void hear_wake(Machine *m, Stepper *s, const Delay *d) {
  Step *step = &s->step;
  const Instr *i = s->pending;
  if (i && instruction_table[i->plain].traits & WAKES && !step->busy) {
    step->interrupted = true;
    s->pending = NULL;
  }
  note_end(m, s);
  s->processor.waking = d;
  next_step(m, s, STEP_WAKE, NULL);
  step->delay = d;
  if (class_of(d)->level == GOAL) s->site = site_of(s, d);
}

static void hear_pivot(Machine *m, Stepper *s, const Event *event) {
  note_end(m, s);
  s->step.busy = true;
  next_step(m, s, STEP_PIVOT, NULL);
  s->step.pivot[0] = event->variable, s->step.pivot[1] = event->leaving;
  next_step(m, s, STEP_LIBRARY, NULL);
}

static void hear_lesson(Machine *m, Stepper *s) {
  Step *step = &s->step;
  step->failed |= step->kind != STEP_LEARN;
  note_end(m, s);
  next_step(m, s, STEP_LEARN, NULL);
  Learnt *learnt = &step->learnt;
  learnt->size = (uint32_t)lesson_size(m->learner);
  learnt->from = learnt->to = conflict_level(m->learner);
  for (size_t n = 0; n < learnt->size && n < SHOWN_STATEMENTS; n++)
    learnt->clause[n] = lesson_statement(m->learner, n);
}

// A search goes back by itself. It has cut to the choice point of the first level that it gives up.
static void hear_jump(const Machine *m, Step *step) {
  for (const Choice *b = step->B; b >= m->B && step->learnt.to; b = b->previous) step->learnt.to--;
  step->B = m->B->previous;
}

// The library may backtrack among the choices that it has made within this step.
static void hear_backtrack(Machine *m, Stepper *s) {
  Step *step = &s->step;
  if (step->kind == STEP_BACKTRACK) return;
  const Choice *b = m->B;
  while (b->alternative->plain == OP_discard) b = b->previous;
  s->pending = NULL;
  note_end(m, s);
  if (b > step->B && !step->conflict && !is_shown(s, b->alternative)) return;
  step->failed = true;
  next_step(m, s, STEP_BACKTRACK, NULL);
}

// The ball as an atom, with _ for each variable; or 0 if the heap has no room for it.
static Cell describe_ball(Machine *m) {
  Cell *H = m->H;
  if ((char *)(H + m->ball->size + 2) >= m->heap.limit) return 0;
  char *scratch = m->scratch_top;
  Cell blank = TERM(m, "$VAR", ATOM("_")), ball = recall_term(m, m->ball);
  Buffer variables = variables_of(m, ball), text = {0};
  while (variables.length) *address_of(POP(&variables, Cell)) = blank;
  write_term(m, &text, ball, (Writing){.quoted = true, .numbervars = true, .max_depth = 8});
  Cell description = intern(m, buffer_text(&text));
  m->H = H, m->scratch_top = scratch;
  return description;
}

static void hear_throw(Machine *m, Stepper *s) {
  bool again = s->step.threw || s->step.kind == STEP_THROW; // the stepper ran out of memory
  if (again || m->B < s->base || m->ball_kind == INTERRUPTING) {
    detach(m, s);
    return;
  }
  s->pending = NULL;
  s->step.threw = true;
  note_end(m, s);
  next_step(m, s, STEP_THROW, NULL);
  s->step.ball = describe_ball(m);
  next_step(m, s, STEP_CATCH, NULL);
}

void hear(Observer *self, Machine *m, const Event *event) {
  Stepper *s = (Stepper *)self;
  if (s->outer && s->outer->wanted >> event->kind & 1) s->outer->notify(s->outer, m, event);
  if (m->query != s->query) return;
  if (!s->running) {
    if (event->kind != EVENT_INSTRUCTION || event->instruction != &come_back) return;
    s->step.kind = STEP_BACKTRACK;
    set_running(s, true);
    return;
  }
  switch (event->kind) {
  case EVENT_INSTRUCTION: hear_instruction(m, s, event->instruction); break;
  case EVENT_CALL: hear_call(m, s, event->instruction, event->procedure); break;
  case EVENT_WAKE: hear_wake(m, s, event->delay); break;
  case EVENT_PIVOT: hear_pivot(m, s, event); break;
  case EVENT_LEARN: hear_lesson(m, s); break;
  case EVENT_RESTART:
    s->step.busy = true;
    note_end(m, s);
    next_step(m, s, STEP_RESTART, NULL);
    break;
  case EVENT_BACKTRACK:
    if (!event->instruction && (s->step.kind == STEP_LEARN || s->step.kind == STEP_RESTART))
      hear_jump(m, &s->step);
    else
      hear_backtrack(m, s);
    break;
  case EVENT_THROW: hear_throw(m, s); break;
  case EVENT_EXCEPTION: note_frame(m, s, m->E, m->CP); break;
  case EVENT_PRUNE: s->step.busy = true; break;
  case EVENT_RAN:
    note_end(m, s);
    next_step(m, s, STEP_LIBRARY, NULL);
    break;
  case EVENT_POST:
    s->step.busy = true;
    note_post(m, s, (Delay *)event->delay);
    break;
  case EVENT_CONFLICT:
    s->step.conflict = true;
    s->step.delay = event->delay;
    s->step.emptied = event->variable;
    break;
  default: break;
  }
}
