// Indexicals on at most three Booleans, as a table.
//
// A Boolean's domain is two bits, so the state of three is a number below 64. The table gives the
// state that the indexicals lead to. Those on the same Vars share it, so that all the rules of a
// logic gate together cost one look-up.
#include "constraints/propagators/indexical/indexical.h"

enum { PINS = 3, STATES = 1 << 2 * PINS, BOTH = 3, HOLDS = STATES };

// An entry is 0 for a conflict. HOLDS is added if no narrowing can lead to one.
typedef union {
  uint8_t next[STATES];
  int64_t words[STATES / sizeof(int64_t)];
} GateTable;

typedef struct {
  Delay delay;
  Var *pins[PINS];
  GateTable table;
} Gate;

INLINE unsigned values_of(const Var *x) { return (unsigned)x->bits << x->min; }
INLINE unsigned values_at(unsigned state, size_t pin) { return state >> 2 * pin & BOTH; }
INLINE bool is_possible(unsigned state) {
  return values_at(state, 0) && values_at(state, 1) && values_at(state, 2);
}

// Returns the table's entry, or 0.
INLINE unsigned settle(Machine *m, const Gate *g) {
  unsigned state = values_of(g->pins[0]) | values_of(g->pins[1]) << 2 | values_of(g->pins[2]) << 4;
  unsigned next = g->table.next[state];
  for (unsigned lost = next ? state & ~next : 0; lost; lost &= lost - 1)
    if (!change_value(m, g->pins[lowest_bit(lost) / 2], !(lowest_bit(lost) % 2))) return 0;
  return next;
}

static Status run_gate(Machine *m, Delay *d) {
  unsigned next = settle(m, (Gate *)d);
  return !next ? CONFLICT : next & HOLDS ? ENTAILED : AT_FIXPOINT;
}

static bool settle_at_once(Machine *m, Delay *d, Var *bound __attribute__((unused)),
                           int64_t pin __attribute__((unused))) {
  unsigned next = settle(m, (Gate *)d);
  if (next & HOLDS) retire(m, d);
  return next;
}

static const DelayClass gate = {
    .name = "indexical", .run = run_gate, .shortcut = settle_at_once, .module = "clpfd"};

// The place of a Var among the pins, or PINS.
static size_t pin_of(Var *const *pins, const Var *x) {
  size_t pin = 0;
  while (pin < PINS && pins[pin] != x) pin++;
  return pin;
}

// The values of 0 and 1 that the range allows, if the Vars that it reads were in this state.
static unsigned allowed_in(Machine *m, Indexical ix, const uint8_t *reads, bool ready,
                           Var *const *pins, unsigned state) {
  Var supposed[PINS], *vars[PINS];
  for (size_t n = 1; n < ix.var_count; n++) {
    size_t pin = pin_of(pins, ix.vars[n]);
    unsigned values = pin < PINS ? values_at(state, pin) : values_of(ix.vars[n]);
    supposed[n] = (Var){.min = values == 2, .max = values != 1, .bits = values == BOTH ? BOTH : 1};
    vars[n] = &supposed[n];
  }
  ix.vars = vars;
  if (!ready && !is_ready(&ix, reads)) return BOTH;
  size_t count;
  unsigned allowed = 0;
  const Range *ranges = present_range(m, &ix, &count);
  for (size_t n = 0; n < count; n++)
    for (int value = 0; value <= 1; value++)
      allowed |= (unsigned)(ranges[n].low <= value && value <= ranges[n].high) << value;
  return allowed;
}

// What one more indexical makes of each state that can still come about. The rest are conflicts.
static GateTable one_step(Machine *m, const Indexical *ix, const uint8_t *reads, Var *const *pins) {
  GateTable step = {0};
  bool ready = is_ready(ix, reads);
  size_t target = pin_of(pins, ix->vars[0]);
  unsigned own = target < PINS ? BOTH << 2 * target : 0, now = 0;
  for (size_t pin = 0; pin < PINS; pin++) now |= values_of(pins[pin]) << 2 * pin;
  for (unsigned state = now; state; state = (state - 1) & now) {
    if (!is_possible(state)) continue;
    // The range does not read its target, and the state in which that is widest has come already.
    unsigned widest = state | (now & own), next = state & step.next[widest];
    if (state == widest) {
      unsigned allowed = allowed_in(m, *ix, reads, ready, pins, state);
      next = own                                ? state & (~own | allowed << 2 * target)
             : allowed & values_of(ix->vars[0]) ? state
                                                : 0;
    }
    step.next[state] = is_possible(next) ? next : 0;
  }
  return step;
}

// Each state goes where a step and the old table together lead. Narrower states are lower numbers.
static GateTable closure(const GateTable *step, const GateTable *old) {
  GateTable t = {0};
  for (unsigned state = 1; state < STATES; state++) {
    unsigned next = step->next[state] & (old ? old->next[state] : state);
    if (!is_possible(next)) continue;
    unsigned open = state & state >> 1 & 0x15, bit = open & -open;
    bool holds = !open || (t.next[state ^ bit] == ((state ^ bit) | HOLDS) &&
                           t.next[state ^ 2 * bit] == ((state ^ 2 * bit) | HOLDS));
    t.next[state] = next != state ? t.next[next] : holds ? state | HOLDS : state;
  }
  return t;
}

// The latest record on the Vars, if that is a gate on them all.
static Gate *gate_for(const Indexical *ix) {
  Gate *g = NULL;
  for (size_t n = 0; n < ix->var_count; n++) {
    const Var *x = ix->vars[n];
    if (is_fixed(x)) continue;
    Delay *last = latest_watcher(x, ON_VALUE);
    if (!last || last->kind != (uintptr_t)&gate || (g && &g->delay != last)) return NULL;
    g = (Gate *)last;
  }
  return g;
}

bool suits_gate(const Indexical *ix) {
  for (size_t n = 0; n < ix->var_count; n++)
    if (ix->vars[n]->min < 0 || ix->vars[n]->max > 1) return false;
  return ix->var_count <= PINS;
}

bool post_gate(Machine *m, Cell goal, const Indexical *ix, const uint8_t *reads) {
  Gate *g = m->learner ? NULL : gate_for(ix);
  if (g) {
    GateTable step = one_step(m, ix, reads, g->pins), both = closure(&step, &g->table);
    for (size_t n = 0; n < sizeof both.words / sizeof *both.words; n++)
      set_raw(m, &g->table.words[n], both.words[n]);
    add_goal(m, &g->delay, goal);
    schedule(m, &g->delay);
    return true;
  }
  g = NEW_DELAY(m, &gate, goal, Gate, PINS);
  for (size_t n = 0; n < PINS; n++) g->pins[n] = n < ix->var_count ? ix->vars[n] : new_var(m, 0, 0);
  GateTable step = one_step(m, ix, reads, g->pins);
  g->table = closure(&step, NULL);
  watch_all(m, &g->delay, PINS, ON_VALUE);
  return post(m, &g->delay);
}
