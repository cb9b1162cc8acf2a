// Machines and queries, as Lisp drives them.
#include "bridge/bridge.h"
#include "core/query.h"
#include "emulator/image/boot.h"

#include <fenv.h>

LISP_FUNCTION(make_machine, "%MAKE-MACHINE") {
  fenv_t traps;
  feholdexcept(&traps);
  Machine *m = machine_create(&lisp_host);
  if (m && !restore_library(m)) {
    machine_destroy(m);
    m = NULL;
  }
  fesetenv(&traps);
  return m ? ecl_make_pointer(m) : ECL_NIL;
}

LISP_FUNCTION(free_machine, "%FREE-MACHINE") {
  machine_destroy(ecl_to_pointer(argument));
  return ECL_NIL;
}

static Form form_of(cl_object syntax) { return syntax == ECL_NIL ? AS_VALUE : AS_SYNTAX; }
static size_t open_queries(const Machine *m) { return m->query ? m->query->depth + 1 : 0; }

LISP_FUNCTION(query_depth, "%QUERY-DEPTH") {
  return ecl_make_fixnum((cl_fixnum)open_queries(ecl_to_pointer(argument)));
}

// (%open-query goal template syntax) returns the template's cell, which stays where it is. The
// query around the real one never runs: closing it gives back the heap that the goal took.
PRIMITIVE(open_query, "%OPEN-QUERY") {
  if (!m->testing) m->program_version++; // Lisp may have changed what a constraint tests
  query_open(m, ATOM("true"));
  Conversion c = {.m = m, .form = form_of(a[2])};
  Cell goal = from_lisp(&c, a[0]), template = from_lisp(&c, a[1]);
  query_open(m, TERM(m, ":", ATOM("system"), goal));
  return ecl_make_uint64_t(template);
}

// (%next-answer cell syntax rename) returns NIL, or the template and whether there may be more.
PRIMITIVE(next_answer, "%NEXT-ANSWER") {
  Outcome outcome = query_next(m, m->query);
  if (outcome == FAILED) return ECL_NIL;
  if (outcome != SUCCEEDED) rethrow(m);
  Conversion c = {.m = m, .form = form_of(a[1]), .rename = a[2] == ECL_NIL ? NULL : a[2]};
  cl_object answer = to_lisp(&c, ecl_to_uint64_t(a[0]));
  return ecl_cons(answer, ecl_make_bool(query_has_choices(m, m->query)));
}

PRIMITIVE(close_queries, "%CLOSE-QUERIES") {
  bool quiet = true;
  while (open_queries(m) > (size_t)ecl_fixnum(a[0])) quiet &= query_close(m, m->query, false);
  if (!quiet) rethrow(m);
  return ECL_NIL;
}
