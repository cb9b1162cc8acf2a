// Spellings: terms written out as words in prefix order, so that variants are spelled alike.
//
//   f(X, [a|X], 1.5)     | f/3 | 0 | './2 | a | 0 | a float's header | 1.5 |
//
// A variable is its number, in the order of first occurrence, with the tag REF.
#pragma once

#include "core/machine.h"

typedef struct {
  const Word *words;
  size_t length;
} Spelling;

typedef struct {
  Spelling spelling; // in scratch memory, as are the variables
  const Cell *variables;
  size_t variable_count;
  bool constrained; // one of them has a domain, a delay record or an attribute
} Spelled;

// Spells some terms one after another. A cyclic term is a type error.
Spelled spell_terms(Machine *m, const Cell *terms, size_t count);
// Builds them again, with new variables, and returns their cells on the heap.
Cell *build_terms(Machine *m, Spelling spelling, size_t count);
// The part that spells the first terms.
Spelling first_terms(Spelling spelling, size_t count);

uint32_t hash_spelling(Spelling spelling);

// No spelling of some number of terms begins another, so `words` need not say where it ends.
INLINE bool begins_with(const Word *words, Spelling spelling) {
  for (size_t n = 0; n < spelling.length; n++)
    if (words[n] != spelling.words[n]) return false;
  return true;
}
