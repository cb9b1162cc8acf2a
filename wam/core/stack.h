// Environments and choice points: pushing, popping and returning to them.
#pragma once

#include "core/builtin.h"
#include "core/trail.h"

// Whether a word is a reference to a slot, as only the textbook engine makes them.
INLINE bool points_to_stack(const Machine *m, Cell word) {
  return tag_of(word) == REF && word - (Cell)m->stack.base < (Cell)(m->stack.end - m->stack.base);
}

// A choice point protects the environments below it, so the next frame goes above both.
INLINE void *stack_end(const Machine *m) {
  return (void *)m->E > (void *)m->B ? m->E->slots + m->E->size : m->B->arguments + m->B->arity;
}

INLINE void *stack_top(Machine *m) {
  void *top = stack_end(m);
  if (unlikely((char *)top >= m->stack.limit)) memory_exhausted(m, "stack");
  return top;
}

INLINE Frame *push_frame(Machine *m, size_t size) {
  Frame *e = stack_top(m);
  e->previous = m->E;
  e->CP = m->CP;
  e->size = (uint32_t)size;
  return m->E = e;
}

INLINE void pop_frame(Machine *m) {
  m->CP = m->E->CP;
  m->E = m->E->previous;
}

INLINE void push_choice(Machine *m, const Instr *alternative, size_t arity) {
  Choice *b = stack_top(m);
  *b = (Choice){m->B, m->B0, alternative, m->CP, m->E, m->H, m->TR, arity};
  for (size_t n = 0; n < arity; n++) b->arguments[n] = m->X[n + 1];
  m->B = b;
  m->HB = m->H;
  m->epoch++;
}

// The heap top that backtracking to a choice point gives.
INLINE Cell *heap_at(const Machine *m, const Choice *b) {
  return b->H > m->frozen ? b->H : m->frozen;
}

INLINE void set_choice(Machine *m, Choice *b) {
  m->B = b;
  m->HB = heap_at(m, b);
}

INLINE void pop_choice(Machine *m) { set_choice(m, m->B->previous); }

// Walking, rather than assigning, keeps the machine whole whatever a listing cuts to.
INLINE void cut(Machine *m, Choice *target) {
  if (unlikely(target < m->guard)) {
    cut_to(m, target);
    return;
  }
  Choice *b = m->B;
  while (b > target) b = b->previous;
  set_choice(m, b);
}

// Takes away one choice point's alternative, and leaves the younger ones.
void soft_cut(Machine *m, Choice *target);

// Empties the wake list, and lets the trigger wait for the next collection or signal.
void reset_trigger(Machine *m);

// Returns to the last choice point, which stays on the stack.
INLINE const Instr *backtrack(Machine *m) {
  if (unlikely(!m->trigger)) reset_trigger(m);
  const Choice *b = m->B;
  undo_trail(m, b->TR);
  m->H = m->HB = heap_at(m, b);
  m->E = b->E;
  m->CP = b->CP;
  m->B0 = b->B0;
  for (size_t n = 0, arity = b->arity; n < arity; n++) m->X[n + 1] = b->arguments[n];
  m->epoch++;
  return b->alternative;
}
