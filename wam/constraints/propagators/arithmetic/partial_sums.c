// Partial sums, for a search that learns.
//
// The reason of a long sum names most of its addends, so the clause that comes of it seldom applies
// again. If groups of addends have sums of their own, a clause can say that a group costs so much,
// in whatever way. Variables that were made one after another tend to belong together.
#include <stdlib.h>

#include "constraints/domains/helpers.h"
#include "constraints/propagators/arithmetic/sums.h"
#include "prolog/arithmetic/rational.h"

enum { GROUP = 4, MANY_ADDENDS = 16, MANY_VALUES = 16 };

static int by_age(const void *a, const void *b) {
  const Var *x = ((const Addend *)a)->var, *y = ((const Addend *)b)->var;
  return (x > y) - (x < y);
}

// Its Var is NULL on a conflict.
static Addend group_sum(Machine *m, Cell goal, const Addend *group, size_t count) {
  if (count == 1) return *group;
  Addend *copy = memcpy(scratch_alloc(m, (count + 1) * sizeof *copy), group, count * sizeof *copy);
  int64_t divisor = 0;
  for (size_t n = 0; n < count; n++) divisor = common_divisor(copy[n].factor, divisor);
  for (size_t n = 0; n < count; n++) copy[n].factor /= divisor;
  Var *sum = sum_var(m, goal, (Linear){copy, count, 0, IS_EQUAL});
  if (sum) share_var(sum);
  return (Addend){divisor, sum};
}

bool name_partial_sums(Machine *m, Delay *d, Linear l) {
  const Var *total = l.addends->var;
  gather_addends(m, &l);
  if (l.count < MANY_ADDENDS || l.addends->var != total || total->max - total->min < MANY_VALUES)
    return true;
  kill_delay(m, d);
  qsort(l.addends + 1, l.count - 1, sizeof(Addend), by_age);
  while (l.count > GROUP + 1) {
    size_t kept = 1;
    for (size_t first = 1; first < l.count; first += GROUP) {
      size_t count = first + GROUP < l.count ? GROUP : l.count - first;
      l.addends[kept] = group_sum(m, d->goal, l.addends + first, count);
      if (!l.addends[kept++].var) return false;
    }
    l.count = kept;
  }
  return post_linear(m, d->goal, l);
}
