// Inlined arithmetic. An operand may hold any expression. Small integers are handled here, as they
// stand with their tags; all else goes to exact arithmetic.
#pragma once

#include "emulator/body.h"

INLINE bool both_int(Cell x, Cell y) { return likely(is_int(x) && is_int(y)); }

INLINE Cell value_of(Machine *m, const Instr *i, Cell expression) {
  m->caller = hide_pointer(i);
  m->builtin = NULL;
  return is_number(expression) ? expression : evaluate(m, expression);
}

// The slow path. It applies the function, if there is one, to x, and to y unless that
// is 0. A woken goal may yet bind them.
static __attribute__((noinline, unused)) const Instr *
calculate(Machine *m, const Instr *i, const Function *function, Cell x, Cell y, Cell *result) {
  WAKE_FIRST;
  char *scratch = m->scratch_top;
  Cell numbers[2] = {value_of(m, i, x)};
  if (y) numbers[1] = value_of(m, i, y);
  *result = function ? apply_function(m, function, numbers) : numbers[0];
  m->scratch_top = scratch;
  return NEXT;
}
#define EXACTLY(name, x, y, result)                                                                \
  calculate(m, i, find_function(m, FUNCTOR(name, 2)), x, y, result)

INSTRUCTION(evaluate, (X_IN, X_OUT), WAKES, "Puts the value of the first register in the second.") {
  Cell x = deref(X(a));
  if (unlikely(!is_int(x))) return calculate(m, i, NULL, x, 0, &X(b));
  X(b) = x;
  return NEXT;
}

INSTRUCTION(add, (X_IN, X_IN, X_OUT), WAKES, "Puts the sum of two registers in the third.") {
  Cell x = deref(X(a)), y = deref(X(b));
  int64_t sum;
  if (!both_int(x, y) || unlikely(__builtin_add_overflow((int64_t)x, (int64_t)(y - INT), &sum)))
    return EXACTLY("+", x, y, &X(c));
  X(c) = (Cell)sum;
  return NEXT;
}

INSTRUCTION(add_constant, (X_IN, CONSTANT, X_OUT), WAKES,
            "Puts the sum of a register and a small integer in the other register.") {
  Cell x = deref(X(a)), y = i->k.constant;
  int64_t sum;
  if (unlikely(!is_int(x) || __builtin_add_overflow((int64_t)x, (int64_t)(y - INT), &sum)))
    return EXACTLY("+", x, y, &X(b));
  X(b) = (Cell)sum;
  return NEXT;
}

INSTRUCTION(subtract, (X_IN, X_IN, X_OUT), WAKES,
            "Puts the first register less the second in the third.") {
  Cell x = deref(X(a)), y = deref(X(b));
  int64_t rest;
  if (!both_int(x, y) || unlikely(__builtin_sub_overflow((int64_t)x, (int64_t)(y - INT), &rest)))
    return EXACTLY("-", x, y, &X(c));
  X(c) = (Cell)rest;
  return NEXT;
}

INSTRUCTION(multiply, (X_IN, X_IN, X_OUT), WAKES,
            "Puts the product of two registers in the third.") {
  Cell x = deref(X(a)), y = deref(X(b));
  int64_t product;
  if (!both_int(x, y) || unlikely(__builtin_mul_overflow(int_of(x), (int64_t)(y - INT), &product)))
    return EXACTLY("*", x, y, &X(c));
  X(c) = (Cell)product + INT;
  return NEXT;
}

INSTRUCTION(divide, (X_IN, X_IN, X_OUT), WAKES,
            "Puts the first register // the second in the third.") {
  Cell x = deref(X(a)), y = deref(X(b));
  if (!both_int(x, y) || unlikely(int_of(y) <= 0)) return EXACTLY("//", x, y, &X(c));
  X(c) = make_int(int_of(x) / int_of(y));
  return NEXT;
}

INSTRUCTION(modulo, (X_IN, X_IN, X_OUT), WAKES,
            "Puts the first register mod the second in the third.") {
  Cell x = deref(X(a)), y = deref(X(b));
  if (!both_int(x, y) || unlikely(int_of(y) <= 0)) return EXACTLY("mod", x, y, &X(c));
  int64_t remainder = int_of(x) % int_of(y);
  X(c) = make_int(remainder < 0 ? remainder + int_of(y) : remainder);
  return NEXT;
}

INSTRUCTION(apply_unary, (FUNCTION, X_IN, X_OUT), WAKES,
            "Applies the function to the first register, and puts the result in the second.") {
  return calculate(m, i, i->k.function, deref(X(a)), 0, &X(b));
}

INSTRUCTION(apply_binary, (FUNCTION, X_IN, X_IN, X_OUT), WAKES,
            "Applies the function to two registers, and puts the result in the third.") {
  return calculate(m, i, i->k.function, deref(X(a)), deref(X(b)), &X(c));
}
