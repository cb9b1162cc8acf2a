// Filtering by lists of rows, in a time that follows the rows of the values that changed.
//
// A value that goes has the others in its rows look for another row. Once a variable is bound to a
// value of few rows, those alone are read, and the state is left as it was.
//
// Its own state: for each column, the least and the greatest number that may be present.
#include "constraints/propagators/table_compact.h"

typedef struct {
  Machine *m;
  const CompactTable *t;
  Var *const *vars;
  int64_t *state;
} Lists;

typedef struct {
  const uint32_t *rows; // NULL for all, in their order
  size_t count;
} Rows;

static Rows rows_of(const CompactTable *t, const Column *column, size_t number) {
  const uint32_t *starts = table_part(t, column->starts), *rows = table_part(t, column->rows);
  if (number == column->count) return (Rows){rows, 0};
  return (Rows){rows + starts[number], starts[number + 1] - starts[number]};
}

static int64_t value_at(const CompactTable *t, size_t row, size_t at) {
  return value_of(t, &t->columns[at], row_numbers(t, row)[at]);
}

static bool is_live(const Lists *l, size_t row) {
  for (size_t n = 0; n < l->t->table.arity; n++)
    if (!has_value(l->vars[n], value_at(l->t, row, n))) return false;
  return true;
}

// The ranges are single members of the domain, in any order.
static bool keep_members(Machine *m, Var *x, Range *ranges, size_t count) {
  size_t joined = normalize_ranges(ranges, count), listed = 0;
  if (count > 64) return keep_ranges(m, x, ranges, joined);
  int64_t values[64];
  for (const Range *r = ranges; r < ranges + joined; r++)
    for (int64_t value = r->low; value <= r->high; value++) values[listed++] = value;
  uint64_t all = listed ? bits_up_to((int64_t)listed - 1) : 0;
  return keep_listed(m, x, values, all, all);
}

static bool keep_live_rows(const Lists *l, Rows among) {
  uint32_t *live = scratch_alloc(l->m, among.count * sizeof *live);
  size_t count = 0;
  for (size_t n = 0; n < among.count; n++) {
    live[count] = among.rows ? among.rows[n] : (uint32_t)n;
    count += is_live(l, live[count]);
  }
  Range *ranges = scratch_alloc(l->m, count * sizeof *ranges);
  for (size_t at = 0; at < l->t->table.arity && count; at++) {
    if (is_fixed(l->vars[at])) continue;
    for (size_t n = 0; n < count; n++) ranges[n].low = ranges[n].high = value_at(l->t, live[n], at);
    if (!keep_members(l->m, l->vars[at], ranges, count)) return false;
  }
  return count;
}

INLINE int64_t *size_of(const Lists *l, size_t at) { return &l->state[STATE_SIZES + at]; }
INLINE int64_t *ends_of(const Lists *l, size_t at) {
  return &l->state[STATE_SIZES + l->t->table.arity + 2 * at];
}
INLINE uint64_t *present_bits(const Lists *l, size_t at) {
  return (uint64_t *)l->state + l->t->columns[at].present;
}
INLINE bool is_present(const Lists *l, size_t at, size_t number) {
  return test_bit(present_bits(l, at), number);
}

static void forget(const Lists *l, size_t at, size_t number) {
  uint64_t *word = &present_bits(l, at)[number / 64];
  set_raw(l->m, (int64_t *)word, (int64_t)(*word & ~((uint64_t)1 << number % 64)));
  set_raw(l->m, size_of(l, at), *size_of(l, at) - 1);
}

// Backtracking past this needs only the first word back.
static void start(const Lists *l) {
  for (size_t at = 0; at < l->t->table.arity; at++) {
    const Column *column = &l->t->columns[at];
    memset(present_bits(l, at), 0, words_for_bits(column->count) * sizeof(Word));
    FOR_VALUES(value, l->vars[at]) set_bit(present_bits(l, at), number_of(l->t, column, value));
    *size_of(l, at) = (int64_t)domain_size(l->vars[at]);
    ends_of(l, at)[0] = 0, ends_of(l, at)[1] = (int64_t)column->count - 1;
  }
  set_raw(l->m, &l->state[STATE_STARTED], true);
}

static bool has_live_row(const Lists *l, const Column *column, size_t number) {
  Rows own = rows_of(l->t, column, number);
  uint32_t *residue = (uint32_t *)table_part(l->t, column->residues) + number;
  for (size_t tried = 0; tried < own.count; tried++) {
    if (is_live(l, own.rows[*residue])) return true;
    *residue = *residue + 1 == own.count ? 0 : *residue + 1;
  }
  return false;
}

// A value that has no live row takes none with it, so one pass reaches the fixpoint.
static bool follow_number(const Lists *l, size_t at, size_t number) {
  const CompactTable *t = l->t;
  if (!is_present(l, at, number) || has_value(l->vars[at], value_of(t, &t->columns[at], number)))
    return true;
  forget(l, at, number);
  Rows lost = rows_of(t, &t->columns[at], number);
  for (const uint32_t *row = lost.rows; row < lost.rows + lost.count; row++) {
    for (size_t n = 0; n < t->table.arity; n++) {
      size_t other = row_numbers(t, *row)[n];
      int64_t value = value_at(t, *row, n);
      if (!has_value(l->vars[n], value) || has_live_row(l, &t->columns[n], other)) continue;
      forget(l, n, other);
      if (!remove_value(l->m, l->vars[n], value)) return false;
    }
  }
  return true;
}

// The values that went are looked for at the ends first.
static bool follow_column(const Lists *l, size_t at) {
  const Column *column = &l->t->columns[at];
  const Var *x = l->vars[at];
  int64_t *ends = ends_of(l, at), low = ends[0], high = ends[1];
  for (; value_of(l->t, column, (size_t)low) < x->min; low++)
    if (!follow_number(l, at, (size_t)low)) return false;
  for (; value_of(l->t, column, (size_t)high) > x->max; high--)
    if (!follow_number(l, at, (size_t)high)) return false;
  set_raw(l->m, &ends[0], low);
  set_raw(l->m, &ends[1], high);
  for (; (uint64_t)*size_of(l, at) > domain_size(x); low++)
    if (!follow_number(l, at, (size_t)low)) return false;
  return true;
}

static bool filter(const Lists *l) {
  const CompactTable *t = l->t;
  Rows fewest = {NULL, t->table.rows};
  for (size_t at = 0; at < t->table.arity; at++) {
    if (!is_fixed(l->vars[at])) continue;
    Rows own = rows_of(t, &t->columns[at], number_of(t, &t->columns[at], l->vars[at]->min));
    if (own.count < fewest.count) fewest = own;
  }
  bool few = fewest.count * fewest.count <= t->table.rows;
  if (few || !l->state || count_unfixed(l->vars, t->table.arity) <= 1)
    return keep_live_rows(l, fewest);
  if (!l->state[STATE_STARTED]) {
    if (!keep_live_rows(l, fewest)) return false;
    start(l);
  }
  for (size_t at = 0; at < t->table.arity; at++)
    if ((uint64_t)*size_of(l, at) > domain_size(l->vars[at]) && !follow_column(l, at)) return false;
  return true;
}

Status filter_lists(Machine *m, Table *table, Var *const *vars, int64_t *state) {
  if (!filter(&(Lists){m, (CompactTable *)table, vars, state})) return CONFLICT;
  return count_unfixed(vars, table->arity) > 1 ? AT_FIXPOINT : ENTAILED;
}
