// What the machine asks of Lisp: to compile a procedure, to test a constraint, to call a function.
#include "bridge/bridge.h"
#include "core/builtin.h"

static Cell compile(Machine *m, Cell request) {
  if (!lisp_can_start()) return 0;
  start_lisp(m, CORE_LISP);
  Conversion c = {.m = m, .form = AS_SYNTAX};
  cl_object code = call_lisp(m, SYMBOL("COMPILE-PROCEDURE"), ecl_list1(to_lisp(&c, request)));
  return code == ECL_NIL ? 0 : from_lisp(&c, code);
}

// The Lisp side of the machine keeps the function alive, so its address can be the handle.
static int64_t function(Machine *m, Text source) {
  return (int64_t)atom_function(m, intern_unpinned(m, source));
}

static bool test(Machine *m, int64_t handle, const Cell *arguments, size_t count) {
  char *top = m->scratch_top;
  Conversion c = {.m = m};
  cl_object values = ECL_NIL;
  while (count-- > 0) values = ecl_cons(to_lisp(&c, arguments[count]), values);
  m->scratch_top = top;
  return call_lisp(m, (cl_object)handle, values) != ECL_NIL;
}

const Host lisp_host = {
    .compile = compile, .function = function, .test = test, .forget = forget_atom};

BUILTIN(lisp_call, "$lisp(+Function, +Arguments, -Result)",
        "Applies the Lisp function that an atom spells to a list, and unifies its result.") {
  Cell result = a[2], arguments = a[1];
  cl_object callee = atom_function(m, need_atom(m, a[0]));
  Conversion c = {.m = m};
  return unify(m, result, from_lisp(&c, call_lisp(m, callee, to_lisp(&c, arguments))));
}
