// Making the record of a global constraint, and keeping its indexes sorted.
#include "constraints/propagators/global/record.h"

#include <stdlib.h>

#include "constraints/propagators/different.h"
#include "core/terms/seen.h"

Delay *new_global(Machine *m, const DelayClass *class, Cell goal, Vars first, Vars second,
                  size_t raw, Change change) {
  size_t count = first.count + second.count;
  Delay *d = new_delay(m, class, goal, count, WORDS(raw));
  for (size_t n = 0; n < count; n++)
    delay_vars(d)[n] = current_var(m, n < first.count ? first.at[n] : second.at[n - first.count]);
  separate(m, delay_vars(d), count);
  watch_all(m, d, count, change);
  return d;
}

bool has_repeat(Machine *m, Vars xs) {
  SeenTable seen = {0};
  for (size_t n = 0; n < xs.count; n++)
    if ((*seen_entry(m, &seen, var_term(xs.at[n])))++) return true;
  return false;
}

bool post_forward_checking(Machine *m, Cell goal, Vars xs) {
  Var **vars = SCRATCH(m, Var *, xs.count);
  for (size_t n = 0; n < xs.count; n++) vars[n] = current_var(m, xs.at[n]);
  return post_all_different(m, goal, vars, xs.count);
}

void start_order(uint32_t *order, size_t count) {
  for (size_t n = 0; n < count; n++) order[n] = (uint32_t)n;
}

static int by_key(const void *a, const void *b, void *keys) {
  return by_value((int64_t *)keys + *(const uint32_t *)a, (int64_t *)keys + *(const uint32_t *)b);
}

void sort_order(uint32_t *order, const int64_t *keys, size_t count) {
  enum { MOST_MOVES_EACH = 32 };
  for (size_t n = 1, moves = 0; n < count; n++) {
    uint32_t index = order[n];
    size_t to = n;
    for (; to > 0 && keys[order[to - 1]] > keys[index]; to--) order[to] = order[to - 1];
    order[to] = index;
    if ((moves += n - to) > MOST_MOVES_EACH * count) {
      qsort_r(order, count, sizeof *order, by_key, (void *)keys);
      return;
    }
  }
}
