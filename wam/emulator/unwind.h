// Leaving a goal early, by an exception.
#pragma once

#include "core/code.h"

// Hands m->ball to the innermost catch/3 that is running and matches it, and returns where its
// recovery begins. If the query has none, it returns NULL with only the query's base left.
const Instr *unwind(Machine *m);

// A catch/3 is the continuation leave_catch(), and then this choice point.
enum { CATCH_ARITY = 2 };
bool leave_catch(Machine *m, Cell *a);
void push_catch_mark(Machine *m, Cell catcher, Cell recovery);

// As push_redo(), but if a cut or an exception removes the choice point, `abandon` gets its
// arguments. It takes the first GUARD_ARITY of them itself. `redo` must begin with leave_guard().
enum { GUARD_ARITY = 2 };
typedef void Abandon(Machine *m, const Cell *a);
void push_guard(Machine *m, Builtin *redo, Abandon *abandon, size_t count);
void leave_guard(Machine *m, const Cell *a);
