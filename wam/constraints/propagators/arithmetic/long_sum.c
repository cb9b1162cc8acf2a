// Equations and inequalities of many addends. The firing test keeps the sum's bounds up to date,
// and wakes the record only when some addend may be wider than the slack that they leave.
#include <stdlib.h>

#include "constraints/propagators/arithmetic/sums.h"
#include "core/errors.h"

// The addends stand in falling order of their first need: the margin below which they must be
// looked at. After them comes a bit for each that is not fixed.
typedef struct {
  int64_t rise, fall; // how far the sum's least value lies below 0, and its greatest above
  int64_t need;       // no addend's need is greater now
  uint64_t stamp;     // the epoch in which the rise, the fall and the first 64 bits were trailed
  int64_t constant, relation;
  struct Entry {
    int64_t factor, need;
    int64_t least, most; // as counted in the rise and the fall
  } entries[];
} LongSum;

INLINE uint64_t *open_bits(const Delay *d, LongSum *s) {
  return (uint64_t *)(s->entries + link_count(d));
}

// Needs and margins count in halves. The last two variables of an equation are as wide as the rise
// and the fall. If they can have holes, the run must see them, to hand them over to a short sum.
INLINE int64_t need_of(int64_t factor, const Var *x, bool equation) {
  return 2 * magnitude(factor) * (x->max - x->min) + (equation && x->max - x->min > 1);
}

INLINE int64_t slack_of(const LongSum *s, bool equation) {
  return equation ? lesser(s->rise, s->fall) : s->rise;
}

INLINE int64_t margin_of(const LongSum *s, bool equation) {
  return 2 * slack_of(s, equation) + (equation && s->rise != s->fall);
}

