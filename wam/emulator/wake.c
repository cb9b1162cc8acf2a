// Attending to the wake list, the collector and signals; and exception frames.
//
// Propagators run straight from the wake list. A woken goal or a collection must first save the
// live registers in an exception frame, which then looks like any environment:
//
//   | previous | CP | where to resume | the real CP | B0 | the woken goals | X1 | X2 | ...
#include "emulator/wake.h"

#include "collector/collector.h"
#include "core/observer.h"
#include "core/opcodes.h"
#include "core/stack.h"

void reset_trigger(Machine *m) {
  clear_wake_list(m);
  m->trigger = m->collect_at;
  if (atomic_load(&m->signals)) m->trigger = NULL;
}

// `at` is the instruction that is interrupted, or NULL between procedures.
static void push_exception_frame(Machine *m, const Instr *resume, const Instr *at, size_t arity,
                                 Cell goals) {
  static const Instr code[] = {OWN_INSTRUCTION(has_failed), OWN_INSTRUCTION(resume)};
  const Live *live = at ? at->live : NULL;
  size_t registers = live ? live->registers : arity;
  Frame *e = push_frame(m, SAVED_REGISTERS + registers);
  e->slots[SAVED_P] = hide_pointer(resume);
  e->slots[SAVED_CP] = hide_pointer(m->CP);
  // A procedure that has not begun must not cut the choices that the woken goals leave.
  e->slots[SAVED_B0] = at ? choice_cell(m, m->B0) : NIL;
  e->slots[SAVED_GOALS] = goals ? goals : NIL;
  for (size_t n = 0; n < registers; n++)
    e->slots[SAVED_REGISTERS + n] = register_is_live(live, n) ? m->X[n + 1] : NIL;
  // To the collector it must seem that the interrupted instruction made a call.
  if (live && live->has_frame) e->CP = at + 1;
  m->CP = &code[1];
}

const Instr *pop_exception_frame(Machine *m) {
  const Frame *e = m->E;
  for (size_t n = SAVED_REGISTERS; n < e->size; n++) m->X[n - SAVED_REGISTERS + 1] = e->slots[n];
  m->E = e->previous;
  m->CP = hidden_pointer(e->slots[SAVED_CP]);
  m->B0 = e->slots[SAVED_B0] == NIL ? m->B : cell_choice(m, e->slots[SAVED_B0]);
  return hidden_pointer(e->slots[SAVED_P]);
}

static const Instr *run_saved_goals(Machine *m) {
  continue_with(m, m->E->slots[SAVED_GOALS], ATOM("system"), m->B);
  m->E->slots[SAVED_GOALS] = NIL;
  return m->P;
}

static const Instr *attend_at(Machine *m, const Instr *resume, const Instr *at, size_t arity) {
  m->builtin = NULL;
  if (!propagate(m)) return NULL;
  Cell goals = take_woken_goals(m);
  reset_trigger(m);
  poll_signals(m);
  bool collect = m->H >= m->collect_at;
  if (!goals && !collect) return resume;

  push_exception_frame(m, resume, at, arity, goals);
  if (collect) {
    collect_garbage(m);
    reset_trigger(m);
  }
  if (!goals) return pop_exception_frame(m);
  OBSERVE(m, EVENT_EXCEPTION, .instruction = resume);
  return run_saved_goals(m);
}

const Instr *attend(Machine *m, const Instr *resume, size_t arity) {
  return attend_at(m, resume, NULL, arity);
}

const Instr *wake_before(Machine *m, const Instr *i) { return attend_at(m, i, i, 0); }

const Instr *call_instead(Machine *m, const Instr *i, Cell goal) {
  m->caller = hide_pointer(i);
  push_exception_frame(m, i + 1, i, 0, goal);
  return run_saved_goals(m);
}
