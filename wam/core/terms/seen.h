// A hash table from words to words, in scratch memory: what a walk over a term has seen.
#pragma once

#include "core/terms/cell.h"

// A zeroed table is empty.
typedef struct {
  struct SeenEntry {
    Cell key, value;
  } * entries;
  size_t count, capacity;
} SeenTable;

// The place of the value under a key other than 0, valid until the next call. It starts as 0.
Cell *seen_entry(Machine *m, SeenTable *table, Cell key);
// Whether there is an entry under the key. This makes none.
bool has_seen(const SeenTable *table, Cell key);
