// What the global constraints share. Each is posted by a built-in '$name'(Goal, Vars, ...), once
// library(clpfd) has checked its arguments and laid its variables out in one list.
#pragma once

#include "constraints/domains/delay.h"
#include "constraints/propagators/blame.h"
#include "core/builtin.h"

// A record for the goal a[0] that links to, and watches, the integer variables of the list a[1]. It
// has `raw` words, and `raw_each` more for each variable. NULL if a variable has no integer left.
INLINE Delay *new_global(Machine *m, const DelayClass *class, const Cell *a, size_t raw,
                         size_t raw_each, Change change) {
  size_t count;
  blame(m, a[0]);
  Var **vars = integer_vars(m, a[1], &count);
  if (!vars) return NULL;
  Delay *d = new_delay(m, class, a[0], count, raw + raw_each * count);
  memcpy(delay_vars(d), vars, count * sizeof *vars);
  watch_all(m, d, count, change);
  return d;
}

INLINE bool all_fixed(Var *const *vars, size_t count) {
  for (size_t n = 0; n < count; n++)
    if (!is_fixed(vars[n])) return false;
  return true;
}

// A number that changes whenever a bound does: so a propagator can tell if it is at its fixpoint.
INLINE uint64_t total_width(Var *const *vars, size_t count) {
  uint64_t total = 0;
  for (size_t n = 0; n < count; n++) total += (uint64_t)(vars[n]->max - vars[n]->min);
  return total;
}

// The status of a record that read its variables' bounds when their total width was `before`.
INLINE Status status_since(const Delay *d, uint64_t before) {
  uint64_t width = total_width(delay_vars(d), link_count(d));
  return width != before                           ? NOT_AT_FIXPOINT
         : all_fixed(delay_vars(d), link_count(d)) ? ENTAILED
                                                   : AT_FIXPOINT;
}

// Removes the values from low to high, if there are any.
INLINE bool forbid(Machine *m, Var *x, int64_t low, int64_t high) {
  return low > high || low > x->max || high < x->min || remove_range(m, x, low, high);
}
