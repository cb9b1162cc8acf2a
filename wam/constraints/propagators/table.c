// The table constraint: its variables take the values of one of the rows.
#include "constraints/domains/rows.h"
#include "constraints/propagators/table_compact.h"
#include "constraints/propagators/tariff.h"

// A table of at most so many rows is cut down for each tuple that has constants or repeats.
enum { FEW_ROWS = 4096 };

Table *make_table(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  Table *matrix = make_matrix(m, rows, count, arity);
  return matrix ? matrix : make_compact_table(m, rows, count, arity);
}

Status filter_table(Machine *m, Table *table, Var *const *vars, int64_t *state) {
  if (table->form == AS_MATRIX) return filter_matrix(m, table, vars);
  if (table->form == AS_SETS) return filter_set_table(m, table, vars);
  return (table->form == AS_BITSETS ? filter_compact_table : filter_lists)(m, table, vars, state);
}

// A variable that was fixed rules out many rows at once.
typedef struct {
  bool fixed, used;
} Witness;

// The column that best rules a row out, or the arity if it was out from the start; or -1.
static int witness_for(const Machine *m, const int64_t *row, Var *const *vars, int arity, int own,
                       const Witness *witnesses) {
  int best = -1, best_rank = -1;
  for (int n = 0; n < arity; n++) {
    const Witness *w = &witnesses[n];
    if (n == own || has_value(vars[n], row[n])) continue;
    if (w->used || !first_has(m, vars[n], row[n])) return arity;
    if (w->fixed > best_rank && (w->fixed || !past_has(m, vars[n], row[n])))
      best = n, best_rank = w->fixed;
  }
  return best;
}

bool explain_by_table(Machine *m, const Table *table, Var *const *vars, Statement s) {
  if (!s.x || s.claim != DIFFERS || table->form == AS_SETS) return false;
  int arity = (int)table->arity, own = 0;
  Witness *witnesses = scratch_alloc(m, table->arity * sizeof *witnesses);
  for (int n = 0; n < arity; n++) {
    witnesses[n] = (Witness){past_fixed(m, vars[n]), false};
    if (vars[n] == s.x) own = n;
  }
  Buffer rows = {0};
  (table->form == AS_MATRIX ? matrix_rows : compact_rows)(m, table, (size_t)own, s.value, &rows);
  for (size_t at = 0; at < COUNT(&rows, int64_t); at += table->arity) {
    const int64_t *row = ITEMS(&rows, int64_t) + at;
    int n = witness_for(m, row, vars, arity, own, witnesses);
    if (n < 0) return false;
    if (n == arity) continue;
    witnesses[n].used = witnesses[n].fixed;
    because(m, vars[n], witnesses[n].fixed ? EQUALS : DIFFERS,
            witnesses[n].fixed ? vars[n]->min : row[n]);
  }
  return true;
}

static Table *copy_to_heap(Machine *m, const Table *table) {
  return memcpy(new_box(m, BOX_DATA, 0, table->words), table, table->words * sizeof(Word));
}

Table *heap_table(Machine *m, const int64_t *rows, size_t count, size_t arity) {
  char *scratch = m->scratch_top;
  Table *copy = copy_to_heap(m, make_table(m, rows, count, arity));
  m->scratch_top = scratch;
  return copy;
}

// The last link is the table, and the raw words are its state.
static Status run_table(Machine *m, Delay *d) {
  Var **vars = delay_vars(d);
  return filter_table(m, (Table *)vars[link_count(d) - 1], vars, delay_raw(d));
}

static bool explain_table(Machine *m, Delay *d, Statement s) {
  return explain_by_table(m, (Table *)delay_vars(d)[link_count(d) - 1], delay_vars(d), s);
}

// The least and the greatest that each column can be, in the rows that have one value.
static void find_ends(Machine *m, const Table *table, size_t own, int64_t value, Var *const *vars,
                      Range *ends) {
  char *top = m->scratch_top;
  Buffer rows = {0};
  (table->form == AS_MATRIX ? matrix_rows : compact_rows)(m, table, own, value, &rows);
  for (size_t n = 0; n < table->arity; n++) ends[n] = (Range){vars[n]->max, vars[n]->min};
  for (size_t at = 0; at < COUNT(&rows, int64_t); at += table->arity) {
    const int64_t *row = ITEMS(&rows, int64_t) + at;
    for (size_t n = 0; n < table->arity; n++)
      if (has_value(vars[n], row[n]))
        ends[n] = (Range){lesser(ends[n].low, row[n]), greater(ends[n].high, row[n])};
  }
  m->scratch_top = top;
}

// y lies between the ends that go with the value of x. `ends` has those, a stride apart.
static void relax_columns(Rows *r, Var *x, Var *y, const Range *ends, size_t stride) {
  bool function = true;
  for (size_t n = 0; n < domain_size(x); n++)
    function &= ends[n * stride].low == ends[n * stride].high;
  for (int64_t sign = 1; sign >= (function ? 1 : -1); sign -= 2) {
    const Range *own = ends;
    FOR_VALUES(value, x) {
      add_truth(r, sign > 0 ? y->max - own->high : own->low - y->min,
                (Statement){x, EQUALS, value});
      own += stride;
    }
    add_var_term(r, sign, y);
    (function ? give_equation : give_at_most)(r, sign > 0 ? y->max : -y->min);
  }
}

