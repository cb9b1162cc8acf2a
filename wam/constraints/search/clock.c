// The time limit and the progress line, both by alarms.
#include "constraints/search/clock.h"

#include <inttypes.h>
#include <stdio.h>

#include "constraints/search/costs.h"
#include "core/errors.h"
#include "core/terms/term.h"
#include "prolog/io/status_line.h"
#include "prolog/system/alarms.h"
#include "prolog/system/flags.h"
#include "prolog/system/time_limits.h"

static const double FIRST_TICK = 1, TICK = 0.25;

typedef struct {
  size_t running; // queries
  int64_t ticker; // an alarm, or 0
  double start;   // of the first search
  uint64_t fails, fails_shown;
  size_t depth;
} Clock;

PART(Clock, clock_of, NULL, NULL)

void start_clock(Machine *m) {
  if (clock_of(m)->running++) return;
  Cell *top = m->H, limit = flag_value(m, ATOM("time_limit"));
  double seconds = is_int(limit) ? (double)int_of(limit) : is_float(limit) ? float_of(limit) : 0;
  m->H = top;
  if (seconds > 0) open_limit(m, REPEATING_LIMIT, seconds);
}

void stop_clock(Machine *m) {
  Clock *clock = clock_of(m);
  if (--clock->running) return;
  close_all_limits(m);
  costs_of(m)->now = (Standing){0, NIL, NIL};
  if (clock->ticker) cancel_alarm(m, clock->ticker);
  erase_status(m);
  *clock = (Clock){0};
}

static void tick(Machine *m, void *data) {
  Clock *clock = data;
  char line[160];
  int length = snprintf(line, sizeof line, "%% %.1f s, %" PRIu64 " fails, depth %zu",
                        wall_seconds() - clock->start, clock->fails, clock->depth);
  Standing now = costs_of(m)->now;
  if (is_int(now.best))
    length +=
        snprintf(line + length, sizeof line - (size_t)length, ", best %" PRId64, int_of(now.best));
  if (is_int(now.bound) && now.bound != now.best)
    snprintf(line + length, sizeof line - (size_t)length, ", bound %" PRId64, int_of(now.bound));
  if (clock->fails != clock->fails_shown) show_status(m, line);
  clock->fails_shown = clock->fails;
}

void note_progress(Machine *m, size_t depth) {
  Clock *clock = clock_of(m);
  clock->depth = depth;
  if (likely(clock->fails++) || m->observer || !has_status_line(m)) return;
  clock->start = wall_seconds();
  clock->ticker = set_alarm(m, FIRST_TICK, TICK, tick, clock);
}

void note_fails(Machine *m, uint64_t count, size_t depth) {
  if (!count) return;
  note_progress(m, depth);
  clock_of(m)->fails += count - 1;
}
