// global_cardinality. Its counts are the loads of loads.c. If every value is a key, the record here
// also keeps the variables domain consistent with the counts' bounds, by a matching (Regin, 1996).
// It sits out a search that learns, where its long reasons would do more harm than it does good.
//
// Links: the variables, then a count for each key.
#include "constraints/propagators/arithmetic/linear.h"
#include "constraints/propagators/global/loads.h"
#include "constraints/propagators/global/matching.h"
#include "constraints/propagators/global/pace.h"

typedef struct {
  int keys;
  Effort effort;
  Pace pace;
  int64_t numbers[]; // the keys in rising order, and a guess for each variable
} State;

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

static bool match(const Cardinality *c, bool *pruned) {
  Machine *m = c->m;
  int *least = SCRATCH(m, int, c->keys), *most = SCRATCH(m, int, c->keys);
  Matching g = {choices_of(c), c->keys, least, most, .chosen = filled_array(m, c->variables, -1)};
  for (int k = 0; k < c->keys; k++) {
    least[k] = (int)c->counts[k]->min;
    most[k] = (int)c->counts[k]->max;
  }
  for (int n = 0; n < c->variables; n++)
    if (has_value(c->vars[n], c->key[c->guess[n]])) g.chosen[n] = (int)c->guess[n];
  if (!find_matching(m, &g)) return false;
  for (int n = 0; n < c->variables; n++) {
    c->guess[n] = g.chosen[n];
    FOR_EDGES(e, &g.choices, n) {
      if (can_choose(&g, n, g.choices.to[e])) continue;
      *pruned = true;
      if (!remove_value(m, c->vars[n], c->key[g.choices.to[e]])) return false;
    }
  }
  return true;
}

static Status run_cardinality(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  if (may_prune_less(m) || (s->effort == THRIFTY && !is_due(&s->pace))) return AT_FIXPOINT;
  int variables = (int)link_count(d) - s->keys;
  if (all_fixed(delay_vars(d), variables)) return ENTAILED;
  Cardinality c = {
      m,          variables,           s->keys, delay_vars(d), delay_vars(d) + variables,
      s->numbers, s->numbers + s->keys};
  bool pruned = false, consistent = match(&c, &pruned);
  note_outcome(&s->pace, pruned || !consistent, (int64_t)variables * s->keys);
  return fixpoint_if(consistent);
}

static bool post_matching(Machine *m, Cell goal, Vars xs, Bins bins, Effort effort) {
  static const DelayClass cardinality = {
      .name = "global_cardinality", .level = COSTLY, .run = run_cardinality, .module = "clpfd"};
  Delay *d = new_global(m, &cardinality, goal, xs, loads_of(m, bins),
                        sizeof(State) + (bins.count + xs.count) * sizeof(int64_t), ON_DOMAIN);
  State *s = delay_raw(d);
  s->keys = (int)bins.count, s->effort = effort;
  for (size_t n = 0; n < bins.count; n++) s->numbers[n] = bins.at[n].key;
  return post(m, d);
}

static bool has_only_keys(const Var *x, Bins bins) {
  uint64_t keys = 0;
  for (size_t n = 0; n < bins.count; n++) keys += has_value(x, bins.at[n].key);
  return keys == domain_size(x);
}

bool post_global_cardinality(Machine *m, Cell goal, Vars xs, Bins bins, Effort effort) {
  bool closed = true;
  if (!sort_bins(m, &bins) || !post_loads(m, goal, xs, NULL, bins)) return false;
  for (size_t n = 0; n < xs.count; n++) closed &= has_only_keys(current_var(m, xs.at[n]), bins);
  return post_total_load(m, goal, bins, closed ? IS_EQUAL : IS_AT_MOST, (int64_t)xs.count) &&
         (!closed || bins.count < 3 || post_matching(m, goal, xs, bins, effort));
}
