// Keeping tables, and reading their answers.
#include "tabling/tables.h"

#include <stdlib.h>

#include "core/memory.h"
#include "core/stack.h"
#include "core/terms/unify.h"
#include "prolog/system/flags.h"

typedef struct {
  Tabled *first;
  Table *retired;
  size_t bytes, limit;
} Space;

static void close_space(Machine *m, void *state);
PART(Space, space, NULL, close_space)

void read_table_limit(Machine *m) {
  Cell limit = flag_value(m, ATOM("table_space"));
  space(m)->limit = need_natural(m, limit);
}

void *table_memory(Machine *m, void *old, size_t old_bytes, size_t bytes) {
  Space *all = space(m);
  if (all->bytes + bytes - old_bytes > all->limit) memory_exhausted(m, "table_space");
  if (!has_room_to_store(m->spare)) memory_exhausted(m, "memory");
  void *memory = allocate_memory(m, old, bytes);
  all->bytes += bytes - old_bytes;
  return memory;
}

void free_table_memory(Machine *m, void *memory, size_t bytes) {
  space(m)->bytes -= bytes;
  free(memory);
}

static void link_table(TableSet *set, Table *table) {
  table->next = set->buckets[table->hash & set->mask];
  set->buckets[table->hash & set->mask] = table;
}

static void add_buckets(Machine *m, TableSet *set) {
  size_t old_count = bucket_count(set), count = old_count ? 2 * old_count : 4;
  Table **old = set->buckets;
  set->buckets = (Table **)table_memory(m, NULL, 0, count * sizeof(Table *));
  set->mask = count - 1;
  for (size_t n = 0; n < old_count; n++)
    for (Table *table; (table = old[n]); link_table(set, table)) old[n] = table->next;
  free_table_memory(m, (void *)old, old_count * sizeof(Table *));
}

Table *find_table(Machine *m, TableSet *set, Spelling call, bool add) {
  uint32_t hash = hash_spelling(call);
  for (Table *table = set->buckets ? set->buckets[hash & set->mask] : NULL; table;
       table = table->next)
    if (table->hash == hash && table->call_length == call.length && begins_with(table->call, call))
      return table;
  if (!add) return NULL;
  if (call.length >> 30) memory_exhausted(m, "table_space");
  if (!set->buckets || set->count > set->mask) add_buckets(m, set);
  Table *table = table_memory(m, NULL, 0, sizeof *table + call.length * sizeof(Word));
  table->hash = hash;
  table->call_length = (uint32_t)call.length;
  memcpy(table->call, call.words, call.length * sizeof(Word));
  link_table(set, table);
  set->count++;
  return table;
}

void unlink_table(TableSet *set, const Table *table) {
  Table **place = &set->buckets[table->hash & set->mask];
  while (*place != table) place = &(*place)->next;
  *place = table->next;
  set->count--;
}

void free_table(Machine *m, Table *table) {
  free_table_memory(m, table->answers, table->capacity * sizeof(Word));
  free_table_memory(m, table, sizeof *table + table->call_length * sizeof(Word));
}

void free_tables(Machine *m, TableSet *set) {
  for (size_t n = 0; n < bucket_count(set); n++)
    for (Table *table; (table = set->buckets[n]); free_table(m, table))
      set->buckets[n] = table->next;
  free_table_memory(m, (void *)set->buckets, bucket_count(set) * sizeof(Table *));
  *set = (TableSet){0};
}

static void mark_chain(AtomMarks *marks, const Table *table) {
  for (; table; table = table->next) {
    mark_atoms(marks, table, sizeof *table + table->call_length * sizeof(Word));
    mark_atoms(marks, table->answers, table->size * sizeof(Word));
  }
}

void mark_tables(AtomMarks *marks, const TableSet *set) {
  for (size_t n = 0; n < bucket_count(set); n++) mark_chain(marks, set->buckets[n]);
}

ATOM_HOLDER(space) {
  mark_chain(marks, space(m)->retired);
  for (const Tabled *tabled = space(m)->first; tabled; tabled = tabled->next) {
    mark_tables(marks, &tabled->tables);
    mark_tables(marks, &tabled->notes);
  }
}

size_t append_answer(Machine *m, Table *table, Spelling answer, Word flags) {
  size_t offset = table->size, size = offset + 1 + answer.length;
  if (size > table->capacity) {
    size_t capacity = size + offset / 2;
    if (capacity > UINT32_MAX) memory_exhausted(m, "table_space");
    table->answers =
        table_memory(m, table->answers, table->capacity * sizeof(Word), capacity * sizeof(Word));
    table->capacity = (uint32_t)capacity;
  }
  table->answers[offset] = answer.length << 32 | flags | INT;
  for (size_t n = 0; n < answer.length; n++) table->answers[offset + 1 + n] = answer.words[n];
  table->size = (uint32_t)size;
  return offset;
}

