// all_different, domain consistent: a value stays only if some matching of variables to values
// uses it (Regin, 1994). Values that fit one word have a version of their own.
//
// A Hall set is some variables that have only as many values between them. The reason why a value
// goes is the least Hall set that has it: all that its owner in the matching could push aside.
#include "constraints/propagators/different.h"
#include "constraints/propagators/global/matching.h"
#include "constraints/propagators/global/pace.h"
#include "constraints/propagators/global/record.h"
#include "core/terms/seen.h"

// The raw words of the record. The first `open` entries are the variables not yet dealt with.
typedef struct {
  int64_t open;
  Effort effort; // if thrifty, another record does forward checking
  Pace pace;
  struct Entry {
    int64_t index, guess; // the last matching is a good start for the next
  } entries[];
} State;

typedef struct {
  Machine *m;
  Var **vars;
  struct Entry *entries;
  int count;
  bool pruned; // by a Hall set
} Open;

static Var *open_var(const Open *o, int n) { return o->vars[o->entries[n].index]; }

// Takes the value of each fixed variable from the others, and closes its entry.
static bool close_fixed(Open *o) {
  for (int n = 0; n < o->count; n++) {
    const Var *x = open_var(o, n);
    if (!is_fixed(x)) continue;
    struct Entry entry = o->entries[n];
    o->entries[n] = o->entries[--o->count];
    o->entries[o->count] = entry;
    if (state_reason(o->m)) because(o->m, x, EQUALS, x->min);
    for (int other = 0; other < o->count; other++)
      if (!remove_value(o->m, open_var(o, other), x->min)) return false;
    n = -1;
  }
  return true;
}

// Values are bits from `base`.
typedef struct {
  uint64_t domain[64], taken, seen;
  int owner[64];
} Word64;

// Recurses at most once for each of the 64 values.
static bool augment(Word64 *w, int variable) {
  uint64_t fresh = w->domain[variable] & ~w->seen, untaken = fresh & ~w->taken;
  w->seen |= fresh;
  FOR_BITS(value, untaken ? untaken : fresh) {
    if (!untaken && !augment(w, w->owner[value])) continue;
    w->owner[value] = variable;
    w->taken |= BIT(value);
    return true;
  }
  return false;
}

// Adds to `goal` those of the candidates whose owners can move into it, step by step.
static uint64_t reaching(const Word64 *w, uint64_t goal, uint64_t candidates) {
  for (uint64_t before = ~goal; before != goal;) {
    before = goal;
    FOR_BITS(value, candidates & ~goal) if (w->domain[w->owner[value]] & goal) goal |= BIT(value);
  }
  return goal;
}

static uint64_t reached_from(const Word64 *w, uint64_t start, uint64_t within) {
  uint64_t reached = start;
  for (uint64_t waiting = start; waiting;) {
    uint64_t more = w->domain[w->owner[lowest_bit(waiting)]] & within & ~reached;
    reached |= more;
    waiting = (waiting & (waiting - 1)) | more;
  }
  return reached;
}

static void because_among(Machine *m, const Var *x, int64_t base, uint64_t values) {
  int low = lowest_bit(values), high = highest_bit(values);
  because(m, x, AT_LEAST, base + low);
  because(m, x, AT_MOST, base + high);
  FOR_BITS(gap, ~values & bits_up_to(high) >> low << low)
  because(m, x, DIFFERS, base + (int64_t)gap);
}

static void because_hall(const Open *o, const Word64 *w, int64_t base, uint64_t values) {
  FOR_BITS(value, values) because_among(o->m, open_var(o, w->owner[value]), base, values);
}

// Takes from the owners of a group of values all the values outside it.
static bool keep_for_owners(Open *o, const Word64 *w, int64_t base, uint64_t group) {
  uint64_t lost = 0;
  FOR_BITS(value, group & w->taken) {
    o->entries[w->owner[value]].guess = base + (int64_t)value;
    lost |= w->domain[w->owner[value]] & ~group;
  }
  for (uint64_t gone; lost; lost &= ~gone) {
    o->pruned = true, gone = lost;
    if (state_reason(o->m)) {
      uint64_t hall = reached_from(w, lost & -lost, w->taken);
      because_hall(o, w, base, hall);
      gone = reaching(w, lost & -lost, hall);
    }
    FOR_BITS(value, group & w->taken)
    if (!remove_window(o->m, open_var(o, w->owner[value]), base, gone)) return false;
  }
  return true;
}

