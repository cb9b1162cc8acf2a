// Operations on the bits of a word or of an array of words, and the steps that hashes share.
#pragma once

#include "core/terms/cell.h"

INLINE int lowest_bit(uint64_t bits) { return __builtin_ctzll(bits); }
INLINE int highest_bit(uint64_t bits) { return 63 ^ __builtin_clzll(bits); }
// Not every x86-64 has an instruction for this, and the compiler's fallback is a call.
INLINE uint64_t count_bits(uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555U;
  bits = (bits & 0x3333333333333333U) + (bits >> 2 & 0x3333333333333333U);
  return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0FU) * 0x0101010101010101U >> 56;
}
INLINE uint64_t reverse_bits(uint64_t bits) {
  bits = (bits >> 1 & 0x5555555555555555U) | (bits & 0x5555555555555555U) << 1;
  bits = (bits >> 2 & 0x3333333333333333U) | (bits & 0x3333333333333333U) << 2;
  return __builtin_bswap64((bits >> 4 & 0x0F0F0F0F0F0F0F0FU) | (bits & 0x0F0F0F0F0F0F0F0FU) << 4);
}

// A set of small numbers, as an array of words.
INLINE size_t words_for_bits(size_t bits) { return (bits + 63) / 64; }
INLINE bool test_bit(const uint64_t *words, size_t n) { return words[n / 64] >> n % 64 & 1; }
INLINE void set_bit(uint64_t *words, size_t n) { words[n / 64] |= (uint64_t)1 << n % 64; }

// Takes one more word into a hash.
INLINE uint64_t mix_hash(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
  return hash ^ hash >> 32;
}

// For products that a word cannot hold.
typedef __int128 Wide;

// Every bit of the result depends on every bit of the argument.
INLINE uint64_t mix_bits(uint64_t bits) {
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31;
}
