// A table of two or three narrow columns as a bit matrix. For each column, and each choice of
// values for the others, one word holds the values that complete a row. Filtering needs no state.
#include "constraints/propagators/table.h"

typedef struct {
  Table table;
  int64_t base[3];
  size_t span[3];
  size_t start[3]; // where each column's words begin
  uint64_t words[];
} Matrix;

// The columns follow one another in a circle.
static const size_t after[] = {1, 2, 0, 1};

static bool measure_columns(Matrix *shape, const int64_t *rows) {
  size_t arity = shape->table.arity;
  for (size_t column = 0; column < arity; column++) {
    int64_t low = rows[column], high = low;
    for (size_t row = 1; row < shape->table.rows; row++) {
      low = lesser(low, rows[row * arity + column]);
      high = greater(high, rows[row * arity + column]);
    }
    if (high - low >= 64) return false;
    shape->base[column] = low;
    shape->span[column] = (size_t)(high - low) + 1;
  }
  return true;
}

static size_t words_of_column(const Matrix *t, size_t column) {
  if (t->table.arity == 2) return t->span[1 - column];
  return t->span[after[column]] * t->span[after[column + 1]];
}

static void add_row(Matrix *t, const int64_t *row) {
  size_t at[3] = {0};
  for (size_t n = 0; n < t->table.arity; n++) at[n] = (size_t)(row[n] - t->base[n]);
  for (size_t n = 0; n < t->table.arity; n++) {
    size_t word =
        t->table.arity == 2 ? at[1 - n] : at[after[n]] * t->span[after[n + 1]] + at[after[n + 1]];
    t->words[t->start[n] + word] |= (uint64_t)1 << at[n];
  }
}

Table *make_matrix(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  Matrix shape = {.table = {.arity = arity, .rows = count}};
  if (arity < 2 || arity > 3 || !count || !measure_columns(&shape, rows)) return NULL;
  size_t words = 0;
  for (size_t n = 0; n < arity; n++) {
    shape.start[n] = words;
    words += words_of_column(&shape, n);
  }
  if (words > 192 + 4 * count) return NULL; // so few rows are quicker to follow one by one
  shape.table.words = WORDS(sizeof shape) + words;
  Matrix *t = scratch_alloc(m, shape.table.words * sizeof(Word));
  *t = shape;
  memset(t->words, 0, words * sizeof(Word));
  for (size_t row = 0; row < count; row++) add_row(t, rows + row * arity);
  return &t->table;
}

INLINE uint64_t values_in(const Matrix *t, Var *const *vars, size_t column) {
  return domain_window(vars[column], t->base[column]) & bits_up_to((int64_t)t->span[column] - 1);
}
INLINE bool keep_in(Machine *m, const Matrix *t, Var *const *vars, size_t column, uint64_t bits) {
  return keep_window(m, vars[column], t->base[column], bits);
}
INLINE bool has_several(uint64_t bits) { return bits & (bits - 1); }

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
  uint64_t kept_z = 0;
  uint64_t kept_y =
      supported(t->words + t->start[z], values_in(t, vars, y), values_in(t, vars, z), &kept_z);
  if (!keep_in(m, t, vars, y, kept_y) || !keep_in(m, t, vars, z, kept_z)) return CONFLICT;
  return has_several(kept_y) && has_several(kept_z) ? AT_FIXPOINT : ENTAILED;
}

INLINE bool any_supported(const uint64_t *z_for_y, uint64_t y, uint64_t z) {
  while (y && !(z_for_y[lowest_bit(y)] & z)) y &= y - 1;
  return y;
}

// The loops run over the columns x and y, and z is taken a word at a time.
INLINE Status filter_along(Machine *m, const Matrix *t, Var *const *vars, size_t x) {
  size_t y = after[x], z = after[x + 1];
  uint64_t all_y = values_in(t, vars, y), all_z = values_in(t, vars, z);
  uint64_t kept_x = 0, kept_y = 0, kept_z = 0;
  for (uint64_t rest = values_in(t, vars, x); rest; rest &= rest - 1) {
    const uint64_t *plane = t->words + t->start[z] + (size_t)lowest_bit(rest) * t->span[y];
    uint64_t found = kept_y == all_y && kept_z == all_z ? any_supported(plane, all_y, all_z)
                                                        : supported(plane, all_y, all_z, &kept_z);
    kept_y |= kept_y == all_y ? 0 : found;
    kept_x |= found ? rest & -rest : 0;
  }
  if (!keep_in(m, t, vars, x, kept_x) || !keep_in(m, t, vars, y, kept_y) ||
      !keep_in(m, t, vars, z, kept_z))
    return CONFLICT;
  return has_several(kept_x) + has_several(kept_y) + has_several(kept_z) > 1 ? AT_FIXPOINT
                                                                             : ENTAILED;
}

Status filter_matrix(Machine *m, const Table *table, Var *const *vars) {
  const Matrix *t = (const Matrix *)table;
  if (table->arity == 2) return filter_pairs(m, t, vars);
  if (is_fixed(vars[2]) && !is_fixed(vars[1])) return filter_along(m, t, vars, 2);
  if (is_fixed(vars[1]) && !is_fixed(vars[0])) return filter_along(m, t, vars, 1);
  return filter_along(m, t, vars, 0);
}
