// all_distinct/1, domain consistent: a value stays only if some matching of variables to values
// uses it (Regin, 1994). Values that fit one word have a version of their own.
#include "constraints/propagators/global/global.h"
#include "constraints/propagators/global/matching.h"
#include "core/terms/seen.h"

// The raw words of the record. The first `open` entries are the variables not yet dealt with.
typedef struct {
  int64_t open;
  struct Entry {
    int64_t index, guess; // the last matching is a good start for the next
  } entries[];
} State;

typedef struct {
  Machine *m;
  Var **vars;
  struct Entry *entries;
  int count;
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

#define BIT(n) ((uint64_t)1 << (n))
#define FOR_BITS(n, bits)                                                                          \
  for (uint64_t rest_ = (bits), n; rest_ && (n = lowest_bit(rest_), true); rest_ &= rest_ - 1)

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

static bool keep_for_owners(const Open *o, const Word64 *w, int64_t base, uint64_t values) {
  FOR_BITS(value, values & w->taken) {
    int variable = w->owner[value];
    o->entries[variable].guess = base + (int64_t)value;
    if (w->domain[variable] & ~values && !keep_window(o->m, open_var(o, variable), base, values))
      return false;
  }
  return true;
}

static bool prune_in_word(const Open *o, int64_t base) {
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
    if (!augment(&w, (int)n)) return false;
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

static bool prune_in_graph(const Open *o) {
  Machine *m = o->m;
  Numbering numbering = {0};
  Buffer edges = {0};
  int *node = filled_array(m, o->count, -1);
  Matching g = {.choices.first = filled_array(m, o->count + 1, 0),
                .chosen = filled_array(m, o->count, -1)};
  for (int n = 0; n < o->count; n++) {
    if (!is_narrow(o, n)) continue;
    node[n] = g.choices.nodes++;
    FOR_VALUES(value, open_var(o, n)) {
      int number = number_value(m, &numbering, value);
      PUSH(m, &edges, int, number);
      if (value == o->entries[n].guess) g.chosen[node[n]] = number;
    }
    g.choices.first[g.choices.nodes] = (int)COUNT(&edges, int);
  }
  if (!g.choices.nodes) return true;
  g.choices.to = ITEMS(&edges, int);
  g.values = (int)COUNT(&numbering.values, int64_t);
  g.least = filled_array(m, g.values, 0);
  g.most = filled_array(m, g.values, 1);
  if (!find_matching(m, &g)) return false;

  const int64_t *values = ITEMS(&numbering.values, int64_t);
  for (int n = 0; n < o->count; n++) {
    if (node[n] < 0) continue;
    o->entries[n].guess = values[g.chosen[node[n]]];
    FOR_EDGES(e, &g.choices, node[n]) {
      int value = g.choices.to[e];
      if (!can_choose(&g, node[n], value) && !remove_value(m, open_var(o, n), values[value]))
        return false;
    }
  }
  for (int value = 0; value < g.values; value++)
    for (int n = 0; n < o->count && is_exhausted(&g, value); n++)
      if (node[n] < 0 && !remove_value(m, open_var(o, n), values[value])) return false;
  return true;
}

static Status run_distinct(Machine *m, Delay *d) {
  State *state = delay_raw(d);
  Open o = {m, delay_vars(d), state->entries, (int)state->open};
  if (!close_fixed(&o)) return CONFLICT;
  if (o.count <= 1) return ENTAILED;
  if (o.count != state->open) set_raw(m, &state->open, o.count);
  int64_t low = SUP, high = INF;
  for (int n = 0; n < o.count; n++) {
    low = lesser(low, open_var(&o, n)->min);
    high = greater(high, open_var(&o, n)->max);
  }
  if (high - low + 1 < o.count) return CONFLICT;
  return fixpoint_if(high - low < 64 ? prune_in_word(&o, low) : prune_in_graph(&o));
}

static bool has_repeat(Machine *m, Var **vars, size_t count) {
  SeenTable seen = {0};
  for (size_t n = 0; n < count; n++)
    if ((*seen_entry(m, &seen, var_term(vars[n])))++) return true;
  return false;
}

BUILTIN(distinct, "$all_distinct(+Goal, +Vars)", "Posts all_distinct/1.") {
  static const DelayClass distinct = {.name = "all_distinct",
                                      .level = COSTLY,
                                      .run = run_distinct,
                                      .merged = refuse_merge,
                                      .module = "clpfd"};
  Delay *d = new_global(m, &distinct, a, 1, 2, ON_DOMAIN);
  if (!d || has_repeat(m, delay_vars(d), link_count(d))) return false;
  State *state = delay_raw(d);
  for (; state->open < (int64_t)link_count(d); state->open++)
    state->entries[state->open].index = state->open;
  return post(m, d);
}
