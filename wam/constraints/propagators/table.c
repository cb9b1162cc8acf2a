// The table constraint: its variables take the values of one of the rows.
#include "constraints/propagators/table.h"

Table *make_table(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  Table *matrix = make_matrix(m, rows, count, arity);
  return matrix ? matrix : make_compact_table(m, rows, count, arity);
}

Status filter_table(Machine *m, Table *table, Var *const *vars, int64_t *state) {
  return table->state_words ? filter_compact_table(m, table, vars, state)
                            : filter_matrix(m, table, vars);
}

Table *heap_table(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  char *scratch = m->scratch_top;
  const Table *table = make_table(m, rows, count, arity);
  Table *copy = memcpy(new_box(m, BOX_DATA, 0, table->words), table, table->words * sizeof(Word));
  m->scratch_top = scratch;
  return copy;
}

// The last link is the table, and the raw words are its state.
static Status run_table(Machine *m, Delay *d) {
  Var **vars = delay_vars(d);
  return filter_table(m, (Table *)vars[link_count(d) - 1], vars, delay_raw(d));
}

static const DelayClass table_class = {
    .name = "table", .level = COSTLY, .run = run_table, .module = "clpfd"};

bool post_shared_table(Machine *m, Cell goal, Var **vars, Table *table) {
  Delay *d = new_delay(m, &table_class, goal, table->arity + 1, table->state_words);
  for (size_t n = 0; n < table->arity; n++) delay_vars(d)[n] = current_var(m, vars[n]);
  separate(m, delay_vars(d), table->arity);
  delay_vars(d)[table->arity] = (Var *)table;
  watch_all(m, d, table->arity, ON_DOMAIN);
  return post(m, d);
}
