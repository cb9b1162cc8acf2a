// The table of what a walk has seen.
#include "core/terms/seen.h"

#include <string.h>

#include "core/scratch.h"

static struct SeenEntry *find(const SeenTable *table, Cell key) {
  for (size_t n = key * 0x9E3779B97F4A7C15U >> (64 - __builtin_ctzl(table->capacity));; n++) {
    struct SeenEntry *entry = &table->entries[n & (table->capacity - 1)];
    if (entry->key == key || !entry->key) return entry;
  }
}

static void grow(Machine *m, SeenTable *table) {
  SeenTable old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : 32;
  size_t bytes = table->capacity * sizeof *table->entries;
  table->entries = scratch_zeroed(m, bytes);
  for (size_t n = 0; n < old.capacity; n++)
    if (old.entries[n].key) *find(table, old.entries[n].key) = old.entries[n];
}

Cell *seen_entry(Machine *m, SeenTable *table, Cell key) {
  if (3 * table->count >= 2 * table->capacity) grow(m, table);
  struct SeenEntry *entry = find(table, key);
  if (!entry->key) table->count++;
  entry->key = key;
  return &entry->value;
}

bool has_seen(const SeenTable *table, Cell key) { return table->count && find(table, key)->key; }
