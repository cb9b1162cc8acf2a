// Chains of clauses, and the hash indexes that calls have made for them.
//
// Number the first 64 nodes of a head's arguments breadth first. An index has a shape, which says
// which of those nodes go into the key; what is below a node that it leaves out gets no number.
//
//   p(a, f(X, b))    nodes: a, f/2, X, b    shape ...0001: first-argument indexing
//                                           shape ...1011: all that this head has bound
//
// A clause with a variable at a node of the shape has no key, and every call must try it.
#include <stdlib.h>
#include <sys/mman.h>

#include "core/terms/bits.h"
#include "core/terms/box.h"
#include "prolog/store/clause.h"

typedef uint64_t Shape;

enum { NODES = 64, FEW_CLAUSES = 8, MAX_INDEXES = 12, SAMPLE = 1000, NO_KEY = 0 };

typedef struct LinkBlock {
  struct LinkBlock *next;
  size_t used, size;
  Link links[];
} LinkBlock;

struct Index {
  Index *next;
  Shape shape;
  Chain unkeyed;
  Chain *chains;      // open addressing; a free one has NO_KEY, and an emptied one keeps its key
  size_t count, mask; // of those with a key, and of all
  LinkBlock *blocks;  // its links lie in these, the newest first
  Link *spare;        // those that are free again
};

INLINE uint64_t hash_node(uint64_t hash, Cell node) {
  if (tag_of(node) != BOX) return mix_hash(hash, is_compound(node) ? functor_of(node) : node);
  const Cell *box = address_of(node);
  for (size_t n = header_raw(header_of(box)); n-- > 0;) hash = mix_hash(hash, box[n]);
  return hash;
}

INLINE uint32_t hash_key(uint64_t hash) { return (uint32_t)mix_hash(hash, 0) | 1U << 31; }

// Integers and atoms that are neighbours get keys that are, and so chains that lie side by side: a
// loop over a large table then finds them in the cache.
INLINE uint32_t key_of_node(Cell node) {
  if (is_atom(node)) return (uint32_t)atom_index(node) | 3U << 30;
  if (is_int(node)) return ((uint32_t)(node >> 3) + (uint32_t)mix_hash(0, node >> 34)) | 1U << 31;
  return hash_key(hash_node(0, node));
}

// Hashes the nodes of a shape, and takes out of the shape those that are variables.
static uint32_t hash_nodes(Shape *shape, const Cell *arguments, size_t arity) {
  Cell queue[NODES];
  size_t count = 0;
  uint64_t hash = 0;
  for (; count < arity && count < NODES; count++) queue[count] = arguments[count];
  for (size_t n = 0; n < count; n++) {
    Cell node = deref(queue[n]);
    if (is_var(node)) *shape &= ~((Shape)1 << n);
    if (!(*shape >> n & 1)) continue;
    hash = hash_node(hash, node);
    for (size_t k = 0; is_compound(node) && k < arity_of(node) && count < NODES; k++)
      queue[count++] = arguments_of(node)[k];
  }
  return hash_key(hash);
}

INLINE uint32_t key_of(Shape shape, const Cell *arguments, size_t arity) {
  if (likely(!(shape & (shape - 1)))) {
    Cell node = deref(arguments[__builtin_ctzl(shape)]);
    return is_var(node) ? NO_KEY : key_of_node(node);
  }
  Shape bound = shape;
  uint32_t key = hash_nodes(&bound, arguments, arity);
  return bound == shape ? key : NO_KEY;
}

// The chain of a key, or the free one where it would go. Each key has a stride of its own, since
// runs of neighbours would make steps of one slow.
INLINE Chain *find_chain(Index *index, uint32_t key) {
  if (key == NO_KEY) return &index->unkeyed;
  for (size_t n = key;; n += mix_hash(0, key) | 1) {
    Chain *chain = &index->chains[n & index->mask];
    if (chain->key == key || chain->key == NO_KEY) return chain;
  }
}

static void prefer_large_pages(void *memory, size_t bytes) {
  enum { PAGE = 4096, LARGE_PAGE = 2 << 20 };
  if (bytes >= LARGE_PAGE) madvise((void *)((uintptr_t)memory & -PAGE), bytes, MADV_HUGEPAGE);
}

// Makes room for some more keys. A new table leaves out the emptied chains, and is at most 5/8
// full.
static bool make_room(Index *index, size_t more) {
  if (4 * (index->count + more) <= 3 * index->mask) return true;
  size_t size = 16, old_size = index->chains ? index->mask + 1 : 0, count = 0;
  Chain *old = index->chains;
  for (size_t n = 0; n < old_size; n++) count += old[n].last != NULL;
  while (8 * (count + more) > 5 * size) size *= 2;
  Chain *chains = calloc(size, sizeof *chains);
  if (!chains) return false;
  prefer_large_pages(chains, size * sizeof *chains);
  index->chains = chains;
  index->mask = size - 1;
  index->count = count;
  for (size_t n = 0; n < old_size; n++)
    if (old[n].last) *find_chain(index, old[n].key) = old[n];
  free(old);
  return true;
}

static void insert_link(Chain *chain, Link *link, End end) {
  link->next = end == AT_FRONT ? chain->first : NULL;
  link->previous = link->next ? link->next->previous : chain->last;
  if (link->previous) link->previous->next = link;
  *(link->next ? &link->next->previous : &chain->last) = link;
  if (end == AT_FRONT || !chain->first) chain->first = link;
  chain->alive++;
}

