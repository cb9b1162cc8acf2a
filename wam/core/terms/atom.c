// The atom table, and the numbering of the atoms that C code names.
#include "core/terms/atom.h"

#include <stdlib.h>
#include <string.h>

#include "core/host.h"
#include "core/terms/atom_roots.h"
#include "core/terms/bits.h"
#include "core/terms/utf8.h"

extern KnownAtom __start_fido_atoms[] __attribute__((visibility("hidden")));
extern KnownAtom __stop_fido_atoms[] __attribute__((visibility("hidden")));

static uint32_t hash_text(Text text) {
  uint32_t hash = 2166136261U; // FNV-1a
  for (size_t n = 0; n < text.length; n++) hash = (hash ^ (uint8_t)text.bytes[n]) * 16777619U;
  return hash ^ hash >> 15;
}

// The slot that holds a name, or the free one where it would go.
static uint32_t *find_slot(const AtomTable *table, Text name, uint32_t hash) {
  for (size_t n = hash;; n++) {
    uint32_t *slot = &table->slots[n & (2 * table->capacity - 1)];
    if (!*slot) return slot;
    const Atom *atom = &table->entries[*slot - 1];
    if (atom->hash == hash && atom->name.length == name.length &&
        memcmp(atom->name.bytes, name.bytes, name.length) == 0)
      return slot;
  }
}

static void fill_slots(AtomTable *table) {
  memset(table->slots, 0, 2 * table->capacity * sizeof *table->slots);
  for (size_t n = 0; n < table->count; n++) {
    const Atom *atom = &table->entries[n];
    if (atom->name.bytes) *find_slot(table, atom->name, atom->hash) = (uint32_t)n + 1;
  }
}

static bool grow(AtomTable *table) {
  size_t capacity = table->capacity ? 2 * table->capacity : 4096;
  if (capacity > INT32_MAX) return false;
  Atom *entries = realloc(table->entries, capacity * sizeof *entries);
  if (!entries) return false;
  table->entries = entries;
  uint32_t *slots = malloc(2 * capacity * sizeof *slots);
  if (!slots) return false;
  free(table->slots);
  table->slots = slots;
  table->capacity = capacity;
  fill_slots(table);
  return true;
}

static uint32_t take_entry(AtomTable *table) {
  uint32_t index = table->first_free;
  if (!index) return (uint32_t)table->count++;
  table->first_free = table->entries[index].hash;
  table->free_count--;
  return index;
}

// Returns 0 if there is no memory for a new atom.
static Cell enter(AtomTable *table, Text name, bool pinned) {
  enum { OVERHEAD = sizeof(Atom) + 32 }; // with its slots, and what malloc adds
  if (table->count == table->capacity && !table->first_free && !grow(table)) return 0;
  if (!name.length) name.bytes = "";
  uint32_t hash = hash_text(name), *slot = find_slot(table, name, hash);
  if (!*slot) {
    char *bytes = malloc(name.length + 1);
    if (!bytes) return 0;
    memcpy(bytes, name.bytes, name.length);
    bytes[name.length] = 0;
    *slot = take_entry(table) + 1;
    table->entries[*slot - 1] = (Atom){.name = {bytes, name.length}, .hash = hash};
    if (!pinned) table->allowance -= (int64_t)(OVERHEAD + name.length);
  }
  if (pinned) table->entries[*slot - 1].pinned = true;
  return ATOM_AT(*slot - 1);
}

static Cell enter_string(AtomTable *table, const char *name) {
  return enter(table, c_text(name), true);
}

static void clear(AtomTable *table) {
  for (size_t n = 0; n < table->count; n++) free((char *)table->entries[n].name.bytes);
  free(table->entries);
  free(table->slots);
  *table = (AtomTable){0};
}

// Every table is begun in the same order, so the known atoms have the same numbers in all.
static bool enter_known_atoms(AtomTable *table) {
  if (enter_string(table, "[]") != NIL || enter_string(table, ".") != DOT) return false;
  for (KnownAtom *known = __start_fido_atoms; known < __stop_fido_atoms; known++) {
    Cell atom = enter_string(table, known->name);
    if (!atom) return false;
    if (!known->cell) known->cell = atom;
  }
  return true;
}

// If this finds no memory, the first machine numbers them.
__attribute__((constructor)) static void number_known_atoms(void) {
  AtomTable table = {0};
  enter_known_atoms(&table);
  clear(&table);
}

void open_atoms(Machine *m) {
  if (!enter_known_atoms(&m->atoms)) memory_exhausted(m, "memory");
  m->atoms.allowance = LEAST_ATOM_ALLOWANCE;
}

void close_atoms(Machine *m) { clear(&m->atoms); }

Cell intern(Machine *m, Text name) {
  Cell atom = enter(&m->atoms, name, true);
  if (!atom) memory_exhausted(m, "memory");
  return atom;
}

Cell intern_unpinned(Machine *m, Text name) {
  Cell atom = enter(&m->atoms, name, false);
  if (!atom) memory_exhausted(m, "memory");
  charge_for_atoms(m, 0);
  return atom;
}

// Atoms are collected after the heap, so the next call must stop for that, even after backtracking.
void charge_for_atoms(Machine *m, size_t bytes) {
  if (likely((m->atoms.allowance -= (int64_t)bytes) >= 0)) return;
  m->collect_at = (Cell *)m->heap.base;
  m->trigger = NULL;
}

void request_atom_collection(Machine *m) {
  m->atoms.allowance = -1;
  charge_for_atoms(m, 0);
}

void free_unmarked_atoms(Machine *m, const uint64_t *bits) {
  AtomTable *table = &m->atoms;
  for (size_t n = table->count; n-- > 0;) {
    Atom *atom = &table->entries[n];
    if (!atom->name.bytes || atom->pinned || test_bit(bits, n)) continue;
    if (m->host && m->host->forget) m->host->forget(m, ATOM_AT(n));
    free((char *)atom->name.bytes);
    *atom = (Atom){.hash = table->first_free};
    table->first_free = (uint32_t)n;
    table->free_count++;
  }
  fill_slots(table);
}

Cell intern_string(Machine *m, const char *name) { return intern(m, c_text(name)); }

Text atom_text(const Machine *m, Cell atom) { return m->atoms.entries[atom_index(atom)].name; }

int32_t character_of(const Machine *m, Cell c) {
  if (!is_atom(c)) return -1;
  Text name = atom_text(m, c);
  return name.length && name.length == utf8_size(name.bytes[0]) ? utf8_decode(&name.bytes) : -1;
}
