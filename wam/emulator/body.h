// What the bodies of instructions are written with.
#pragma once

#include "core/observer.h"
#include "core/opcodes.h"
#include "core/procedure.h"
#include "core/stack.h"
#include "core/terms/record.h"
#include "core/terms/unify.h"
#include "emulator/wake.h"
#include "prolog/arithmetic/arithmetic.h"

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
