// Reading tuples_in/2 into tables, which tuples of one length share.
#include "constraints/clpfd/tuples.h"

#include "constraints/clpfd/formula.h"
#include "constraints/propagators/table.h"
#include "core/builtin.h"

// The rows of one length, flat.
static int64_t *rows_of(Machine *m, Cell relation, size_t arity, size_t *count) {
  size_t all, length;
  const Cell *rows = need_list(m, relation, &all);
  Buffer values = {0};
  *count = 0;
  for (size_t n = 0; n < all; n++) {
    const Cell *row = need_list(m, rows[n], &length);
    for (size_t k = 0; k < length; k++) {
      if (!is_integer(need_bound(m, row[k]))) type_error(m, "integer", row[k]);
      if (!is_value(row[k])) representation_error(m, "domain_value");
      if (length == arity) PUSH(m, &values, int64_t, int_of(row[k]));
    }
    *count += length == arity;
  }
  return ITEMS(&values, int64_t);
}

Cell tuples_formula(Machine *m, Cell tuples, Cell relation) {
  size_t count, arity, rows;
  const Cell *items = need_list(m, tuples, &count);
  Cell all = make_int(1);
  for (size_t n = 0; n < count; n++) {
    const Cell *vars = need_list(m, items[n], &arity);
    const int64_t *values = rows_of(m, relation, arity, &rows);
    Cell some = make_int(0);
    while (rows--) {
      Cell match = make_int(1);
      for (size_t k = 0; k < arity; k++)
        match = TERM(m, "#/\\", match, TERM(m, "#=", vars[k], make_int(*values++)));
      some = TERM(m, "#\\/", some, match);
    }
    all = TERM(m, "#/\\", all, some);
  }
  return all;
}

BUILTIN(tuples_in, "$tuples_in(+Goal, +Tuples, +Relation)", "Posts tuples_in/2.") {
  blame(m, a[0]);
  size_t count, arity, rows;
  const Cell *tuples = need_list(m, a[1], &count);
  Table *table = NULL;
  for (size_t n = 0; n < count; n++) {
    char *top = m->scratch_top;
    Var **vars = integer_vars(m, tuples[n], &arity);
    if (!vars) return false;
    if (!table || table->arity != arity) {
      const int64_t *values = rows_of(m, a[2], arity, &rows);
      if (!rows) return false;
      if (!arity) continue;
      table = heap_table(m, values, rows, arity);
    }
    Cell goal = TERM(m, "tuples_in", make_pair(m, tuples[n], NIL), a[2]);
    if (!post_shared_table(m, goal, vars, table)) return false;
    m->scratch_top = top;
  }
  return true;
}