static bool prune_in_word(Open *o, int64_t base) {
  Word64 w;
  uint64_t unmatched = w.taken = 0;
  for (int n = 0; n < o->count; n++) {
    w.domain[n] = domain_window(open_var(o, n), base);
    uint64_t guess = shift_bits(1, o->entries[n].guess - base) & w.domain[n] & ~w.taken;
    if (guess) w.owner[lowest_bit(guess)] = n;
    w.taken |= guess;
    unmatched |= guess ? 0 : BIT(n);
  }
  FOR_BITS(n, unmatched) {
    w.seen = 0;
    if (augment(&w, (int)n)) continue;
    if (state_reason(o->m)) {
      because_hall(o, &w, base, w.seen);
      because_among(o->m, open_var(o, (int)n), base, w.seen);
    }
    return false;
  }
  // The values that can be freed form one group. The others fall into Hall sets.
  uint64_t group = reaching(&w, ~w.taken, w.taken);
  for (uint64_t rest = ~group; keep_for_owners(o, &w, base, group); rest &= ~group) {
    if (!rest) return true;
    group = reaching(&w, rest & -rest, reached_from(&w, rest & -rest, rest));
  }
  return false;
}

// Numbers values as they come.
typedef struct {
  SeenTable numbers;
  Buffer values;
} Numbering;

static int number_value(Machine *m, Numbering *numbering, int64_t value) {
  Cell *entry = seen_entry(m, &numbering->numbers, make_int(value));
  if (!*entry) {
    *entry = COUNT(&numbering->values, int64_t) + 1;
    PUSH(m, &numbering->values, int64_t, value);
  }
  return (int)*entry - 1;
}

// A variable with as many values as there are variables is in no Hall set that matters, and always
// finds a value. So it stays out of the graph, however wide it is.
static bool is_narrow(const Open *o, int n) {
  return domain_size(open_var(o, n)) < (size_t)o->count;
}

// The narrow variables and their values, numbered for a matching.
typedef struct {
  Open *o;
  Matching matching;
  int *node;  // for each open variable, or -1
  int *entry; // for each node
  const int64_t *values;
} Network;

static Network network_of(Open *o) {
  Machine *m = o->m;
  Numbering numbering = {0};
  Buffer edges = {0};
  Network net = {
      o,
      {.choices.first = filled_array(m, o->count + 1, 0), .chosen = filled_array(m, o->count, -1)},
      filled_array(m, o->count, -1),
      SCRATCH(m, int, o->count),
      NULL};
  Matching *g = &net.matching;
  for (int n = 0; n < o->count; n++) {
    if (!is_narrow(o, n)) continue;
    net.entry[net.node[n] = g->choices.nodes++] = n;
    FOR_VALUES(value, open_var(o, n)) {
      int number = number_value(m, &numbering, value);
      PUSH(m, &edges, int, number);
      if (value == o->entries[n].guess) g->chosen[net.node[n]] = number;
    }
    g->choices.first[g->choices.nodes] = (int)COUNT(&edges, int);
  }
  g->choices.to = ITEMS(&edges, int);
  g->values = (int)COUNT(&numbering.values, int64_t);
  g->least = filled_array(m, g->values, 0);
  g->most = filled_array(m, g->values, 1);
  net.values = ITEMS(&numbering.values, int64_t);
  return net;
}

