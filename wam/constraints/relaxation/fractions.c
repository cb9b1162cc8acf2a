// Deciding by the relaxation: it splits the fraction whose two sides are both likely to cost most,
// as far as earlier splits of the same column tell (pseudo-costs).
#include <math.h>

#include "constraints/relaxation/programme.h"

static const double WHOLE = 1e-4;

void note_loss(Relaxation *r, bool conflict) {
  bool follows = r->split.level && r->split.level == present_level(r->learner);
  r->split.level = 0;
  if (!follows) return;
  double loss = fmax(least_cost(r) - r->split.cost, 0) / r->split.distance;
  Losses *both[] = {&r->losses.items[r->split.column], &r->all_losses};
  if (conflict)
    loss = fmax(loss, 2 * both[1]->sum[r->split.up] / (both[1]->count[r->split.up] + 1));
  for (size_t n = 0; n < 2; n++) both[n]->sum[r->split.up] += loss, both[n]->count[r->split.up]++;
}

static double likely_loss(const Relaxation *r, uint32_t column, bool up, double distance) {
  const Losses *own = &r->losses.items[column], *all = &r->all_losses;
  double mean = (all->sum[up] + 1e-3) / (all->count[up] + 1);
  return distance * (own->sum[up] + 0.25 * mean) / (own->count[up] + 0.25);
}

Statement split_fraction(Relaxation *r) {
  const Simplex *x = &r->simplex;
  const Column *best = NULL;
  double most = 0;
  for (uint32_t slot = 0; r->optimal && slot < x->inverse.sides[ACROSS].owners.count; slot++) {
    uint32_t line = owner_of(&x->inverse, ACROSS, slot), number = meaning_of(r, line)->column;
    const Column *c = &r->columns.items[number];
    double value = value_at(r, line), fraction = value - floor(value);
    if (line_at(r, line)->slot != slot || fraction < WHOLE || fraction > 1 - WHOLE) continue;
    if (c->x ? value < (double)c->x->min || value > (double)c->x->max
             : truth_of_literal(r->learner, c->truth))
      continue;
    double score =
        likely_loss(r, number, false, fraction) * likely_loss(r, number, true, 1 - fraction);
    if (c->x && c->high - c->low > 16) score *= 1e-3; // one unit of a wide Var decides little
    if (score > most) best = c, most = score;
  }
  if (!best) return (Statement){0};
  double value = value_at(r, best->line), fraction = value - floor(value);
  bool up = fraction > 0.4;
  r->split.column = (uint32_t)(best - r->columns.items), r->split.up = up;
  r->split.level = present_level(r->learner) + 1;
  r->split.distance = up ? 1 - fraction : fraction, r->split.cost = least_cost(r);
  Statement above = best->x ? (Statement){best->x, AT_LEAST, (int64_t)ceil(value)}
                            : literal_statement(r->learner, best->truth);
  return up ? above : negated(above);
}

Statement as_relaxed(const Relaxation *r, Statement s) {
  const Objective *o = r->objective;
  if (!r->optimal || !s.x || !track_of(r->learner, s.x) || s.x == o->cost) return (Statement){0};
  double truth = relaxed_truth(&r->given, s);
  if (!isnan(truth)) return truth < 0.5 ? negated(s) : s;
  uint32_t line = var_line(r, s.x);
  if (!line) return (Statement){0};
  int64_t value = llrint(value_at(r, line - 1));
  if (s.claim >= EQUALS) return (Statement){has_value(s.x, value) ? s.x : NULL, EQUALS, value};
  return (s.claim == AT_LEAST ? value >= s.value : value <= s.value) ? s : negated(s);
}
