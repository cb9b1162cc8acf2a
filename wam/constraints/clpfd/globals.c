// The global constraints of library(clpfd), which has checked and laid out their arguments. The
// first argument of each built-in is the goal to show.
#include "constraints/propagators/global/globals.h"

#include "constraints/clpfd/formula.h"
#include "constraints/propagators/blame.h"
#include "core/builtin.h"

// Reads the lists of integer variables that follow the goal. False if one has no integer left.
static bool read_lists(Machine *m, const Cell *a, Vars *lists, size_t count) {
  blame(m, a[0]);
  for (size_t k = 0; k < count; k++)
    if (!(lists[k].at = integer_vars(m, a[1 + k], &lists[k].count))) return false;
  return true;
}

static int64_t need_value(Machine *m, Cell term) {
  int64_t value = need_int(m, term);
  if (value < -MAX_VALUE || value > MAX_VALUE) representation_error(m, "domain_value");
  return value;
}

static const int64_t *need_values(Machine *m, Cell list, size_t *count) {
  const Cell *items = need_list(m, list, count);
  int64_t *values = scratch_alloc(m, *count * sizeof *values);
  for (size_t n = 0; n < *count; n++) values[n] = need_value(m, items[n]);
  return values;
}

static Bins need_bins(Machine *m, Cell keys, Vars loads) {
  size_t count;
  const int64_t *values = need_values(m, keys, &count);
  Bin *bins = scratch_alloc(m, count * sizeof *bins);
  if (count != loads.count) domain_error(m, "keys", keys);
  for (size_t n = 0; n < count; n++) bins[n] = (Bin){values[n], loads.at[n]};
  return (Bins){bins, count};
}

BUILTIN(distinct, "$all_distinct(+Goal, +Vars)", "Posts all_distinct/1.") {
  Vars xs;
  return read_lists(m, a, &xs, 1) && post_distinct(m, a[0], xs, THOROUGH);
}

BUILTIN(distinct_bounds, "$distinct_bounds(+Goal, +Vars)", "Posts all_different/2 by bounds.") {
  Vars xs;
  return read_lists(m, a, &xs, 1) && post_distinct_bounds(m, a[0], xs, THOROUGH);
}

BUILTIN(different_except, "$different_except_0(+Goal, +Vars)", "Posts all_different_except_0/1.") {
  Vars xs;
  return read_lists(m, a, &xs, 1) && post_different_except(m, a[0], xs, 0);
}

BUILTIN(assignment, "$assignment(+Goal, +Xs, +Ys)", "Posts assignment/2.") {
  Vars v[2];
  return read_lists(m, a, v, 2) && post_inverse(m, a[0], v[0], 1, v[1], 1) &&
         post_distinct(m, a[0], v[0], THOROUGH);
}

BUILTIN(circuit, "$circuit(+Goal, +Successors)", "Posts circuit/1.") {
  Vars next;
  return read_lists(m, a, &next, 1) && post_circuit(m, a[0], next, 1, THOROUGH);
}

BUILTIN(subcircuit, "$subcircuit(+Goal, +Successors)", "Posts subcircuit/1.") {
  Vars next;
  return read_lists(m, a, &next, 1) && post_subcircuit(m, a[0], next, 1, THOROUGH);
}

BUILTIN(cardinality, "$global_cardinality(+Goal, +Vars, +Counts, +Keys)",
        "Posts global_cardinality/2, but lets the variables have other values too.") {
  Vars v[2];
  return read_lists(m, a, v, 2) &&
         post_global_cardinality(m, a[0], v[0], need_bins(m, a[3], v[1]), THOROUGH);
}

BUILTIN(bin_packing, "$bin_packing(+Goal, +Items, +Loads, +Keys, +Sizes)", "Posts bin_packing/2.") {
  Vars v[2];
  size_t count;
  if (!read_lists(m, a, v, 2)) return false;
  const int64_t *sizes = need_values(m, a[4], &count);
  return count == v[0].count && post_bin_packing(m, a[0], v[0], sizes, need_bins(m, a[3], v[1]));
}

