// Operations that are not linear: z = f(x, y). One definition makes one known to library(clpfd):
//
//   OPERATION(product, .name = "*", .arity = 2, .compute = multiply, .narrow = narrow_product);
//
// Once x and y are known, z is found as is/2 would find it, exactly. Until then the operation
// prunes by its own rules, and by trying every pair of values if there are few.
#pragma once

#include "constraints/propagators/arithmetic/sums.h"

// Where an operation has a value.
typedef enum { EVERYWHERE, FOR_NONZERO_Y, FOR_POSITIVE_X, FOR_WHOLE_POWERS } Defined;

typedef struct {
  const char *name;
  size_t arity; // with 1, y is 0
  Defined defined;
  // For values where it is defined. A huge result is INF or SUP.
  int64_t (*compute)(int64_t x, int64_t y);
  // Prunes x, y and z. It need not reach a fixpoint.
  bool (*narrow)(Machine *m, Var *const *xyz);
  // Posts z = f(x, x), if that is something simpler.
  bool (*diagonal)(Machine *m, Cell goal, Var *x, Var *z);
  // If the domains make z a multiple of x or y, gives that and says so.
  bool (*is_multiple)(Var *x, Var *y, Addend *z);
  // Whether the least and the greatest result lie where both x and y are at a bound.
  bool (*is_monotone)(const Var *x, const Var *y);
  // Does a whole run in a common case. In any other it returns NOT_AT_FIXPOINT.
  Status (*quick)(Machine *m, Var *const *xyz);
  // Gives rows that x, y and z obey, which are bounded.
  void (*relax)(Rows *r, Var *x, Var *y, Var *z);
  bool idempotent; // `narrow` does reach a fixpoint
  bool thorough;   // `narrow` leaves little for trying values to find
} Operation;

#define OPERATION(id, ...)                                                                         \
  static const Operation operation_##id LINKED_INTO("fido_operations") = {__VA_ARGS__}

bool always_monotone(const Var *x, const Var *y);

// NULL if there is none of that functor.
const Operation *find_operation(Machine *m, Cell functor);
bool is_defined_at(const Operation *op, int64_t x, int64_t y);
// Also keeps x and y to where the operation is defined. The Vars may be bound to huge integers.
bool post_operation(Machine *m, Cell goal, const Operation *op, Var *x, Var *y, Var *z);
bool explain_operation(Machine *m, const Operation *op, Var *const *xyz, Statement s);

// Most rules are simple once the signs are known. A box has one sign for each of x, y and z, and
// the range of its size: 0..0, or from at least 1 to at most SUP, which means no limit.
typedef struct {
  int sign;
  int64_t low, high;
} Side;
typedef struct {
  Side x, y, z;
} Box;

// Has a rule narrow or refuse each box of the domains, and keeps what is left of any.
bool narrow_by_signs(Machine *m, Var *const *xyz, bool (*rule)(Box *));

INLINE bool keep_sizes(Side *side, int64_t low, int64_t high) {
  side->low = greater(side->low, lesser(low, MAX_VALUE + 1));
  if (high <= MAX_VALUE) side->high = lesser(side->high, high);
  return side->low <= side->high;
}
// Arithmetic on sizes, where SUP stays SUP.
INLINE int64_t size_product(int64_t a, int64_t b) { return clamp((Wide)a * b); }
INLINE int64_t size_quotient(int64_t a, int64_t b) { return a == SUP ? SUP : a / b; }
INLINE int64_t size_minus(int64_t a, int64_t b) { return a == SUP ? SUP : a - b; }