void compact_answers(Machine *m, Table *table) {
  size_t size = 0;
  for (size_t offset = 0, next; offset < table->size; offset = next) {
    next = after_answer(table, offset);
    if (table->answers[offset] & REPLACED) continue;
    if (size != offset)
      memmove(table->answers + size, table->answers + offset, (next - offset) * sizeof(Word));
    size += next - offset;
  }
  table->size = (uint32_t)size;
  Word *shrunk =
      size && size < table->capacity ? realloc(table->answers, size * sizeof(Word)) : NULL;
  if (!shrunk) return;
  space(m)->bytes -= (table->capacity - size) * sizeof(Word);
  table->answers = shrunk;
  table->capacity = (uint32_t)size;
}

// An answer of constants alone needs nothing built.
bool take_answer(Machine *m, Cell template, const Table *table, size_t offset) {
  Spelling answer = answer_at(table, offset);
  size_t count = arity_of(template);
  bool conditional = table->answers[offset] & CONDITIONAL, constants = answer.length == count;
  for (size_t n = 0; constants && n < count; n++) constants = tag_of(answer.words[n]) != REF;
  const Cell *values = constants ? answer.words : build_terms(m, answer, count + conditional);
  for (size_t n = 0; n < count; n++)
    if (!(constants ? unify_constant : unify)(m, arguments_of(template)[n], values[n]))
      return false;
  return !conditional ||
         continue_with(m, TERM(m, "$post_goals", values[count]), ATOM("system"), m->B);
}

enum { TEMPLATE, TABLE_READ, OFFSET, READER }; // what a reader's choice point holds

static bool next_answer(Machine *m, Cell *a) {
  const Table *table = hidden_pointer(a[TABLE_READ]);
  size_t offset = (size_t)int_of(a[OFFSET]), next = after_answer(table, offset);
  a[OFFSET] = make_int((int64_t)next);
  if (next < table->size) push_redo(m, next_answer, READER);
  return take_answer(m, a[TEMPLATE], table, offset);
}

bool take_answers(Machine *m, Cell template, const Table *table) {
  Cell *a = m->X + 1;
  a[TEMPLATE] = template;
  a[TABLE_READ] = hide_pointer(table);
  a[OFFSET] = make_int(0);
  return table->size && next_answer(m, a);
}

void retire_table(Machine *m, TableSet *set, Table *table) {
  unlink_table(set, table);
  table->next = space(m)->retired;
  space(m)->retired = table;
}

static void note_readers(const Machine *m, bool is_read) {
  for (const Choice *b = m->B; b; b = b->previous)
    if (b->arity == READER + 1 && b->arguments[READER] == make_int((int64_t)next_answer))
      ((Table *)hidden_pointer(b->arguments[TABLE_READ]))->is_read = is_read;
}

static void free_retired(Machine *m) {
  for (Table **place = &space(m)->retired, *table; (table = *place);) {
    if (table->is_read) {
      place = &table->next;
    } else {
      *place = table->next;
      free_table(m, table);
    }
  }
}

Tabled *first_tabled(Machine *m) { return space(m)->first; }

Tabled *new_tabled(Machine *m, Procedure *p) {
  Space *all = space(m);
  Tabled *tabled = allocate_memory(m, NULL, sizeof *tabled);
  *tabled = (Tabled){.next = all->first, .procedure = p};
  all->first = tabled;
  return tabled;
}

static void free_tabled(Machine *m, Tabled *tabled) {
  free_tables(m, &tabled->tables);
  free_tables(m, &tabled->notes);
  free(tabled->modes);
  free(tabled);
}

static void close_space(Machine *m, void *state) {
  Space *all = state;
  for (Tabled *tabled; (tabled = all->first); free_tabled(m, tabled)) all->first = tabled->next;
  free_retired(m);
}

void sweep_tables(Machine *m) {
  if (space(m)->retired) {
    note_readers(m, true);
    free_retired(m);
    note_readers(m, false);
  }
  for (Tabled **place = &space(m)->first, *tabled; (tabled = *place);) {
    if (!tabled->tables.count) free_tables(m, &tabled->tables);
    if (tabled->tables.count || tabled->procedure->tabled == tabled) {
      place = &tabled->next;
    } else {
      *place = tabled->next;
      free_tabled(m, tabled);
    }
  }
}

BUILTIN(table_space_used, "$table_space_used(-Bytes)", "The tables take this much memory.") {
  return unify(m, a[0], make_int((int64_t)space(m)->bytes));
}
