// The global constraints that FIDO's MiniZinc library keeps whole.
#include "constraints/propagators/global/globals.h"

#include "constraints/flatzinc/model.h"

static Vars vars_of(Model *z, Cell list) {
  Vars xs;
  xs.at = operand_vars(z, list, &xs.count);
  return xs;
}

static Effort effort_for(const Model *z) {
  return z->item->asked == BY_DOMAINS ? THOROUGH : THRIFTY;
}

// Hall sets that are no intervals are likely only where few values are to spare.
static bool is_crowded(Vars xs) {
  int64_t low = SUP, high = INF;
  for (size_t n = 0; n < xs.count; n++)
    low = lesser(low, xs.at[n]->min), high = greater(high, xs.at[n]->max);
  return high - low < (int64_t)(xs.count + xs.count / 4);
}

CONSTRAINT(fzn_all_different_int, "V") {
  size_t count;
  Var **vars = operand_vars(z, a[0], &count);
  Vars xs = {vars, count};
  Asked asked = z->item->asked;
  if (asked == BY_VALUES || count < 3) return post_all_different(z->m, z->goal, vars, count);
  if (asked == BY_DOMAINS || (asked == AS_SEEMS_BEST && is_crowded(xs)))
    return post_distinct(z->m, z->goal, xs, effort_for(z));
  return post_distinct_bounds(z->m, z->goal, xs, asked == BY_BOUNDS ? THOROUGH : THRIFTY);
}

CONSTRAINT(fido_all_different_except, "Vi") {
  return post_different_except(z->m, z->goal, vars_of(z, a[0]), int_of(a[1]));
}

CONSTRAINT(fido_inverse, "ViVi") {
  return post_inverse(z->m, z->goal, vars_of(z, a[0]), int_of(a[1]), vars_of(z, a[2]),
                      int_of(a[3]));
}

CONSTRAINT(fido_circuit, "Vi") {
  return post_circuit(z->m, z->goal, vars_of(z, a[0]), int_of(a[1]), effort_for(z));
}

CONSTRAINT(fido_subcircuit, "Vi") {
  return post_subcircuit(z->m, z->goal, vars_of(z, a[0]), int_of(a[1]), effort_for(z));
}

static Bins bins_of(Model *z, Cell keys, Cell loads) {
  size_t count = common_length(z, keys, loads);
  const int64_t *values = operand_integers(z, keys, &count);
  Var **vars = operand_vars(z, loads, &count);
  Bin *bins = scratch_alloc(z->m, count * sizeof *bins);
  for (size_t n = 0; n < count; n++) bins[n] = (Bin){values[n], vars[n]};
  return (Bins){bins, count};
}

CONSTRAINT(fzn_global_cardinality, "VIV") {
  return post_global_cardinality(z->m, z->goal, vars_of(z, a[0]), bins_of(z, a[1], a[2]),
                                 effort_for(z));
}

CONSTRAINT(fido_bin_packing, "VIIV") {
  size_t count = common_length(z, a[0], a[1]);
  const int64_t *weights = operand_integers(z, a[1], &count);
  for (size_t n = 0; n < count; n++)
    if (weights[n] < 0) REFUSE(z, "a weight must not be negative");
  return post_bin_packing(z->m, z->goal, vars_of(z, a[0]), weights, bins_of(z, a[2], a[3]));
}

// Takes on the counts of other values in the same array that follow closely.
static Bins gather_counts(Model *z, const Cell *a) {
  enum { CLOSELY = 16 };
  Buffer bins = {0};
  Item *items = ITEMS(&z->items, Item);
  for (size_t n = (size_t)(z->item - items), last = n;
       n < COUNT(&z->items, Item) && n <= last + CLOSELY; n++) {
    Cell term = items[n].term;
    if (items[n].kind != z->item->kind || items[n].pass == PASSES || argument(term, 0) != a[0] ||
        !is_int(argument(term, 1)))
      continue;
    PUSH(z->m, &bins, Bin, {int_of(argument(term, 1)), operand_var(z, argument(term, 2))});
    items[last = n].pass = PASSES;
  }
  return (Bins){ITEMS(&bins, Bin), COUNT(&bins, Bin)};
}

// Several counts are a global cardinality, which also knows their total.
CONSTRAINT(fzn_count_eq, "Vvv") {
  Bins bins = is_int(a[1]) ? gather_counts(z, a) : (Bins){0};
  if (bins.count > 1)
    return post_global_cardinality(z->m, z->goal, vars_of(z, a[0]), bins, THRIFTY);
  return post_count(z->m, z->goal, vars_of(z, a[0]), operand_var(z, a[1]), operand_var(z, a[2]));
}

