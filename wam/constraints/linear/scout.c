// The simplex on a dense table of floats, with Devex pricing and Harris's ratio test.
#include "constraints/linear/scout.h"

#include <math.h>

static const double SMALL = 1e-9, NEGLIGIBLE = 1e-14;

typedef struct {
  size_t place; // of its unknown
  double value, limit[2];
  double waived[2]; // a limit that it is beyond, and that is set aside for now; or NAN
  double weight;    // of a column: an estimate of the square of its length
} Line;

typedef struct {
  size_t height, width;
  double *table; // by rows, and then the costs: the row that is being lowered
  Line *rows, *columns;
  Position *positions;
  size_t steps; // that it may still take
} Scout;

INLINE double *table_row(const Scout *s, size_t row) { return s->table + row * s->width; }

static Line line_of(const Unknown *u) {
  Line line = {
      (size_t)int_of(u->place), approximate(u->point.value), {-INFINITY, INFINITY}, {NAN, NAN}, 1};
  for (Side side = BELOW; side <= ABOVE; side++)
    if (u->limit[side] != NIL) line.limit[side] = approximate(u->limit[side]);
  return line;
}

static Position position_of(const Unknown *u) {
  if (u->row != NIL) return FOLLOWING;
  for (Side side = BELOW; side <= ABOVE; side++)
    if (u->limit[side] != NIL && !compare_scalars(u->point.value, u->limit[side]))
      return (Position)side;
  return UNMOVED;
}

// A row is scaled so that its greatest factor is 1, which gives SMALL one meaning in all.
static void fill_row(Machine *m, Scout *s, size_t n, const Unknown *u, const size_t *columns) {
  double *row = table_row(s, n), greatest = 0;
  FOR_ENTRIES(e, row_of(u)) {
    size_t column = columns[int_of(cell_unknown(e->unknown)->place)];
    row[column] = approximate(over(m, e->factor, row_of(u)->scale));
    greatest = fmax(greatest, fabs(row[column]));
  }
  for (size_t column = 0; column < s->width; column++) row[column] /= greatest;
  Line *line = &s->rows[n];
  line->value /= greatest, line->limit[BELOW] /= greatest, line->limit[ABOVE] /= greatest;
}

static bool open_scout(Machine *m, Scout *s, const Guess *guess) {
  enum { STEPS_AN_UNKNOWN = 20 };
  size_t count = guess->count, *columns = scratch_alloc(m, count * sizeof *columns);
  *s = (Scout){.rows = scratch_alloc(m, count * sizeof(Line)),
               .columns = scratch_alloc(m, count * sizeof(Line)),
               .positions = scratch_alloc(m, count * sizeof(Position)),
               .steps = STEPS_AN_UNKNOWN * count};
  for (size_t n = 0; n < count; n++) {
    const Unknown *u = cell_unknown(guess->unknowns[n].unknown);
    s->positions[n] = position_of(u);
    if (u->row == NIL) s->columns[columns[n] = s->width++] = line_of(u);
    if (is_basic(u) && (u == guess->target || u->limit[BELOW] != NIL || u->limit[ABOVE] != NIL))
      s->rows[s->height++] = line_of(u);
  }
  size_t bytes = (s->height + 1) * s->width * sizeof(double);
  if (bytes > m->memory_limit / 4) return false;
  s->table = memset(scratch_alloc(m, bytes), 0, bytes);
  for (size_t n = 0; n < s->height; n++)
    fill_row(m, s, n, cell_unknown(guess->unknowns[s->rows[n].place].unknown), columns);
  return true;
}

// Makes the costs those of taking a row towards one side.
static void aim(Scout *s, size_t row, Side towards) {
  for (size_t n = 0; n < s->width; n++)
    table_row(s, s->height)[n] = -sign_of_side(towards) * table_row(s, row)[n];
}

// The column that lowers the costs most steeply, or `width`.
static size_t steepest_column(const Scout *s) {
  const double *costs = table_row(s, s->height);
  size_t best = s->width;
  double most = 0;
  for (size_t n = 0; n < s->width; n++) {
    Position barred = costs[n] > 0 ? AT_LOWER : AT_UPPER;
    if (fabs(costs[n]) <= SMALL || s->positions[s->columns[n].place] == barred) continue;
    double gain = costs[n] * costs[n] / s->columns[n].weight;
    if (gain > most) best = n, most = gain;
  }
  return best;
}

INLINE double room_of(const Line *line, double rate) {
  return (line->limit[rate > 0] - line->value) / rate;
}

// Of the rows that stop a column at about the least distance, the one with the greatest factor.
static size_t stopping_row(const Scout *s, size_t column, double way) {
  double reach = INFINITY, greatest = SMALL;
  for (size_t n = 0; n < s->height; n++) {
    double rate = way * table_row(s, n)[column];
    if (fabs(rate) > SMALL) reach = fmin(reach, room_of(&s->rows[n], rate) + SMALL / fabs(rate));
  }
  size_t best = s->height;
  for (size_t n = 0; n < s->height && reach < INFINITY; n++) {
    double rate = way * table_row(s, n)[column];
    if (fabs(rate) > greatest && room_of(&s->rows[n], rate) <= reach)
      best = n, greatest = fabs(rate);
  }
  return best;
}

static void add_multiple(double *restrict to, const double *restrict row, double factor,
                         size_t width) {
  size_t n = 0;
  for (; n + 4 <= width; n += 4) // so that the compiler uses vector instructions
    for (size_t k = n; k < n + 4; k++) to[k] += factor * row[k];
  for (; n < width; n++) to[n] += factor * row[n];
}

