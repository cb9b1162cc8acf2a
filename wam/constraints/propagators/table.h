// Tables: relations given by their rows, filtered to full domain consistency.
//
// A table holds no pointers, so it can be copied anywhere. Its form follows from its rows:
//
//   a matrix       two or three columns of at most 64 values. It needs no state
//   compact        a bitset of rows for each value. The state is the set of live rows
//   lists          the rows of each value, where bitsets would be too many
//   sets           rows whose entries are sets of values. It needs no state
#pragma once

#include "constraints/domains/delay.h"
#include "constraints/domains/reason.h"

typedef struct Table {
  enum { AS_MATRIX, AS_BITSETS, AS_LISTS, AS_SETS } form;
  size_t words;       // of the whole table
  size_t state_words; // 0 for a matrix
  size_t arity, rows;
} Table;

// Builds a table in scratch memory from rows of values, given flat.
Table *make_table(Machine *m, const int64_t *rows, size_t count, size_t arity);
// Normalized ranges. Sets that have the same name, which is any word but 0, are equal.
typedef struct {
  Cell name;
  const Range *ranges;
  size_t count;
} ValueSet;
// The same from rows of sets.
Table *make_set_table(Machine *m, const ValueSet *sets, size_t count, size_t arity);
// Keeps the values that have a row. `state` starts as zeros in a delay record; with NULL, all is
// worked out afresh. The result is ENTAILED once at most one variable is left.
Status filter_table(Machine *m, Table *table, Var *const *vars, int64_t *state);
// Says why a value went: each of its rows had lost another.
bool explain_by_table(Machine *m, const Table *table, Var *const *vars, Statement s);

// A table on the heap, which any number of constraints may share.
Table *heap_table(Machine *m, const int64_t *rows, size_t count, size_t arity);
// The Vars may have infinite domains.
bool post_shared_table(Machine *m, Cell goal, Var **vars, Table *table);

INLINE bool post_table(Machine *m, Cell goal, Var **vars, size_t arity, const int64_t *rows,
                       size_t count) {
  return post_shared_table(m, goal, vars, heap_table(m, rows, count, arity));
}

// The forms. The first returns NULL if the rows do not suit a matrix.
Table *make_matrix(Machine *m, const int64_t *rows, size_t count, size_t arity);
Status filter_matrix(Machine *m, const Table *table, Var *const *vars);
Table *make_compact_table(Machine *m, const int64_t *rows, size_t count, size_t arity);
Status filter_compact_table(Machine *m, Table *table, Var *const *vars, int64_t *state);
Status filter_lists(Machine *m, Table *table, Var *const *vars, int64_t *state);
Status filter_set_table(Machine *m, const Table *table, Var *const *vars);
// Each adds the rows that have a value in a column to a buffer, flat.
void matrix_rows(Machine *m, const Table *table, size_t x, int64_t value, Buffer *rows);
void compact_rows(Machine *m, const Table *table, size_t at, int64_t value, Buffer *rows);

INLINE size_t count_unfixed(Var *const *vars, size_t count) {
  size_t unfixed = 0;
  for (size_t n = 0; n < count; n++) unfixed += !is_fixed(vars[n]);
  return unfixed;
}

// Adds a value, greater than all before it, to a buffer of ranges.
INLINE void append_value(Machine *m, Buffer *ranges, int64_t value) {
  Range *last = ranges->length ? ITEMS(ranges, Range) + COUNT(ranges, Range) - 1 : NULL;
  if (last && last->high == value - 1)
    last->high = value;
  else
    PUSH(m, ranges, Range, {value, value});
}
