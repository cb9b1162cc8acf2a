// Changing a program: what the standard's built-ins, the loader's and the boot loader share.
#pragma once

#include "core/builtin.h"
#include "core/procedure.h"

// Adds a clause of a source file, which is Module:Clause, to its procedure.
void add_source_clause(Machine *m, Cell clause, Place place);
// The module's own procedure, which it may define. Throws for a built-in that it may not.
Procedure *definable_procedure(Machine *m, Cell module, Cell functor);
// Drops a procedure's clauses, code and declaration, and leaves it undefined.
void wipe_procedure(Machine *m, Procedure *procedure);
// The procedure of an indicator, which is in module `user` unless it names another.
INLINE Procedure *named_procedure(Machine *m, Cell indicator) {
  return need_procedure(m, indicator, ATOM("user"));
}
