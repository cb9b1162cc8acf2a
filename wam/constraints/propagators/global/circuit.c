// circuit and subcircuit, beside all_different on the same successors. A circuit is a subcircuit in
// which no node may be its own successor. A node that cannot be so is a stop: the tour must visit
// it.
//
// One record keeps paths from closing early, and another sees that the tour can go from a stop to
// each node and back (Francis and Stuckey, 2014). Both link to the successors.
#include "constraints/propagators/global/graph.h"
#include "constraints/propagators/global/pace.h"
#include "constraints/propagators/global/subtours.h"

enum { NO_NODE = -1 };

typedef struct {
  int64_t first; // the number of node 0
  Effort effort;
  Pace pace;
} State;

typedef struct {
  Machine *m;
  Var **next;
  int count;
  int64_t first;
} Tour;

static Tour tour_of(Machine *m, Delay *d) {
  return (Tour){m, delay_vars(d), (int)link_count(d), ((State *)delay_raw(d))->first};
}

static int successor(const Tour *t, int node) { return (int)(t->next[node]->min - t->first); }
static bool is_stop(const Tour *t, int node) { return !has_value(t->next[node], t->first + node); }
static bool is_left_out(const Tour *t, int node) {
  return is_fixed(t->next[node]) && successor(t, node) == node;
}

static bool leave_out(const Tour *t, int node) {
  return set_value(t->m, t->next[node], t->first + node);
}

static void because_arc(const Tour *t, int from) {
  because(t->m, t->next[from], EQUALS, t->next[from]->min);
}
static void because_no_arc(const Tour *t, int from, int to) {
  because(t->m, t->next[from], DIFFERS, t->first + to);
}

// From one node along fixed successors to another, or all the way round.
static void because_path(const Tour *t, int from, int to) {
  do because_arc(t, from);
  while ((from = successor(t, from)) != to);
}

// Marks the nodes that fixed successors lead to from `start`, and returns the last, or `start` if
// they lead back to it.
static int follow_path(const Tour *t, int start, int *path_of) {
  int node = start;
  for (; path_of[node] != start; node = successor(t, node)) {
    path_of[node] = start;
    if (!is_fixed(t->next[node])) break;
  }
  return node;
}

static bool keep_open(const Tour *t, int start, int end, const int *path_of) {
  if (!has_value(t->next[end], t->first + start)) return true;
  for (int node = 0; node < t->count; node++) {
    if (path_of[node] == start || !is_stop(t, node)) continue;
    if (state_reason(t->m)) because_path(t, start, end), because_no_arc(t, node, node);
    return remove_value(t->m, t->next[end], t->first + start);
  }
  return true;
}

static bool leave_out_the_rest(const Tour *t, int start, const int *path_of) {
  if (state_reason(t->m)) because_path(t, start, start);
  for (int node = 0; node < t->count; node++)
    if (path_of[node] != start && !leave_out(t, node)) return false;
  return true;
}

static Status run_paths(Machine *m, Delay *d) {
  Tour t = tour_of(m, d);
  int *before = filled_array(m, 2 * (size_t)t.count, NO_NODE), *path_of = before + t.count;
  for (int node = 0; node < t.count; node++) {
    if (!is_fixed(t.next[node])) continue;
    int *entry = &before[successor(&t, node)];
    if (*entry != NO_NODE) {
      if (state_reason(m)) because_arc(&t, node), because_arc(&t, *entry);
      return CONFLICT;
    }
    *entry = node;
  }
  for (int start = 0; start < t.count; start++) {
    if (before[start] != NO_NODE || !is_fixed(t.next[start])) continue;
    int end = follow_path(&t, start, path_of);
    if (!keep_open(&t, start, end, path_of)) return CONFLICT;
    if (is_fixed(t.next[end])) return NOT_AT_FIXPOINT;
  }
  for (int start = 0; start < t.count; start++) {
    if (path_of[start] != NO_NODE || !is_fixed(t.next[start]) || is_left_out(&t, start)) continue;
    follow_path(&t, start, path_of);
    return entailed_if(leave_out_the_rest(&t, start, path_of));
  }
  return all_fixed(t.next, t.count) ? ENTAILED : AT_FIXPOINT;
}

static uint64_t *just_node(const Tour *t, int node) {
  uint64_t *set = empty_sets(t->m, 1, t->count / 64 + 1);
  set_bit(set, node);
  return set;
}

// Adds the nodes that can be reached from found[0] to the set and to `found`. Returns their number.
static int spread_forwards(const Tour *t, uint64_t *set, int *found) {
  int count = 1;
  for (int n = 0; n < count; n++) {
    const Var *next = t->next[found[n]];
    for (int64_t word = (next->min - t->first) / 64; t->first + 64 * word <= next->max; word++) {
      uint64_t fresh = domain_window(next, t->first + 64 * word) & ~set[word];
      set[word] |= fresh;
      FOR_BITS(bit, fresh) found[count++] = (int)(64 * word + bit);
    }
  }
  return count;
}

