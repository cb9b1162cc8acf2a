// lex: one list is no greater than another, domain consistently (Frisch and others, 2002).
//
// Links: the first list, then the second.
#include "constraints/propagators/global/record.h"

typedef struct {
  int64_t first;  // the first position where they are not yet equal
  int64_t last;   // what lies beyond this position cannot matter yet
  int64_t strict; // they may not be equal all the way
} State;

static bool are_one(const Var *x, const Var *y) { return root_var(x) == root_var(y); }

static bool are_equal(const Var *x, const Var *y) {
  return are_one(x, y) || (is_fixed(x) && is_fixed(y) && x->min == y->min);
}

// At each position but one up to `end`, x is at least y, or more if the bounds say so.
static void because_no_less(Machine *m, const Delay *d, size_t end, size_t but) {
  Var **xs = delay_vars(d), **ys = xs + link_count(d) / 2;
  for (size_t n = 0; n < end; n++) {
    if (n == but || are_one(xs[n], ys[n])) continue;
    because(m, xs[n], AT_LEAST, xs[n]->min);
    because(m, ys[n], AT_MOST, xs[n]->min > ys[n]->max ? xs[n]->min - 1 : xs[n]->min);
  }
}

// Keeps x at least `gap` below y at a position, for the reason that the others up to `end` give.
static bool keep_below(Machine *m, const Delay *d, size_t n, int64_t gap, size_t end) {
  Var *x = delay_vars(d)[n], *y = delay_vars(d)[link_count(d) / 2 + n];
  if (y->max != SUP && x->max > y->max - gap) {
    if (state_reason(m)) because_no_less(m, d, end, n), because(m, y, AT_MOST, y->max);
    if (!set_max(m, x, y->max - gap)) return false;
  }
  if (x->min == INF || y->min >= x->min + gap) return true;
  if (state_reason(m)) because_no_less(m, d, end, n), because(m, x, AT_LEAST, x->min);
  return set_min(m, y, x->min + gap);
}

static Status run_lex(Machine *m, Delay *d) {
  size_t length = link_count(d) / 2;
  Var **xs = delay_vars(d), **ys = xs + length;
  State *s = delay_raw(d);
  for (size_t n = (size_t)s->first; n < length; n++) {
    Var *x = xs[n], *y = ys[n];
    if (are_equal(x, y)) continue;
    size_t tie = n + 1; // up to here, the rest of the first list is at least that of the second
    while (tie < length && (are_equal(xs[tie], ys[tie]) || xs[tie]->min == ys[tie]->max)) tie++;
    bool exceeds = tie < length ? xs[tie]->min > ys[tie]->max : s->strict;
    if (!keep_below(m, d, n, 0, n) ||
        (exceeds && !keep_below(m, d, n, 1, (size_t)lesser((int64_t)tie + 1, (int64_t)length))))
      return CONFLICT;
    if (x->max < y->min) return ENTAILED;
    if (is_fixed(x) && is_fixed(y)) continue;
    if ((int64_t)n != s->first) set_raw(m, &s->first, (int64_t)n);
    if ((int64_t)tie != s->last) set_raw(m, &s->last, (int64_t)tie);
    return AT_FIXPOINT;
  }
  if (s->strict && state_reason(m)) because_no_less(m, d, length, length);
  return entailed_if(!s->strict);
}

static bool advise_lex(Machine *m __attribute__((unused)), Delay *d, int64_t link) {
  int64_t length = (int64_t)link_count(d) / 2;
  return (link < length ? link : link - length) <= ((State *)delay_raw(d))->last;
}

static bool run_again(Machine *m, Delay *d) {
  schedule(m, d);
  return true;
}

bool post_lex(Machine *m, Cell goal, Vars xs, Vars ys, bool strict) {
  static const DelayClass lex = {.name = "lex_chain",
                                 .run = run_lex,
                                 .advise = advise_lex,
                                 .merged = run_again,
                                 .module = "clpfd"};
  if (xs.count != ys.count) strict = xs.count > ys.count;
  xs.count = ys.count = (size_t)lesser((int64_t)xs.count, (int64_t)ys.count);
  Delay *d = new_global(m, &lex, goal, xs, ys, sizeof(State), ON_BOUNDS);
  ((State *)delay_raw(d))->strict = strict;
  return post(m, d);
}