INLINE bool count_change(Machine *m, Delay *d, int64_t n, bool equation) {
  LongSum *s = delay_raw(d);
  struct Entry *e = &s->entries[n];
  const Var *x = delay_vars(d)[n];
  uint64_t *open = open_bits(d, s);
  if (s->stamp != m->epoch) {
    s->stamp = m->epoch;
    trail_raw(m, &s->rise);
    if (equation) trail_raw(m, &s->fall);
    trail_raw(m, open);
  }
  if (is_fixed(x)) {
    s->rise -= e->factor * x->min - e->least;
    if (equation) s->fall -= e->most - e->factor * x->min;
    if (n >= 64) trail_raw(m, &open[(size_t)n / 64]);
    open[(size_t)n / 64] &= ~((uint64_t)1 << (size_t)n % 64);
    if (*open && margin_of(s, equation) >= s->entries[lowest_bit(*open)].need) return false;
  } else {
    int64_t least = least_of(e->factor, x), most = most_of(e->factor, x);
    if (!equation && least == e->least) return false;
    s->rise -= least - e->least;
    set_raw(m, &e->least, least);
    if (equation) s->fall -= e->most - most, set_raw(m, &e->most, most);
  }
  return margin_of(s, equation) < s->need;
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

typedef struct {
  int64_t need, tight; // the greatest need, and how many are above the slack
} Needs;

// One pass over the addends that may be wider than the slack.
INLINE bool limit_addends(Machine *m, Delay *d, LongSum *s, Needs *needs, bool equation) {
  const uint64_t *open = open_bits(d, s);
  int64_t slack = slack_of(s, equation);
  for (size_t first = 0; first < link_count(d); first += 64) {
    for (uint64_t bits = slack ? 0 : open[first / 64]; bits; bits &= bits - 1)
      prefetch_var(delay_vars(d)[first + lowest_bit(bits)]); // without slack, all will be bound
    for (uint64_t bits = open[first / 64]; bits; bits &= bits - 1) {
      const struct Entry *e = &s->entries[first + lowest_bit(bits)];
      if (e->need <= margin_of(s, equation)) {
        needs->need = greater(needs->need, e->need);
        return true;
      }
      Var *x = delay_vars(d)[first + lowest_bit(bits)];
      int64_t width = magnitude(e->factor) * (x->max - x->min);
      if (width > slack) {
        if (!limit_addend(m, e->factor, x, s->rise, equation ? s->fall : width)) return false;
        slack = slack_of(s, equation);
        if (slack < 0) return false;
      }
      int64_t own = need_of(e->factor, x, equation);
      needs->need = greater(needs->need, own);
      needs->tight += own > 2 * slack;
    }
  }
  return true;
}

INLINE Status narrow_long_sum(Machine *m, Delay *d, bool equation) {
  LongSum *s = delay_raw(d);
  Needs needs;
  for (int64_t slack = -1; slack != slack_of(s, equation) || slack < 0; poll_signals(m)) {
    slack = slack_of(s, equation);
    needs = (Needs){0};
    if (slack < 0 || !limit_addends(m, d, s, &needs, equation)) return CONFLICT;
  }
  if (!needs.need) return ENTAILED;
  if (equation && needs.tight == 2 && s->rise == s->fall && !m->learner)
    return entailed_if(repost_long_sum(m, d));
  if (needs.need != s->need) set_raw(m, &s->need, needs.need);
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

static SumView view_long_sum(const Delay *d) {
  const LongSum *s = delay_raw(d);
  return (SumView){delay_vars(d), &s->entries->factor, link_count(d), WORDS(sizeof *s->entries),
                   s->constant};
}

static bool give_long_sum(Machine *m, const Delay *d) {
  SumView sum = view_long_sum(d);
  return give_relation(m, &sum, (Relation)((LongSum *)delay_raw(d))->relation);
}

static void relax_long_sum(Rows *r, const Delay *d) {
  SumView sum = view_long_sum(d);
  give_sum(r, &sum, (Relation)((LongSum *)delay_raw(d))->relation);
}

static bool explain_long_sum(Machine *m, Delay *d, Statement statement) {
  const LongSum *s = delay_raw(d);
  SumView sum = view_long_sum(d);
  return s->relation == IS_EQUAL ? explain_equation(m, &sum, statement)
                                 : explain_at_most(m, &sum, 1, statement);
}

static int wider_first(const void *first, const void *second, void *equation) {
  const Addend *a = first, *b = second;
  int64_t x = need_of(a->factor, a->var, equation), y = need_of(b->factor, b->var, equation);
  return x != y ? (x < y) - (x > y) : (a->var > b->var) - (a->var < b->var);
}

static bool prepare_equation(Machine *m, Delay *d) {
  return name_partial_sums(m, d, long_linear(m, d));
}

bool post_long_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass equal = {.name = "equal",
                                   .run = run_equal,
                                   .advise = advise_equal,
                                   .prepare = prepare_equation,
                                   .defines = ANY_LINK,
                                   .explain = explain_long_sum,
                                   .as_clauses = give_long_sum,
                                   .as_rows = relax_long_sum,
                                   .merged = repost_long_sum,
                                   .module = "clpfd"};
  static const DelayClass at_most = {.name = "at_most",
                                     .run = run_at_most,
                                     .advise = advise_at_most,
                                     .explain = explain_long_sum,
                                     .as_clauses = give_long_sum,
                                     .as_rows = relax_long_sum,
                                     .merged = repost_long_sum,
                                     .show = show_at_most,
                                     .module = "clpfd"};
  bool equation = l.relation == IS_EQUAL;
  qsort_r(l.addends, l.count, sizeof(Addend), wider_first, equation ? &l : NULL);
  Delay *d = new_delay(m, equation ? &equal : &at_most, goal, l.count,
                       WORDS(sizeof(LongSum) + l.count * sizeof(struct Entry)) + l.count / 64 + 1);
  LongSum *s = delay_raw(d);
  s->rise = -l.constant, s->fall = s->constant = l.constant, s->relation = l.relation;
  for (size_t n = 0; n < l.count; n++) {
    int64_t a = l.addends[n].factor;
    Var *x = delay_vars(d)[n] = l.addends[n].var;
    s->entries[n] = (struct Entry){a, need_of(a, x, equation), least_of(a, x), most_of(a, x)};
    s->rise -= least_of(a, x);
    s->fall += most_of(a, x);
    set_bit(open_bits(d, s), n);
  }
  watch_all(m, d, l.count, ON_BOUNDS);
  return post(m, d);
}
