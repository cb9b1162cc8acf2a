// The numbers that the linear solver works with.
//
// A scalar is a number as a term. In library(clpq) all are exact. In library(clpr) they start exact
// where they are simple, and become floats where they are not or grow long. An operation with a
// float in it gives a float, and takes what is left of a cancellation for 0. No float is 0.
#pragma once

#include "core/builtin.h"
#include "prolog/arithmetic/rational.h"

#define ZERO make_int(0)
#define ONE make_int(1)

// A field is the name of its library.
INLINE bool is_real_field(Cell field) { return field == ATOM("clpr"); }

// Any finite number as a scalar of the field.
Cell scalar_of(Machine *m, Cell field, Cell number);
double approximate(Cell x);
Cell rounded(Machine *m, double x);
// Rounds a scalar of the reals that has grown long.
Cell shortened(Machine *m, Cell field, Cell x);
enum { LONG_WORDS = 12 };

Cell plus(Machine *m, Cell x, Cell y);
Cell minus(Machine *m, Cell x, Cell y);
Cell scaled(Machine *m, Cell x, Cell y);
Cell over(Machine *m, Cell x, Cell y);
// Each of these gives -1, 0 or 1.
int compare_scalars(Cell x, Cell y);
INLINE int scalar_sign(Cell x) {
  return is_float(x) ? (float_of(x) > 0) - (float_of(x) < 0) : rational_sign(x);
}
// The binary logarithm of the size of a scalar other than 0, even where a float would overflow.
double magnitude_of(Cell x);

// A relation is the set of Orders that it allows: LESS | EQUAL is =<.
typedef unsigned Orders;
INLINE bool allows(Orders relation, int sign) { return relation >> (sign + 1) & 1; }
INLINE Orders mirrored(Orders relation) {
  return (relation & EQUAL) | (relation & LESS ? GREATER : 0) | (relation & GREATER ? LESS : 0);
}

// value + drift * e, where e is above 0 and below every positive number.
typedef struct {
  Cell value, drift;
} Point;

INLINE int compare_points(Point a, Point b) {
  int order = compare_scalars(a.value, b.value);
  return order ? order : compare_scalars(a.drift, b.drift);
}
INLINE Point point_plus(Machine *m, Point a, Point b) {
  return (Point){plus(m, a.value, b.value), plus(m, a.drift, b.drift)};
}
INLINE Point point_minus(Machine *m, Point a, Point b) {
  return (Point){minus(m, a.value, b.value), minus(m, a.drift, b.drift)};
}
INLINE Point point_scaled(Machine *m, Point a, Cell factor) {
  return (Point){scaled(m, a.value, factor), scaled(m, a.drift, factor)};
}
INLINE Point point_over(Machine *m, Point a, Cell divisor) {
  return (Point){over(m, a.value, divisor), over(m, a.drift, divisor)};
}