BUILTIN(count, "$count(+Goal, +Vars, +ValueAndCount)", "Posts count/4 with #=.") {
  Vars v[2];
  return read_lists(m, a, v, 2) && v[1].count == 2 &&
         post_count(m, a[0], v[0], v[1].at[0], v[1].at[1]);
}

// For a constraint between a list and one more variable, which comes as a list of one.
static bool post_summary(Machine *m, const Cell *a, bool (*poster)(Machine *, Cell, Vars, Var *)) {
  Vars v[2];
  return read_lists(m, a, v, 2) && v[1].count == 1 && poster(m, a[0], v[0], v[1].at[0]);
}

BUILTIN(nvalue, "$nvalue(+Goal, +Vars, +Count)", "Posts nvalue/2.") {
  return post_summary(m, a, post_nvalue);
}

BUILTIN(maximum, "$maximum(+Goal, +Vars, +Maximum)", "Posts maximum/2.") {
  return post_summary(m, a, post_maximum);
}

BUILTIN(minimum, "$minimum(+Goal, +Vars, +Minimum)", "Posts minimum/2.") {
  return post_summary(m, a, post_minimum);
}

BUILTIN(lex, "$lex(+Goal, +Xs, +Ys, +Relation)", "Xs is #< or #=< Ys in lexicographic order.") {
  Vars v[2];
  return read_lists(m, a, v, 2) && post_lex(m, a[0], v[0], v[1], deref(a[3]) == ATOM("#<"));
}

BUILTIN(precede, "$value_precede_chain(+Goal, +Vars, +Values)", "Posts value_precede_chain/2.") {
  Vars xs;
  size_t count;
  if (!read_lists(m, a, &xs, 1)) return false;
  const int64_t *values = need_values(m, a[2], &count);
  for (size_t n = 1; n < count; n++)
    if (!post_value_precede(m, a[0], xs, values[n - 1], values[n])) return false;
  return true;
}

BUILTIN(regular, "$regular(+Goal, +Word, +FirstAndLast, +Arcs)",
        "Posts automaton/3. Arcs is a flat list: a state, a symbol, a state, and so on.") {
  Vars v[2];
  size_t count;
  if (!read_lists(m, a, v, 2) || v[1].count != 2) return false;
  const int64_t *arcs = need_values(m, a[3], &count);
  return post_regular(m, a[0], v[0], (Automaton){arcs, count / 3, v[1].at[0], v[1].at[1]});
}

BUILTIN(cumulative, "$cumulative(+Goal, +Vars)",
        "Posts cumulative/2. Vars has each start, length, end and use, and then the limit.") {
  Vars v;
  return read_lists(m, a, &v, 1) && v.count % 4 == 1 &&
         post_cumulative(m, a[0], (const Task *)v.at, v.count / 4, v.at[v.count - 1], THOROUGH);
}

BUILTIN(disjunctive, "$disjunctive(+Goal, +Starts, +Lengths, +Strict)",
        "Posts serialized/2, or if Strict is false disjoint1/1.") {
  Vars v[2];
  if (!read_lists(m, a, v, 2) || v[0].count != v[1].count) return false;
  Task *tasks = scratch_alloc(m, v[0].count * sizeof *tasks);
  for (size_t n = 0; n < v[0].count; n++) tasks[n] = (Task){v[0].at[n], v[1].at[n], NULL, NULL};
  return post_disjunctive(m, a[0], tasks, v[0].count, deref(a[3]) == ATOM("true"), THOROUGH);
}

BUILTIN(diffn, "$disjoint2(+Goal, +Vars)",
        "Posts disjoint2/1. Vars has each rectangle's X, width, Y and height.") {
  Vars v;
  return read_lists(m, a, &v, 1) && post_diffn(m, a[0], (const Rectangle *)v.at, v.count / 4);
}
