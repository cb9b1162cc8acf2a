// Writing a built-in predicate. One definition gives its name, its help and its body:
//
//   BUILTIN(succ, "succ(?Before, ?After)", "After is Before + 1, and neither is negative.") {
//     ... a[0], a[1] ...
//     return unify(m, a[1], after);
//   }
//
// An argument marked `:` arrives as Module:Term. STANDARD defines a built-in of ISO Prolog, which
// no program may redefine. A name that starts with `$` is private to the system.
#pragma once

#include "core/code.h"
#include "core/errors.h"
#include "core/terms/term.h"

typedef struct {
  const char *template, *help;
  Builtin *function;
  bool locked;
} BuiltinEntry;

#define DEFINE_BUILTIN(name, locked, template, help)                                               \
  static Builtin builtin_##name;                                                                   \
  static const BuiltinEntry entry_##name LINKED_INTO("fido_builtins") = {template, help,           \
                                                                         builtin_##name, locked};  \
  static bool builtin_##name(Machine *m __attribute__((unused)), Cell *a __attribute__((unused)))
#define BUILTIN(name, template, help) DEFINE_BUILTIN(name, false, template, help)
#define STANDARD(name, template, help) DEFINE_BUILTIN(name, true, template, help)

void install_builtins(Machine *m);

// Leaves a choice point. Backtracking removes it, restores a[0] to a[count - 1] as they are now,
// and calls `redo`. So a built-in puts its state into a[], beyond its arguments if need be, pushes
// this, and only then binds anything. It overwrites a[count].
void push_redo(Machine *m, Builtin *redo, size_t count);
// The same, and until then the collector moves nothing that is on the heap now.
void push_pinning_redo(Machine *m, Builtin *redo, size_t count);
extern const Instr pinning_redo;

// Makes `next` run when the built-in, and any goal that it continues with, has succeeded. It gets
// these values in a[]. This is how C code calls a goal without a nested query.
void push_continuation(Machine *m, Builtin *next, const Cell *values, size_t count);

// `return continue_with(...)` ends a built-in by running a goal in its place. A cut in the goal
// goes back to the given choice point; m->B keeps it local. The goal must be a checked body.
bool continue_with(Machine *m, Cell goal, Cell module, Choice *cut);
// Checks a body as call/1 and assert/1 must, and returns it with call/1 around variable goals.
Cell checked_body(Machine *m, Cell body);

// A choice point as a term, and back; and removing all choice points younger than one.
INLINE Cell choice_cell(const Machine *m, const Choice *b) {
  return make_int((const Cell *)b - (Cell *)m->stack.base);
}
INLINE Choice *cell_choice(const Machine *m, Cell c) {
  return (Choice *)((Cell *)m->stack.base + int_of(c));
}
void cut_to(Machine *m, Choice *target);