// Each column of a small table bounds those after it.
static void relax_table(Rows *r, const Delay *d) {
  enum { NARROW = 4 };
  Var *const *vars = delay_vars(d);
  const Table *table = (Table *)vars[link_count(d) - 1];
  size_t arity = table->arity;
  if (arity > NARROW || table->rows > FEW_ROWS || table->form == AS_SETS) return;
  for (size_t own = 0; own + 1 < arity; own++) {
    if (domain_size(vars[own]) > MOST_VALUE_TERMS) continue;
    Range *ends = scratch_alloc(r->m, domain_size(vars[own]) * arity * sizeof *ends), *next = ends;
    FOR_VALUES(value, vars[own]) find_ends(r->m, table, own, value, vars, next), next += arity;
    for (size_t n = own + 1; n < arity; n++)
      if (is_bounded(vars[n])) relax_columns(r, vars[own], vars[n], ends + n, arity);
  }
}

// A table that has one row for each value of its first column is a lookup.
static bool prepare_table(Machine *m, Delay *d) {
  Var *const *vars = delay_vars(d);
  const Table *table = (Table *)vars[link_count(d) - 1];
  if (table->arity != 2 || table->form == AS_SETS || !needs_only_bounds(d, vars[1])) return true;
  Buffer rates = {0};
  FOR_VALUES(index, vars[0]) {
    Range ends[2];
    find_ends(m, table, 0, index, vars, ends);
    if (ends[1].low != ends[1].high) return true;
    PUSH(m, &rates, Rate, {ends[1].low, index});
  }
  return replace_by_tariff(m, d, ITEMS(&rates, Rate), COUNT(&rates, Rate));
}

static const DelayClass table_class = {.name = "table",
                                       .prepare = prepare_table,
                                       .as_rows = relax_table,
                                       .level = COSTLY,
                                       .run = run_table,
                                       .explain = explain_table,
                                       .module = "clpfd"};

static bool post_as_given(Machine *m, Cell goal, Var *const *vars, Table *table) {
  Delay *d = new_delay(m, &table_class, goal, table->arity + 1, table->state_words);
  for (size_t n = 0; n < table->arity; n++) delay_vars(d)[n] = current_var(m, vars[n]);
  separate(m, delay_vars(d), table->arity);
  delay_vars(d)[table->arity] = (Var *)table;
  watch_all(m, d, table->arity, ON_DOMAIN);
  return post(m, d);
}

// Whether a row has the constants of a tuple, and one value for each variable. `own` gets those.
static bool fits(const CompactTable *t, size_t row, Var *const *vars, const int *places,
                 int64_t *own) {
  for (int n = 0, known = 0; n < (int)t->table.arity; n++) {
    int64_t value = value_of(t, &t->columns[n], row_numbers(t, row)[n]);
    if (places[n] == known) own[known++] = value;
    if (value != (places[n] < 0 ? vars[n]->min : own[places[n]])) return false;
  }
  return true;
}

// The table as a matrix of the variables that are left, which go into `open`; or NULL.
static Table *projection(Machine *m, const CompactTable *t, Var *const *vars, Var *open[3]) {
  int *places = scratch_alloc(m, t->table.arity * sizeof *places), arity = 0;
  for (size_t n = 0; n < t->table.arity; n++) {
    places[n] = is_fixed(vars[n]) ? -1 : 0;
    if (is_fixed(vars[n])) continue;
    while (places[n] < arity && var_term(open[places[n]]) != var_term(vars[n])) places[n]++;
    if (places[n] == 3) return NULL;
    if (places[n] == arity) open[arity++] = vars[n];
  }
  if (arity < 2 || (size_t)arity == t->table.arity) return NULL;
  int64_t *rows = scratch_alloc(m, t->table.rows * arity * sizeof *rows);
  size_t count = 0;
  for (size_t row = 0; row < t->table.rows; row++)
    count += fits(t, row, vars, places, rows + count * arity);
  return make_matrix(m, rows, count, (size_t)arity);
}

bool post_shared_table(Machine *m, Cell goal, Var **vars, Table *table) {
  if (table->form != AS_BITSETS || table->rows > FEW_ROWS)
    return post_as_given(m, goal, vars, table);
  const CompactTable *t = (CompactTable *)table;
  for (size_t n = 0; n < table->arity; n++) {
    vars[n] = current_var(m, vars[n]);
    if (t->columns[n].count == 1 && !set_value(m, vars[n], t->columns[n].base)) return false;
  }
  Var *open[3];
  const Table *matrix = projection(m, t, vars, open);
  return matrix ? post_as_given(m, goal, open, copy_to_heap(m, matrix))
                : post_as_given(m, goal, vars, table);
}
