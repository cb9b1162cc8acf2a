// Tables: for each call of a tabled procedure, up to the names of its variables, its answers.
//
// An answer gives values to the call's variables. Answers lie one after another, each a header and
// a spelling:   | values of the variables | moded arguments, or else perhaps a list of goals |
#pragma once

#include "core/procedure.h"
#include "core/terms/atom_roots.h"
#include "tabling/spelling.h"

typedef struct Table {
  struct Table *next;            // in its bucket, or among the retired
  struct Evaluation *evaluation; // NULL once it is complete (tabling/evaluation.c)
  Word *answers;
  uint32_t size, capacity; // in words
  uint32_t hash;
  uint32_t call_length : 30;
  uint32_t abolished : 1; // while it was incomplete, so it goes as soon as it is complete
  uint32_t is_read : 1;
  Word call[];
} Table;

typedef struct {
  Table **buckets;
  size_t count, mask;
} TableSet;

INLINE size_t bucket_count(const TableSet *set) { return set->buckets ? set->mask + 1 : 0; }

// What a procedure that is tabled has.
typedef struct Tabled {
  struct Tabled *next;
  Procedure *procedure;
  TableSet tables;
  TableSet notes; // the constraints that its calls have carried (tabling_constraints.pl)
  Record *modes;  // a list with a mode for each argument, or NULL if each is `index`
} Tabled;

// Header: | length:32 | 0 | flags | INT |
enum { REPLACED = 1 << 3, CONDITIONAL = 1 << 4 };
INLINE Spelling answer_at(const Table *table, size_t offset) {
  return (Spelling){table->answers + offset + 1, table->answers[offset] >> 32};
}
INLINE size_t after_answer(const Table *table, size_t offset) {
  return offset + 1 + (table->answers[offset] >> 32);
}

// Memory that counts against the flag table_space. As with allocate_memory(), it is new and zeroed
// if `old` is NULL.
void *table_memory(Machine *m, void *old, size_t old_bytes, size_t bytes);
void free_table_memory(Machine *m, void *memory, size_t bytes);
void read_table_limit(Machine *m);

// A new, empty table is added only if `add`.
Table *find_table(Machine *m, TableSet *set, Spelling call, bool add);
void unlink_table(TableSet *set, const Table *table);
void free_table(Machine *m, Table *table);
void free_tables(Machine *m, TableSet *set);
void mark_tables(AtomMarks *marks, const TableSet *set);

// Returns the new answer's offset.
size_t append_answer(Machine *m, Table *table, Spelling answer, Word flags);
// Takes out the answers that were replaced, and gives back the room to grow.
void compact_answers(Machine *m, Table *table);

// Unifies the arguments of `template`, an atom or a structure, with an answer, as a built-in would.
bool take_answer(Machine *m, Cell template, const Table *table, size_t offset);
// Does so for each answer of a complete table in turn.
bool take_answers(Machine *m, Cell template, const Table *table);

// All declarations are in one list, and a new one goes first.
Tabled *first_tabled(Machine *m);
Tabled *new_tabled(Machine *m, Procedure *procedure);
// Takes a complete table out of its set. It is freed once no choice point reads it.
void retire_table(Machine *m, TableSet *set, Table *table);
// Frees the retired tables that nothing reads, and what is left of declarations that have gone.
void sweep_tables(Machine *m);

// What a call of a tabled procedure runs (calls.c).
Builtin call_tabled;
