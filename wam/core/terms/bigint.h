// Integers of any size, as GMP sees them.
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
