// Numbers of the four kinds: converting and comparing them, and handing big ones to GMP.
#include "core/memory.h"
#include "prolog/arithmetic/function.h"

// GMP's working space is several times the result, and it cannot be interrupted.
enum { SHARE_OF_MEMORY = 16 };

void need_bits(Machine *m, double bits) {
  double bytes = bits / 8;
  if (bytes * SHARE_OF_MEMORY > (double)m->memory_limit || bytes / sizeof(Cell) >= MAX_BOX_WORDS)
    resource_error(m, "integer_size");
  size_t working_space = (size_t)bytes * SHARE_OF_MEMORY;
  if (working_space > 4 * (size_t)MEGABYTE && !memory_is_available(working_space))
    memory_exhausted(m, "memory");
  poll_signals(m);
}

double bits_of(Number integer) { return (double)mpz_sizeinbase(MPZ(integer), 2); }

int sign_of(Number x) {
  if (!x.rational) return (x.real > 0) - (x.real < 0);
  return rational_sign(x.rational);
}

Number big_unary(Machine *m, void (*operation)(mpz_ptr, mpz_srcptr), Number x) {
  mpz_t result;
  mpz_init(result);
  operation(result, MPZ(x));
  return exact(take_integer(m, result));
}

Number big_binary(Machine *m, void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Number x,
                  Number y) {
  mpz_t result;
  mpz_init(result);
  operation(result, MPZ(x), MPZ(y));
  return exact(take_integer(m, result));
}

Number big_with_count(Machine *m, void (*operation)(mpz_ptr, mpz_srcptr, unsigned long), Number x,
                      unsigned long count) {
  mpz_t result;
  mpz_init(result);
  operation(result, MPZ(x), count);
  return exact(take_integer(m, result));
}

double big_to_real(Machine *m, Number x) {
  double value = rational_to_real(x.rational);
  if (isinf(value)) evaluation_error(m, "float_overflow");
  return value;
}

Number real_to_integer(Machine *m, double value) {
  if (fabs(value) < 0x1p62) return whole(m, (int64_t)value);
  if (!isfinite(value)) evaluation_error(m, "undefined");
  mpz_t result;
  mpz_init_set_d(result, value);
  return exact(take_integer(m, result));
}

INLINE Order order_of_sign(int sign) { return sign < 0 ? LESS : sign > 0 ? GREATER : EQUAL; }

INLINE Order order_of_reals(double x, double y) {
  return x < y ? LESS : x > y ? GREATER : x == y ? EQUAL : UNORDERED;
}

// As the standard says, the exact number becomes a float, unless it is too large for that.
static Order order_of_mixed(Number x, double value) {
  double nearest = is_small(x) ? (double)small(x) : rational_to_real(x.rational);
  if (isinf(nearest) && nearest == value) return value > 0 ? LESS : GREATER;
  return order_of_reals(nearest, value);
}

Order order_of(Number x, Number y) {
  if (both_small(x, y)) return order_of_sign((small(x) > small(y)) - (small(x) < small(y)));
  if (both_exact(x, y)) return order_of_sign(compare_rationals(x.rational, y.rational));
  if (x.rational) return order_of_mixed(x, y.real);
  if (!y.rational) return order_of_reals(x.real, y.real);
  Order reverse = order_of_mixed(y, x.real);
  return reverse == LESS ? GREATER : reverse == GREATER ? LESS : reverse;
}

Order compare_numbers(Cell a, Cell b) { return order_of(number_of(a), number_of(b)); }
