// Building a table of bitsets or of lists from its rows, and reading them back.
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
  column->residues = reserve(total, count / 2 + 1);
  if (listed) column->values = reserve(total, count);
  if (t->table.form == AS_BITSETS) {
    column->supports = reserve(total, count * t->row_words);
  } else {
    column->starts = reserve(total, count / 2 + 1);
    column->rows = reserve(total, t->table.rows / 2 + 1);
  }
}

static void fill_bitsets(CompactTable *t, size_t at) {
  uint64_t *supports = table_part(t, t->columns[at].supports);
  for (size_t row = 0; row < t->table.rows; row++)
    set_bit(supports + row_numbers(t, row)[at] * t->row_words, row);
}

static void fill_lists(CompactTable *t, size_t at) {
  const Column *column = &t->columns[at];
  uint32_t *starts = table_part(t, column->starts), *rows = table_part(t, column->rows);
  for (size_t row = 0; row < t->table.rows; row++) starts[row_numbers(t, row)[at]]++;
  for (size_t n = 0; n < column->count; n++) starts[n + 1] += starts[n];
  for (size_t row = t->table.rows; row-- > 0;)
    rows[--starts[row_numbers(t, row)[at]]] = (uint32_t)row;
}

Table *make_compact_table(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  if (count > UINT32_MAX) resource_error(m, "table_rows");
  size_t head = sizeof(CompactTable) + arity * sizeof(Column), words = words_for_bits(count);
  CompactTable *shape = scratch_zeroed(m, head);
  shape->table = (Table){AS_BITSETS, WORDS(head), STATE_SIZES + arity, arity, count};
  shape->row_words = words;
  shape->numbers = reserve(&shape->table.words, count * arity / 2 + 1);
  int64_t **values = scratch_alloc(m, arity * sizeof *values);
  for (size_t n = 0; n < arity; n++) {
    values[n] = number_values(m, &shape->columns[n], rows + n, &shape->table);
    size_t numbers = shape->columns[n].count;
    if (numbers > FEW_VALUES && numbers * words > FEW_WORDS) shape->table.form = AS_LISTS;
  }
  shape->table.state_words += shape->table.form == AS_LISTS ? 2 * arity : words + words / 2 + 1;
  for (size_t n = 0; n < arity; n++) lay_out(shape, &shape->columns[n], values[n]);

  size_t bytes = shape->table.words * sizeof(Word);
  CompactTable *t = memcpy(scratch_zeroed(m, bytes), shape, head);
  for (size_t n = 0; n < arity; n++) {
    const Column *column = &t->columns[n];
    if (values[n]) memcpy(table_part(t, column->values), values[n], column->count * sizeof(Word));
    uint32_t *numbers = table_part(t, t->numbers);
    for (size_t at = n; at < count * arity; at += arity)
      numbers[at] = (uint32_t)number_of(t, column, rows[at]);
    (t->table.form == AS_BITSETS ? fill_bitsets : fill_lists)(t, n);
  }
  return &t->table;
}

static void append_row(Machine *m, const CompactTable *t, size_t row, Buffer *rows) {
  for (size_t n = 0; n < t->table.arity; n++)
    PUSH(m, rows, int64_t, value_of(t, &t->columns[n], row_numbers(t, row)[n]));
}

void compact_rows(Machine *m, const Table *table, size_t at, int64_t value, Buffer *rows) {
  const CompactTable *t = (const CompactTable *)table;
  const Column *column = &t->columns[at];
  size_t number = number_of(t, column, value);
  if (number == column->count) return;
  if (table->form == AS_BITSETS) {
    const uint64_t *own = table_part(t, column->supports + number * t->row_words);
    FOR_MEMBERS(row, own, t->row_words) { append_row(m, t, row, rows); }
  } else {
    const uint32_t *starts = table_part(t, column->starts), *list = table_part(t, column->rows);
    for (size_t n = starts[number]; n < starts[number + 1]; n++) append_row(m, t, list[n], rows);
  }
}