static bool leads_into(const Tour *t, int node, const uint64_t *set) {
  const Var *next = t->next[node];
  for (int64_t word = (next->min - t->first) / 64; t->first + 64 * word <= next->max; word++)
    if (domain_window(next, t->first + 64 * word) & set[word]) return true;
  return false;
}

// Adds those that lead into the set. The last to be found are the likeliest, so they go first.
static void spread_backwards(const Tour *t, uint64_t *set, const int *found, int count) {
  for (bool grown = true; grown;) {
    grown = false;
    for (int n = count; n-- > 1;)
      if (!test_bit(set, found[n]) && leads_into(t, found[n], set))
        set_bit(set, found[n]), grown = true;
  }
}

// No arc leaves the set, or if not `outwards` none enters it.
static void because_cut(const Tour *t, const uint64_t *set, bool outwards) {
  for (int from = 0; from < t->count; from++) {
    bool source = test_bit(set, from) == outwards;
    if (is_left_out(t, from) || (source && is_fixed(t->next[from]))) {
      because_arc(t, from);
      continue;
    }
    for (int to = 0; source && to < t->count; to++)
      if (test_bit(set, to) != outwards && !is_left_out(t, to)) because_no_arc(t, from, to);
  }
}

// The tour visits a stop in the set, so it cannot visit what is cut off from that.
static Status cut_off(const Tour *t, int stop, const uint64_t *set, bool outwards) {
  int node = 0;
  while (node < t->count && (test_bit(set, node) || is_left_out(t, node))) node++;
  if (node == t->count) return AT_FIXPOINT;
  if (state_reason(t->m)) because_no_arc(t, stop, stop), because_cut(t, set, outwards);
  for (; node < t->count; node++)
    if (!test_bit(set, node) && !leave_out(t, node)) return CONFLICT;
  return NOT_AT_FIXPOINT;
}

static Status connect(const Tour *t) {
  int stop = 0, *found = SCRATCH(t->m, int, t->count);
  while (stop < t->count && !is_stop(t, stop)) stop++;
  if (stop == t->count) return AT_FIXPOINT;
  uint64_t *reached = just_node(t, found[0] = stop), *reaching = just_node(t, stop);
  int count = spread_forwards(t, reached, found);
  Status status = cut_off(t, stop, reached, true);
  if (status != AT_FIXPOINT) return status;
  spread_backwards(t, reaching, found, count);
  return cut_off(t, stop, reaching, false);
}

static Status run_connection(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  if (is_thrifty(m, s->effort) && !is_due(&s->pace)) return AT_FIXPOINT;
  Tour t = tour_of(m, d);
  Status status = connect(&t);
  note_outcome(&s->pace, status != AT_FIXPOINT, (int64_t)t.count * t.count / 16);
  return status;
}

static void relax_circuit(Rows *r, const Delay *d) {
  relax_tour(r, (Vars){delay_vars(d), link_count(d)}, ((State *)delay_raw(d))->first);
}

static void cut_circuit(Rows *r, const Delay *d) {
  cut_subtours(r, (Vars){delay_vars(d), link_count(d)}, ((State *)delay_raw(d))->first);
}

static bool post_part(Machine *m, const DelayClass *class, Cell goal, Vars next, State state,
                      Change change) {
  Delay *d = new_global(m, class, goal, next, NO_VARS, sizeof state, change);
  *(State *)delay_raw(d) = state;
  return post(m, d);
}

static bool post_tour(Machine *m, Cell goal, Vars next, State state, bool whole) {
  static const DelayClass paths = {.name = "circuit", .run = run_paths, .module = "clpfd"};
  static const DelayClass connection = {.name = "circuit",
                                        .level = COSTLY,
                                        .run = run_connection,
                                        .as_rows = relax_circuit,
                                        .cut = cut_circuit,
                                        .module = "clpfd"};
  for (size_t n = 0; n < next.count; n++) {
    Var *x = current_var(m, next.at[n]);
    if (!set_bounds(m, x, state.first, state.first + (int64_t)next.count - 1) ||
        (whole && !remove_value(m, x, state.first + (int64_t)n)))
      return false;
  }
  return post_distinct(m, goal, next, state.effort) &&
         post_part(m, &paths, goal, next, state, whole ? ON_VALUE : ON_DOMAIN) &&
         post_part(m, &connection, goal, next, state, ON_DOMAIN);
}

bool post_circuit(Machine *m, Cell goal, Vars next, int64_t first, Effort effort) {
  return post_tour(m, goal, next, (State){first, effort, {0, 0}}, next.count > 1);
}

bool post_subcircuit(Machine *m, Cell goal, Vars next, int64_t first, Effort effort) {
  return post_tour(m, goal, next, (State){first, effort, {0, 0}}, false);
}
