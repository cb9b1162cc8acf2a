// Two lists of lex_chain/1: the first is no greater than the second, domain consistently (Frisch
// and others, 2002).
//
// Links: the first list, then the second. Raw: the first position where they are not yet equal.
#include "constraints/propagators/global/global.h"

static bool are_equal(const Var *x, const Var *y) { return var_term(x) == var_term(y); }

// Whether, from this position on, the first list must be the greater.
static bool must_exceed(Var *const *xs, Var *const *ys, size_t from, size_t length) {
  for (size_t n = from; n < length; n++)
    if (!are_equal(xs[n], ys[n]) && xs[n]->min != ys[n]->max) return xs[n]->min > ys[n]->max;
  return false;
}

static Status run_lex(Machine *m, Delay *d) {
  size_t length = link_count(d) / 2;
  Var **xs = delay_vars(d), **ys = xs + length;
  int64_t *first = delay_raw(d);
  for (size_t n = (size_t)*first; n < length; n++) {
    Var *x = xs[n], *y = ys[n];
    if (are_equal(x, y)) continue;
    int64_t gap = must_exceed(xs, ys, n + 1, length);
    if (y->max != SUP && !set_max(m, x, y->max - gap)) return CONFLICT;
    if (x->min != INF && !set_min(m, y, x->min + gap)) return CONFLICT;
    if (x->max < y->min) break;
    if (is_fixed(x) && is_fixed(y)) continue;
    if ((int64_t)n != *first) set_raw(m, first, (int64_t)n);
    return AT_FIXPOINT;
  }
  return ENTAILED;
}

static bool run_again(Machine *m, Delay *d) {
  schedule(m, d);
  return true;
}

BUILTIN(lex, "$lex(+Goal, +Vars)", "The first half of Vars is no greater than the second.") {
  static const DelayClass lex = {
      .name = "lex_chain", .level = CHEAP, .run = run_lex, .merged = run_again, .module = "clpfd"};
  Delay *d = new_global(m, &lex, a, 1, 0, ON_BOUNDS);
  return d && post(m, d);
}
