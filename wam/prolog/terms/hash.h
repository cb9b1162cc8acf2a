// Hashes of terms. They are the same in every run.
#pragma once

#include "core/machine.h"

// Every bit of the result depends on every bit of the argument.
INLINE uint64_t mix_bits(uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31;
}

// The same for terms that differ only in the names of their variables.
uint64_t variant_hash(Machine *m, Cell term);
