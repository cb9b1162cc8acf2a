// Hashing terms.
#include "prolog/terms/hash.h"

#include <inttypes.h>
#include <stdio.h>

#include "core/builtin.h"
#include "core/terms/bits.h"
#include "core/terms/seen.h"
#include "prolog/terms/walk.h"

// Equal cyclic terms may be laid out differently, so only a prefix of the infinite term counts.
enum { CYCLIC_PREFIX = 1000, TERM_HASH_BITS = 24 };

// What stands at the top of a term. An atom counts by its name, since its index varies by the run.
static uint64_t hash_of_top(const Machine *m, Cell term) {
  if (is_callable(term))
    return (uint64_t)m->atoms.entries[atom_index(functor_of(term))].hash << 32 |
           arity_of(term) << 3 | tag_of(term);
  if (tag_of(term) != BOX) return term;
  const Word *words = address_of(term);
  uint64_t hash = header_of(words);
  for (size_t n = 0; n < header_raw(header_of(words)); n++) hash = mix_bits(hash) + words[n];
  return hash;
}

// A compound term whose arguments are being hashed.
typedef struct {
  Cell term;
  uint64_t hash;
  uint32_t visited;
  bool shared;
} Ancestor;

// A term's hash comes from those of its arguments, so a shared part need not be walked each time.
// As in walk.h, only a long walk keeps notes: the hashes of the parts that it meets a second time.
typedef struct {
  TrailEntry *start;
  size_t budget, patience; // how many parts still count, and how many go by without notes
  uint64_t *marks;
  SeenTable known;
} Hashing;

static Ancestor enter(Machine *m, Hashing *h, Cell term) {
  h->budget--;
  // A variable stands for its number, in a cell that no term can be.
  if (is_var(term)) bind_for_now(m, term, (Cell)(m->TR - h->start) << 3 | HEADER);
  term = deref(term);
  Ancestor part = {.term = term, .hash = mix_bits(hash_of_top(m, term))};
  if (!is_compound(term)) return part;
  h->patience -= h->patience < arity_of(term) ? h->patience : arity_of(term);
  part.shared = !h->patience && walked_before(m, &h->marks, term);
  uint64_t known = part.shared ? *seen_entry(m, &h->known, term) : 0;
  return known ? (Ancestor){.term = NIL, .hash = known} : part;
}

uint64_t variant_hash(Machine *m, Cell term) {
  char *scratch = m->scratch_top;
  Hashing h = {.start = m->TR, .budget = CYCLIC_PREFIX, .patience = SIZE_MAX};
  if (is_acyclic(m, term)) h.budget = SIZE_MAX, h.patience = start_walk(m, &term).patience;
  Buffer path = {0};
  Ancestor top = enter(m, &h, deref(term));
  for (;;) {
    if (is_compound(top.term) && top.visited < arity_of(top.term) && h.budget) {
      Cell next = argument(top.term, top.visited++);
      PUSH(m, &path, Ancestor, top);
      top = enter(m, &h, next);
      continue;
    }
    if (top.shared) *seen_entry(m, &h.known, top.term) = top.hash;
    if (!path.length) break;
    uint64_t hash = top.hash;
    top = POP(&path, Ancestor);
    top.hash = mix_bits(3 * top.hash + hash);
  }
  undo_trail(m, h.start);
  m->scratch_top = scratch;
  return top.hash;
}

BUILTIN(term_hash, "term_hash(@Term, -Hash)",
        "Hash is a 24-bit integer for a ground Term, and stays unbound for any other.") {
  return !is_ground(m, a[0]) ||
         unify(m, a[1], make_int((int64_t)(variant_hash(m, a[0]) >> (64 - TERM_HASH_BITS))));
}

BUILTIN(variant_hash, "variant_hash(@Term, -Hash)",
        "Hash is an atom of hexadecimal digits, the same for all variants of Term.") {
  char digits[17];
  (void)snprintf(digits, sizeof digits, "%016" PRIx64, variant_hash(m, a[0]));
  return unify(m, a[1], intern_unpinned(m, c_text(digits)));
}
