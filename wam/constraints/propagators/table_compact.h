// The layout of a table that is no matrix: for each value of each column, the rows that have it.
#pragma once

#include "constraints/propagators/table.h"

// A column numbers its values from 0. Its arrays are given as offsets in words from the table.
typedef struct {
  size_t count;        // of the numbers
  int64_t base;        // number n is the value base + n,
  size_t values;       // unless this is not 0: then the values are listed here, rising
  size_t present;      // where the state has a bit for each number still in the domain
  size_t residues;     // for each number, where a live row was last seen (uint32_t)
  size_t supports;     // as bitsets: the rows of each number
  size_t starts, rows; // as lists: the same, and where those of each number begin (uint32_t)
} Column;

// State: | started | how many row words are live | a domain size for each column | its form's own |
//        | the `present` bits of each column |
enum { STATE_STARTED, STATE_LIVE, STATE_SIZES };

typedef struct {
  Table table;
  size_t row_words; // of a bitset
  size_t numbers;   // where the rows are, as the numbers of their values (uint32_t)
  Column columns[];
} CompactTable;

INLINE void *table_part(const CompactTable *t, size_t offset) { return (Word *)t + offset; }

// The number of a value, or column->count if it has none.
INLINE size_t number_of(const CompactTable *t, const Column *column, int64_t value) {
  if (!column->values) {
    size_t number = (size_t)(value - column->base);
    return number < column->count ? number : column->count;
  }
  const int64_t *values = table_part(t, column->values);
  size_t low = 0;
  for (size_t length = column->count; length > 1; length -= length / 2)
    low += values[low + length / 2] <= value ? length / 2 : 0;
  return values[low] == value ? low : column->count;
}

INLINE int64_t value_of(const CompactTable *t, const Column *column, size_t number) {
  return column->values ? ((int64_t *)table_part(t, column->values))[number]
                        : column->base + (int64_t)number;
}

INLINE const uint32_t *row_numbers(const CompactTable *t, size_t row) {
  return (uint32_t *)table_part(t, t->numbers) + row * t->table.arity;
}

#define FOR_MEMBERS(n, words, count)                                                               \
  for (size_t n##_word = 0, n; n##_word < (count); n##_word++)                                     \
    for (uint64_t n##_rest = (words)[n##_word];                                                    \
         n##_rest && ((n) = 64 * n##_word + (size_t)lowest_bit(n##_rest), true);                   \
         n##_rest &= n##_rest - 1)
