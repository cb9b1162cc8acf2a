// The constraints of FlatZinc that look a value up: elements and tables.
#include "constraints/flatzinc/model.h"

static bool look_up(Model *z, const Cell *a) {
  size_t count;
  const int64_t *items = operand_integers(z, a[1], &count);
  return post_lookup(z->m, z->goal, operand_var(z, a[0]), items, count, operand_var(z, a[2]));
}

static bool post_indexed(Model *z, const Cell *a) {
  size_t count;
  Var **items = operand_vars(z, a[1], &count);
  return post_element(z->m, z->goal, operand_var(z, a[0]), items, count, operand_var(z, a[2]));
}

CONSTRAINT(array_int_element, "vIv") { return look_up(z, a); }
CONSTRAINT(array_bool_element, "vIb") { return look_up(z, a); }
CONSTRAINT(array_var_int_element, "vVv") { return post_indexed(z, a); }
CONSTRAINT(array_var_bool_element, "vBb") { return post_indexed(z, a); }
CONSTRAINT(array_var_int_element_nonshifted, "vVv") { return post_indexed(z, a); }
CONSTRAINT(array_var_bool_element_nonshifted, "vBb") { return post_indexed(z, a); }

// The rows are given flat. Constraints that name the same array share one table.
static bool post_rows(Model *z, const Cell *a) {
  size_t arity, count;
  Var **vars = operand_vars(z, a[0], &arity);
  Cell *table = remembered(z, (Key){{ATOM("table"), a[1], arity}});
  if (!*table) {
    const int64_t *rows = operand_integers(z, a[1], &count);
    if (!arity || count % arity) REFUSE(z, "the table's rows must be as long as its variables");
    if (!count) return false;
    *table = hide_pointer(heap_table(z->m, rows, count / arity, arity));
  }
  return post_shared_table(z->m, z->goal, vars, hidden_pointer(*table));
}

CONSTRAINT(fido_table_int, "VI") { return post_rows(z, a); }
CONSTRAINT(fido_table_bool, "BI") { return post_rows(z, a); }
