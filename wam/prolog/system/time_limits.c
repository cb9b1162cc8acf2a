// The open limits, each with its alarm. library/system/anytime.pl is their other half.
#include "prolog/system/time_limits.h"

#include <stdlib.h>

#include "core/builtin.h"
#include "core/vector.h"
#include "prolog/system/alarms.h"
#include "prolog/system/options.h"

enum { GRACE_SECONDS = 5 };

typedef struct {
  int64_t number, alarm;
  LimitKind kind;
  double seconds;
  int64_t passed; // the moment at which it was first reached, or 0
  bool extended;
} Limit;

typedef struct {
  VECTOR(Limit) open;
  int64_t moment; // counts the limits that are opened and reached
  bool gentle;    // an interrupt acts as a limit that is reached
} Limits;

static void free_limits(Machine *m __attribute__((unused)), void *state) {
  free(((Limits *)state)->open.items);
}

PART(Limits, limits, NULL, free_limits)

static Limit *find_limit(Machine *m, int64_t number) {
  const Limits *all = limits(m);
  for (uint32_t n = all->open.count; n-- > 0;)
    if (all->open.items[n].number == number) return &all->open.items[n];
  return NULL;
}

static void reach_limit(Machine *m, void *number) {
  Limit *limit = find_limit(m, (int64_t)number);
  if (limit->kind == TIMER) throw_term(m, TERM(m, "$time_out", make_int(limit->number)));
  if (limit->kind == GRACE) throw_term(m, TERM(m, "$unwind", ATOM("interrupt")));
  if (!limit->passed) limit->passed = ++limits(m)->moment;
  time_is_up(m, NULL);
}

static void arm(Machine *m, Limit *limit) {
  double period = limit->kind == REPEATING_LIMIT ? limit->seconds : 0;
  limit->alarm = set_alarm(m, limit->seconds, period, reach_limit, (void *)limit->number);
}

int64_t open_limit(Machine *m, LimitKind kind, double seconds) {
  Limits *all = limits(m);
  APPEND(m, all->open, {.number = ++all->moment, .kind = kind, .seconds = seconds});
  arm(m, &LAST(all->open));
  return all->moment;
}

void close_limit(Machine *m, int64_t number) {
  Limit *limit = find_limit(m, number);
  if (!limit) return;
  cancel_alarm(m, limit->alarm);
  *limit = LAST(limits(m)->open);
  limits(m)->open.count--;
}

static void begin_grace(Machine *m, void *unused __attribute__((unused))) {
  int64_t number = open_limit(m, GRACE, GRACE_SECONDS);
  find_limit(m, number)->passed = number;
  time_is_up(m, NULL);
}

static void set_gentle(Machine *m, bool gentle) {
  Limits *all = limits(m);
  FOR_ITEMS(limit, all->open) gentle &= limit->kind != GRACE;
  if (gentle != all->gentle) on_next_interrupt(m, gentle ? begin_grace : NULL, NULL);
  all->gentle = gentle;
}

void close_all_limits(Machine *m) {
  while (limits(m)->open.count) close_limit(m, LAST(limits(m)->open).number);
  set_gentle(m, false);
}

// The number is put in place here, since the alarm may ring at the very next call.
BUILTIN(start_timer, "$start_timer(+Milliseconds, +Timer)",
        "Has '$time_out'(Number) thrown after a time, and makes Timer timer(Number) for good.") {
  arguments_of(a[1])[0] = make_int(open_limit(m, TIMER, (double)need_natural(m, a[0]) / 1e3));
  return true;
}

BUILTIN(end_time_limit, "$end_time_limit(+Number)", "Lifts a time limit, or stops a timer.") {
  close_limit(m, need_int(m, a[0]));
  return true;
}

BUILTIN(limits_now, "$limits_now(-Moment, -Gentle)",
        "Moment is for $overtime/2, and Gentle is what $stop_gently/1 has set.") {
  return unify(m, a[0], make_int(limits(m)->moment)) && unify(m, a[1], truth(limits(m)->gentle));
}

BUILTIN(stop_gently, "$stop_gently(+Boolean)",
        "Says whether a first interrupt acts as a time limit.") {
  set_gentle(m, a[0] == ATOM("true"));
  return true;
}

BUILTIN(overtime, "$overtime(+Moment, -Cause)",
        "A time_limit or an interrupt has first been reached since then. Its extra time begins.") {
  int64_t since = need_int(m, a[0]);
  Cell cause = 0;
  FOR_ITEMS(limit, limits(m)->open) {
    if (limit->passed <= since) continue;
    if (limit->kind == SINGLE_LIMIT && !limit->extended) arm(m, limit);
    limit->extended = true;
    if (!cause || limit->kind == GRACE)
      cause = limit->kind == GRACE ? ATOM("interrupt") : ATOM("time_limit");
  }
  return cause && unify(m, a[1], cause);
}
