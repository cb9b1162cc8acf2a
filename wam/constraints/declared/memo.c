// Memos, and the bounds on their memory.
#include "constraints/declared/memo.h"
#include "core/terms/bits.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_SUPPORT_BYTES = 128 << 20 };

// The key's words are followed by what is kept.
typedef struct MemoEntry {
  struct MemoEntry *next;
  uint32_t hash, length;
  Word words[];
} MemoEntry;

static uint32_t hash_key(const Word *key, size_t length) {
  uint64_t hash = length;
  for (size_t n = 0; n < length; n++) hash = mix_hash(hash, key[n]);
  return (uint32_t)(hash >> 32);
}

void *memo_find(const Memo *memo, const Word *key, size_t length) {
  if (!memo->count) return NULL;
  uint32_t hash = hash_key(key, length);
  for (MemoEntry *entry = memo->buckets[hash & (memo->capacity - 1)]; entry; entry = entry->next)
    if (entry->hash == hash && entry->length == length &&
        memcmp(entry->words, key, length * sizeof *key) == 0)
      return entry->words + length;
  return NULL;
}

static void add_to_bucket(Memo *memo, MemoEntry *entry) {
  MemoEntry **bucket = &memo->buckets[entry->hash & (memo->capacity - 1)];
  entry->next = *bucket;
  *bucket = entry;
}

static void grow(Machine *m, Memo *memo) {
  Memo old = *memo;
  size_t capacity = old.capacity ? 2 * old.capacity : 64;
  memo->buckets = allocate_memory(m, NULL, capacity * sizeof(MemoEntry *));
  memo->capacity = capacity;
  for (size_t n = 0; n < old.capacity; n++)
    for (MemoEntry *entry; (entry = old.buckets[n]); add_to_bucket(memo, entry))
      old.buckets[n] = entry->next;
  free(old.buckets);
}

void *memo_entry(Machine *m, Memo *memo, const Word *key, size_t length, size_t bytes) {
  void *found = memo_find(memo, key, length);
  if (found) return found;
  if (memo->count == memo->capacity) grow(m, memo);
  bytes += sizeof(MemoEntry) + length * sizeof *key;
  MemoEntry *entry = allocate_memory(m, NULL, bytes);
  *entry = (MemoEntry){NULL, hash_key(key, length), (uint32_t)length};
  memcpy(entry->words, key, length * sizeof *key);
  add_to_bucket(memo, entry);
  memo->count++;
  memo->bytes += bytes;
  return entry->words + length;
}

void clear_memo(Memo *memo) {
  for (size_t n = 0; n < memo->capacity; n++)
    for (MemoEntry *entry; (entry = memo->buckets[n]); free(entry)) memo->buckets[n] = entry->next;
  free(memo->buckets);
  *memo = (Memo){0};
}

static void forget(Knowledge *known) {
  clear_memo(&known->methods);
  clear_memo(&known->supports);
  clear_memo(&known->answers);
}

static void close_knowledge(Machine *m __attribute__((unused)), void *state) {
  forget(state);
  clear_memo(&((Knowledge *)state)->lasting);
}

PART(Knowledge, knowledge, NULL, close_knowledge)

Knowledge *knowledge_of(Machine *m) { return knowledge(m); }

// Beneath a test, the C frames of its constraint still point into the memos.
void tidy_knowledge(Machine *m) {
  Knowledge *known = knowledge(m);
  bool current = known->version == m->program_version && known->supports.bytes < MAX_SUPPORT_BYTES;
  if (current || m->testing) return;
  forget(known);
  known->version = ++m->program_version;
}
