// Operations on bits. They prune by trying values, and by the bounds of operands that are natural.
#include "constraints/propagators/arithmetic/operation.h"

static int64_t shifted(int64_t x, int64_t up) {
  return up >= 0 ? clamp((Wide)x * ((Wide)1 << lesser(up, 62))) : x >> lesser(-up, 63);
}

// Keeps z within the bits that the operands span.
static bool narrow_to_span(Machine *m, Var *const *xyz) {
  if (xyz[0]->min < 0 || xyz[1]->min < 0) return true;
  return set_bounds(m, xyz[2], 0, (int64_t)bits_up_to(highest_bit(xyz[0]->max | xyz[1]->max | 1)));
}

static bool narrow_and(Machine *m, Var *const *xyz) {
  for (size_t n = 0; n < 2; n++)
    if (xyz[n]->min >= 0 && !set_bounds(m, xyz[2], 0, xyz[n]->max)) return false;
  return true;
}

static bool narrow_count(Machine *m, Var *const *xyz) {
  int64_t size = greater(-xyz[0]->min, xyz[0]->max);
  return set_bounds(m, xyz[2], 0, size == SUP ? SUP : highest_bit(size | 1) + 1);
}

#define BITWISE(id, value, ...)                                                                    \
  static int64_t compute_##id(int64_t x, int64_t y __attribute__((unused))) {                      \
    return clamp(value);                                                                           \
  }                                                                                                \
  OPERATION(id, .compute = compute_##id, __VA_ARGS__)
#define COUNTING .arity = 1, .defined = FOR_POSITIVE_X, .narrow = narrow_count

BITWISE(conjoin, (x & y), .name = "/\\", .arity = 2, .narrow = narrow_and);
BITWISE(disjoin, x | y, .name = "\\/", .arity = 2, .narrow = narrow_to_span);
BITWISE(differ, x ^ y, .name = "xor", .arity = 2, .narrow = narrow_to_span);
BITWISE(left, shifted(x, y), .name = "<<", .arity = 2);
BITWISE(right, shifted(x, -y), .name = ">>", .arity = 2);
BITWISE(msb, highest_bit(x), .name = "msb", COUNTING);
BITWISE(lsb, lowest_bit(x), .name = "lsb", COUNTING);
BITWISE(popcount, count_bits(magnitude(x)), .name = "popcount", .arity = 1, .narrow = narrow_count);
