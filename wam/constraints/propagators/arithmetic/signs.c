// Pruning by cases: one for each choice of signs, and of ranges too if y is fixed.
#include "constraints/propagators/arithmetic/operation.h"

// Each sign gets at most this many parts. The last spans whatever is left.
enum { PARTS_A_SIGN = 6, MAX_PARTS_OF_VAR = 2 * PARTS_A_SIGN + 1 };

typedef struct {
  Side sides[MAX_PARTS_OF_VAR];
  size_t count;
} Parts;

static void add_parts(Parts *parts, const Var *x, int sign, int64_t low, int64_t end, int room) {
  for (int64_t high; low <= end; low = next_value(x, high)) {
    high = --room ? lesser(range_end(x, low), end) : end;
    parts->sides[parts->count++] = sign < 0 ? (Side){-1, -high, -low} : (Side){1, low, high};
  }
}

static void split(Parts *parts, const Var *x, int room) {
  parts->count = 0;
  add_parts(parts, x, -1, x->min, previous_value(x, 0), room);
  if (has_value(x, 0)) parts->sides[parts->count++] = (Side){0, 0, 0};
  add_parts(parts, x, 1, next_value(x, 0), x->max, room);
}

static Range range_of(Side side) {
  return side.sign < 0 ? (Range){-side.high, -side.low} : (Range){side.low, side.high};
}

static bool narrow_positive(Machine *m, Var *x, Var *y, Var *z, bool (*rule)(Box *)) {
  Box b = {{1, x->min, x->max}, {1, y->min, y->max}, {1, z->min, z->max}};
  return rule(&b) && set_bounds(m, x, b.x.low, b.x.high) && set_bounds(m, y, b.y.low, b.y.high) &&
         set_bounds(m, z, b.z.low, b.z.high);
}

bool narrow_by_signs(Machine *m, Var *const *xyz, bool (*rule)(Box *)) {
  bool by_ranges = is_fixed(xyz[1]) && (has_holes(xyz[0]) || has_holes(xyz[2]));
  if (!by_ranges && xyz[0]->min > 0 && xyz[1]->min > 0 && xyz[2]->min > 0)
    return narrow_positive(m, xyz[0], xyz[1], xyz[2], rule);
  Parts parts[3];
  for (size_t n = 0; n < 3; n++) split(&parts[n], xyz[n], by_ranges ? PARTS_A_SIGN : 1);
  Range kept[3][MAX_PARTS_OF_VAR * MAX_PARTS_OF_VAR];
  size_t count = 0;
  for (size_t i = 0; i < parts[0].count; i++)
    for (size_t j = 0; j < parts[1].count; j++)
      for (size_t k = 0; k < parts[2].count; k++) {
        Box box = {parts[0].sides[i], parts[1].sides[j], parts[2].sides[k]};
        if (!rule(&box)) continue;
        kept[0][count] = range_of(box.x), kept[1][count] = range_of(box.y);
        kept[2][count++] = range_of(box.z);
      }
  for (size_t n = 0; n < 3; n++)
    if (!keep_ranges(m, xyz[n], kept[n], normalize_ranges(kept[n], count))) return false;
  return true;
}
