// The flag occurs_check. While it is on, every procedure that has clauses is interpreted, so that
// compiled code and the instructions need not know of it.
#pragma once

#include "core/machine.h"

// Whether two terms unify without making a cycle. With the flag `error`, a cycle throws.
bool passes_occurs_check(Machine *m, Cell a, Cell b);
void set_occurs_check(Machine *m, bool on);
