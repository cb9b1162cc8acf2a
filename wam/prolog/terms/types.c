// The tests of a term's type, and of its place in the standard order.
#include "core/builtin.h"

STANDARD(var, "var(@Term)", "Term is a variable, with or without constraints.") {
  return is_var(a[0]);
}

STANDARD(nonvar, "nonvar(@Term)", "Term is not a variable.") { return !is_var(a[0]); }
STANDARD(atom, "atom(@Term)", "Term is an atom.") { return is_atom(a[0]); }
STANDARD(number, "number(@Term)", "Term is an integer, a ratio or a float.") {
  return is_number(a[0]);
}
STANDARD(integer, "integer(@Term)", "Term is an integer.") { return is_integer(a[0]); }
STANDARD(float, "float(@Term)", "Term is a float.") { return is_float(a[0]); }
STANDARD(compound, "compound(@Term)", "Term is a compound term.") { return is_compound(a[0]); }
BUILTIN(string, "string(@Term)", "Term is a string.") { return is_string(a[0]); }

BUILTIN(rational, "rational(@Term)", "Term is an integer or a ratio, such as 1r3.") {
  return is_rational(a[0]);
}

STANDARD(atomic, "atomic(@Term)", "Term is an atom, a number or a string.") {
  return is_atomic(a[0]);
}

STANDARD(callable, "callable(@Term)", "Term is an atom or a compound term.") {
  return is_callable(a[0]);
}

STANDARD(identical, "==(@X, @Y)", "X and Y are the same term.") { return identical(m, a[0], a[1]); }

STANDARD(not_identical, "\\==(@X, @Y)", "X and Y are not the same term.") {
  return !identical(m, a[0], a[1]);
}

STANDARD(before, "@<(@X, @Y)", "X comes before Y in the standard order.") {
  return compare_terms(m, a[0], a[1]) < 0;
}

STANDARD(after, "@>(@X, @Y)", "X comes after Y in the standard order.") {
  return compare_terms(m, a[0], a[1]) > 0;
}

STANDARD(not_after, "@=<(@X, @Y)", "X does not come after Y in the standard order.") {
  return compare_terms(m, a[0], a[1]) <= 0;
}

STANDARD(not_before, "@>=(@X, @Y)", "X does not come before Y in the standard order.") {
  return compare_terms(m, a[0], a[1]) >= 0;
}

STANDARD(compare, "compare(?Order, @X, @Y)", "Order is <, = or >, by the standard order.") {
  if (!is_var(a[0]) && need_atom(m, a[0]) != ATOM("<") && a[0] != ATOM("=") && a[0] != ATOM(">"))
    domain_error(m, "order", a[0]);
  int order = compare_terms(m, a[1], a[2]);
  return unify(m, a[0], order < 0 ? ATOM("<") : order > 0 ? ATOM(">") : ATOM("="));
}

BUILTIN(same_term, "same_term(@X, @Y)", "X and Y are one term in memory, or equal constants.") {
  return a[0] == a[1] || (is_atomic(a[0]) && identical(m, a[0], a[1]));
}