CONSTRAINT(fzn_nvalue, "vV") {
  return post_nvalue(z->m, z->goal, vars_of(z, a[1]), operand_var(z, a[0]));
}

CONSTRAINT(array_int_maximum, "vV") {
  return post_maximum(z->m, z->goal, vars_of(z, a[1]), operand_var(z, a[0]));
}

CONSTRAINT(array_int_minimum, "vV") {
  return post_minimum(z->m, z->goal, vars_of(z, a[1]), operand_var(z, a[0]));
}

static bool order_lists(Model *z, const Cell *a, bool strict) {
  return post_lex(z->m, z->goal, vars_of(z, a[0]), vars_of(z, a[1]), strict);
}

CONSTRAINT(fzn_lex_less_int, "VV") { return order_lists(z, a, true); }
CONSTRAINT(fzn_lex_less_bool, "BB") { return order_lists(z, a, true); }
CONSTRAINT(fzn_lex_lesseq_int, "VV") { return order_lists(z, a, false); }
CONSTRAINT(fzn_lex_lesseq_bool, "BB") { return order_lists(z, a, false); }

CONSTRAINT(fzn_value_precede_int, "iiV") {
  return post_value_precede(z->m, z->goal, vars_of(z, a[2]), int_of(a[0]), int_of(a[1]));
}

// The word; the number of symbols; for each state the next state for each symbol, or 0; the first
// state; and the accepting ones. States and symbols count from 1.
CONSTRAINT(fido_regular, "ViIis") {
  Machine *m = z->m;
  size_t count, ranges;
  const int64_t *next = operand_integers(z, a[2], &count), symbols = int_of(a[1]);
  if (symbols < 1 || count % symbols) REFUSE(z, "each state must have a successor for each symbol");
  int64_t *arcs = scratch_alloc(m, 3 * count * sizeof *arcs), *arc = arcs;
  for (int64_t n = 0; n < (int64_t)count; n++)
    if (next[n]) *arc++ = 1 + n / symbols, *arc++ = 1 + n % symbols, *arc++ = next[n];
  Automaton automaton = {arcs, (size_t)(arc - arcs) / 3, operand_var(z, a[3]),
                         new_var(m, INF, SUP)};
  const Range *accepting = operand_set(z, a[4], &ranges);
  return keep_ranges(m, automaton.last, accepting, ranges) &&
         post_regular(m, z->goal, vars_of(z, a[0]), automaton);
}

static Task *tasks_of(Model *z, const Cell *a, size_t *count) {
  common_length(z, a[0], a[1]);
  Var **starts = operand_vars(z, a[0], count), **lengths = operand_vars(z, a[1], count);
  Task *tasks = scratch_alloc(z->m, *count * sizeof *tasks);
  for (size_t n = 0; n < *count; n++) tasks[n] = (Task){starts[n], lengths[n], NULL, NULL};
  return tasks;
}

CONSTRAINT(fzn_cumulative, "VVVv") {
  size_t count = common_length(z, a[0], a[2]);
  Task *tasks = tasks_of(z, a, &count);
  Var **uses = operand_vars(z, a[2], &count);
  for (size_t n = 0; n < count; n++) tasks[n].use = uses[n];
  return post_cumulative(z->m, z->goal, tasks, count, operand_var(z, a[3]), effort_for(z));
}

static bool keep_apart(Model *z, const Cell *a, bool strict) {
  size_t count;
  const Task *tasks = tasks_of(z, a, &count);
  return post_disjunctive(z->m, z->goal, tasks, count, strict, effort_for(z));
}

CONSTRAINT(fzn_disjunctive, "VV") { return keep_apart(z, a, false); }
CONSTRAINT(fzn_disjunctive_strict, "VV") { return keep_apart(z, a, true); }

CONSTRAINT(fzn_diffn, "VVVV") {
  size_t count = 0;
  Var **parts[4];
  for (int k = 0; k < 4; k++) {
    common_length(z, a[0], a[k]);
    parts[k] = operand_vars(z, a[k], &count);
  }
  Rectangle *all = scratch_alloc(z->m, count * sizeof *all);
  for (size_t n = 0; n < count; n++)
    all[n] = (Rectangle){parts[0][n], parts[2][n], parts[1][n], parts[3][n]};
  return post_diffn(z->m, z->goal, all, count) && post_areas(z->m, z->goal, all, count);
}
