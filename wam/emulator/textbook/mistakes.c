// The mistakes in hand-written code that the textbook's machine would not survive.
#include <stdarg.h>
#include <stdio.h>

#include "core/builtin.h"
#include "core/procedure.h"
#include "core/stack.h"
#include "emulator/textbook/textbook.h"

static _Noreturn __attribute__((format(printf, 3, 4))) void report(Machine *m, const Instr *i,
                                                                   const char *format, ...) {
  char message[240];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  const Code *code = code_containing(m, i);
  Cell formal = TERM(m, "wam_mistake", make_string(m, c_text(message)),
                     make_int(code ? i - code->instructions + 1 : 0));
  m->caller = hide_pointer(i);
  m->builtin = code ? code->procedure : NULL; // for the error to name
  throw_error(m, formal);
}

// The first slot of the environment past `kept` that a word leads to or through, from 1; or 0.
static size_t lost_slot(const Machine *m, Cell word, size_t kept) {
  for (; points_to_stack(m, word); word = *address_of(word)) {
    size_t slot = (size_t)(address_of(word) - m->E->slots);
    if (slot >= kept && slot < m->E->size) return slot + 1;
    if (*address_of(word) == word) break;
  }
  return 0;
}

void check_trimming(Machine *m, const Instr *call) {
  size_t kept = call->b, needed = call->c, slot;
  if (kept > m->E->size)
    report(m, call, "this call keeps %zu slots, but the environment has only %u", kept, m->E->size);
  if (needed > kept)
    report(m, call, "this call trims the environment to %zu slot%s, but Y%zu is used after it",
           kept, kept == 1 ? "" : "s", needed);
  for (size_t n = 1; n <= call->a; n++)
    if ((slot = lost_slot(m, m->X[n], kept)))
      report(m, call, "A%zu points to Y%zu, which this call trims away. It needs put_unsafe_value",
             n, slot);
  for (size_t n = 0; n < kept; n++)
    if (slot_is_live(call->live, n) && (slot = lost_slot(m, m->E->slots[n], kept)))
      report(m, call, "Y%zu points to Y%zu, which this call trims away", n + 1, slot);
}

void check_deallocation(Machine *m, const Instr *deallocate) {
  for (size_t n = 0, slot; n < deallocate->live->registers; n++)
    if (register_is_live(deallocate->live, n) && (slot = lost_slot(m, m->X[n + 1], 0)))
      report(m, deallocate,
             "A%zu points to Y%zu of the environment that this pops. It needs put_unsafe_value",
             n + 1, slot);
}

void refuse_local_value(Machine *m, const Instr *unify_value) {
  report(m, unify_value,
         "%c%u is an unbound variable of the stack, and the heap must not point there. It needs "
         "set_local_value or unify_local_value",
         unify_value->plain == OP_unify_value_perm ? 'Y' : 'X', unify_value->a);
}
