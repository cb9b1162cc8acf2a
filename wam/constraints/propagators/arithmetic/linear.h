// Linear constraints: a sum of multiples of integer variables, plus a constant, compared with 0.
//
// Only an equation is less than domain consistent. It prunes bounds, and holes too once it has two
// variables left whose factors are of one size.
#pragma once

#include "constraints/propagators/literal.h"

// Each is next to its negation.
typedef enum { IS_EQUAL, IS_UNEQUAL, IS_AT_MOST, IS_ABOVE } Relation;
INLINE Relation negation(Relation relation) { return relation ^ 1; }

typedef struct {
  int64_t factor;
  Var *var; // its domain holds integers alone
} Addend;

// The factors and the constant are at most MAX_VALUE in size. The functions below may reorder and
// overwrite the addends, which may repeat a Var.
typedef struct {
  Addend *addends;
  size_t count;
  int64_t constant;
  Relation relation;
} Linear;

bool post_linear(Machine *m, Cell goal, Linear l);
// The literal is true just if the constraint holds.
bool post_reified(Machine *m, Cell goal, Linear l, BoolLiteral truth);
// If the literal is true, the constraint holds.
bool post_implied(Machine *m, Cell goal, Linear l, BoolLiteral condition);
// A Var that equals the sum, or NULL on a conflict. There must be room for one more addend.
Var *sum_var(Machine *m, Cell goal, Linear l);
// The same for one reader alone, so that a new Var can be a helper.
Var *sum_helper(Machine *m, Cell goal, Linear l);

// A sum whose factors are integers of any size. Its constant is among the addends.
typedef struct {
  Cell factor; // not 0
  Var *var;
} HugeAddend;

typedef struct {
  HugeAddend *addends;
  size_t count;
  Relation relation;
} HugeSum;

// The addends of both, in scratch memory, with the relation of the first.
HugeSum huge_sum_of(Machine *m, const Linear *l, const HugeAddend *more, size_t count);
// The literal is true just if the constraint holds.
bool post_huge_sum(Machine *m, Cell goal, HugeSum s, BoolLiteral truth);

// Whether a short search finds inequalities that put x at or below y.
bool is_ordered(const Var *x, const Var *y);
// sign * the sum, in scratch memory, with room for one more addend.
Linear copy_linear(Machine *m, Linear l, int64_t sign, Relation relation);
// Joins repeats and moves fixed variables into the constant, where that has room.
void gather_addends(Machine *m, Linear *l);
// Also divides by the factors' common divisor, and turns IS_ABOVE into IS_AT_MOST.
void normalize_linear(Machine *m, Linear *l);

INLINE bool holds_for(Relation relation, int64_t sum) {
  return (relation < IS_AT_MOST ? sum == 0 : sum <= 0) != (relation & 1);
}
