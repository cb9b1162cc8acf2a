// A table of two or three columns of few values as a bit matrix. For each column, and each choice
// of values for the others, one word holds the values that complete a row. Filtering needs no
// state.
#include "constraints/propagators/table.h"

// A column numbers its values from 0.
typedef struct {
  Table table;
  int64_t base[3];  // number n is the value base + n,
  size_t listed[3]; // unless this is not 0: then the values are listed at this word, rising
  size_t span[3];   // how many numbers there are
  size_t start[3];  // where each column's words begin
  size_t planes;    // where the planes begin, or 0 if a column has too many numbers for them
  uint64_t words[];
} Matrix;

INLINE const int64_t *list_of(const Matrix *t, size_t column) {
  return (const int64_t *)t->words + t->listed[column];
}

// A small table is also kept as planes, which vector instructions take whole. In a plane of the
// last two columns y and z, lane n holds the numbers of z that go with number n of y. Three columns
// have a plane for each number of the first.
enum { LANES = 16, VECTOR_BYTES = 16 };
typedef uint16_t Lanes __attribute__((vector_size(VECTOR_BYTES), aligned(sizeof(Word)), may_alias));
typedef uint64_t LaneWords __attribute__((vector_size(VECTOR_BYTES)));
typedef Lanes Plane[2];

INLINE Plane *planes_of(const Matrix *t) { return (Plane *)(t->words + t->planes); }

// The columns follow one another in a circle.
static const size_t after[] = {1, 2, 0, 1};

