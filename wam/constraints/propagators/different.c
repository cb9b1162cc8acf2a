// x differs from y + offset. Such constraints on one pair, posted one after another, share a record
// and then cost one operation on a word.
#include "constraints/propagators/different.h"

INLINE bool exclude(Machine *m, const Delay *d, const Var *bound, int64_t n) {
  const Different *p = (Different *)d;
  return remove_window(m, p->vars[1 - n], bound->min + p->gaps[n].base, p->gaps[n].bits);
}

bool exclude_and_die(Machine *m, Delay *d, Var *bound, int64_t n) {
  retire(m, d);
  return exclude(m, d, bound, n);
}

Status run_different(Machine *m, Delay *d) {
  Var **vars = delay_vars(d);
  int n = is_fixed(vars[1]);
  return is_fixed(vars[n]) ? entailed_if(exclude(m, d, vars[n], n)) : AT_FIXPOINT;
}

static bool merge_different(Machine *m, Delay *d) {
  const struct Gaps *gaps = ((Different *)d)->gaps;
  kill_delay(m, d);
  return !(shift_bits(gaps->bits, gaps->base) & 1);
}

static size_t count_different(const Delay *d, bool active __attribute__((unused))) {
  return (size_t)((Different *)d)->constraints;
}

static const DelayClass different = {.name = "different",
                                     DIFFERENT_METHODS,
                                     .merged = merge_different,
                                     .count = count_different,
                                     .module = "clpfd"};

static bool has_room(const struct Gaps *gaps, int64_t gap) {
  return gap < gaps->base + 64 && gap > gaps->base + highest_bit(gaps->bits) - 64;
}

static void add_gap(Machine *m, struct Gaps *gaps, int64_t gap) {
  int64_t base = lesser(gaps->base, gap);
  uint64_t bits = gaps->bits << (gaps->base - base) | (uint64_t)1 << (gap - base);
  set_raw(m, &gaps->base, base);
  set_raw(m, (int64_t *)&gaps->bits, (int64_t)bits);
}

static Different *last_on(const Var *x) {
  size_t count = watcher_count(x->watchers[ON_VALUE]);
  Delay *d = count ? x->watchers[ON_VALUE][count - 1] : NULL;
  return d && d->kind == (uintptr_t)&different ? (Different *)d : NULL;
}

// Adds to a record of x, if that is on the same pair.
static bool join(Machine *m, Different *p, const Var *y, int64_t offset) {
  int n = p->vars[1] == y;
  if (p->vars[n] != y || !has_room(&p->gaps[n], offset)) return false;
  add_gap(m, &p->gaps[n], offset);
  add_gap(m, &p->gaps[1 - n], -offset);
  return true;
}

void start_different(Machine *m, Different *p, int64_t offset) {
  p->gaps[0] = (struct Gaps){-offset, 1}, p->gaps[1] = (struct Gaps){offset, 1};
  watch_all(m, &p->delay, 2, ON_VALUE);
}

bool post_different(Machine *m, Cell goal, Var *x, Var *y, int64_t offset) {
  x = current_var(m, x), y = current_var(m, y);
  if (x == y) return offset != 0;
  if (is_fixed(y)) return remove_value(m, x, y->min + offset);
  if (is_fixed(x)) return remove_value(m, y, x->min - offset);
  Different *last = last_on(x);
  bool another = !last || !ends_with_goal(&last->delay, goal);
  if (last && join(m, last, y, offset)) {
    set_raw(m, &last->constraints, last->constraints + another);
    add_goal(m, &last->delay, goal);
    return true;
  }
  Different *p = NEW_DELAY(m, &different, goal, Different, 2);
  p->vars[0] = x, p->vars[1] = y, p->constraints = another;
  start_different(m, p, offset);
  return post(m, &p->delay);
}