// States the Hall set of a node and of all that it could push aside.
static void because_crowd(const Network *net, int node) {
  const Matching *g = &net->matching;
  Machine *m = net->o->m;
  char *top = m->scratch_top;
  int *owner = filled_array(m, g->values, -1), *crowd = SCRATCH(m, int, g->choices.nodes), size = 1;
  Range *values = SCRATCH(m, Range, g->values);
  size_t count = 0;
  for (int n = 0; n < g->choices.nodes; n++)
    if (g->chosen[n] >= 0) owner[g->chosen[n]] = n;
  crowd[0] = node;
  for (int n = 0; n < size; n++) {
    FOR_EDGES(e, &g->choices, crowd[n]) {
      int value = g->choices.to[e];
      if (owner[value] < 0) continue;
      if (owner[value] != node) crowd[size++] = owner[value];
      owner[value] = -1;
      values[count++] = (Range){net->values[value], net->values[value]};
    }
  }
  count = normalize_ranges(values, count);
  for (int n = 0; n < size; n++) {
    const Var *x = open_var(net->o, net->entry[crowd[n]]);
    because(m, x, AT_LEAST, values[0].low);
    because(m, x, AT_MOST, values[count - 1].high);
    for (size_t k = 1; k < count; k++)
      because_outside(m, x, values[k - 1].high + 1, values[k].low - 1);
  }
  m->scratch_top = top;
}

// Takes the value of a node from the variables that cannot have it in any matching.
static bool reserve(const Network *net, int node) {
  const Matching *g = &net->matching;
  Open *o = net->o;
  int value = g->chosen[node];
  bool stated = false;
  o->entries[net->entry[node]].guess = net->values[value];
  for (int n = 0; n < o->count && is_exhausted(g, value); n++) {
    if (!has_value(open_var(o, n), net->values[value]) ||
        (net->node[n] >= 0 && can_choose(g, net->node[n], value)))
      continue;
    if (!stated && state_reason(o->m)) because_crowd(net, node);
    stated = o->pruned = true;
    if (!remove_value(o->m, open_var(o, n), net->values[value])) return false;
  }
  return true;
}

static bool prune_in_graph(Open *o) {
  Network net = network_of(o);
  if (!net.matching.choices.nodes) return true;
  if (!find_matching(o->m, &net.matching)) {
    int unplaced = 0;
    while (net.matching.chosen[unplaced] >= 0) unplaced++;
    if (state_reason(o->m)) because_crowd(&net, unplaced);
    return false;
  }
  for (int node = 0; node < net.matching.choices.nodes; node++)
    if (!reserve(&net, node)) return false;
  return true;
}

static bool prune_by_hall_sets(Open *o) {
  int64_t low = SUP, high = INF;
  for (int n = 0; n < o->count; n++) {
    low = lesser(low, open_var(o, n)->min);
    high = greater(high, open_var(o, n)->max);
  }
  return high - low < 64 && o->count <= 64 ? prune_in_word(o, low) : prune_in_graph(o);
}

static Status run_distinct(Machine *m, Delay *d) {
  State *state = delay_raw(d);
  if (state->effort == THRIFTY && !is_due(&state->pace)) return AT_FIXPOINT;
  Open o = {m, delay_vars(d), state->entries, (int)state->open, false};
  if (!close_fixed(&o)) return CONFLICT;
  if (o.count <= 1) return ENTAILED;
  if (o.count != state->open) set_raw(m, &state->open, o.count);
  bool consistent = prune_by_hall_sets(&o);
  note_outcome(&state->pace, o.pruned || !consistent, (int64_t)o.count * o.count);
  return fixpoint_if(consistent);
}

#define DISTINCT_METHODS                                                                           \
  .name = "all_distinct", .level = COSTLY, .run = run_distinct, .merged = refuse_merge,            \
  .module = "clpfd"

bool post_distinct(Machine *m, Cell goal, Vars xs, Effort effort) {
  static const DelayClass helped = {DISTINCT_METHODS},
                          alone = {DISTINCT_METHODS, .as_clauses = give_takers, .cut = cut_repeats};
  if (effort == THRIFTY ? !post_forward_checking(m, goal, xs) : has_repeat(m, xs)) return false;
  Delay *d = new_global(m, effort == THRIFTY ? &helped : &alone, goal, xs, NO_VARS,
                        sizeof(State) + xs.count * sizeof(struct Entry), ON_DOMAIN);
  State *state = delay_raw(d);
  state->effort = effort;
  for (; state->open < (int64_t)xs.count; state->open++)
    state->entries[state->open].index = state->open;
  return post(m, d);
}
