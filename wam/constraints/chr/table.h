// Hash tables that are terms on the heap, so that backtracking undoes what was added.
//
//   '$table'(Count, Bucket, Bucket, ...)   where a bucket is a list, newest first
#pragma once

#include "constraints/domains/delay.h"

// A table with room for at least this many entries.
Cell new_table(Machine *m, size_t room);

INLINE size_t table_size(Cell table) { return arity_of(table) - 1; }
INLINE bool is_full(Cell table) { return (size_t)int_of(argument(table, 0)) >= table_size(table); }

INLINE Cell *bucket_of(Cell table, uint64_t hash) {
  return arguments_of(table) + 1 + (hash & (table_size(table) - 1));
}

INLINE void add_to_count(Machine *m, Cell *count, int64_t more) {
  set_cell(m, count, make_int(int_of(deref(*count)) + more));
}

INLINE void add_entry(Machine *m, Cell table, uint64_t hash, Cell entry) {
  push_on(m, bucket_of(table, hash), entry);
  add_to_count(m, arguments_of(table), 1);
}
