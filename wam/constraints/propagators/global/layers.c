// regular on the automaton unrolled: a layer of edges for each symbol of the word, between two sets
// of states. An edge lives while its symbol and both its states do (Pesant, 2004).
//
// A reason speaks of symbols alone, and of no more than it takes to cut every accepting path
// (Gange, Stuckey and Szymanek, 2011).
#include "constraints/propagators/global/layers.h"

typedef struct {
  uint16_t from, to, symbol; // each counts from the least
} Edge;

typedef struct {
  int64_t live;        // the live edges come first
  uint32_t start, end; // among all the edges
  uint64_t symbols;    // that they have
  bool changed;        // never undone
} Layer;

typedef struct {
  int64_t base;        // the least symbol
  int64_t count;       // of layers
  int64_t words;       // in a set of states
  int64_t first, last; // no layer outside these has changed
  Layer layers[];      // and then the count + 1 sets of live states, and the edges
} State;

INLINE uint64_t *live_states(State *s, int64_t n) {
  return (uint64_t *)(s->layers + s->count) + n * s->words;
}
INLINE Edge *edges_of(State *s) { return (Edge *)live_states(s, s->count + 1); }

static void mark_changed(State *s, int64_t n) {
  if (n < 0 || n == s->count) return;
  s->layers[n].changed = true;
  s->first = lesser(s->first, n), s->last = greater(s->last, n);
}

static bool advise_layers(Machine *m __attribute__((unused)), Delay *d, int64_t n) {
  mark_changed(delay_raw(d), n);
  return true;
}

// Keeps the states that are `used`, and clears that set. Says whether any went.
static bool keep_states(Machine *m, uint64_t *states, uint64_t *used, int64_t words) {
  bool lost = false;
  for (int64_t w = 0; w < words; used[w++] = 0)
    if (states[w] != used[w]) set_raw(m, (int64_t *)&states[w], (int64_t)used[w]), lost = true;
  return lost;
}

static bool filter_layer(Machine *m, Delay *d, int64_t n, uint64_t *used) {
  State *s = delay_raw(d);
  Layer *layer = &s->layers[n];
  Edge *edges = edges_of(s) + layer->start;
  uint64_t *before = live_states(s, n), *after = before + s->words;
  uint64_t allowed = domain_window(delay_vars(d)[n], s->base), symbols = 0;
  int64_t live = layer->live;
  for (int64_t k = live; k-- > 0;) {
    Edge e = edges[k];
    if (allowed >> e.symbol & test_bit(before, e.from) & test_bit(after, e.to))
      set_bit(used, e.from), set_bit(used + s->words, e.to), symbols |= BIT(e.symbol);
    else
      edges[k] = edges[--live], edges[live] = e;
  }
  if (live != layer->live) set_raw(m, &layer->live, live);
  if (!keep_window(m, delay_vars(d)[n], s->base, symbols)) return false;
  layer->changed = false;
  if (keep_states(m, before, used, s->words)) mark_changed(s, n - 1);
  if (keep_states(m, after, used + s->words, s->words)) mark_changed(s, n + 1);
  return true;
}

// What the sweep backwards removes cannot be reached from anything that lives, so two are enough.
static Status run_layers(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  uint64_t *used = empty_sets(m, 2, s->words);
  for (int64_t n = s->first; n <= s->last; n++)
    if (s->layers[n].changed && !filter_layer(m, d, n, used)) return CONFLICT;
  for (int64_t n = s->last; n >= s->first; n--)
    if (s->layers[n].changed && !filter_layer(m, d, n, used)) return CONFLICT;
  s->first = s->count, s->last = -1;
  return AT_FIXPOINT;
}

