// The constraints of FlatZinc on Booleans. Their comparisons and sums are in integers.c.
#include "constraints/flatzinc/model.h"
#include "core/errors.h"

// Relates the clause that one of the first operands is true, or one of the second is false.
static bool relate_lists(Model *z, Cell positive, Cell negative, Truth truth) {
  Cell end;
  size_t room = skip_list(positive, &end) + skip_list(negative, &end) + 1, count = 0;
  BoolLiteral *literals = scratch_alloc(z->m, room * sizeof *literals);
  for (; positive != NIL; positive = tail_of(positive))
    literals[count++] = operand_literal(z, head_of(positive));
  for (; negative != NIL; negative = tail_of(negative))
    literals[count++] = opposite(operand_literal(z, head_of(negative)));
  return relate_clause(z, literals, count, truth);
}

static bool relate_conjunction(Model *z, Cell list, Truth truth) {
  if (!truth.half) return relate_lists(z, NIL, list, denied(truth));
  for (; list != NIL; list = tail_of(list))
    if (!relate_clause(z, (BoolLiteral[2]){operand_literal(z, head_of(list))}, 1, truth))
      return false;
  return true;
}

RELATION(bool_clause, "BB") { return relate_lists(z, a[0], a[1], truth); }
RELATION(array_bool_or, "B") { return relate_lists(z, a[0], NIL, truth); }
RELATION(array_bool_and, "B") { return relate_conjunction(z, a[0], truth); }
RELATION(bool_or, "bb") { return relate_lists(z, make_list(z->m, a, 2, NIL), NIL, truth); }
RELATION(bool_and, "bb") { return relate_conjunction(z, make_list(z->m, a, 2, NIL), truth); }

static bool relate_unequal(Model *z, Cell x, Cell y, Truth truth) {
  if (is_always(truth)) return equate(z, x, y, true);
  return relate_operands(z, x, IS_UNEQUAL, y, truth);
}

ALIAS(bool_not, "bb") { return relate_unequal(z, a[0], a[1], truth); }
ALIAS(bool_xor, "bb") { return relate_unequal(z, a[0], a[1], truth); }
ALIAS(bool_ne, "bb") { return relate_unequal(z, a[0], a[1], truth); }

RELATION(array_bool_xor, "B") {
  Cell odd = make_int(0);
  for (Cell list = a[0]; list != NIL; list = tail_of(list)) {
    if (tail_of(list) == NIL) return relate_unequal(z, odd, head_of(list), truth);
    Truth next = {.cell = new_variable(z->m)};
    if (!relate_unequal(z, odd, head_of(list), next)) return false;
    odd = next.cell;
  }
  return relate_lists(z, NIL, NIL, truth);
}
