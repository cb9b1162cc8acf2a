// Predicates on integers, most of which run in more than one direction.
#include "core/builtin.h"
#include "prolog/arithmetic/function.h"

static Number need_integer(Machine *m, Cell c) {
  if (!is_integer(c)) type_error(m, "integer", need_bound(m, c));
  return exact(c);
}

static Number need_not_negative(Machine *m, Cell c) {
  if (sign_of(need_integer(m, c)) < 0) domain_error(m, "not_less_than_zero", c);
  return exact(c);
}

BUILTIN(succ, "succ(?Before, ?After)", "After is Before + 1, and neither is negative.") {
  if (is_var(a[0])) {
    Number after = need_not_negative(m, a[1]);
    return !equals(after, 0) && unify(m, a[0], integer_difference(m, after, whole(m, 1)).rational);
  }
  Number before = need_not_negative(m, a[0]);
  if (!is_var(a[1])) need_not_negative(m, a[1]);
  return unify(m, a[1], integer_sum(m, before, whole(m, 1)).rational);
}

// Unifies the result with a function of two integers.
static bool works_out(Machine *m, Cell result, Cell functor, Cell x, Cell y) {
  need_integer(m, x);
  need_integer(m, y);
  return unify(m, result, apply_function(m, find_function(m, functor), (Cell[]){x, y}));
}

BUILTIN(plus, "plus(?X, ?Y, ?Sum)", "Sum is X + Y, where any two of them are given.") {
  if (is_var(a[0])) return works_out(m, a[0], FUNCTOR("-", 2), a[2], a[1]);
  if (is_var(a[1])) return works_out(m, a[1], FUNCTOR("-", 2), a[2], a[0]);
  if (!is_var(a[2])) need_integer(m, a[2]);
  return works_out(m, a[2], FUNCTOR("+", 2), a[0], a[1]);
}

BUILTIN(divmod, "divmod(+X, +Y, -Quotient, -Remainder)", "Gives X div Y and X mod Y.") {
  return works_out(m, a[2], FUNCTOR("div", 2), a[0], a[1]) &&
         works_out(m, a[3], FUNCTOR("mod", 2), a[0], a[1]);
}

static void take_root(mpz_ptr root, mpz_srcptr x, unsigned long n) { mpz_root(root, x, n); }

BUILTIN(nth_root, "nth_integer_root_and_remainder(+N, +X, -Root, -Remainder)",
        "Root is the Nth root of X, rounded towards 0, and X is Root ** N + Remainder.") {
  int64_t n = need_int(m, a[0]);
  Number x = need_integer(m, a[1]);
  if (n < 1) domain_error(m, "not_less_than_one", a[0]);
  if (n % 2 == 0 && sign_of(x) < 0) evaluation_error(m, "undefined");
  Number root = (double)n > bits_of(x) ? whole(m, sign_of(x)) : big_with_count(m, take_root, x, n);
  Cell power = evaluate(m, TERM(m, "^", root.rational, a[0]));
  return unify(m, a[2], root.rational) && works_out(m, a[3], FUNCTOR("-", 2), a[1], power);
}

// Counts from a[0] up to a[1], which may be an atom that stands for infinity.
static bool count_up(Machine *m, Cell *a) {
  Cell value = a[0];
  if (value != a[1] && !(is_bigint(value) && identical(m, value, a[1]))) {
    a[0] = integer_sum(m, exact(value), whole(m, 1)).rational;
    push_redo(m, count_up, 3);
  }
  return unify(m, a[2], value);
}

static bool at_most(Cell x, Cell limit) {
  return is_atom(limit) || compare_numbers(x, limit) != GREATER;
}

BUILTIN(between, "between(+Low, +High, ?X)",
        "X is each integer from Low to High in turn. High may be inf or infinite.") {
  need_integer(m, a[0]);
  if (a[1] != ATOM("inf") && a[1] != ATOM("infinite")) need_integer(m, a[1]);
  if (is_var(a[2])) return at_most(a[0], a[1]) && count_up(m, a);
  need_integer(m, a[2]);
  return at_most(a[0], a[2]) && at_most(a[2], a[1]);
}
