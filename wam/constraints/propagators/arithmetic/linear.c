// Bringing a linear constraint into normal form, and choosing its propagator.
#include "constraints/propagators/arithmetic/sums.h"
#include "constraints/propagators/different.h"
#include "core/errors.h"
#include "core/terms/seen.h"
#include "prolog/arithmetic/rational.h"

// Where a Var stands among the first `count` addends. If it is new, that is at `count`.
static size_t place_of(Machine *m, const Linear *l, size_t count, const Var *x, SeenTable *seen) {
  size_t n = 0;
  if (l->count > SHORT_SUM) {
    Cell *entry = seen_entry(m, seen, (Cell)x);
    if (!*entry) *entry = count + 1;
    return *entry - 1;
  }
  while (n < count && l->addends[n].var != x) n++;
  return n;
}

void gather_addends(Machine *m, Linear *l) {
  SeenTable seen = {0};
  size_t count = 0;
  for (size_t n = 0; n < l->count; n++) {
    Addend addend = {l->addends[n].factor, current_var(m, l->addends[n].var)};
    int64_t constant = clamp((Wide)addend.factor * addend.var->min + l->constant);
    if (is_fixed(addend.var) && magnitude(constant) <= MAX_VALUE) {
      l->constant = constant;
      continue;
    }
    size_t place = place_of(m, l, count, addend.var, &seen);
    if (place == count)
      l->addends[count++] = addend;
    else if (magnitude(l->addends[place].factor += addend.factor) > MAX_VALUE)
      representation_error(m, "domain_value");
  }
  l->count = 0;
  for (size_t n = 0; n < count; n++)
    if (l->addends[n].factor) l->addends[l->count++] = l->addends[n];
}

void normalize_linear(Machine *m, Linear *l) {
  gather_addends(m, l);
  if (l->relation == IS_ABOVE) {
    for (size_t n = 0; n < l->count; n++) l->addends[n].factor *= -1;
    l->constant = 1 - l->constant;
    l->relation = IS_AT_MOST;
  }
  int64_t divisor = 0;
  for (size_t n = 0; n < l->count && divisor != 1; n++)
    divisor = common_divisor(l->addends[n].factor, divisor);
  if (divisor <= 1) return;
  if (l->relation != IS_AT_MOST && l->constant % divisor) {
    l->count = 0; // the sum is never 0, and nor is the constant
    return;
  }
  for (size_t n = 0; n < l->count; n++) l->addends[n].factor /= divisor;
  l->constant = (int64_t)ceiling_quotient(l->constant, divisor);
}

Linear copy_linear(Machine *m, Linear l, int64_t sign, Relation relation) {
  Addend *addends = scratch_alloc(m, (l.count + 1) * sizeof *addends);
  for (size_t n = 0; n < l.count; n++)
    addends[n] = (Addend){sign * l.addends[n].factor, l.addends[n].var};
  return (Linear){addends, l.count, sign * l.constant, relation};
}

bool is_small_sum(const Linear *l) {
  Wide total = magnitude(l->constant);
  for (size_t n = 0; n < l->count && total <= MAX_VALUE; n++) {
    const Var *x = l->addends[n].var;
    total += (Wide)magnitude(l->addends[n].factor) * greater(-x->min, x->max);
  }
  return total <= MAX_VALUE;
}

// The factor of a lone variable is 1 or -1.
static bool post_unary(Machine *m, const Linear *l) {
  Var *x = l->addends->var;
  int64_t value = -l->constant * l->addends->factor;
  if (l->relation == IS_EQUAL) return set_value(m, x, value);
  if (l->relation == IS_UNEQUAL) return remove_value(m, x, value);
  return l->addends->factor > 0 ? set_max(m, x, value) : set_min(m, x, value);
}

static bool post_small(Machine *m, Cell goal, Linear l) {
  const Addend *a = l.addends;
  if (l.count == 0) return holds_for(l.relation, l.constant);
  if (l.count == 1) return post_unary(m, &l);
  if (l.relation != IS_UNEQUAL)
    return (l.count <= SHORT_SUM ? post_short_sum : post_long_sum)(m, goal, l);
  if (l.count == 2 && a[0].factor == -a[1].factor)
    return post_different(m, goal, a[0].var, a[1].var, -l.constant * a[0].factor);
  return post_unequal_sum(m, goal, l);
}

bool post_linear(Machine *m, Cell goal, Linear l) {
  normalize_linear(m, &l);
  if (is_small_sum(&l)) return post_small(m, goal, l);
  // Most often a new variable is being defined, and this gives it bounds.
  Status status = narrow_wide_sum(m, &l);
  if (status != AT_FIXPOINT) return status == ENTAILED;
  normalize_linear(m, &l);
  return is_small_sum(&l) ? post_small(m, goal, l) : post_wide_sum(m, goal, l);
}

static Var *total_of(Machine *m, Cell goal, Linear l, Var *make(Machine *, int64_t, int64_t)) {
  gather_addends(m, &l);
  if (l.count == 0) return new_var(m, l.constant, l.constant);
  if (l.count == 1 && l.addends->factor == 1 && !l.constant) return l.addends->var;
  Var *total = make(m, INF, SUP);
  l.addends[l.count++] = (Addend){-1, total};
  l.relation = IS_EQUAL;
  return post_linear(m, goal, l) ? total : NULL;
}

Var *sum_var(Machine *m, Cell goal, Linear l) { return total_of(m, goal, l, new_var); }
Var *sum_helper(Machine *m, Cell goal, Linear l) { return total_of(m, goal, l, new_helper); }

Delay *new_sum(Machine *m, const DelayClass *class, Cell goal, Linear l, size_t more_links) {
  Delay *d = new_delay(m, class, goal, l.count + more_links, WORDS(sizeof(Sum)) + l.count);
  Sum *sum = delay_raw(d);
  sum->constant = l.constant;
  sum->relation = l.relation;
  for (size_t n = 0; n < l.count; n++) {
    delay_vars(d)[n] = l.addends[n].var;
    sum->factors[n] = l.addends[n].factor;
  }
  return d;
}

Linear linear_of(Machine *m, const Delay *d, size_t count) {
  const Sum *sum = delay_raw(d);
  Addend *addends = scratch_alloc(m, (count + 1) * sizeof *addends);
  for (size_t n = 0; n < count; n++) addends[n] = (Addend){sum->factors[n], delay_vars(d)[n]};
  return (Linear){addends, count, sum->constant, (Relation)sum->relation};
}

bool repost_sum(Machine *m, Delay *d) {
  kill_delay(m, d);
  return post_linear(m, d->goal, linear_of(m, d, link_count(d)));
}
