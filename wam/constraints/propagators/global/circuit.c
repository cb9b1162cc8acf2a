// circuit/1, beside all_distinct/1 on the same successors: no path may close early, and every node
// must be able to reach every other. Nodes count from 1 in the domains.
#include "constraints/propagators/global/global.h"
#include "constraints/propagators/global/graph.h"

// Keeps the end of each path of fixed successors from going back to its start.
static bool keep_paths_open(Machine *m, Var **next, int count) {
  int *entered = filled_array(m, count, 0);
  for (int n = 0; n < count; n++)
    if (is_fixed(next[n]) && entered[next[n]->min - 1]++) return false;
  for (int start = 0; start < count; start++) {
    if (entered[start]) continue;
    int end = start, length = 1;
    for (; is_fixed(next[end]) && length <= count; length++) end = (int)next[end]->min - 1;
    if (length < count && !remove_value(m, next[end], start + 1)) return false;
  }
  return true;
}

static bool is_strongly_connected(Machine *m, Var **next, int count) {
  Buffer edges = {0};
  Graph graph = {count, filled_array(m, count + 1, 0), NULL};
  for (int n = 0; n < count; n++) {
    FOR_VALUES(value, next[n]) PUSH(m, &edges, int, (int)value - 1);
    graph.first[n + 1] = (int)COUNT(&edges, int);
  }
  graph.to = ITEMS(&edges, int);
  const int *component = strong_components(m, &graph);
  for (int n = 1; n < count; n++)
    if (component[n] != component[0]) return false;
  return true;
}

static Status run_circuit(Machine *m, Delay *d) {
  Var **next = delay_vars(d);
  int count = (int)link_count(d);
  uint64_t width = total_width(next, count);
  if (!keep_paths_open(m, next, count) || !is_strongly_connected(m, next, count)) return CONFLICT;
  return status_since(d, width);
}

BUILTIN(circuit, "$circuit(+Goal, +Successors)", "Posts circuit/1, less its all_distinct/1.") {
  static const DelayClass circuit = {
      .name = "circuit", .level = COSTLY, .run = run_circuit, .module = "clpfd"};
  Delay *d = new_global(m, &circuit, a, 0, 0, ON_DOMAIN);
  for (size_t n = 0; d && n < link_count(d); n++)
    if (!set_bounds(m, delay_vars(d)[n], 1, (int64_t)link_count(d))) return false;
  return d && post(m, d);
}
