// Memos: hash tables off the heap, from a row of words to a piece of memory that never moves.
#pragma once

#include "core/machine.h"

typedef struct {
  struct MemoEntry **buckets;
  size_t count, capacity, bytes;
} Memo;

// What is kept under a key, or NULL.
void *memo_find(const Memo *memo, const Word *key, size_t length);
// The same, but where nothing is kept yet it makes that many zeroed bytes.
void *memo_entry(Machine *m, Memo *memo, const Word *key, size_t length, size_t bytes);
// The memo's own copy of the key, whose length the caller knows.
INLINE const Word *memo_key(const void *entry, size_t length) {
  return (const Word *)entry - length;
}
void clear_memo(Memo *memo);

// KEY(a, b) gives the two arguments `key` and `length`.
#define KEY(...) (Word[]){__VA_ARGS__}, sizeof((Word[]){__VA_ARGS__}) / sizeof(Word)

// What a machine knows about its declared constraints.
typedef struct {
  Memo lasting; // what depends on no clause
  // The rest holds for one m->program_version. A record that points into it notes that version.
  Memo methods;  // formulas, and tables of facts
  Memo supports; // support bitsets and residual supports
  Memo answers;  // of single tests. No pointer into it survives a test
  uint64_t version;
} Knowledge;

Knowledge *knowledge_of(Machine *m);
// Frees what is out of date, or has grown too large. This changes m->program_version.
void tidy_knowledge(Machine *m);