#define FOR_EDGES_OF(e, s, n)                                                                      \
  for (const Edge *e = edges_of(s) + (s)->layers[n].start,                                         \
                  *e##_end = edges_of(s) + (s)->layers[n].end;                                     \
       e < e##_end; e++)

static uint64_t past_symbols(const Machine *m, const State *s, const Var *x, int64_t n) {
  uint64_t symbols = domain_window(x, s->base);
  FOR_BITS(bit, s->layers[n].symbols & ~symbols) {
    if (past_has(m, x, s->base + (int64_t)bit)) symbols |= BIT(bit);
  }
  return symbols;
}

// With the symbol that was refused in its place, this finds the states that could still lead to the
// end. Going forwards, it then blames just the lost symbols that would lead to one of those.
static bool explain_layers(Machine *m, Delay *d, Statement st) {
  State *s = delay_raw(d);
  if (st.claim != DIFFERS) return false;
  int64_t words = s->words;
  uint64_t *allowed = SCRATCH(m, uint64_t, s->count), *hopeful = empty_sets(m, s->count + 1, words);
  memset(hopeful + s->count * words, 0xFF, words * sizeof *hopeful);
  for (int64_t n = s->count; n-- > 0;) {
    const Var *x = delay_vars(d)[n];
    uint64_t *before = hopeful + n * words;
    allowed[n] = x == st.x ? shift_bits(1, st.value - s->base) : past_symbols(m, s, x, n);
    FOR_EDGES_OF(e, s, n) {
      if (allowed[n] >> e->symbol & test_bit(before + words, e->to)) set_bit(before, e->from);
    }
  }
  uint64_t *reached = empty_sets(m, s->count + 1, words), open = 1;
  memset(reached, 0xFF, words * sizeof *reached);
  for (int64_t n = 0; n < s->count && open; n++, reached += words) {
    const Var *x = delay_vars(d)[n];
    uint64_t cut = 0;
    FOR_EDGES_OF(e, s, n) {
      cut |= (uint64_t)(test_bit(reached, e->from) & test_bit(hopeful + (n + 1) * words, e->to))
             << e->symbol;
    }
    assert(!(cut & allowed[n]));
    if (x == st.x) cut = ~allowed[n];
    FOR_BITS(bit, x == st.x ? 0 : cut) because(m, x, DIFFERS, s->base + (int64_t)bit);
    open = 0;
    FOR_EDGES_OF(e, s, n) {
      if (~cut >> e->symbol & test_bit(reached, e->from)) set_bit(reached + words, e->to), open = 1;
    }
  }
  return true;
}

// The arcs as edges, and for each place the states that lie on some accepting path.
typedef struct {
  const Edge *arcs, *end;
  int64_t words;
  uint64_t *symbols, *states;
} Unrolled;

static bool is_on_path(const Unrolled *u, int64_t n, const Edge *e) {
  const uint64_t *before = u->states + n * u->words;
  return u->symbols[n] >> e->symbol & test_bit(before, e->from) &
         test_bit(before + u->words, e->to);
}

// Returns the number of edges.
static size_t unroll(Machine *m, Unrolled *u, int64_t count, Automaton automaton, Range states) {
  int64_t words = u->words;
  uint64_t *used = empty_sets(m, 1, words);
  size_t edges = 0;
  for (int64_t w = 0; w < words; w++)
    u->states[w] = domain_window(automaton.first, states.low + 64 * w);
  for (int64_t n = 0; n < count; n++)
    for (const Edge *e = u->arcs; e < u->end; e++)
      if (u->symbols[n] >> e->symbol & test_bit(u->states + n * words, e->from))
        set_bit(u->states + (n + 1) * words, e->to);
  for (int64_t w = 0; w < words; w++)
    u->states[count * words + w] &= domain_window(automaton.last, states.low + 64 * w);
  for (int64_t n = count; n-- > 0;) {
    for (const Edge *e = u->arcs; e < u->end; e++)
      if (is_on_path(u, n, e)) set_bit(used, e->from), edges++;
    for (int64_t w = 0; w < words; used[w++] = 0) u->states[n * words + w] = used[w];
  }
  return edges;
}

bool post_layers(Machine *m, Cell goal, Vars word, Automaton automaton, Range states,
                 int64_t base) {
  static const DelayClass layers = {.name = "automaton",
                                    .run = run_layers,
                                    .advise = advise_layers,
                                    .explain = explain_layers,
                                    .level = COSTLY,
                                    .module = "clpfd"};
  int64_t count = (int64_t)word.count, words = (states.high - states.low) / 64 + 1;
  Edge *arcs = SCRATCH(m, Edge, automaton.arc_count);
  for (size_t n = 0; n < automaton.arc_count; n++) {
    const int64_t *arc = automaton.arcs + 3 * n;
    arcs[n] = (Edge){arc[0] - states.low, arc[2] - states.low, arc[1] - base};
  }
  Unrolled u = {arcs, arcs + automaton.arc_count, words, SCRATCH(m, uint64_t, count),
                empty_sets(m, count + 1, words)};
  for (int64_t n = 0; n < count; n++)
    u.symbols[n] = domain_window(current_var(m, word.at[n]), base);
  size_t edges = unroll(m, &u, count, automaton, states), sets = (count + 1) * words * 8;
  Delay *d =
      new_global(m, &layers, goal, word, NO_VARS,
                 sizeof(State) + count * sizeof(Layer) + sets + edges * sizeof(Edge), ON_DOMAIN);
  State *s = delay_raw(d);
  *s = (State){base, count, words, 0, count - 1};
  memcpy(live_states(s, 0), u.states, sets);
  for (uint32_t n = 0, next = 0; n < count; n++) {
    Layer *layer = &s->layers[n];
    layer->start = next, layer->changed = true;
    for (const Edge *e = arcs; e < u.end; e++)
      if (is_on_path(&u, n, e)) edges_of(s)[next++] = *e, layer->symbols |= BIT(e->symbol);
    layer->end = next, layer->live = next - layer->start;
  }
  return post(m, d);
}
