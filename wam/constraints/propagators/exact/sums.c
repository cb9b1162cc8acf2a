// Domain consistency for a linear constraint, by the cheapest way that gives it.
#include "constraints/propagators/exact/sums.h"

#include <stdlib.h>

enum { MAX_STEPS = 1 << 23 };

static Verdict verdict(bool holds) { return holds ? FILTERED : REFUTED; }

static int by_falling_factor(const void *a, const void *b) {
  int64_t x = magnitude(((const Addend *)a)->factor), y = magnitude(((const Addend *)b)->factor);
  return (x < y) - (x > y);
}

static Verdict filter_by_sets(Machine *m, Linear l) {
  int64_t budget = MAX_STEPS;
  for (const Addend *a = l.addends; a < l.addends + l.count && budget >= 0; a++)
    budget -= magnitude(a->factor) > 1 ? (int64_t)domain_size(a->var) : 0;
  if (budget < 0) return TOO_HARD;
  // Large factors first: then few partial sums are within reach of 0.
  qsort(l.addends, l.count, sizeof *l.addends, by_falling_factor);
  Set *sets = scratch_alloc(m, 2 * (l.count + 1) * sizeof *sets), *useful = sets + l.count + 1;
  sets[0] = (Set){&(Range){l.constant, l.constant}, 1};
  for (size_t n = 0; n < l.count; n++)
    sets[n + 1] = multiples(m, l.addends[n].factor, l.addends[n].var, false);
  bool possible = can_add_up(m, sets, l.count + 1, IS_EQUAL, useful, &budget);
  if (budget < 0) return TOO_HARD;
  for (size_t n = 0; n < l.count && possible; n++) {
    Set kept = quotients(m, useful[n + 1], l.addends[n].factor);
    possible = keep_ranges(m, l.addends[n].var, kept.ranges, kept.count);
  }
  return verdict(possible);
}

Verdict filter_sum(Machine *m, Var *const *vars, const Sum *sum, size_t count) {
  const int64_t *factors = sum->factors;
  if (sum->relation == IS_AT_MOST)
    return verdict(narrow_at_most(m, vars, factors, count, sum->constant, 1) != CONFLICT);
  Status status = solve_for_last(m, vars, sum, count);
  if (status != AT_FIXPOINT || sum->relation == IS_UNEQUAL) return verdict(status != CONFLICT);

  Addend few[SHORT_SUM], *a = count <= SHORT_SUM ? few : scratch_alloc(m, count * sizeof *a);
  Linear l = {a, 0, sum->constant, IS_EQUAL};
  Range total = {l.constant, l.constant};
  for (size_t n = 0; n < count; n++) {
    total.low += least_of(factors[n], vars[n]), total.high += most_of(factors[n], vars[n]);
    if (is_fixed(vars[n]))
      l.constant += factors[n] * vars[n]->min;
    else if (factors[n])
      a[l.count++] = (Addend){factors[n], vars[n]};
  }
  if (l.count == 2 && magnitude(a[0].factor) == magnitude(a[1].factor))
    return verdict(narrow_pair(m, a[0].factor, a[0].var, a[1].factor, a[1].var, l.constant));
  Verdict quick = filter_small_sum(m, total, a, l.count);
  if (quick != TOO_HARD) return quick;
  for (int64_t sign = -1; sign <= 1; sign += 2)
    if (narrow_at_most(m, vars, factors, count, sum->constant, sign) == CONFLICT) return REFUTED;
  return filter_by_sets(m, l);
}
