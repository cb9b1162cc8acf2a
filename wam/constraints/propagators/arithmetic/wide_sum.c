// Linear constraints whose sums may pass a machine word: those on infinite domains and on huge
// integers. A record of this kind gives way to a faster one as soon as its sum is small.
#include "constraints/domains/change.h"
#include "constraints/propagators/arithmetic/sums.h"

// An addend whose size reaches this is left to GMP. Negated, it stands for no least value.
#define FAR ((Wide)1 << 96)

static bool is_far(const Addend *a) {
  int64_t low = a->var->min == INF ? 0 : a->var->min, high = a->var->max == SUP ? 0 : a->var->max;
  return (Wide)magnitude(a->factor) * greater(magnitude(low), magnitude(high)) >= FAR ||
         (!is_fixed(a->var) && is_known(a->var));
}

static Wide least_or_endless(int64_t a, const Var *x) {
  int64_t bound = a > 0 ? x->min : x->max;
  return magnitude(bound) == SUP ? -FAR : (Wide)a * bound;
}

// The least value of sign * (the sum + constant), less the addends that have none.
static Wide least_sum(const Linear *l, int64_t sign, size_t *endless) {
  Wide total = sign * l->constant;
  *endless = 0;
  for (size_t n = 0; n < l->count; n++) {
    Wide least = least_or_endless(sign * l->addends[n].factor, l->addends[n].var);
    *endless += least == -FAR;
    total += least == -FAR ? 0 : least;
  }
  return total;
}

// Prunes by sign * (the sum + constant) <= 0.
static bool limit_sum(Machine *m, const Linear *l, int64_t sign) {
  size_t endless;
  Wide total = least_sum(l, sign, &endless);
  if (!endless && total > 0) return false;
  for (size_t n = 0; n < l->count && endless <= 1; n++) {
    int64_t a = sign * l->addends[n].factor;
    Var *x = l->addends[n].var;
    Wide own = least_or_endless(a, x), most = (own == -FAR ? 0 : own) - total;
    if (endless && own != -FAR) continue;
    if (!(a > 0 ? set_max(m, x, clamp(floor_quotient(most, a)))
                : set_min(m, x, clamp(ceiling_quotient(most, a)))))
      return false;
  }
  return true;
}

Status narrow_wide_sum(Machine *m, const Linear *l) {
  const Addend *a = l->addends;
  size_t open = 0, far = 0, endless;
  for (size_t n = 0; n < l->count; n++) open += !is_known(a[n].var), far += is_far(&a[n]);
  bool pair = open == 2 && l->count == 2 && l->relation == IS_EQUAL;
  if (open <= 1 || (far && !pair)) {
    HugeSum s = huge_sum_of(m, l, NULL, 0);
    return narrow_huge_sum(m, &s);
  }
  if (l->relation == IS_UNEQUAL) return AT_FIXPOINT;
  if (pair)
    return fixpoint_if(narrow_pair(m, a[0].factor, a[0].var, a[1].factor, a[1].var, l->constant));
  if (!limit_sum(m, l, 1)) return CONFLICT;
  if (l->relation == IS_EQUAL) return fixpoint_if(limit_sum(m, l, -1));
  return least_sum(l, -1, &endless) >= 0 && !endless ? ENTAILED : AT_FIXPOINT;
}

// Records give way in the order in which they were posted. So the last can clear up for all.
void give_way(Machine *m, Delay *d) {
  kill_delay(m, d);
  for (size_t n = 0; n < link_count(d); n++) {
    Var *x = delay_vars(d)[n];
    for (Change change = ON_BOUNDS; change <= ON_DOMAIN && !is_fixed(x); change++) {
      Delay *const *vector = x->watchers[change];
      size_t count = watcher_count(vector);
      if (count && vector[count - 1] == d && is_dead(vector[count / 2])) drop_dead_watchers(m, x);
    }
  }
}

static Status run_wide_sum(Machine *m, Delay *d) {
  Linear l = linear_of(m, d, link_count(d));
  normalize_linear(m, &l);
  if (is_small_sum(&l) && !m->learner) {
    give_way(m, d);
    set_raw(m, &((Sum *)delay_raw(d))->state, true);
    return entailed_if(post_linear(m, d->goal, l));
  }
  uint64_t before = fingerprint(d);
  Status status = narrow_wide_sum(m, &l);
  return status == AT_FIXPOINT ? status_after(m, d, before) : status;
}

// The state tells that it has given way, and its successor counts in its place.
static size_t count_wide_sum(const Delay *d, bool active __attribute__((unused))) {
  return !((Sum *)delay_raw(d))->state;
}

bool post_wide_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass wide_sum = {.name = "wide_sum",
                                      .run = run_wide_sum,
                                      .merged = repost_sum,
                                      .count = count_wide_sum,
                                      .module = "clpfd",
                                      .exact = true};
  Delay *d = new_sum(m, &wide_sum, goal, l, 0);
  watch_all(m, d, l.count, l.relation == IS_EQUAL ? ON_DOMAIN : ON_BOUNDS);
  return post(m, d);
}
