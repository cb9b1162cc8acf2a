// Clocks and time limits.
#include <time.h>

#include "core/builtin.h"
#include "prolog/arithmetic/function.h"
#include "prolog/system/alarms.h"
#include "prolog/system/time_limits.h"

FUNCTION(cputime, "cputime", 0) { return real(cpu_seconds()); }
FUNCTION(realtime, "realtime", 0) { return whole(m, (int64_t)calendar_seconds()); }

BUILTIN(get_time, "get_time(-Seconds)", "Seconds have passed since 1970 began, as a float.") {
  return unify(m, a[0], make_float(m, calendar_seconds()));
}

static double need_seconds(Machine *m, Cell seconds) {
  if (!is_number(need_bound(m, seconds))) type_error(m, "float", seconds);
  return to_real(m, number_of(seconds));
}

// An alarm does not end a system call, so this sleeps in short stretches.
BUILTIN(sleep, "sleep(+Seconds)", "Waits for a time, which may have a fraction.") {
  double end = wall_seconds() + need_seconds(m, a[0]);
  for (double left; (left = end - wall_seconds()) > 0; poll_signals(m))
    nanosleep(&(struct timespec){0, (long)(fmin(left, 0.01) * 1e9)}, NULL);
  return true;
}

BUILTIN(start_time_limit, "$start_time_limit(+Seconds, -Number)",
        "Has time_limit_exceeded thrown after a time.") {
  double seconds = need_seconds(m, a[0]);
  if (!(seconds > 0)) time_is_up(m, NULL);
  return unify(m, a[1], make_int(open_limit(m, SINGLE_LIMIT, seconds)));
}

BUILTIN(call_with_time_limit, "call_with_time_limit(+Seconds, :Goal)",
        "Runs Goal once, and throws time_limit_exceeded if that takes longer than Seconds.") {
  Cell limit = new_variable(m);
  Cell goal =
      TERM(m, "setup_call_cleanup", TERM(m, "$start_time_limit", a[0], limit),
           TERM(m, "->", TERM(m, "call", a[1]), ATOM("true")), TERM(m, "$end_time_limit", limit));
  return continue_with(m, goal, ATOM("system"), m->B);
}
