// What the records of the global constraints share.
#pragma once

#include "constraints/domains/rows.h"
#include "constraints/propagators/global/globals.h"

// A record that links to the Vars of both lists, with `raw` bytes of zeros. It watches them all for
// a change, each with its index among the links as the datum.
Delay *new_global(Machine *m, const DelayClass *class, Cell goal, Vars first, Vars second,
                  size_t raw, Change change);
#define NO_VARS ((Vars){NULL, 0})
// Whether two of the Vars stand for one variable, or have one value.
bool has_repeat(Machine *m, Vars xs);
// all_different at its weakest, which the stronger kinds lean on.
bool post_forward_checking(Machine *m, Cell goal, Vars xs);

#define SCRATCH(m, Type, count) ((Type *)scratch_alloc(m, (count) * sizeof(Type)))
#define BIT(n) ((uint64_t)1 << (n))
#define FOR_BITS(n, bits)                                                                          \
  for (uint64_t n##_rest = (bits), n; n##_rest && (n = lowest_bit(n##_rest), true);                \
       n##_rest &= n##_rest - 1)

// Sets of small numbers, each an array of so many words. They are made in scratch memory.
INLINE uint64_t *empty_sets(Machine *m, int64_t count, int64_t words) {
  return memset(SCRATCH(m, uint64_t, count * words), 0, count * words * sizeof(uint64_t));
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

// An order is a permutation of indexes that a record keeps, untrailed, from one run to the next.
void start_order(uint32_t *order, size_t count);
// Sorts it by rising key, quickly if little has changed.
void sort_order(uint32_t *order, const int64_t *keys, size_t count);
