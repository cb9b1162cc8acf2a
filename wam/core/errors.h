// Throwing. None of these returns: they jump to the innermost query or protect().
#pragma once

#include "core/machine.h"

_Noreturn void throw_term(Machine *m, Cell ball);
// Throws m->ball again, after a nested query or protect() ended with it.
_Noreturn void rethrow(Machine *m);
// Throws error(Formal, context(Name/Arity, _)), naming the running built-in.
_Noreturn void throw_error(Machine *m, Cell formal);

_Noreturn void instantiation_error(Machine *m);
_Noreturn void type_error(Machine *m, const char *type, Cell culprit);
_Noreturn void domain_error(Machine *m, const char *domain, Cell culprit);
_Noreturn void existence_error(Machine *m, const char *kind, Cell culprit);
_Noreturn void permission_error(Machine *m, const char *action, const char *type, Cell culprit);
_Noreturn void representation_error(Machine *m, const char *limit);
_Noreturn void evaluation_error(Machine *m, const char *what);
_Noreturn void resource_error(Machine *m, const char *resource);

// Each takes any cell, and returns its value or throws the standard's error.
Cell need_bound(Machine *m, Cell c);
Cell need_atom(Machine *m, Cell c); // pins it
Cell need_callable(Machine *m, Cell c);
int64_t need_int(Machine *m, Cell c); // a big integer is a representation error
size_t need_natural(Machine *m, Cell c);
// The dereferenced elements of a proper list, in scratch memory.
Cell *need_list(Machine *m, Cell list, size_t *count);

// Acts on m->signals, and throws on an interrupt or a time limit. Long loops in C poll it.
void handle_signals(Machine *m);
INLINE void poll_signals(Machine *m) {
  if (unlikely(atomic_load_explicit(&m->signals, memory_order_relaxed))) handle_signals(m);
}
