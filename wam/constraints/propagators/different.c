// x differs from y + offset. Such constraints on one pair share a record, and then cost one
// operation on a word.
#include "constraints/propagators/different.h"

// The pair's record is sought among all the watchers of Vars that have at most so many together.
// Else, so that posting stays linear, only among the latest.
enum { FEW_WATCHERS = 256, LATEST = 4 };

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

// It does not watch bounds, so it may live on when the domains have parted.
static Cell show_different(Machine *m __attribute__((unused)), const Delay *d) {
  const Different *p = (Different *)d;
  const Var *x = p->vars[0], *y = p->vars[1];
  int64_t least = p->gaps[0].base, most = least + highest_bit(p->gaps[0].bits);
  return x->max + most < y->min || x->min + least > y->max ? 0 : d->goal;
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
                                     .show = show_different,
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

// A record on both Vars that has room for the offset, or NULL. Vectors are mostly in order of age,
// and so of address: then this merge finds all that two have in common.
static Different *record_for(const Var *x, const Var *y, int64_t offset) {
  Delay *const *xs = x->watchers[ON_VALUE], *const *ys = y->watchers[ON_VALUE];
  size_t i = watcher_count(xs), j = watcher_count(ys);
  for (size_t steps = i + j <= FEW_WATCHERS ? i + j : LATEST; i && j && steps; steps--) {
    Delay *a = xs[i - 1], *b = ys[j - 1];
    Different *p = (Different *)a;
    if (a == b && a->kind == (uintptr_t)&different && has_room(&p->gaps[p->vars[1] == y], offset))
      return p;
    i -= a >= b, j -= b >= a;
  }
  return NULL;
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
  const Delay *last = latest_watcher(x, ON_VALUE);
  bool another = !last || last->kind != (uintptr_t)&different || !ends_with_goal(last, goal);
  Different *p = m->learner ? NULL : record_for(x, y, offset);
  if (p) {
    int n = p->vars[1] == y;
    add_gap(m, &p->gaps[n], offset);
    add_gap(m, &p->gaps[1 - n], -offset);
    set_raw(m, &p->constraints, p->constraints + (another && !ends_with_goal(&p->delay, goal)));
    add_goal(m, &p->delay, goal);
    return true;
  }
  p = NEW_DELAY(m, &different, goal, Different, 2);
  p->vars[0] = x, p->vars[1] = y, p->constraints = another;
  start_different(m, p, offset);
  if (!post(m, &p->delay)) return false;
  if (!show_different(m, &p->delay)) kill_delay(m, &p->delay);
  return true;
}
