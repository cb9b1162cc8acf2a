// The steps of the dual simplex, with Devex pricing and a ratio test that flips bounds.
#include "constraints/relaxation/dual.h"

#include <math.h>

#include "core/errors.h"

#define NO_LINE UINT32_MAX
static const double SMALL_PIVOT = 1e-7, DRIFT = 1e-5, HEAVY = 1e6;

// The line that is furthest beyond a bound, for its weight.
static uint32_t worst_line(Simplex *x) {
  uint32_t worst = NO_LINE, kept = 0;
  double most = 0;
  FOR_ITEMS(n, x->suspects) {
    Line *line = &x->lines.items[*n];
    double excess = excess_of(line);
    line->suspect = fabs(excess) > TOLERANCE && !is_held(line) && line->awake == line->is_row;
    if (!line->suspect) continue;
    x->suspects.items[kept++] = *n;
    if (excess * excess > most * line->weight) most = excess * excess / line->weight, worst = *n;
  }
  x->inverse.work += 3 * (uint64_t)x->suspects.count;
  x->suspects.count = kept;
  return worst;
}

static void add_to_tableau(Simplex *x, const Line *row, double multiple) {
  FOR_ITEMS(link, row->links) add_at(&x->tableau, link->line, multiple * link->factor);
  x->inverse.work += 5 + 2 * (uint64_t)row->links.count;
}

// The entries of columns that follow cancel, but for a column's own.
void express_line(Simplex *x, uint32_t n) {
  const Line *lines = x->lines.items, *line = &lines[n];
  clear_sparse(&x->tableau), clear_sparse(&x->across);
  if (line->is_row) {
    FOR_ITEMS(link, line->links) {
      if (!is_held(&lines[link->line]))
        add_slot(&x->inverse, ACROSS, lines[link->line].slot, link->factor, &x->across);
    }
    add_to_tableau(x, line, 1);
  } else {
    add_slot(&x->inverse, ACROSS, line->slot, 1, &x->across);
  }
  trim_sparse(&x->across);
  FOR_ITEMS(slot, x->across.places) {
    uint32_t row = owner_of(&x->inverse, DOWN, *slot);
    add_at(&x->tableau, row, x->across.at.items[*slot]);
    add_to_tableau(x, &lines[row], -x->across.at.items[*slot]);
  }
  trim_sparse(&x->tableau);
}

// ---- The ratio test

// The held lines that can move so as to lessen the excess, and what that costs for each unit.
static void find_breakpoints(Simplex *x, double excess) {
  RESERVE(x->m, x->breakpoints, x->tableau.places.count);
  x->breakpoints.count = 0;
  FOR_ITEMS(n, x->tableau.places) {
    const Line *line = &x->lines.items[*n];
    double way = line->value == line->low ? 1 : -1;
    double size = (excess < 0 ? way : -way) * x->tableau.at.items[*n];
    if (size > SMALL_PIVOT && line->low < line->high && is_held(line))
      x->breakpoints.items[x->breakpoints.count++] =
          (Breakpoint){way * line->price / size, size, *n};
  }
  x->inverse.work += 6 * (uint64_t)x->tableau.places.count;
}

// Takes the cheapest in groups that tie within the tolerance (Harris). While a whole group is not
// enough, its lines go to their other bounds. Of the last, the greatest is the safest to let go.
static uint32_t choose_breakpoint(Simplex *x, double excess) {
  Breakpoint *first = x->breakpoints.items, *end = first + x->breakpoints.count, *rest = first;
  for (double left = fabs(excess); rest < end;) {
    double reach = INFINITY;
    for (const Breakpoint *b = rest; b < end; b++) {
      double own = b->ratio + TOLERANCE / b->size;
      reach = own < reach ? own : reach;
    }
    Breakpoint *group = rest, best = {0, 0, NO_LINE};
    for (Breakpoint *b = rest; b < end; b++) {
      Breakpoint taken = *b;
      if (!(taken.ratio <= reach)) continue;
      left -= taken.size * (x->lines.items[taken.line].high - x->lines.items[taken.line].low);
      if (taken.size > best.size) best = taken;
      *b = *rest, *rest++ = taken;
    }
    x->inverse.work += 2 * (uint64_t)(end - group);
    if (left > TOLERANCE && rest > group) continue;
    for (const Breakpoint *b = first; b < group; b++) {
      const Line *line = &x->lines.items[b->line];
      move_line(x, b->line, line->value == line->low ? line->high : line->low);
    }
    return best.line;
  }
  return NO_LINE;
}

