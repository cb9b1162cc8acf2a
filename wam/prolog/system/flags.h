// Prolog flags, as C code reads and sets them. A flag belongs to the machine, not to a module.
#pragma once

#include "core/machine.h"

enum { MAX_LOCAL_WORKERS = 512 };

// The value of the flag that an atom names, or 0 if there is none: flag_value(m, ATOM("unknown")).
// An atom or a small integer comes as it is; any other value is a fresh copy on the heap.
Cell flag_value(Machine *m, Cell name);
INLINE bool flag_is_true(Machine *m, Cell name) { return flag_value(m, name) == ATOM("true"); }
// Whether the running built-in must keep to the standard: the flag `iso` is on, and it is not the
// library's own code that has called it.
bool is_strictly_iso(Machine *m);
// Sets a flag without any check, and makes it if it is new.
void set_flag(Machine *m, Cell name, Cell value);
