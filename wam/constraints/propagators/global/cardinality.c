// global_cardinality/2,3. The counts are bounded by counting, and the variables are kept domain
// consistent with those bounds by a matching (Regin, 1996).
//
// Links: the variables, then a count for each key. Raw: the number of keys, the keys in rising
// order, and a guess for each variable.
#include "constraints/propagators/global/global.h"
#include "constraints/propagators/global/matching.h"

typedef struct {
  Machine *m;
  int variables, keys;
  Var **vars, **counts;
  int64_t *key, *guess;
} Cardinality;

// Every value of a variable is a key.
static int key_number(const Cardinality *c, int64_t value, int low) {
  if (c->key[low] == value) return low;
  for (int high = c->keys - 1; low < high;) {
    int middle = (low + high) / 2;
    if (c->key[middle] < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static Graph choices_of(const Cardinality *c) {
  Buffer edges = {0};
  Graph graph = {c->variables, filled_array(c->m, c->variables + 1, 0), NULL};
  for (int n = 0; n < c->variables; n++) {
    int number = -1;
    FOR_VALUES(value, c->vars[n])
    PUSH(c->m, &edges, int, number = key_number(c, value, number + 1));
    graph.first[n + 1] = (int)COUNT(&edges, int);
  }
  graph.to = ITEMS(&edges, int);
  return graph;
}

static bool bound_counts(const Cardinality *c, const Graph *choices) {
  int *sure = filled_array(c->m, c->keys, 0), *possible = filled_array(c->m, c->keys, 0);
  for (int n = 0; n < c->variables; n++) {
    FOR_EDGES(e, choices, n) possible[choices->to[e]]++;
    if (is_fixed(c->vars[n])) sure[choices->to[choices->first[n]]]++;
  }
  for (int k = 0; k < c->keys; k++)
    if (!set_bounds(c->m, c->counts[k], sure[k], possible[k])) return false;
  return true;
}

static Status run_cardinality(Machine *m, Delay *d) {
  int64_t *raw = delay_raw(d);
  int keys = (int)raw[0], variables = (int)link_count(d) - keys;
  Cardinality c = {m,       variables,     keys, delay_vars(d), delay_vars(d) + variables,
                   raw + 1, raw + 1 + keys};
  Matching g = {
      .choices = choices_of(&c), .values = keys, .chosen = filled_array(m, variables, -1)};
  if (!bound_counts(&c, &g.choices)) return CONFLICT;
  if (all_fixed(c.vars, variables)) return ENTAILED;

  int *least = filled_array(m, keys, 0), *most = filled_array(m, keys, 0);
  for (int k = 0; k < keys; k++) {
    least[k] = (int)c.counts[k]->min;
    most[k] = (int)c.counts[k]->max;
  }
  for (int n = 0; n < variables; n++)
    if (has_value(c.vars[n], c.key[c.guess[n]])) g.chosen[n] = (int)c.guess[n];
  g.least = least;
  g.most = most;
  if (!find_matching(m, &g)) return CONFLICT;

  Status status = AT_FIXPOINT;
  for (int n = 0; n < variables; n++) {
    c.guess[n] = g.chosen[n];
    FOR_EDGES(e, &g.choices, n) {
      if (can_choose(&g, n, g.choices.to[e])) continue;
      if (!remove_value(m, c.vars[n], c.key[g.choices.to[e]])) return CONFLICT;
      status = NOT_AT_FIXPOINT; // the counts may follow
    }
  }
  return status;
}

BUILTIN(cardinality, "$global_cardinality(+Goal, +VarsThenCounts, +Keys)",
        "Posts global_cardinality/2 on variables that have only the sorted Keys as values.") {
  static const DelayClass cardinality = {
      .name = "global_cardinality", .level = COSTLY, .run = run_cardinality, .module = "clpfd"};
  size_t count;
  const Cell *keys = need_list(m, a[2], &count);
  Delay *d = new_global(m, &cardinality, a, 1, 1, ON_DOMAIN);
  if (!d || count > link_count(d)) return false;
  int64_t *raw = delay_raw(d);
  raw[0] = (int64_t)count;
  for (size_t n = 0; n < count; n++) raw[1 + n] = need_int(m, keys[n]);
  return post(m, d);
}
