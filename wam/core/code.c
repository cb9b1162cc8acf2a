// The life of assembled code: what it owns, how it is replaced, and when it can be freed.
#include "core/code.h"

#include <stdlib.h>

#include "core/origin.h"
#include "core/query.h"
#include "core/stack.h"

typedef struct Owned {
  struct Owned *next;
  bool is_literal;
  Literal memory[]; // or anything else
} Owned;

static void *own(Machine *m, Code *code, size_t bytes, bool is_literal) {
  Owned *owned = allocate_memory(m, NULL, sizeof *owned + bytes);
  *owned = (Owned){code->owned, is_literal};
  code->owned = owned;
  return owned->memory;
}

void *code_memory(Machine *m, Code *code, size_t bytes) { return own(m, code, bytes, false); }
Literal *code_literal(Machine *m, Code *code) { return own(m, code, sizeof(Literal), true); }

void free_code(Code *code) {
  if (!code) return;
  for (Owned *owned; (owned = code->owned); free(owned)) {
    code->owned = owned->next;
    if (owned->is_literal) free(owned->memory[0].record);
  }
  free(code->source);
  free(code);
}

// Code that no procedure has any more, but which may still be running.
typedef struct {
  Code *first;
} Replaced;

static void close_replaced(Machine *m, void *state) {
  (void)m;
  Replaced *list = state;
  for (Code *code; (code = list->first); free_code(code)) list->first = code->next;
}

PART(Replaced, replaced, NULL, close_replaced)

void replace_code(Machine *m, Procedure *procedure, Code *code) {
  Code *old = procedure->code;
  if (old) {
    old->replaced = true;
    old->next = replaced(m)->first;
    replaced(m)->first = old;
  }
  procedure->code = code;
}

// A continuation may point just past the last instruction.
static bool holds(const Code *code, const void *address) {
  return (uintptr_t)address - (uintptr_t)code->instructions <= code->length * sizeof(Instr);
}

const Code *code_containing(Machine *m, const Instr *instruction) {
  if (!instruction) return NULL;
  for (size_t n = 0; n < m->atoms.count; n++)
    for (const Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      if (p->code && holds(p->code, instruction)) return p->code;
  const Code *code = replaced(m)->first;
  while (code && !holds(code, instruction)) code = code->next;
  return code;
}

static int compare_addresses(const void *a, const void *b) {
  const Code *x = *(Code *const *)a, *y = *(Code *const *)b;
  return (x > y) - (x < y);
}

// Marks the one of the sorted candidates, if any, that holds an address.
static void spare(Code **candidates, bool *in_use, size_t count, const void *address) {
  size_t low = 0;
  for (size_t high = count; low < high;) {
    size_t middle = (low + high) / 2;
    if ((const void *)candidates[middle] <= address)
      low = middle + 1;
    else
      high = middle;
  }
  if (low && holds(candidates[low - 1], address)) in_use[low - 1] = true;
}

// Any word of the stack that looks like an address in the code keeps it. Beneath a nested query C
// frames may point into code too, so then nothing is freed.
void reclaim_code(Machine *m) {
  Replaced *list = replaced(m);
  if (!list->first || m->code_holds || (m->query && m->query->depth > 0)) return;
  size_t count = 0;
  for (const Code *code = list->first; code; code = code->next) count++;
  Code **candidates = calloc(count, sizeof(Code *) + sizeof(bool));
  if (!candidates) return;
  bool *in_use = (bool *)(candidates + count);
  for (size_t n = 0; n < count; n++, list->first = list->first->next) candidates[n] = list->first;
  qsort(candidates, count, sizeof(Code *), compare_addresses);

  const Word *top = stack_end(m);
  for (const Word *word = (Word *)m->stack.base; word < top; word++)
    spare(candidates, in_use, count, address_of(*word));
  const Instr *registers[] = {m->CP, origin_instruction(m->caller), origin_instruction(m->thrower)};
  for (size_t n = 0; n < 3; n++) spare(candidates, in_use, count, registers[n]);

  for (size_t n = 0; n < count; n++) {
    if (in_use[n]) {
      candidates[n]->next = list->first;
      list->first = candidates[n];
    } else {
      free_code(candidates[n]);
    }
  }
  free(candidates);
}