static Link *new_link(Index *index) {
  enum { FIRST_BLOCK = 16, LARGEST_BLOCK = 1024 };
  Link *spare = index->spare;
  if (spare) {
    index->spare = spare->next;
    return spare;
  }
  LinkBlock *block = index->blocks;
  if (!block || block->used == block->size) {
    size_t size = !block                        ? FIRST_BLOCK
                  : block->size < LARGEST_BLOCK ? 2 * block->size
                                                : block->size;
    if (!(block = malloc(sizeof *block + size * sizeof(Link)))) return NULL;
    *block = (LinkBlock){index->blocks, 0, size};
    index->blocks = block;
  }
  return &block->links[block->used++];
}

static bool add_to_index(Index *index, Clause *clause, size_t arity, End end) {
  Link *link = make_room(index, 1) ? new_link(index) : NULL;
  if (!link) return false;
  *link = (Link){.clause = clause, .index = index, .sibling = clause->link.sibling};
  clause->link.sibling = link;
  uint32_t key = key_of(index->shape, clause_arguments(clause), arity);
  Chain *chain = find_chain(index, key);
  index->count += chain->key != key;
  chain->key = key;
  insert_link(chain, link, end);
  return true;
}

INLINE Chain *chain_holding(Clauses *clauses, const Link *link, size_t arity) {
  if (!link->index) return &clauses->all;
  return find_chain(link->index, key_of(link->index->shape, clause_arguments(link->clause), arity));
}

void retire_clause(Clauses *clauses, const Clause *clause, size_t arity) {
  for (const Link *link = &clause->link; link; link = link->sibling) {
    Chain *chain = chain_holding(clauses, link, arity);
    chain->alive--;
    if (chain->first == link) chain->first = alive_from(link->next);
  }
}

static void free_newest_index(Clauses *clauses) {
  Index *index = clauses->indexes;
  clauses->indexes = index->next;
  free(index->chains);
  for (LinkBlock *block; (block = index->blocks); free(block)) index->blocks = block->next;
  free(index);
}

void unlink_clause(Clauses *clauses, Clause *clause, size_t arity) {
  for (Link *link = &clause->link, *sibling; link; link = sibling) {
    Chain *chain = chain_holding(clauses, link, arity);
    if (link->previous) link->previous->next = link->next;
    *(link->next ? &link->next->previous : &chain->last) = link->previous;
    sibling = link->sibling;
    if (!link->index) continue;
    link->next = link->index->spare;
    link->index->spare = link;
  }
  while (!clauses->all.last && clauses->indexes) free_newest_index(clauses);
}

bool link_clause(Clauses *clauses, Clause *clause, size_t arity, End end) {
  clause->link = (Link){.clause = clause};
  insert_link(&clauses->all, &clause->link, end);
  for (Index *index = clauses->indexes; index; index = index->next) {
    if (add_to_index(index, clause, arity, end)) continue;
    retire_clause(clauses, clause, arity);
    unlink_clause(clauses, clause, arity);
    return false;
  }
  return true;
}

// Takes back an index that memory did not suffice for. It has the clauses before `end`.
static Index *abandon_index(Clauses *clauses, const Link *end) {
  for (Link *link = clauses->all.first; link != end; link = alive_from(link->next))
    link->sibling = link->sibling->sibling;
  free_newest_index(clauses);
  return NULL;
}

// Without memory a call does without, so that a program can still retract what has filled it.
static __attribute__((noinline)) Index *make_index(Clauses *clauses, Shape shape, size_t arity) {
  Index *index = malloc(sizeof *index);
  if (!index) return NULL;
  *index = (Index){.next = clauses->indexes, .shape = shape};
  clauses->indexes = index;
  size_t done = 0;
  for (Link *link = clauses->all.first; link; link = alive_from(link->next)) {
    if (!add_to_index(index, link->clause, arity, AT_END)) return abandon_index(clauses, link);
    // If the first keys all differ, so will most others: the table need not grow step by step.
    if (++done == SAMPLE && index->count == SAMPLE) make_room(index, clauses->all.alive - done);
  }
  return index;
}

INLINE Index *index_for(Clauses *clauses, Shape shape, size_t arity) {
  size_t count = 0;
  for (Index *index = clauses->indexes; index; index = index->next, count++)
    if (index->shape == shape) return index;
  return count < MAX_INDEXES ? make_index(clauses, shape, arity) : NULL;
}

typedef struct {
  Candidates candidates;
  size_t count;
} Best;

// Returns true once the candidates are few enough.
INLINE bool try_index(Index *index, uint32_t key, Best *best) {
  if (!index) return false;
  const Chain *keyed = find_chain(index, key);
  size_t count = (size_t)keyed->alive + index->unkeyed.alive;
  if (count < best->count) *best = (Best){{keyed->first, index->unkeyed.first}, count};
  return count <= FEW_CLAUSES;
}

// Tries the first bound argument, then all that the call has bound, then each other argument.
Candidates find_candidates(Clauses *clauses, const Cell *arguments, size_t arity) {
  Best best = {{clauses->all.first, NULL}, clauses->all.alive};
  if (best.count <= FEW_CLAUSES) return best.candidates;
  Shape bound = 0;
  for (size_t n = 0; n < arity && n < NODES; n++) bound |= (Shape)!is_var(arguments[n]) << n;

  for (Shape rest = bound; rest; rest &= rest - 1) {
    Shape one = rest & -rest, whole = ~(Shape)0;
    if (try_index(index_for(clauses, one, arity), key_of(one, arguments, arity), &best)) break;
    if (rest != bound || (one == bound && !is_compound(arguments[__builtin_ctzl(one)]))) continue;
    uint32_t key = hash_nodes(&whole, arguments, arity);
    Index *index = index_for(clauses, whole, arity);
    if (try_index(index, key, &best) || (index && !index->unkeyed.alive)) break;
  }
  return best.candidates;
}
