// Integers and ratios of any size, as GMP sees them.
//
// A Lisp host may give GMP a collecting allocator that scans only the C stack. So keep an mpz_t in
// a local variable and never in the machine, and clear it before anything can throw.
#pragma once

#include <gmp.h>

#include "core/terms/box.h"

typedef struct {
  mpz_t value;
  mp_limb_t limb;
} IntegerView;

// Reads any integer in place. The result lives as long as the view, and is never cleared.
mpz_srcptr view_integer(Cell integer, IntegerView *view);
// Moves the value to the heap, as an INT if it fits, and clears it.
Cell take_integer(Machine *m, mpz_ptr value);
Cell copy_integer(Machine *m, mpz_srcptr value);

typedef struct {
  mpq_t value;
  mp_limb_t limbs[2];
} RationalView;

// The same for any rational number. A value is in lowest terms, and may be whole.
mpq_srcptr view_rational(Cell number, RationalView *view);
Cell take_rational(Machine *m, mpq_ptr value);
// A view that is valid until the end of the enclosing block.
#define MPQ(number) view_rational(number, &(RationalView){0})
// The parts are in lowest terms, and the denominator is above 1.
Cell make_small_ratio(Machine *m, int64_t numerator, int64_t denominator);

enum { RATIO_SIZES = 2 }; // the words before a ratio's limbs
// A measure of a rational number's size.
INLINE size_t exact_words(Cell number) {
  return is_int(number) ? 1 : header_raw(header_of(address_of(number)));
}
