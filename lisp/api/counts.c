// The machine's counts, for statistics.
#include "bridge/bridge.h"
#include "trace/gate.h"

// It wants no event. Its presence makes queries run in the observed loop, which counts.
PART(Observer, counter, NULL, NULL)

// Returns whether counting had to be turned on: any other observer counts as well.
PRIMITIVE(start_counting, "%START-COUNTING") {
  if (m->observer) return ECL_NIL;
  install_gate(m, counter(m));
  return ECL_T;
}

PRIMITIVE(stop_counting, "%STOP-COUNTING") {
  remove_gate(m);
  return ECL_NIL;
}

#define COUNTED(name) ATOM(#name), make_integer(m, (int64_t)now.name)

PRIMITIVE(counts, "%COUNTS") {
  Cell *top = m->H;
  Counts now = gated_counts(m);
  Cell counts[] = {COUNTED(instructions), COUNTED(calls),      COUNTED(choices),
                   COUNTED(fails),        COUNTED(wakes),      COUNTED(wasted_wakes),
                   COUNTED(conflicts),    COUNTED(clauses),    COUNTED(jumps),
                   COUNTED(restarts),     COUNTED(collections)};
  Cell list = make_list(m, counts, sizeof counts / sizeof counts[0], NIL);
  cl_object plist = to_lisp(&(Conversion){.m = m}, list);
  m->H = top;
  return plist;
}
