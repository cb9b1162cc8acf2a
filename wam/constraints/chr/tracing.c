// What the stepper and chr_trace/0 hear of the rules.
#include "constraints/chr/suspension.h"
#include "core/builtin.h"

PART(bool, tracing, NULL, NULL)

bool trace_chr(Machine *m, Cell port, Cell what) {
  return likely(!*tracing(m)) ||
         continue_with(m, TERM(m, "show_event", port, what), ATOM("chr"), m->B);
}

BUILTIN(chr_event, "$chr_event(+Port, +What)", "Shows an event, if the tracer is on.") {
  return trace_chr(m, a[0], a[1]);
}

BUILTIN(chr_tracing, "$chr_tracing(+On)", "Turns the tracer on or off.") {
  *tracing(m) = a[0] == ATOM("true");
  return true;
}

BUILTIN(fire_rule, "$fire_rule(+Name)",
        "Does nothing. Compiled, it tells the stepper what fires.") {
  return true;
}
