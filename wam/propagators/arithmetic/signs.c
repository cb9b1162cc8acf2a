// Pruning by cases: one for each choice of signs.
#include "propagators/arithmetic/operation.h"

// The negative values of a domain, its 0 and its positive values, and what has been kept of each.
typedef struct {
  Side sides[3];
  Range kept[3];
  size_t count;
} Parts;

static void add_part(Parts *parts, int sign, int64_t low, int64_t high) {
  parts->sides[parts->count] = (Side){sign, low, high};
  parts->kept[parts->count++] = (Range){SUP, INF};
}

static void split(Parts *parts, const Var *x) {
  parts->count = 0;
  if (x->min < 0) add_part(parts, -1, -previous_value(x, 0), -x->min);
  if (has_value(x, 0)) add_part(parts, 0, 0, 0);
  if (x->max > 0) add_part(parts, 1, next_value(x, 0), x->max);
}

static void keep(Range *kept, Side side) {
  kept->low = lesser(kept->low, side.sign < 0 ? -side.high : side.low);
  kept->high = greater(kept->high, side.sign < 0 ? -side.low : side.high);
}

static bool narrow_positive(Machine *m, Var *x, Var *y, Var *z, bool (*rule)(Box *)) {
  Box b = {{1, x->min, x->max}, {1, y->min, y->max}, {1, z->min, z->max}};
  return rule(&b) && set_bounds(m, x, b.x.low, b.x.high) && set_bounds(m, y, b.y.low, b.y.high) &&
         set_bounds(m, z, b.z.low, b.z.high);
}

bool narrow_by_signs(Machine *m, Var *const *xyz, bool (*rule)(Box *)) {
  if (xyz[0]->min > 0 && xyz[1]->min > 0 && xyz[2]->min > 0)
    return narrow_positive(m, xyz[0], xyz[1], xyz[2], rule);
  Parts parts[3], *x = &parts[0], *y = &parts[1], *z = &parts[2];
  for (size_t n = 0; n < 3; n++) split(&parts[n], xyz[n]);
  for (size_t i = 0; i < x->count; i++)
    for (size_t j = 0; j < y->count; j++)
      for (size_t k = 0; k < z->count; k++) {
        Box box = {x->sides[i], y->sides[j], z->sides[k]};
        if (!rule(&box)) continue;
        keep(&x->kept[i], box.x), keep(&y->kept[j], box.y), keep(&z->kept[k], box.z);
      }
  for (size_t n = 0; n < 3; n++)
    if (!keep_ranges(m, xyz[n], parts[n].kept, normalize_ranges(parts[n].kept, parts[n].count)))
      return false;
  return true;
}