// ---- The exchange

static void update_prices(Simplex *x, uint32_t caught, uint32_t freed) {
  Line *lines = x->lines.items;
  double price = lines[freed].price / x->tableau.at.items[freed];
  if (price * excess_of(&lines[caught]) > 0) price = 0; // the wrong sign, within the tolerance
  for (uint32_t n = 0; n < x->tableau.places.count && price != 0; n++) {
    uint32_t line = x->tableau.places.items[n];
    if (is_held(&lines[line])) lines[line].price -= price * x->tableau.at.items[line];
  }
  lines[freed].price = 0, lines[caught].price = price;
}

static void update_weights(Simplex *x, uint32_t caught, uint32_t freed) {
  Line *lines = x->lines.items;
  double pivot = x->tableau.at.items[freed], scale = lines[caught].weight / (pivot * pivot);
  FOR_ITEMS(n, x->changes.places) {
    double weight = x->changes.at.items[*n] * x->changes.at.items[*n] * scale;
    if (weight > lines[*n].weight) lines[*n].weight = weight;
  }
  lines[freed].weight = fmax(scale, 1);
  if (lines[caught].weight > HEAVY) FOR_ITEMS(line, x->lines) line->weight = 1;
}

// x->down says how the columns move with the freed line, and x->across is filled here with how the
// caught one depends on the rows. Their product puts the one in the place of the other.
static void update_inverse(Simplex *x, uint32_t caught, uint32_t freed) {
  Line *lines = x->lines.items, *in = &lines[freed], *out = &lines[caught];
  clear_sparse(&x->across);
  FOR_ITEMS(n, x->tableau.places) {
    if (lines[*n].is_row) add_at(&x->across, lines[*n].slot, x->tableau.at.items[*n]);
  }
  if (out->is_row) add_at(&x->across, out->slot = take_slot(x->m, &x->inverse, DOWN, caught), -1);
  if (!in->is_row) add_at(&x->down, in->slot = take_slot(x->m, &x->inverse, ACROSS, freed), 1);
  add_product(&x->inverse, -1 / x->tableau.at.items[freed], &x->down, &x->across);
  if (!out->is_row) give_slot_back(x->m, &x->inverse, ACROSS, out->slot), out->slot = NO_SLOT;
  if (in->is_row) give_slot_back(x->m, &x->inverse, DOWN, in->slot), in->slot = NO_SLOT;
}

// The pivot is found twice, by its row and by its column. False if the two disagree.
static bool exchange(Simplex *x, uint32_t caught, uint32_t freed) {
  Line *out = &x->lines.items[caught], *in = &x->lines.items[freed];
  double bound = excess_of(out) > 0 ? out->high : out->low, pivot = x->tableau.at.items[freed];
  pass_changes_on(x);
  add_at(&x->changes, freed, 1);
  derive_changes(x);
  if (!(fabs(x->changes.at.items[caught] - pivot) <= DRIFT * fabs(pivot) + 1e-9)) return false;
  double distance = (bound - out->value) / pivot;
  x->cost += in->price * distance;
  update_prices(x, caught, freed);
  update_weights(x, caught, freed);
  apply_changes(x, distance);
  in->value += distance, out->value = bound;
  update_inverse(x, caught, freed);
  suspect_line(x, freed);
  return true;
}

Outcome solve_dual(Simplex *x, double most, uint64_t until) {
  for (pass_changes_on(x); x->cost <= most; x->m->counts.pivots++) {
    poll_signals(x->m);
    uint32_t caught = x->stuck = worst_line(x);
    if (caught == NO_LINE) return OPTIMAL;
    if (x->inverse.work >= until) return UNFINISHED;
    double excess = excess_of(&x->lines.items[caught]);
    express_line(x, caught);
    find_breakpoints(x, excess);
    uint32_t freed = choose_breakpoint(x, excess);
    if (freed == NO_LINE) return IMPOSSIBLE;
    if (slots_in_use(&x->inverse) + 1 >= most_slots(x->m) || !exchange(x, caught, freed)) {
      reset_simplex(x);
      return UNFINISHED;
    }
  }
  return TOO_COSTLY;
}
