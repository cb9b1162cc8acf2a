// Inlined comparisons by the standard order of terms.
#pragma once

#include "emulator/body.h"

INLINE Order standard_order(Machine *m, Cell x, Cell y) {
  x = deref(x);
  y = deref(y);
  if (x == y) return EQUAL;
  if (is_int(x) && is_int(y)) return (int64_t)x < (int64_t)y ? LESS : GREATER;
  int order = compare_terms(m, x, y);
  return order < 0 ? LESS : order > 0 ? GREATER : EQUAL;
}

INSTRUCTION(test_order, (ORDER, X_IN, X_IN, LABEL), WAKES,
            "Tests two registers by the standard order of terms, where < stands for @<.") {
  WAKE_FIRST;
  return standard_order(m, X(b), X(c)) & i->a ? NEXT : i->k.label;
}

INSTRUCTION(compare, (X_IN, X_IN, X_IN), WAKES, "Does the work of compare/3 on three registers.") {
  WAKE_FIRST;
  Cell result = deref(X(a));
  if (unlikely(tag_of(result) != REF))
    return call_instead(m, i, TERM(m, "compare", result, X(b), X(c)));
  Order order = standard_order(m, X(b), X(c));
  bind_ref(m, result, order == LESS ? ATOM("<") : order == EQUAL ? ATOM("=") : ATOM(">"));
  return NEXT;
}
