// From the simplex's floats to an inequality in integers. Any multiples of rows add up to a true
// one, so it does no harm that they are rounded, or even wrong.
#include <math.h>

#include "constraints/relaxation/programme.h"

double scale_multiples(const Relaxation *r, Link *multiples, size_t count) {
  double size = 1e-6;
  for (Link *row = multiples; row < multiples + count; row++) {
    row->factor /= meaning_of(r, row->line)->unit;
    size += fabs(row->factor) * meaning_of(r, row->line)->size;
  }
  double scale = isfinite(size) ? ldexp(1, (int)lesser(58 - ilogb(size), 58)) : 0;
  for (Link *row = multiples; row < multiples + count; row++)
    row->factor = scale > 0 ? rint(row->factor * scale) : 0;
  return scale;
}

Link *tableau_multiples(const Relaxation *r, double sign, size_t *count) {
  const Sparse *tableau = &r->simplex.tableau;
  Link *multiples = scratch_alloc(r->m, (MAX_SLOTS + 1) * sizeof *multiples);
  *count = 0;
  FOR_ITEMS(line, tableau->places) {
    if (line_at(r, *line)->is_row)
      multiples[(*count)++] = (Link){*line, sign * tableau->at.items[*line]};
  }
  return multiples;
}

static bool prove(Relaxation *r, Link *multiples, size_t count) {
  scale_multiples(r, multiples, count);
  for (const Link *row = multiples; row < multiples + count; row++) {
    int64_t factor = (int64_t)row->factor;
    int64_t bound = factor > 0 ? meaning_of(r, row->line)->high : meaning_of(r, row->line)->low;
    if (!factor || bound == NO_BOUND) continue;
    add_row_terms(r, factor, row->line);
    r->limit += (Wide)factor * bound;
  }
  Share *shares = scratch_alloc(r->m, r->listed.count * sizeof *shares), *end = shares;
  FOR_ITEMS(line, r->listed) {
    const Meaning *meaning = meaning_of(r, *line);
    const Column *c = &r->columns.items[meaning->column];
    if (meaning->factor) *end++ = (Share){meaning->factor, c->x, c->truth};
  }
  int64_t limit = (int64_t)r->limit;
  assert(!r->spoilt && limit == r->limit);
  r->simplex.inverse.work += 20 * (uint64_t)r->listed.count;
  clear_sum(r);
  return enforce_inequality(r->learner, shares, (size_t)(end - shares), limit);
}

bool prove_least_cost(Relaxation *r) {
  const Simplex *x = &r->simplex;
  Link *multiples = scratch_alloc(r->m, (MAX_SLOTS + 1) * sizeof *multiples), *end = multiples;
  *end++ = (Link){r->cost_row, meaning_of(r, r->cost_row)->unit / r->cost_unit};
  for (uint32_t slot = 0; slot < x->inverse.sides[DOWN].owners.count; slot++) {
    uint32_t row = owner_of(&x->inverse, DOWN, slot);
    if (line_at(r, row)->slot == slot && fabs(line_at(r, row)->price) > 1e-11)
      *end++ = (Link){row, -line_at(r, row)->price};
  }
  return prove(r, multiples, (size_t)(end - multiples));
}

bool prove_impossible(Relaxation *r) {
  const Line *stuck = line_at(r, r->simplex.stuck);
  double sign = excess_of(stuck) > 0 ? 1 : -1;
  size_t count;
  Link *multiples = tableau_multiples(r, -sign, &count);
  if (stuck->is_row) multiples[count++] = (Link){r->simplex.stuck, sign};
  return prove(r, multiples, count);
}
