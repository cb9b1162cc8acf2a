// Inlined tests and term inspection. A test goes on if it holds, and else to its label.
#pragma once

#include "emulator/instructions/arithmetic.h"

static __attribute__((noinline, unused)) const Instr *compare_exactly(Machine *m, const Instr *i,
                                                                      unsigned orders) {
  WAKE_FIRST;
  char *scratch = m->scratch_top;
  Cell x = value_of(m, i, deref(X(a))), y = value_of(m, i, deref(X(b)));
  m->scratch_top = scratch;
  return compare_numbers(x, y) & orders ? NEXT : i->k.label;
}

// Woken goals cannot change how two integers compare. They need to run first only if the test
// would fail and forget them.
INLINE const Instr *compare(Machine *m, const Instr *i, unsigned orders) {
  Cell x = deref(X(a)), y = deref(X(b));
  if (!both_int(x, y)) return compare_exactly(m, i, orders);
  if ((orders & LESS && (int64_t)x < (int64_t)y) || (orders & EQUAL && x == y) ||
      (orders & GREATER && (int64_t)x > (int64_t)y))
    return NEXT;
  WAKE_FIRST;
  return i->k.label;
}

INSTRUCTION(less, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with <.") {
  return compare(m, i, LESS);
}

INSTRUCTION(less_or_equal, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with =<.") {
  return compare(m, i, LESS | EQUAL);
}

INSTRUCTION(greater, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with >.") {
  return compare(m, i, GREATER);
}

INSTRUCTION(greater_or_equal, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with >=.") {
  return compare(m, i, GREATER | EQUAL);
}

INSTRUCTION(equal, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with =:=.") {
  return compare(m, i, EQUAL);
}

INSTRUCTION(unequal, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with =\\=.") {
  return compare(m, i, LESS | GREATER | UNORDERED);
}

INLINE bool same_terms(Machine *m, Cell x, Cell y) {
  x = deref(x);
  y = deref(y);
  return x == y || (tag_of(x) == tag_of(y) && (is_compound(x) || tag_of(x) == BOX) &&
                    compare_terms(m, x, y) == 0);
}

INSTRUCTION(identical, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with ==.") {
  WAKE_FIRST;
  return same_terms(m, X(a), X(b)) ? NEXT : i->k.label;
}

INSTRUCTION(not_identical, (X_IN, X_IN, LABEL), WAKES, "Tests two registers with \\==.") {
  WAKE_FIRST;
  return same_terms(m, X(a), X(b)) ? i->k.label : NEXT;
}

INLINE TermClass class_of(Cell term) {
  static const uint8_t by_tag[8] = {
      [REF] = CLASS_VARIABLE,  [VAR] = CLASS_VARIABLE, [STR] = CLASS_COMPOUND,
      [LIST] = CLASS_COMPOUND, [INT] = CLASS_INTEGER,  [ATOM] = CLASS_ATOM};
  if (likely(tag_of(term) != BOX)) return by_tag[tag_of(term)];
  return is_float(term)    ? CLASS_FLOAT
         : is_string(term) ? CLASS_STRING
         : is_ratio(term)  ? CLASS_RATIO
                           : CLASS_INTEGER;
}

INSTRUCTION(test_type, (TYPE, X_IN, LABEL), WAKES,
            "Tests the register with var, nonvar, atom, integer, float, number, string, atomic, "
            "compound or callable.") {
  WAKE_FIRST;
  return class_of(deref(X(b))) & i->a ? NEXT : i->k.label;
}

INSTRUCTION(arg, (X_IN, X_IN, X_IN), WAKES, "Does the work of arg/3 on three registers.") {
  WAKE_FIRST;
  Cell n = deref(X(a)), term = deref(X(b));
  if (unlikely(!is_int(n) || !is_compound(term) || (size_t)int_of(n) - 1 >= arity_of(term)))
    return call_instead(m, i, TERM(m, "arg", n, term, X(c)));
  return next_if(unify_quickly(m, arguments_of(term)[int_of(n) - 1], X(c)), i);
}

INSTRUCTION(functor, (X_IN, X_IN, X_IN), WAKES, "Does the work of functor/3 on three registers.") {
  WAKE_FIRST;
  Cell term = deref(X(a));
  if (unlikely(!is_callable(term) && !is_int(term)))
    return call_instead(m, i, TERM(m, "functor", term, X(b), X(c)));
  Cell name = is_compound(term) ? name_of(term) : term;
  Cell arity = make_int(is_compound(term) ? (int64_t)arity_of(term) : 0);
  return next_if(unify_constant(m, X(b), name) && unify_constant(m, X(c), arity), i);
}
