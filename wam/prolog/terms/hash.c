// Hashing terms.
#include "prolog/terms/hash.h"

#include <inttypes.h>
#include <stdio.h>

#include "core/builtin.h"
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

uint64_t variant_hash(Machine *m, Cell term) {
  size_t limit = is_acyclic(m, term) ? SIZE_MAX : CYCLIC_PREFIX;
  TrailEntry *start = m->TR;
  Walk walk = start_walk(m, &term);
  walk.patience = SIZE_MAX; // a shared part counts each time
  uint64_t hash = 0;
  for (Cell part; limit-- && (part = next_subterm(m, &walk));) {
    // A variable stands for its number, in a cell that no term can be.
    if (is_var(part)) bind_for_now(m, part, (Cell)(m->TR - start) << 3 | HEADER);
    hash = mix_bits(hash + hash_of_top(m, deref(part)));
    poll_signals(m);
  }
  undo_trail(m, start);
  return hash;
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
  return unify(m, a[1], intern_unpinned(m, (Text){digits, strlen(digits)}));
}
