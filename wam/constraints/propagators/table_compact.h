// The layout of a compact table: for each value of each column, the rows that have it.
#pragma once

#include "constraints/propagators/table.h"

// A column numbers its values from 0. Its arrays are given as offsets in words from the table.
typedef struct {
  size_t count;    // of the numbers
  int64_t base;    // number n is the value base + n,
  size_t values;   // unless this is not 0: then the values are listed here, rising
  size_t present;  // where the state has a bit for each number still in the domain
  size_t supports; // a bitset of rows for each number,
  size_t residues; // and the word of it where a live row was last seen (uint32_t)
  // A column of very many values has no room for bitsets, and lists the rows instead (uint32_t).
  size_t starts, rows, number_in_row;
} Column;

// State: | started | how many row words are live | a domain size for each column | row words |
//        | their indexes, the live ones first (uint32_t) | the `present` bits of each column |
enum { STATE_STARTED, STATE_LIVE, STATE_SIZES };

typedef struct {
  Table table;
  size_t row_words;
  Column columns[];
} CompactTable;

INLINE void *table_part(const CompactTable *t, size_t offset) { return (Word *)t + offset; }
INLINE size_t words_for_bits(size_t bits) { return (bits + 63) / 64; }
INLINE void set_bit(uint64_t *words, size_t n) { words[n / 64] |= (uint64_t)1 << n % 64; }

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
