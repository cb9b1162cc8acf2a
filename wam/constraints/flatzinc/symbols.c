// A hash table of names, with open addressing.
#include "constraints/flatzinc/symbols.h"

#include "core/errors.h"
#include "core/terms/bits.h"

enum { UNIT = 16, FIRST_CAPACITY = 1024 };

static uint32_t hash_name(Text name) {
  uint64_t hash = name.length, word = 0;
  for (; name.length > sizeof word; name.bytes += sizeof word, name.length -= sizeof word) {
    memcpy(&word, name.bytes, sizeof word);
    hash = mix_hash(hash, word);
  }
  for (word = 0; name.length--;) word = word << 8 | (uint8_t)name.bytes[name.length];
  return (uint32_t)(mix_hash(hash, word) >> 32);
}

// The high bits of a product are its best, so they choose the slot.
INLINE size_t first_slot(const Symbols *table, uint32_t hash) {
  return hash * table->capacity >> 32;
}

static void grow_table(Machine *m, Symbols *table) {
  Symbols old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : FIRST_CAPACITY;
  size_t bytes = table->capacity * sizeof *table->slots;
  table->slots = memset(scratch_alloc(m, bytes), 0, bytes);
  for (size_t from = 0; from < old.capacity; from++) {
    const struct SymbolSlot *slot = &old.slots[from];
    if (!slot->place) continue;
    size_t n = first_slot(table, slot->hash);
    while (table->slots[n].place) n = (n + 1) & (table->capacity - 1);
    table->slots[n] = *slot;
  }
}

Symbol *find_symbol(Machine *m, Symbols *table, Text name) {
  if (2 * table->count >= table->capacity) grow_table(m, table);
  uint32_t hash = hash_name(name);
  size_t n = first_slot(table, hash);
  for (; table->slots[n].place; n = (n + 1) & (table->capacity - 1)) {
    if (table->slots[n].hash != hash) continue;
    Symbol *s = (Symbol *)(m->scratch.base + (size_t)(table->slots[n].place - 1) * UNIT);
    if (s->length == name.length && !memcmp(s->name, name.bytes, name.length)) return s;
  }
  Symbol *s = scratch_alloc(m, sizeof(Symbol) + name.length);
  size_t place = (size_t)((char *)s - m->scratch.base) / UNIT + 1;
  if (place > UINT32_MAX || name.length > UINT32_MAX) resource_error(m, "memory");
  *s = (Symbol){.length = (uint32_t)name.length};
  memcpy(s->name, name.bytes, name.length);
  table->slots[n] = (struct SymbolSlot){hash, (uint32_t)place};
  table->count++;
  return s;
}
