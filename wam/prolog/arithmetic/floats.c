// The evaluable functions whose result is always a float.
#include <float.h>

#include "prolog/arithmetic/function.h"

// A function of C's library, under its own name.
#define FROM_C(name)                                                                               \
  FUNCTION(name, #name, 1) { return real(name(to_real(m, x))); }

FROM_C(sqrt)
FROM_C(exp)
FROM_C(sin)
FROM_C(cos)
FROM_C(tan)
FROM_C(asin)
FROM_C(acos)
FROM_C(atan)
FROM_C(sinh)
FROM_C(cosh)
FROM_C(tanh)
FROM_C(asinh)
FROM_C(acosh)
FROM_C(atanh)
FROM_C(erf)
FROM_C(erfc)

// lgamma() would write to a global variable.
FUNCTION(lgamma, "lgamma", 1) { return real(lgamma_r(to_real(m, x), &(int){0})); }

FUNCTION(cot, "cot", 1) {
  if (to_real(m, x) == 0) evaluation_error(m, "undefined");
  return real(1 / tan(to_real(m, x)));
}

FUNCTION(acot, "acot", 1) { return real(atan(1 / to_real(m, x))); }
FUNCTION(acoth, "acoth", 1) { return real(atanh(1 / to_real(m, x))); }

FUNCTION(atan2, "atan2", 2) {
  if (equals(x, 0) && equals(y, 0)) evaluation_error(m, "undefined");
  return real(atan2(to_real(m, x), to_real(m, y)));
}
SYNONYM(atan_of_two, atan2, "atan", 2);

// An integer too large for a float has a logarithm all the same.
static double logarithm(Machine *m, double (*function)(double), Number x) {
  if (sign_of(x) <= 0 && !isnan(x.real)) evaluation_error(m, "undefined");
  if (!is_bigint(x.rational) || bits_of(x) < DBL_MAX_EXP) return function(to_real(m, x));
  long exponent;
  double fraction = mpz_get_d_2exp(&exponent, MPZ(x));
  return function(fraction) + (double)exponent * function(2);
}

FUNCTION(log, "log", 1) { return real(logarithm(m, log, x)); }
FUNCTION(log2, "log2", 1) { return real(logarithm(m, log2, x)); }
FUNCTION(log10, "log10", 1) { return real(logarithm(m, log10, x)); }

FUNCTION(log_to_base, "log", 2) {
  double divisor = logarithm(m, log, x), dividend = logarithm(m, log, y);
  if (divisor == 0) evaluation_error(m, dividend == 0 ? "undefined" : "zero_divisor");
  return real(dividend / divisor);
}

FUNCTION(copysign, "copysign", 2) { return real(copysign(to_real(m, x), to_real(m, y))); }
FUNCTION(nexttoward, "nexttoward", 2) { return real(nextafter(to_real(m, x), to_real(m, y))); }

FUNCTION(pi, "pi", 0) { return real(M_PI); }
FUNCTION(e, "e", 0) { return real(M_E); }
FUNCTION(epsilon, "epsilon", 0) { return real(DBL_EPSILON); }
FUNCTION(inf, "inf", 0) { return real(INFINITY); }
FUNCTION(nan, "nan", 0) { return real(NAN); }
