// Writing an evaluable function. One definition gives its name, its arity and its body:
//
//   FUNCTION(sin, "sin", 1) { return real(sin(to_real(m, x))); }
//
// The body has the machine `m` and the evaluated arguments `x` and `y`. It need not check a float
// that it returns: the evaluator turns a new infinity or NaN into the standard's error.
#pragma once

#include <math.h>

#include "core/errors.h"
#include "core/terms/bigint.h"
#include "core/terms/term.h"
#include "prolog/arithmetic/arithmetic.h"
#include "prolog/arithmetic/rational.h"

// A value on its way through an expression. It fits two registers, so floats stay off the heap.
typedef struct {
  Cell rational; // an integer or a ratio; 0 if the value is a float
  double real;
} Number;

struct Function {
  const char *name;
  size_t arity;
  Number (*body)(Machine *m, Number x, Number y);
};

#define UNUSED __attribute__((unused))
#define FUNCTION(id, name, arity)                                                                  \
  static Number function_##id(Machine *m, Number x, Number y);                                     \
  SYNONYM(id, id, name, arity);                                                                    \
  static Number function_##id(Machine *m UNUSED, Number x UNUSED, Number y UNUSED)
// Another name for the function `original`.
#define SYNONYM(id, original, name, arity)                                                         \
  static const Function entry_##id LINKED_INTO("fido_functions") = {name, arity,                   \
                                                                    function_##original}

INLINE Number real(double value) { return (Number){0, value}; }
INLINE Number exact(Cell rational) { return (Number){rational, 0}; }
INLINE Number whole(Machine *m, int64_t value) {
  return exact(likely(fits_int(value)) ? make_int(value) : make_integer(m, value));
}
INLINE Number number_of(Cell c) { return is_float(c) ? real(float_of(c)) : exact(c); }
INLINE Cell number_cell(Machine *m, Number x) {
  return x.rational ? x.rational : make_float(m, x.real);
}

INLINE bool is_small(Number x) { return is_int(x.rational); }
INLINE bool both_small(Number x, Number y) { return is_small(x) && is_small(y); }
INLINE bool both_exact(Number x, Number y) { return x.rational && y.rational; }
INLINE bool is_whole(Number x) { return is_integer(x.rational); }
INLINE bool both_whole(Number x, Number y) { return is_whole(x) && is_whole(y); }
INLINE int64_t small(Number x) { return int_of(x.rational); }
INLINE bool equals(Number x, int64_t value) { return x.rational == make_int(value); }

// GMP's view of an integer, valid until the end of the enclosing block.
#define MPZ(x) view_integer((x).rational, &(IntegerView){0})

// The nearest float. A big number may overflow.
double big_to_real(Machine *m, Number x);
INLINE double to_real(Machine *m, Number x) {
  return !x.rational ? x.real : is_small(x) ? (double)small(x) : big_to_real(m, x);
}
// The integer that a float with no fraction stands for.
Number real_to_integer(Machine *m, double value);

INLINE void need_whole(Machine *m, Number x) {
  if (unlikely(!is_whole(x))) type_error(m, "integer", number_cell(m, x));
}
INLINE void need_both_whole(Machine *m, Number x, Number y) {
  need_whole(m, x);
  need_whole(m, y);
}

int sign_of(Number x);
double bits_of(Number integer);
Order order_of(Number x, Number y);

// GMP aborts when it has no memory, so a result that may be large is announced here first.
void need_bits(Machine *m, double bits);
// Has GMP work out a function of one or two integers.
Number big_unary(Machine *m, void (*operation)(mpz_ptr, mpz_srcptr), Number x);
Number big_binary(Machine *m, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Number x,
                  Number y);
Number big_with_count(Machine *m, void (*operation)(mpz_ptr, mpz_srcptr, unsigned long), Number x,
                      unsigned long count);

// For integers of any size.
INLINE Number integer_sum(Machine *m, Number x, Number y) {
  return both_small(x, y) ? whole(m, small(x) + small(y)) : big_binary(m, mpz_add, x, y);
}
INLINE Number integer_difference(Machine *m, Number x, Number y) {
  return both_small(x, y) ? whole(m, small(x) - small(y)) : big_binary(m, mpz_sub, x, y);
}