// The place of a value in a rising list, or where it would go.
static size_t place_among(const int64_t *values, size_t count, int64_t value) {
  size_t low = 0;
  for (size_t high = count; low < high;) {
    size_t middle = (low + high) / 2;
    if (values[middle] < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// Lists the values of a column, and returns their number. That is 0 if they are more than 64.
static size_t list_values(const Table *size, const int64_t *cells, int64_t values[64]) {
  size_t count = 0;
  for (size_t row = 0; row < size->rows; row++) {
    int64_t value = cells[row * size->arity];
    size_t n = place_among(values, count, value);
    if (n < count && values[n] == value) continue;
    if (count == 64) return 0;
    memmove(values + n + 1, values + n, (count++ - n) * sizeof *values);
    values[n] = value;
  }
  return count;
}

// The span, if the value has no number.
static size_t number_in(const Matrix *t, size_t column, int64_t value) {
  size_t span = t->span[column], n = (size_t)(value - t->base[column]);
  if (!t->listed[column]) return n < span ? n : span;
  n = place_among(list_of(t, column), span, value);
  return n < span && list_of(t, column)[n] == value ? n : span;
}

static int64_t value_in(const Matrix *t, size_t column, size_t number) {
  return t->listed[column] ? list_of(t, column)[number] : t->base[column] + (int64_t)number;
}

static size_t words_of_column(const Matrix *t, size_t column) {
  if (t->table.arity == 2) return t->span[1 - column];
  return t->span[after[column]] * t->span[after[column + 1]];
}

static void add_row(Matrix *t, const int64_t *row) {
  size_t at[3] = {0};
  for (size_t n = 0; n < t->table.arity; n++) at[n] = number_in(t, n, row[n]);
  for (size_t n = 0; n < t->table.arity; n++) {
    size_t word =
        t->table.arity == 2 ? at[1 - n] : at[after[n]] * t->span[after[n + 1]] + at[after[n + 1]];
    t->words[t->start[n] + word] |= (uint64_t)1 << at[n];
  }
  const size_t *last = at + t->table.arity - 2;
  if (t->planes) planes_of(t)[last == at ? 0 : at[0]][last[0] / 8][last[0] % 8] |= 1 << last[1];
}

// Lists the columns that span more than `most` values and have gaps. False if the matrix would be
// so empty that its rows are quicker to follow one by one.
static bool lay_out(Matrix *shape, int64_t values[3][64], const size_t *counts, size_t most) {
  size_t arity = shape->table.arity, words = 0;
  for (size_t n = 0; n < arity; n++) {
    size_t span = (size_t)(values[n][counts[n] - 1] - values[n][0]) + 1;
    shape->base[n] = values[n][0];
    shape->listed[n] = span > most && span > counts[n];
    shape->span[n] = shape->listed[n] ? counts[n] : span;
  }
  for (size_t n = 0; n < arity; n++) shape->start[n] = words, words += words_of_column(shape, n);
  if (words > 192 + 4 * shape->table.rows) return false;
  for (size_t n = 0; n < arity; n++)
    if (shape->listed[n]) shape->listed[n] = words, words += counts[n];
  if (shape->span[0] <= LANES && shape->span[1] <= LANES && shape->span[2] <= LANES)
    shape->planes = words, words += WORDS(sizeof(Plane)) * (arity == 2 ? 1 : shape->span[0]);
  shape->table.words = WORDS(sizeof *shape) + words;
  return true;
}

Table *make_matrix(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  if (arity < 2 || arity > 3) return NULL;
  Matrix shape = {.table = {.form = AS_MATRIX, .arity = arity, .rows = count}};
  int64_t values[3][64];
  size_t counts[3];
  for (size_t n = 0; n < arity; n++) {
    counts[n] = list_values(&shape.table, rows + n, values[n]);
    if (!counts[n]) return NULL;
  }
  if (!lay_out(&shape, values, counts, 64) && !lay_out(&shape, values, counts, 0)) return NULL;
  size_t bytes = shape.table.words * sizeof(Word);
  Matrix *t = scratch_zeroed(m, bytes);
  *t = shape;
  for (size_t n = 0; n < arity; n++)
    if (t->listed[n]) memcpy(t->words + t->listed[n], values[n], counts[n] * sizeof(Word));
  for (size_t row = 0; row < count; row++) add_row(t, rows + row * arity);
  return &t->table;
}

void matrix_rows(Machine *m, const Table *table, size_t x, int64_t value, Buffer *rows) {
  const Matrix *t = (const Matrix *)table;
  bool pairs = table->arity == 2;
  size_t y = pairs ? 2 : after[x], z = pairs ? 1 - x : after[x + 1];
  size_t number = number_in(t, x, value), width = pairs ? 1 : t->span[y];
  for (size_t n = 0; n < width && number < t->span[x]; n++) {
    for (uint64_t bits = t->words[t->start[z] + number * width + n]; bits; bits &= bits - 1) {
      int64_t *row = buffer_extend(m, rows, table->arity * sizeof *row);
      row[x] = value, row[z] = value_in(t, z, (size_t)lowest_bit(bits));
      if (!pairs) row[y] = value_in(t, y, n);
    }
  }
}

// Whether a domain, shifted, is a set of a column's numbers. So it mostly is after the first run,
// and then the next two functions may be told `direct`.
INLINE bool is_direct(const Matrix *t, Var *const *vars, size_t column) {
  return !t->listed[column] && vars[column]->min >= t->base[column] &&
         vars[column]->max < t->base[column] + (int64_t)t->span[column];
}

INLINE uint64_t values_in(const Matrix *t, Var *const *vars, size_t column, bool direct) {
  const Var *x = vars[column];
  if (direct) return x->bits << (x->min - t->base[column]);
  if (t->listed[column]) return listed_members(x, list_of(t, column), t->span[column]);
  return domain_window(x, t->base[column]) & bits_up_to((int64_t)t->span[column] - 1);
}
INLINE bool keep_in(Machine *m, const Matrix *t, Var *const *vars, size_t column, uint64_t all,
                    uint64_t kept, bool direct) {
  Var *x = vars[column];
  if (direct) return kept == all || change_word(m, x, kept >> lowest_bit(all));
  if (!t->listed[column]) return keep_window(m, x, t->base[column], kept);
  return count_bits(kept) == domain_size(x) || keep_listed(m, x, list_of(t, column), all, kept);
}
INLINE bool has_several(uint64_t bits) { return bits & (bits - 1); }
INLINE Status status_with(uint64_t x, uint64_t y, uint64_t z) {
  return has_several(x) + has_several(y) + has_several(z) > 1 ? AT_FIXPOINT : ENTAILED;
}

// Returns the y that go with some z, and adds those z to *kept_z.
INLINE uint64_t supported(const uint64_t *z_for_y, uint64_t y, uint64_t z, uint64_t *kept_z) {
  uint64_t kept_y = 0;
  for (; y; y &= y - 1) {
    uint64_t partners = z_for_y[lowest_bit(y)] & z;
    *kept_z |= partners;
    kept_y |= partners ? y & -y : 0;
  }
  return kept_y;
}

static Status filter_pairs(Machine *m, const Matrix *t, Var *const *vars) {
  size_t y = vars[1]->max - vars[1]->min < vars[0]->max - vars[0]->min, z = 1 - y;
  uint64_t all_y = values_in(t, vars, y, false), all_z = values_in(t, vars, z, false), kept_z = 0;
  uint64_t kept_y = supported(t->words + t->start[z], all_y, all_z, &kept_z);
  if (!keep_in(m, t, vars, y, all_y, kept_y, false) ||
      !keep_in(m, t, vars, z, all_z, kept_z, false))
    return CONFLICT;
  return status_with(0, kept_y, kept_z);
}

INLINE bool any_supported(const uint64_t *z_for_y, uint64_t y, uint64_t z) {
  while (y && !(z_for_y[lowest_bit(y)] & z)) y &= y - 1;
  return y;
}

// The loops run over the columns x and y, and z is taken a word at a time.
INLINE Status filter_along(Machine *m, const Matrix *t, Var *const *vars, size_t x) {
  size_t y = after[x], z = after[x + 1];
  uint64_t all_y = values_in(t, vars, y, false), all_z = values_in(t, vars, z, false);
  uint64_t all_x = values_in(t, vars, x, false), kept_x = 0, kept_y = 0, kept_z = 0;
  for (uint64_t rest = all_x; rest; rest &= rest - 1) {
    const uint64_t *plane = t->words + t->start[z] + (size_t)lowest_bit(rest) * t->span[y];
    uint64_t found = kept_y == all_y && kept_z == all_z ? any_supported(plane, all_y, all_z)
                                                        : supported(plane, all_y, all_z, &kept_z);
    kept_y |= kept_y == all_y ? 0 : found;
    kept_x |= found ? rest & -rest : 0;
  }
  if (!keep_in(m, t, vars, x, all_x, kept_x, false) ||
      !keep_in(m, t, vars, y, all_y, kept_y, false) ||
      !keep_in(m, t, vars, z, all_z, kept_z, false))
    return CONFLICT;
  return status_with(kept_x, kept_y, kept_z);
}

INLINE uint64_t half_union(Lanes lanes) { return ((LaneWords)lanes)[0] | ((LaneWords)lanes)[1]; }
INLINE uint64_t lane_union(Lanes lanes) {
  uint64_t bits = half_union(lanes);
  bits |= bits >> 32;
  return (uint16_t)(bits | bits >> 16);
}

// Two columns count as three, of which the first has one number.
INLINE Status filter_planes(Machine *m, const Matrix *t, Var *const *vars, size_t arity,
                            bool direct) {
  static const Plane own = {{1, 2, 4, 8, 16, 32, 64, 128},
                            {256, 512, 1024, 2048, 4096, 8192, 16384, 32768}};
  size_t y = arity - 2, z = arity - 1;
  uint64_t all_x = y ? values_in(t, vars, 0, direct) : 1, kept_x = 0;
  uint16_t all_y = (uint16_t)values_in(t, vars, y, direct);
  uint16_t all_z = (uint16_t)values_in(t, vars, z, direct);
  Plane open = {(Lanes)((own[0] & all_y) != 0) & all_z, (Lanes)((own[1] & all_y) != 0) & all_z};
  Plane kept = {{0}, {0}};
  for (uint64_t rest = all_x; rest; rest &= rest - 1) {
    const Lanes *plane = planes_of(t)[lowest_bit(rest)];
    Lanes low = plane[0] & open[0], high = plane[1] & open[1];
    kept[0] |= low, kept[1] |= high;
    kept_x |= rest & -rest & -(uint64_t)(half_union(low | high) != 0);
  }
  uint64_t kept_y = lane_union(((Lanes)(kept[0] != 0) & own[0]) | ((Lanes)(kept[1] != 0) & own[1]));
  uint64_t kept_z = lane_union(kept[0] | kept[1]);
  if ((y && !keep_in(m, t, vars, 0, all_x, kept_x, direct)) ||
      !keep_in(m, t, vars, y, all_y, kept_y, direct) ||
      !keep_in(m, t, vars, z, all_z, kept_z, direct))
    return CONFLICT;
  return status_with(kept_x, kept_y, kept_z);
}

__attribute__((noinline)) static Status filter_any(Machine *m, const Matrix *t, Var *const *vars) {
  if (t->planes) return filter_planes(m, t, vars, t->table.arity, false);
  if (t->table.arity == 2) return filter_pairs(m, t, vars);
  if (is_fixed(vars[2]) && !is_fixed(vars[1])) return filter_along(m, t, vars, 2);
  if (is_fixed(vars[1]) && !is_fixed(vars[0])) return filter_along(m, t, vars, 1);
  return filter_along(m, t, vars, 0);
}

Status filter_matrix(Machine *m, const Table *table, Var *const *vars) {
  const Matrix *t = (const Matrix *)table;
  if (t->planes && is_direct(t, vars, 0) && is_direct(t, vars, 1)) {
    if (table->arity == 2) return filter_planes(m, t, vars, 2, true);
    if (is_direct(t, vars, 2)) return filter_planes(m, t, vars, 3, true);
  }
  return filter_any(m, t, vars);
}
