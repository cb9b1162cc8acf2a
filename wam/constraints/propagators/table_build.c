// Building a compact table from its rows.
#include <stdlib.h>

#include "constraints/propagators/table_compact.h"
#include "core/errors.h"

// Bitsets are kept while they take at most four words a row, or little in all.
enum { FEW_VALUES = 256, FEW_WORDS = 1 << 16 };

static size_t reserve(size_t *total, size_t words) {
  *total += words;
  return *total - words;
}

// Sets the column's count and base, and returns its values if they are too scattered for those.
static int64_t *number_values(Machine *m, Column *column, const int64_t *cells, const Table *size) {
  int64_t low = size->rows ? cells[0] : 0, high = low;
  int64_t *values = scratch_alloc(m, size->rows * sizeof *values);
  for (size_t row = 0; row < size->rows; row++) {
    values[row] = cells[row * size->arity];
    low = lesser(low, values[row]);
    high = greater(high, values[row]);
  }
  column->base = low;
  column->count = (size_t)(high - low) + 1;
  if (column->count <= 64) return NULL;
  qsort(values, size->rows, sizeof *values, by_value);
  size_t distinct = 1;
  for (size_t row = 1; row < size->rows; row++)
    if (values[row] != values[distinct - 1]) values[distinct++] = values[row];
  if (column->count <= 2 * distinct) return NULL;
  column->count = distinct;
  return values;
}

static void lay_out(CompactTable *t, Column *column, bool listed) {
  size_t *total = &t->table.words, count = column->count;
  column->present = reserve(&t->table.state_words, words_for_bits(count));
  if (listed) column->values = reserve(total, count);
  if (count <= FEW_VALUES || count * t->row_words <= FEW_WORDS) {
    column->supports = reserve(total, count * t->row_words);
    column->residues = reserve(total, count / 2 + 1);
  } else {
    column->starts = reserve(total, count / 2 + 1);
    column->rows = reserve(total, t->table.rows / 2 + 1);
    column->number_in_row = reserve(total, t->table.rows / 2 + 1);
  }
}

static void fill_bitsets(CompactTable *t, const Column *column, const int64_t *cells) {
  uint64_t *supports = table_part(t, column->supports);
  for (size_t row = 0; row < t->table.rows; row++)
    set_bit(supports + number_of(t, column, cells[row * t->table.arity]) * t->row_words, row);
}

static void fill_lists(CompactTable *t, const Column *column, const int64_t *cells) {
  uint32_t *starts = table_part(t, column->starts), *rows = table_part(t, column->rows);
  uint32_t *numbers = table_part(t, column->number_in_row);
  for (size_t row = 0; row < t->table.rows; row++) {
    numbers[row] = (uint32_t)number_of(t, column, cells[row * t->table.arity]);
    starts[numbers[row]]++;
  }
  for (size_t n = 0; n < column->count; n++) starts[n + 1] += starts[n];
  for (size_t row = t->table.rows; row-- > 0;) rows[--starts[numbers[row]]] = (uint32_t)row;
}

Table *make_compact_table(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  if (count > UINT32_MAX) resource_error(m, "table_rows");
  size_t head = sizeof(CompactTable) + arity * sizeof(Column), words = words_for_bits(count);
  CompactTable *shape = memset(scratch_alloc(m, head), 0, head);
  shape->table = (Table){WORDS(head), STATE_SIZES + arity + words + words / 2 + 1, arity, count};
  shape->row_words = words;
  int64_t **values = scratch_alloc(m, arity * sizeof *values);
  for (size_t n = 0; n < arity; n++) {
    values[n] = number_values(m, &shape->columns[n], rows + n, &shape->table);
    lay_out(shape, &shape->columns[n], values[n]);
  }

  size_t bytes = shape->table.words * sizeof(Word);
  CompactTable *t = memcpy(memset(scratch_alloc(m, bytes), 0, bytes), shape, head);
  for (size_t n = 0; n < arity; n++) {
    const Column *column = &t->columns[n];
    if (values[n]) memcpy(table_part(t, column->values), values[n], column->count * sizeof(Word));
    (column->supports ? fill_bitsets : fill_lists)(t, column, rows + n);
  }
  return &t->table;
}
