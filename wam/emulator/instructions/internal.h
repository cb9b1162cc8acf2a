// The instructions that the machine makes for itself: they join WAM code to C, and to other
// modules.
#pragma once

#include "emulator/body.h"
#include "emulator/first_call.h"
#include "emulator/interpreter.h"
#include "prolog/store/clauses.h"

INLINE const Instr *after_builtin(Machine *m, bool succeeded, char *scratch) {
  m->scratch_top = scratch;
  if (!succeeded) return FAIL;
  return m->P ? m->P : enter(m, m->CP, 0);
}

INLINE const Instr *run_function(Machine *m, Builtin *function, size_t arity) {
  for (size_t n = 1; n <= arity; n++) m->X[n] = deref(m->X[n]);
  char *scratch = m->scratch_top;
  m->P = NULL;
  return after_builtin(m, function(m, m->X + 1), scratch);
}

INSTRUCTION(builtin, (PROCEDURE, ARGUMENTS), INTERNAL, "Runs a built-in of C, and returns to CP.") {
  m->builtin = i->k.procedure;
  return run_function(m, i->k.procedure->builtin, i->a);
}

// The choice point's last argument is the function.
INSTRUCTION(redo, (), INTERNAL, "Pops a built-in's choice point, and lets it try again.") {
  size_t count = m->B->arity - 1;
  pop_choice(m);
  m->builtin = NULL;
  return run_function(m, (Builtin *)int_of(m->X[count + 1]), count);
}

// The environment's last slot is the function.
INSTRUCTION(continuation, (), INTERNAL, "Pops a built-in's environment, and lets it go on.") {
  const Frame *e = m->E;
  size_t count = e->size - 1;
  for (size_t n = 0; n < count; n++) m->X[n + 1] = e->slots[n];
  pop_frame(m);
  m->builtin = NULL;
  return run_function(m, (Builtin *)int_of(e->slots[count]), count);
}

INSTRUCTION(solve, (), INTERNAL, "Interprets the goal in X1, in the module in X2.") {
  if (unlikely(m->H >= m->trigger)) return attend(m, i, SOLVE_ARITY);
  m->builtin = NULL;
  return run_function(m, solve, SOLVE_ARITY);
}

INSTRUCTION(interpret, (PROCEDURE, ARGUMENTS), INTERNAL,
            "Runs a procedure from its clauses, which have no WAM code.") {
  for (size_t n = 1; n <= i->a; n++) m->X[n] = deref(m->X[n]);
  char *scratch = m->scratch_top;
  m->P = NULL;
  return after_builtin(m, call_clauses(m, i->k.procedure), scratch);
}

INSTRUCTION(prepare, (PROCEDURE, ARGUMENTS), INTERNAL,
            "Finds or compiles a procedure at its first call.") {
  return prepare_procedure(m, i->k.procedure);
}

INSTRUCTION(link, (PROCEDURE, ARGUMENTS), INTERNAL,
            "Goes to a procedure's definition, putting the caller's module on its goals. A "
            "tabled procedure asks its tables first.") {
  const Procedure *alias = i->k.procedure;
  for (uint32_t meta = alias->target->meta; meta; meta &= meta - 1) {
    Cell *goal = &m->X[__builtin_ctz(meta) + 1];
    if (!has_functor(deref(*goal), FUNCTOR(":", 2))) *goal = TERM(m, ":", alias->module, *goal);
  }
  if (likely(!alias->target->tabled)) return alias->target->start;
  m->builtin = alias->target;
  return run_function(m, alias->target->builtin, i->a);
}

INSTRUCTION(resume, (), INTERNAL, "Pops an exception frame, and goes on where the machine was.") {
  return pop_exception_frame(m);
}

INSTRUCTION(discard, (), INTERNAL, "Pops a choice point that has no alternative, and backtracks.") {
  pop_choice(m);
  return FAIL;
}
