// An equation between two variables, which carries holes from one domain to the other.
#include "constraints/domains/set.h"
#include "constraints/propagators/arithmetic/sums.h"

// Keeps the x that some range of y allows.
static bool keep_image(Machine *m, int64_t a, Var *x, int64_t b, const Var *y, int64_t c) {
  if (a < 0) a = -a, b = -b, c = -c;
  char *top = m->scratch_top;
  size_t count;
  Range *ranges = domain_ranges(m, y, &count), *image = scratch_alloc(m, count * sizeof *image);
  for (size_t n = 0; n < count; n++) {
    Range r = ranges[b < 0 ? n : count - 1 - n];
    int64_t from = b < 0 ? r.low : r.high, to = b < 0 ? r.high : r.low;
    image[n].low = magnitude(from) == SUP ? INF : clamp(ceiling_quotient(-c - (Wide)b * from, a));
    image[n].high = magnitude(to) == SUP ? SUP : clamp(floor_quotient(-c - (Wide)b * to, a));
  }
  bool left = keep_ranges(m, x, image, normalize_ranges(image, count));
  m->scratch_top = top;
  return left;
}

// The same without holes, where nothing can overflow.
static bool keep_span(Machine *m, int64_t a, Var *x, int64_t b, const Var *y, int64_t c) {
  if (a < 0) a = -a, b = -b, c = -c;
  int64_t low = -c - most_of(b, y), high = -c - least_of(b, y);
  if (a != 1) { // dividing is slow, and mostly one bound stays
    low = low > (Wide)a * x->min ? (int64_t)ceiling_quotient(low, a) : x->min;
    high = high < (Wide)a * x->max ? (int64_t)floor_quotient(high, a) : x->max;
  }
  return set_bounds(m, x, clamp(low), clamp(high));
}

static bool follow(Machine *m, int64_t a, Var *x, int64_t b, const Var *y, int64_t c) {
  bool small = (Wide)magnitude(b) * greater(-y->min, y->max) <= MAX_VALUE;
  return (small && !has_holes(y) ? keep_span : keep_image)(m, a, x, b, y, c);
}

// Keeps the values total - v for each v of y.
static bool keep_mirrored(Machine *m, Var *x, const Var *y, int64_t total) {
  if (is_word(y)) return keep_window(m, x, total - y->min - 63, reverse_bits(y->bits));
  if (is_word(x)) return keep_bits(m, x, reverse_bits(wide_window(y, total - x->min - 63)));
  if (!y->set || !bit_set(x)) return follow(m, 1, x, 1, y, -total);
  if (!set_bounds(m, x, total - y->max, total - y->min)) return false;
  for (int64_t base = x->min; base <= x->max; base += 64)
    if (!remove_window(m, x, base, ~reverse_bits(wide_window(y, total - base - 63)))) return false;
  return true;
}

bool narrow_pair(Machine *m, int64_t a, Var *x, int64_t b, Var *y, int64_t c) {
  if (magnitude(a) != magnitude(b) || !is_bounded(x) || !is_bounded(y))
    return follow(m, a, x, b, y, c) && follow(m, b, y, a, x, c);
  if (magnitude(a) != 1 && c % a) return false;
  int64_t offset = magnitude(a) == 1 ? -c * a : -c / a;
  if (a == b) return keep_mirrored(m, x, y, offset) && keep_mirrored(m, y, x, offset);
  return keep_domain(m, x, y, offset) && keep_domain(m, y, x, -offset);
}
