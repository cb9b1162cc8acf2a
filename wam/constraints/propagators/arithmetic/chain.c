// The bounds of a chain of inequalities, in two sweeps. Its links alone would pass each bound along
// by itself, which takes quadratic time. They follow, and keep the constraint: this record only
// helps at first, and once more if the domains come later.
#include "constraints/propagators/post.h"

typedef struct {
  int64_t gap, runs;
} State;

static Status run_sweeps(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  Var *const *x = delay_vars(d);
  size_t count = link_count(d);
  for (size_t n = 1; n < count; n++)
    if (!set_min(m, x[n], x[n - 1]->min + s->gap)) return CONFLICT;
  for (size_t n = count - 1; n > 0; n--)
    if (!set_max(m, x[n - 1], x[n]->max - s->gap)) return CONFLICT;
  set_raw(m, &s->runs, s->runs + 1);
  return s->runs > 1 || is_bounded(x[0]) ? ENTAILED : AT_FIXPOINT;
}

bool sweep_chain(Machine *m, Var *const *vars, size_t count, int64_t gap) {
  static const DelayClass sweeps = {.name = "chain",
                                    .run = run_sweeps,
                                    .show = show_no_goal,
                                    .count = count_nothing,
                                    .exact = true};
  if (count < 3) return true;
  Delay *d = new_delay(m, &sweeps, 0, count, WORDS(sizeof(State)));
  memcpy(delay_vars(d), vars, count * sizeof *vars);
  ((State *)delay_raw(d))->gap = gap;
  watch_all(m, d, count, ON_BOUNDS);
  return post(m, d);
}
