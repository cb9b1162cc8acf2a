// Choice and indexing instructions pick among a procedure's clauses.
//
// Backtracking has already restored the registers when it reaches a retry or a trust, so their
// number of arguments is there for the reader alone.
#pragma once

#include "emulator/body.h"

INSTRUCTION(try_me_else, (LABEL, NUMBER), WAKES | CHOOSES,
            "Pushes a choice point that saves this many registers, and whose alternative is the "
            "label.") {
  WAKE_FIRST;
  push_choice(m, i->k.label, i->a);
  return NEXT;
}

INSTRUCTION(retry_me_else, (LABEL, NUMBER), RETRIES | CHOOSES,
            "Makes the label the choice point's alternative.") {
  m->B->alternative = i->k.label;
  return NEXT;
}

INSTRUCTION(trust_me_else_fail, (NUMBER), RETRIES, "Pops the choice point.") {
  pop_choice(m);
  return NEXT;
}

INSTRUCTION(try, (LABEL, NUMBER), WAKES | CHOOSES | ENDS,
            "Pushes a choice point whose alternative is the next instruction, and goes to the "
            "label.") {
  WAKE_FIRST;
  push_choice(m, NEXT, i->a);
  return i->k.label;
}

INSTRUCTION(retry, (LABEL, NUMBER), RETRIES | CHOOSES | ENDS,
            "Makes the next instruction the choice point's alternative, and goes to the label.") {
  m->B->alternative = NEXT;
  return i->k.label;
}

INSTRUCTION(trust, (LABEL, NUMBER), RETRIES | ENDS,
            "Pops the choice point, and goes to the label.") {
  pop_choice(m);
  return i->k.label;
}

INSTRUCTION(switch_on_type, (LABEL, LABEL, LABEL, LABEL, LABEL, LABEL, LABEL), ENDS | READS(1),
            "Goes to the label for what X1 is: a variable, a small integer, an atom, a list cell, "
            "a structure, the empty list, or anything else.") {
  Cell term = m->X[1] = deref(m->X[1]);
  const Operand *on = i->k.operands;
  if (is_pair(term)) return on[3].label;
  if (is_structure(term)) return on[4].label;
  if (is_int(term)) return on[1].label;
  if (term == NIL) return on[5].label;
  if (is_atom(term)) return on[2].label;
  return is_var(term) ? on[0].label : on[6].label;
}

INLINE const Instr *switch_on(const Instr *i, Cell key) {
  const struct Case *found = find_case(i->k.operands[0].table, key);
  return found->key ? found->label : i->k.operands[1].label;
}

INSTRUCTION(switch_on_constant, (NUMBER, TABLE, LABEL), ENDS | READS(1),
            "Goes to the table's label for the constant in X1, or else to the last label. The "
            "number is the table's length.") {
  return switch_on(i, deref(m->X[1]));
}

INSTRUCTION(switch_on_structure, (NUMBER, TABLE, LABEL), ENDS | READS(1),
            "Goes to the table's label for the functor of X1, or else to the last label.") {
  Cell term = deref(m->X[1]);
  return switch_on(i, is_compound(term) ? functor_of(term) : 0);
}

INSTRUCTION(switch_on_key, (NUMBER, X_IN, TABLE, LABEL, LABEL), WAKES | ENDS,
            "Goes to the table's label for the constant or the functor in the register, or else to "
            "the label after the table. A variable goes to the last label.") {
  WAKE_FIRST;
  Cell term = deref(X(b));
  if (is_var(term)) return i->k.operands[2].label;
  return switch_on(i, is_compound(term) ? functor_of(term) : term);
}

INSTRUCTION(skip_unless, (ORDER, X_IN, X_IN, LABEL), PLAIN,
            "Goes to the label if both registers hold small integers and the comparison is false. "
            "It passes over a clause whose guard would fail.") {
  Cell x = deref(X(b)), y = deref(X(c));
  if (!is_int(x) || !is_int(y)) return NEXT;
  Order order = (int64_t)x < (int64_t)y ? LESS : x == y ? EQUAL : GREATER;
  return order & i->a ? NEXT : i->k.label;
}

INSTRUCTION(skip_if_free, (X_IN, LABEL), PLAIN,
            "Goes to the label if the register holds an ordinary unbound variable. It passes over "
            "a choice point that the clause is then sure to cut.") {
  return tag_of(deref(X(a))) == REF ? i->k.label : NEXT;
}