static void exchange(Scout *s, size_t row, size_t column) {
  double *solved = table_row(s, row), inverse = 1 / solved[column],
         weight = s->columns[column].weight;
  solved[column] = -1;
  Line leaving = s->rows[row];
  s->rows[row] = s->columns[column];
  for (Side side = BELOW; side <= ABOVE; side++)
    if (!isnan(leaving.waived[side]))
      leaving.limit[side] = leaving.waived[side], leaving.waived[side] = NAN;
  s->columns[column] = leaving;
  s->columns[column].weight = 1;
  for (size_t n = 0; n < s->width; n++) {
    solved[n] *= -inverse;
    s->columns[n].weight = fmax(s->columns[n].weight, solved[n] * solved[n] * weight);
  }
  for (size_t n = 0; n <= s->height; n++) {
    if (n == row) continue;
    double *other = table_row(s, n), factor = other[column];
    other[column] = 0;
    if (fabs(factor) > NEGLIGIBLE) add_multiple(other, solved, factor, s->width);
  }
  if (weight > 1e8) // the estimates have drifted
    for (size_t n = 0; n < s->width; n++) s->columns[n].weight = 1;
}

static void shift_column(Scout *s, size_t column, double change) {
  s->columns[column].value += change;
  for (size_t n = 0; n < s->height; n++) s->rows[n].value += change * table_row(s, n)[column];
}

// False if nothing stops the column, or the scout has gone on too long.
static bool follow_column(Machine *m, Scout *s, size_t column) {
  poll_signals(m);
  if (!s->steps--) return false;
  double way = table_row(s, s->height)[column] > 0 ? -1 : 1;
  size_t row = stopping_row(s, column, way);
  Line *entering = &s->columns[column];
  double rate = way * table_row(s, row)[column], own = room_of(entering, way);
  double distance = fmin(own, row < s->height ? fmax(room_of(&s->rows[row], rate), 0) : INFINITY);
  if (!isfinite(distance)) return false;
  shift_column(s, column, way * distance);
  if (distance == own) {
    s->positions[entering->place] = way > 0 ? AT_UPPER : AT_LOWER;
    return true;
  }
  s->positions[entering->place] = FOLLOWING;
  s->positions[s->rows[row].place] = rate > 0 ? AT_UPPER : AT_LOWER;
  exchange(s, row, column);
  return true;
}

bool guess_optimum(Machine *m, Guess *guess) {
  Scout s;
  if (!open_scout(m, &s, guess)) return false;
  size_t row = 0;
  while (s.rows[row].place != (size_t)int_of(guess->target->place)) row++;
  aim(&s, row, guess->towards);
  for (size_t column; (column = steepest_column(&s)) < s.width;)
    if (!follow_column(m, &s, column)) return false;
  guess->positions = s.positions;
  return true;
}

INLINE bool lies_beyond(double value, double limit, Side side) {
  return (value - limit) * sign_of_side(side) > SMALL;
}

static void narrow(Line *line, double margin) {
  margin = fmin(margin, (line->limit[ABOVE] - line->limit[BELOW]) / 4);
  line->limit[BELOW] += margin, line->limit[ABOVE] -= margin;
}

// Columns go straight to their new limits. A row that is beyond one is free of it until its turn.
static void narrow_all(Scout *s, double margin) {
  for (size_t n = 0; n < s->width; n++) {
    Line *line = &s->columns[n];
    narrow(line, margin);
    for (Side side = BELOW; side <= ABOVE; side++) {
      if (!lies_beyond(line->value, line->limit[side], side)) continue;
      shift_column(s, n, line->limit[side] - line->value);
      s->positions[line->place] = (Position)side;
    }
  }
  for (Line *line = s->rows; line < s->rows + s->height; line++) {
    narrow(line, margin);
    for (Side side = BELOW; side <= ABOVE; side++)
      if (lies_beyond(line->value, line->limit[side], side))
        line->waived[side] = line->limit[side], line->limit[side] = sign_of_side(side) * INFINITY;
  }
}

// Brings a row within a waived limit. Meanwhile that stands on its other side, to stop it there.
static bool bring_within(Machine *m, Scout *s, size_t row, Side side, Guess *guess) {
  Line *line = &s->rows[row], wanted = *line;
  wanted.limit[side] = line->waived[side];
  line->limit[!side] = line->waived[side];
  aim(s, row, !side);
  while (line->place == wanted.place && lies_beyond(line->value, wanted.limit[side], side)) {
    size_t column = steepest_column(s);
    if (column == s->width) {
      guess->target = cell_unknown(guess->unknowns[line->place].unknown);
      guess->towards = !side, guess->positions = s->positions;
      return false;
    }
    if (!follow_column(m, s, column)) return false;
    if (line->place == wanted.place) continue;
    line = &s->columns[column];
    s->positions[line->place] = (Position)side;
    break;
  }
  memcpy(line->limit, wanted.limit, sizeof line->limit);
  line->waived[side] = NAN;
  return true;
}

bool guess_inside(Machine *m, Guess *guess, double margin) {
  Scout s;
  if (!open_scout(m, &s, guess)) return false;
  narrow_all(&s, margin);
  for (size_t row = 0; row < s.height; row++)
    for (Side side = BELOW; side <= ABOVE; side++)
      if (!isnan(s.rows[row].waived[side]) && !bring_within(m, &s, row, side, guess))
        return guess->target;
  double *values = scratch_alloc(m, guess->count * sizeof *values);
  for (size_t n = 0; n < s.height; n++) values[s.rows[n].place] = s.rows[n].value;
  for (size_t n = 0; n < s.width; n++) values[s.columns[n].place] = s.columns[n].value;
  guess->values = values;
  return true;
}
