// What the bodies of instructions are written with.
#pragma once

#include "builtins/arithmetic.h"
#include "emulator/observer.h"
#include "emulator/procedure.h"
#include "emulator/stack.h"
#include "emulator/wake.h"
#include "memory/record.h"

#define INSTRUCTION(name, operands, traits, effect)                                                \
  INLINE const Instr *run_##name(Machine *m __attribute__((unused)),                               \
                                 const Instr *i __attribute__((unused)))

#define X(operand) (m->X[i->operand])
#define Y(operand) (m->E->slots[i->operand - 1])
#define NEXT (i + 1)
#define FAIL ((const Instr *)NULL)

// The thesis wakes goals at call, execute and proceed alone. They must also run before anything
// that depends on their outcome: a cut, a choice, a test.
#define WAKE_FIRST                                                                                 \
  if (unlikely(!m->trigger)) return wake_before(m, i)

INLINE const Instr *next_if(bool holds, const Instr *i) { return holds ? NEXT : FAIL; }

// Goes to code that needs only X1 to Xarity, by way of any woken goals or a collection.
INLINE const Instr *enter(Machine *m, const Instr *code, size_t arity) {
  return likely(m->H < m->trigger) ? code : attend(m, code, arity);
}

INLINE Cell push_variable(Machine *m) {
  Cell *cell = m->H++;
  return *cell = (Cell)cell;
}

// Binds a variable of any kind. Only a Var can refuse, or have delay records to fire.
INLINE bool bind(Machine *m, Cell variable, Cell value) {
  if (unlikely(tag_of(variable) == VAR)) return bind_special(m, variable, value);
  bind_ref(m, variable, value);
  return true;
}

INLINE bool unify_constant(Machine *m, Cell term, Cell constant) {
  term = deref(term);
  return term == constant || (is_var(term) && bind(m, term, constant));
}

// The commonest cases of unify(), in line.
INLINE bool unify_quickly(Machine *m, Cell a, Cell b) {
  a = deref(a);
  b = deref(b);
  if (tag_of(b) == REF && !is_var(a))
    bind_ref(m, b, a);
  else if (tag_of(a) == REF && !is_var(b))
    bind_ref(m, a, b);
  else
    return a == b || unify(m, a, b);
  return true;
}
