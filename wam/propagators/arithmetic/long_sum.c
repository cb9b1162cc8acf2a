// Equations and inequalities of many addends. The firing test keeps the sum's bounds up to date,
// and wakes the record only when some addend may be wider than the slack that they leave.
#include <stdlib.h>

#include "emulator/errors.h"
#include "propagators/arithmetic/sums.h"

// The addends stand in falling order of their first need: the slack below which they must be
// looked at.
typedef struct {
  int64_t rise, fall; // how far the sum's least value lies below 0, and its greatest above
  int64_t need;       // no addend's need is greater now
  int64_t first;      // the addends before this one are fixed
  uint64_t stamp;     // the epoch in which the rise and the fall were trailed
  int64_t constant, relation;
  struct Entry {
    int64_t factor, need;
    int64_t least, most; // as counted in the rise and the fall
  } entries[];
} LongSum;

// The last two variables of an equation are as wide as the slack. If they can have holes, the run
// must see them, to hand them over to a short sum.
INLINE int64_t need_of(int64_t factor, const Var *x, bool equation) {
  return magnitude(factor) * (x->max - x->min) + (equation && x->max - x->min > 1);
}

INLINE int64_t slack_of(const LongSum *s, bool equation) {
  return equation ? lesser(s->rise, s->fall) : s->rise;
}

INLINE bool count_change(Machine *m, Delay *d, int64_t n, bool equation) {
  LongSum *s = delay_raw(d);
  struct Entry *e = &s->entries[n];
  const Var *x = delay_vars(d)[n];
  int64_t least = least_of(e->factor, x), most = most_of(e->factor, x);
  if (!equation && least == e->least) return false;
  if (s->stamp != m->epoch) {
    s->stamp = m->epoch;
    trail_raw(m, &s->rise);
    if (equation) trail_raw(m, &s->fall);
  }
  s->rise -= least - e->least;
  if (equation) s->fall -= e->most - most;
  if (least != most) { // a fixed variable never changes again
    set_raw(m, &e->least, least);
    if (equation) set_raw(m, &e->most, most);
  }
  return slack_of(s, equation) < s->need;
}

static Linear long_linear(Machine *m, const Delay *d) {
  const LongSum *s = delay_raw(d);
  Addend *addends = scratch_alloc(m, link_count(d) * sizeof *addends);
  for (size_t n = 0; n < link_count(d); n++)
    addends[n] = (Addend){s->entries[n].factor, delay_vars(d)[n]};
  return (Linear){addends, link_count(d), s->constant, (Relation)s->relation};
}

static bool repost_long_sum(Machine *m, Delay *d) {
  kill_delay(m, d);
  return post_linear(m, d->goal, long_linear(m, d));
}

INLINE Status narrow_long_sum(Machine *m, Delay *d, bool equation) {
  LongSum *s = delay_raw(d);
  Var *const *vars = delay_vars(d);
  int64_t count = (int64_t)link_count(d), first = s->first, need, slack, tight;
  do {
    slack = slack_of(s, equation);
    if (slack < 0) return CONFLICT;
    while (first < count && is_fixed(vars[first])) first++;
    int64_t n = first;
    for (need = tight = 0; n < count && s->entries[n].need > slack; n++) {
      int64_t factor = s->entries[n].factor;
      Var *x = vars[n];
      int64_t width = magnitude(factor) * (x->max - x->min);
      if (width > slack) {
        if (!limit_addend(m, factor, x, s->rise, equation ? s->fall : width)) return CONFLICT;
        if (slack_of(s, equation) < 0) return CONFLICT;
      }
      int64_t own = need_of(factor, x, equation);
      need = greater(need, own);
      tight += own > slack;
    }
    if (n < count) need = greater(need, s->entries[n].need);
    poll_signals(m);
  } while (slack != slack_of(s, equation));
  if (!need) return ENTAILED;
  if (equation && tight == 2 && s->rise == s->fall) return entailed_if(repost_long_sum(m, d));
  if (first != s->first) set_raw(m, &s->first, first);
  if (need != s->need) set_raw(m, &s->need, need);
  return AT_FIXPOINT;
}

static bool advise_equal(Machine *m, Delay *d, int64_t n) { return count_change(m, d, n, true); }
static bool advise_at_most(Machine *m, Delay *d, int64_t n) { return count_change(m, d, n, false); }
static Status run_equal(Machine *m, Delay *d) { return narrow_long_sum(m, d, true); }
static Status run_at_most(Machine *m, Delay *d) { return narrow_long_sum(m, d, false); }

// An inequality does not follow its greatest value, so it may live on when it is entailed.
static Cell show_at_most(Machine *m __attribute__((unused)), const Delay *d) {
  const LongSum *s = delay_raw(d);
  int64_t most = s->constant;
  for (size_t n = 0; n < link_count(d); n++)
    most += most_of(s->entries[n].factor, delay_vars(d)[n]);
  return most > 0 ? d->goal : 0;
}

static int wider_first(const void *first, const void *second, void *equation) {
  const Addend *a = first, *b = second;
  int64_t x = need_of(a->factor, a->var, equation), y = need_of(b->factor, b->var, equation);
  return x != y ? (x < y) - (x > y) : (a->var > b->var) - (a->var < b->var);
}

bool post_long_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass equal = {.name = "equal",
                                   .run = run_equal,
                                   .advise = advise_equal,
                                   .merged = repost_long_sum,
                                   .module = "clpfd"};
  static const DelayClass at_most = {.name = "at_most",
                                     .run = run_at_most,
                                     .advise = advise_at_most,
                                     .merged = repost_long_sum,
                                     .show = show_at_most,
                                     .module = "clpfd"};
  bool equation = l.relation == IS_EQUAL;
  qsort_r(l.addends, l.count, sizeof(Addend), wider_first, equation ? &l : NULL);
  Delay *d = new_delay(m, equation ? &equal : &at_most, goal, l.count,
                       WORDS(sizeof(LongSum) + l.count * sizeof(struct Entry)));
  LongSum *s = delay_raw(d);
  s->rise = -l.constant, s->fall = s->constant = l.constant, s->relation = l.relation;
  for (size_t n = 0; n < l.count; n++) {
    int64_t a = l.addends[n].factor;
    Var *x = delay_vars(d)[n] = l.addends[n].var;
    s->entries[n] = (struct Entry){a, need_of(a, x, equation), least_of(a, x), most_of(a, x)};
    s->rise -= least_of(a, x);
    s->fall += most_of(a, x);
  }
  watch_all(m, d, l.count, ON_BOUNDS);
  return post(m, d);
}
