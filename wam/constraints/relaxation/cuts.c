// Gomory's cuts, by mixed-integer rounding.
//
// A column with a fraction is a sum of held lines, all of which are integers. Written in their
// distances from their bounds, that equation can be rounded to an inequality which they all obey,
// and which the fraction does not. All of it is done in integers.
#include <math.h>

#include "constraints/relaxation/programme.h"

enum { GRADES = 120, TRIES = 60, FEW_ROWS = 4, FEW_TERMS = 50 };
static const double LEAST_FRACTION = 0.05, LEAST_DEPTH = 2e-3;

// factor * line, as so much for each unit of the line's distance from a bound.
typedef struct {
  uint32_t line;
  int64_t way, bound; // the distance is way * (line - bound)
  Wide factor;
} Distance;

static Distance distance_of(const Relaxation *r, uint32_t line, int64_t factor) {
  const Meaning *c = meaning_of(r, line);
  bool low = c->low != NO_BOUND && 2 * value_at(r, line) <= (double)c->low + (double)c->high;
  return (Distance){line, low ? 1 : -1, low ? c->low : c->high, low ? factor : -factor};
}

static Wide remainder_of(Wide n, int64_t divisor) { return n & (divisor - 1); }

// The sum is what the multiples of the rows say: their terms, less the rows themselves, are 0.
// Returns the distances, and their total.
static Distance *as_distances(Relaxation *r, int64_t divisor, size_t *count, Wide *total) {
  Distance *all = scratch_alloc(r->m, r->listed.count * sizeof *all), *d = all;
  *total = 0;
  FOR_ITEMS(line, r->listed) {
    const Meaning *c = meaning_of(r, *line);
    *d = distance_of(r, *line, c->factor);
    *total -= (Wide)c->factor * d->bound;
    // A factor that rounding has left just short of a whole one is raised, which costs little.
    Wide lack = remainder_of(-d->factor, divisor);
    Wide price = c->low == NO_BOUND ? lack * (Wide)(2 * c->size) : lack * (c->high - c->low);
    if (price < divisor >> 16) d->factor += lack, *total += price;
    d += d->factor && c->low != c->high;
  }
  *count = (size_t)(d - all);
  clear_sum(r);
  return all;
}

// With factors and total divided by the divisor, each is rounded down, but keeps the part of its
// fraction that exceeds the total's.
static void round_distances(Relaxation *r, int64_t divisor) {
  size_t count;
  Wide total;
  const Distance *all = as_distances(r, divisor, &count, &total);
  Wide fraction = remainder_of(total, divisor);
  r->limit = (total - fraction) / divisor * GRADES;
  for (const Distance *d = all; d < all + count; d++) {
    Wide own = remainder_of(d->factor, divisor), factor = (d->factor - own) / divisor * GRADES;
    if (own > fraction) factor += (own - fraction) * GRADES / (divisor - fraction);
    r->spoilt |= factor > INT32_MAX || factor < -INT32_MAX;
    if (!factor || r->spoilt) continue;
    (line_at(r, d->line)->is_row ? add_row_terms : add_line_term)(r, (int64_t)factor * d->way,
                                                                  d->line);
    r->limit += factor * d->way * d->bound;
  }
}

// A cut must reach well past the optimum, and be short enough not to slow each step much.
static bool is_worth_keeping(const Relaxation *r) {
  double excess = -(double)r->limit, square = 0;
  size_t count = 0;
  FOR_ITEMS(line, r->listed) {
    const Meaning *c = meaning_of(r, *line);
    excess += (double)c->factor * value_at(r, *line);
    square += pow((double)c->factor * c->unit, 2);
    count += c->factor != 0;
  }
  return excess > LEAST_DEPTH * sqrt(square) && count <= FEW_TERMS + r->columns.count / 10;
}

static void cut_by(Relaxation *r, Link *multiples, size_t count) {
  double scale = scale_multiples(r, multiples, count);
  if (scale < 1 << 20) return;
  for (const Link *row = multiples; row < multiples + count; row++) {
    add_row_terms(r, (int64_t)row->factor, row->line);
    add_line_term(r, -(int64_t)row->factor, row->line);
  }
  r->simplex.inverse.work += 60 * (uint64_t)r->listed.count;
  round_distances(r, (int64_t)scale);
  if (is_worth_keeping(r)) keep_sum(r, false);
  clear_sum(r);
}

// The column is given by the tableau, and also by each of its held rows alone.
static void cut_column(Relaxation *r, uint32_t column) {
  double unit = meaning_of(r, column)->unit;
  express_line(&r->simplex, column);
  size_t count;
  Link *multiples = tableau_multiples(r, unit, &count);
  cut_by(r, multiples, count);
  for (uint32_t n = 0; n < line_at(r, column)->links.count && n < FEW_ROWS; n++) {
    Link link = line_at(r, column)->links.items[n];
    double factor = fabs(link.factor) * meaning_of(r, link.line)->unit / unit;
    if (is_held(line_at(r, link.line)) && factor > 1)
      cut_by(r, &(Link){link.line, unit / fabs(link.factor)}, 1);
  }
}

// Each round begins at another column.
void add_rounding_cuts(Relaxation *r) {
  char *top = r->m->scratch_top;
  uint64_t count = r->columns.count, first = mix_bits(r->cut_rounds) >> 32;
  for (uint64_t n = 0, tries = 0; n < count && tries < TRIES; n++) {
    uint32_t line = r->columns.items[(first + n) % count].line;
    double value = value_at(r, line);
    if (is_held(line_at(r, line)) || fabs(value - rint(value)) < LEAST_FRACTION) continue;
    cut_column(r, line), tries++;
    r->m->scratch_top = top;
  }
}
