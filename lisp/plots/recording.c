// Traces, as Lisp starts and reads them.
#include "bridge/bridge.h"
#include "trace/trace.h"

// (%start-trace tree first-moment moments conflict) returns NIL if something else is watching the
// machine.
PRIMITIVE(start_trace, "%START-TRACE") {
  if (m->observer) return ECL_NIL;
  start_trace(m, (Wishes){a[0] != ECL_NIL, (uint64_t)ecl_fixnum(a[1]), (uint64_t)ecl_fixnum(a[2]),
                          a[3] != ECL_NIL, ECL_FIXNUMP(a[3]) ? (uint64_t)ecl_fixnum(a[3]) : 0});
  return ECL_T;
}

PRIMITIVE(read_trace, "%READ-TRACE") {
  Cell *top = m->H;
  cl_object trace = to_lisp(&(Conversion){.m = m}, trace_term(m));
  m->H = top;
  return trace;
}

PRIMITIVE(stop_trace, "%STOP-TRACE") {
  stop_trace(m);
  return ECL_NIL;
}
