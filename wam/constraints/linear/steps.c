// The choices of a step.
#include "constraints/linear/steps.h"

#include <math.h>

#include "constraints/domains/delay.h"

// After so many pivots that move nothing, choices go by age. That is Bland's rule: it cannot cycle.
enum { PATIENCE = 50 };

INLINE Side turned(Side side, Cell factor) { return scalar_sign(factor) > 0 ? side : !side; }

// The entry that gains the most for the rows that it disturbs, or NULL if all are held at an edge.
static const Entry *choose_entering(const Row *row, Side towards, bool by_age) {
  const Entry *best = NULL;
  double most = 0;
  FOR_ENTRIES(e, row) {
    const Unknown *u = cell_unknown(e->unknown);
    if (against_edge(u, turned(towards, e->factor)) >= 0) continue;
    double gain =
        by_age ? -(double)e->unknown : magnitude_of(e->factor) - log2((double)int_of(u->uses));
    if (!best || gain >= most) best = e, most = gain;
  }
  return best;
}

// The step of the entering unknown at which some unknown reaches an edge.
typedef struct {
  Unknown *unknown; // NULL if there is none
  Side side;
  Point step;
} Stop;

static Stop stop_of(Machine *m, const Entry *user, Side side) {
  Unknown *u = cell_unknown(user->unknown);
  Point gap = point_minus(m, edge_of(u, side), u->point);
  return (Stop){u, side, point_over(m, gap, rate_of(m, user))};
}

// Of two that stop at once, the one whose pivot costs less. The entering unknown needs none.
static bool is_better_leaving(const Unknown *u, const Unknown *rival, bool by_age) {
  if (!is_basic(rival)) return false;
  return by_age ? u < rival : row_length(row_of(u)) < row_length(row_of(rival));
}

// The ratio test.
static Stop first_stop(Machine *m, Column column, Side way, bool by_age) {
  Unknown *entering = column.unknown;
  Stop first = {0};
  if (entering->limit[way] != NIL)
    first = (Stop){entering, way, point_minus(m, edge_of(entering, way), entering->point)};
  for (const Entry *e = column.entries; e < column.entries + column.count; e++) {
    const Unknown *user = cell_unknown(e->unknown);
    Side side = turned(way, e->factor);
    if (user->limit[side] == NIL || is_beyond(user, side)) continue;
    Stop stop = stop_of(m, e, side);
    int later = first.unknown ? compare_points(stop.step, first.step) * sign_of_side(way) : -1;
    if (later < 0 || (later == 0 && is_better_leaving(user, first.unknown, by_age))) first = stop;
  }
  return first;
}

static bool comes_before(Point step, Stop stop, Side way) {
  return !stop.unknown || compare_points(step, stop.step) * sign_of_side(way) <= 0;
}

static void go_to_stop(Machine *m, Column column, Stop stop, bool pivots) {
  move(m, column, stop.step);
  set_point(m, stop.unknown, edge_of(stop.unknown, stop.side)); // whatever floats made of it
  if (pivots && stop.unknown != column.unknown) pivot(m, column, stop.unknown, false);
}

// The step to a whole number beyond a value: the next one, or one about twice as far from 0.
static Point whole_step(Machine *m, const Unknown *u, Cell value, Side way, bool far) {
  Cell whole =
      is_float(value) ? simplest_rational(m, floor(float_of(value))) : rational_floor(m, value);
  Cell more = plus(m, far ? scaled(m, whole, make_int(scalar_sign(whole))) : ZERO, ONE);
  whole = way == ABOVE ? plus(m, whole, more) : minus(m, whole, more);
  return point_minus(m, (Point){whole, ZERO}, u->point);
}

static bool is_short(Cell scalar) { return exact_words(scalar) <= RATIO_SIZES + 2; }

// A stray that arrives need not become nonbasic, and the rows stay sparse if it does not. But long
// numbers would spread from the nonbasic points, so it goes on to a whole number, or else pivots.
// Where many rows must move, it goes much further, so that the next stray need not move them again.
static void arrive(Machine *m, Column column, Stop arrival, Stop first, Side way) {
  enum { LONG_COLUMN = 16 };
  Point reached = point_plus(m, column.unknown->point, arrival.step);
  bool is_long = !is_short(reached.value) || !is_short(reached.drift),
       far = column.count >= LONG_COLUMN;
  if (is_long || far) {
    Point step = whole_step(m, column.unknown, reached.value, way, far);
    if (comes_before(step, first, way)) {
      move(m, column, step);
      return;
    }
  }
  go_to_stop(m, column, arrival, is_long);
}

StepResult take_step(Machine *m, Job *job, Unknown *target, Side towards) {
  bool by_age = int_of(job->stalls) >= PATIENCE;
  const Entry *chosen = choose_entering(row_of(target), towards, by_age);
  if (!chosen) return STUCK;
  Side way = turned(towards, chosen->factor);
  Column column = column_of(m, cell_unknown(chosen->unknown));
  Stop first = first_stop(m, column, way, by_age);
  if (is_beyond(target, !towards)) {
    Stop arrival = stop_of(m, &(Entry){unknown_cell(target), chosen->factor}, !towards);
    if (comes_before(arrival.step, first, way)) {
      arrive(m, column, arrival, first, way);
      return STEPPED;
    }
  }
  if (!first.unknown) return UNBOUNDED;
  bool stalled = first.step.value == ZERO && first.step.drift == ZERO;
  set_cell(m, &job->stalls, make_int(stalled ? int_of(job->stalls) + 1 : 0));
  go_to_stop(m, column, first, true);
  return STEPPED;
}
