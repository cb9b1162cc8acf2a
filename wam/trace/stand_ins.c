// Stand-ins: delay records that let a trace see a constraint which a library keeps in attributes.
//
// A stand-in watches only the library's own flag, so the program cannot tell that it is there.
#include "core/builtin.h"
#include "trace/trace.h"

static Status run_stand_in(Machine *m, Delay *d) {
  (void)m;
  return is_var(var_term(delay_vars(d)[0])) ? AT_FIXPOINT : ENTAILED;
}

const DelayClass stand_in = {.name = "stand_in", .run = run_stand_in, .show = show_no_goal};

BUILTIN(stand_in, "$stand_in(-Woken, +Goal)",
        "Tells a trace, if there is one, that Goal waits, and that binding Woken wakes it.") {
  if (!is_tracing(m) || !is_var(a[0])) return true;
  Var *flag = var_of(m, a[0]);
  Delay *d = new_delay(m, &stand_in, a[1], 1, 0);
  delay_vars(d)[0] = flag;
  watch_all(m, d, 1, ON_VALUE);
  return post(m, d);
}
