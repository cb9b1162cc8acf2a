// The propagators that post_linear() chooses from, and what they share.
#pragma once

#include "constraints/domains/rows.h"
#include "constraints/propagators/arithmetic/linear.h"

// The most addends that are summed afresh at each run.
enum { SHORT_SUM = 8 };

// All take a normalized constraint of two or more addends. All but the last need a small one.
bool post_short_sum(Machine *m, Cell goal, Linear l);
bool post_long_sum(Machine *m, Cell goal, Linear l);
bool post_unequal_sum(Machine *m, Cell goal, Linear l);
bool post_wide_sum(Machine *m, Cell goal, Linear l);

// May replace the record of a long equation, whose widest addend is first, by a tree of short ones.
bool name_partial_sums(Machine *m, Delay *d, Linear l);

// Whether no partial sum can overflow.
bool is_small_sum(const Linear *l);
// Prunes once by a normalized constraint of any size. It is never NOT_AT_FIXPOINT.
Status narrow_wide_sum(Machine *m, const Linear *l);
// The same for any sum at all, but slowly.
Status narrow_huge_sum(Machine *m, const HugeSum *s);
// Kills a record that a faster one replaces, and takes it from among the watchers if that pays.
void give_way(Machine *m, Delay *d);
// Prunes by a*x + b*y + c = 0, where neither factor is 0, so that holes carry over. If the factors
// are of one size, once is enough.
bool narrow_pair(Machine *m, int64_t a, Var *x, int64_t b, Var *y, int64_t c);

// A record of a sum links to the variables, and then to `more_links`. These are its raw words.
typedef struct {
  int64_t constant, relation;
  int64_t state, offset; // the propagator's own
  int64_t factors[];
} Sum;

Delay *new_sum(Machine *m, const DelayClass *class, Cell goal, Linear l, size_t more_links);
// The constraint of a record that has this many addends, in scratch memory, with room for one more.
Linear linear_of(Machine *m, const Delay *d, size_t count);
// Kills a record that has no more links than addends, and posts its constraint afresh.
bool repost_sum(Machine *m, Delay *d);
// Prunes by a small sum that is 0, or is not, if it has at most one variable left.
Status solve_for_last(Machine *m, Var *const *vars, const Sum *sum, size_t count);

// A small sum as its reasons read it, wherever a record keeps the factors.
typedef struct {
  Var *const *vars;
  const int64_t *factors;
  size_t count, stride;
  int64_t constant;
} SumView;

INLINE int64_t factor_at(const SumView *sum, size_t n) { return sum->factors[n * sum->stride]; }
INLINE SumView view_sum(const Delay *d, size_t count) {
  const Sum *sum = delay_raw(d);
  return (SumView){delay_vars(d), sum->factors, count, 1, sum->constant};
}
// These explain by sign * (the sum + constant) <= 0; by its being 0; and by a record's relation.
bool explain_at_most(Machine *m, const SumView *sum, int64_t sign, Statement s);
bool explain_equation(Machine *m, const SumView *sum, Statement s);
bool explain_sum(Machine *m, Delay *d, Statement s);
// Adds the addends, times a sign, to a row; and gives a sum's relation, or a record's, as a row.
void add_addends(Rows *r, const SumView *sum, int64_t sign);
void give_sum(Rows *r, const SumView *sum, Relation relation);
void relax_sum(Rows *r, const Delay *d);

// If the condition holds, or has no Var: sign * (the sum + constant) + gap <= 0.
typedef struct {
  Statement condition;
  int64_t sign, gap;
} SumSide;

// These give all the sides of a sum of Booleans as clauses, or none; the same for a relation; and
// for a record's.
bool give_covers(Machine *m, const SumView *sum, const SumSide *sides, size_t count);
bool give_relation(Machine *m, const SumView *sum, Relation relation);
bool give_sum_as_clauses(Machine *m, const Delay *d);

INLINE int64_t magnitude(int64_t n) { return n < 0 ? -n : n; }
INLINE int64_t least_of(int64_t a, const Var *x) { return lesser(a * x->min, a * x->max); }
INLINE int64_t most_of(int64_t a, const Var *x) { return greater(a * x->min, a * x->max); }
// What lies beyond the values stands for an outer stretch.
INLINE int64_t clamp(Wide n) { return n > MAX_VALUE ? SUP : n < -MAX_VALUE ? INF : (int64_t)n; }
INLINE Wide floor_quotient(Wide a, int64_t b) {
  Wide q = a == (int64_t)a ? (int64_t)a / b : a / b;
  return q - (q * b != a && (a < 0) != (b < 0));
}
INLINE Wide ceiling_quotient(Wide a, int64_t b) { return -floor_quotient(-a, b); }

// Lets a*x rise at most so far above its least value, and fall at most so far below its greatest.
INLINE bool limit_addend(Machine *m, int64_t a, Var *x, int64_t rise, int64_t fall) {
  int64_t size = magnitude(a), up = a < 0 ? fall : rise, down = a < 0 ? rise : fall;
  if (x->max - x->min == 1) // the common case needs no division
    return up < size ? down >= size && change_value(m, x, x->min)
                     : down >= size || change_value(m, x, x->max);
  if (size != 1) up /= size, down /= size;
  return set_bounds(m, x, x->max - down, x->min + up);
}

// Prunes by sign * (the sum + constant) <= 0, for a small sum.
INLINE Status narrow_at_most(Machine *m, Var *const *vars, const int64_t *factors, size_t count,
                             int64_t constant, int64_t sign) {
  int64_t rise = -sign * constant, total = 0;
  for (size_t n = 0; n < count; n++) rise -= least_of(sign * factors[n], vars[n]);
  if (rise < 0) return CONFLICT;
  for (size_t n = 0; n < count; n++) {
    Var *x = vars[n];
    int64_t size = magnitude(factors[n]);
    if (size * (x->max - x->min) > rise) {
      int64_t reach = size == 1 ? rise : rise / size;
      if (sign * factors[n] > 0)
        change_bounds(m, x, x->min, x->min + reach);
      else
        change_bounds(m, x, x->max - reach, x->max);
    }
    total += size * (x->max - x->min);
  }
  return total <= rise ? ENTAILED : AT_FIXPOINT;
}
