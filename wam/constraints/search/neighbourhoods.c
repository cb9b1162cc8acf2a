// The kinds of neighbourhood: a way to choose the variables that go free, and a way to keep the
// others. Each kind has a size of its own, and gets more turns while it finds better solutions.
#include "constraints/search/neighbourhoods.h"

#include <math.h>
#include <stdlib.h>

#include "constraints/search/graph.h"

typedef enum {
  SCATTERED,
  STRETCH,  // that stand side by side in the program's list
  NEARBY,   // a random walk in the constraint graph
  TOGETHER, // whole constraints
  WINDOW,   // whose values are close: in a schedule, a span of time
  CHAIN,    // each value taken as the place of the next variable: in a tour, a part of it
} Choosing;

typedef enum {
  VALUES,
  SHIFTED, // the values, but those above the window move down by one
  BOUNDS,  // no value may grow
  ORDERS,  // the Booleans that compare two variables, which are then the ones to choose from
} Keeping;

static const struct {
  Choosing choosing;
  Keeping keeping;
} kinds[] = {{SCATTERED, VALUES}, {NEARBY, VALUES},    {WINDOW, ORDERS},  {STRETCH, VALUES},
             {TOGETHER, VALUES},  {WINDOW, VALUES},    {WINDOW, SHIFTED}, {CHAIN, VALUES},
             {SCATTERED, BOUNDS}, {SCATTERED, ORDERS}, {STRETCH, ORDERS}};
enum { KINDS = sizeof kinds / sizeof *kinds, FEW_NEIGHBOURS = 4 };

typedef VECTOR(uint32_t) Numbers;

typedef struct {
  uint32_t boolean, ends[2];
} Comparison;

struct Neighbourhoods {
  ModelGraph graph;
  Numbers choices, ends; // the Vars that the phases decide; those that the orders compare
  VECTOR(Comparison) orders;
  struct Account {
    double part;  // of the variables that goes free
    double wins;  // recent ones count most
    double clock; // the kind whose clock is furthest behind is next. Wins slow it down
  } accounts[KINDS];
  size_t kind;
  uint64_t random;
};

// A neighbourhood in the making.
typedef struct {
  Neighbourhoods *all;
  const Search *s;
  Numbers from;
  enum __attribute__((packed)) { OTHER, KEPT, FREED, PASSED } * standing; // for each node
  size_t wanted;
  int64_t top; // of the window
} Draft;

// The program's own random numbers are not disturbed.
static uint32_t draw(Neighbourhoods *n, size_t limit) {
  return (uint32_t)((mix_bits(++n->random) >> 32) * limit >> 32);
}

// Returns whether the node is new.
static bool set_free(Draft *c, uint32_t node) {
  if (c->standing[node] >= FREED) return false;
  c->wanted -= c->standing[node] == KEPT;
  c->standing[node] = c->standing[node] == KEPT ? FREED : PASSED;
  return true;
}

static uint32_t any_of(const Draft *c) { return c->from.items[draw(c->all, c->from.count)]; }

// Goes breadth first through whole records, or in random order through a few Vars of each.
static void spread(Draft *c, bool whole) {
  const ModelGraph *g = &c->all->graph;
  uint32_t *queue = scratch_alloc(c->s->m, ((size_t)node_count(g) + 1) * sizeof *queue);
  uint32_t start = 0, end = 1;
  set_free(c, *queue = any_of(c));
  while (c->wanted && start < end) {
    uint32_t at = start + (whole ? 0 : draw(c->all, end - start)), node = queue[at];
    queue[at] = queue[start++];
    uint32_t count = neighbour_count(g, node), first = draw(c->all, count);
    uint32_t taken = whole && node >= g->vars ? count : FEW_NEIGHBOURS;
    for (uint32_t n = 0; n < count && n < taken && c->wanted; n++) {
      uint32_t next = neighbours_of(g, node)[whole           ? (first + n) % count
                                             : count > taken ? draw(c->all, count)
                                                             : n];
      if (set_free(c, next)) queue[end++] = next;
    }
  }
}

static void open_window(Draft *c) {
  int64_t *values = scratch_alloc(c->s->m, c->from.count * sizeof *values);
  for (uint32_t n = 0; n < c->from.count; n++) values[n] = c->s->guide.items[c->from.items[n]];
  qsort(values, c->from.count, sizeof *values, by_value);
  int64_t middle = draw(c->all, c->from.count), half = (int64_t)c->wanted / 2;
  size_t first = (size_t)greater(0, lesser(middle - half, (int64_t)(c->from.count - c->wanted)));
  int64_t low = values[first];
  c->top = values[first + c->wanted - 1];
  uint32_t start = draw(c->all, c->from.count);
  for (uint32_t n = 0; n < c->from.count && c->wanted; n++) {
    uint32_t x = c->from.items[(start + n) % c->from.count];
    if (c->s->guide.items[x] >= low && c->s->guide.items[x] <= c->top) set_free(c, x);
  }
}

static void follow(Draft *c, bool by_values, size_t length) {
  uint32_t at = draw(c->all, c->from.count);
  for (; length && c->wanted; length--) {
    set_free(c, c->from.items[at]);
    at = (uint32_t)((by_values ? (uint64_t)c->s->guide.items[c->from.items[at]] - 1 : at + 1) %
                    c->from.count);
  }
}

static void choose(Draft *c, Choosing choosing) {
  size_t length = c->wanted / (1 + draw(c->all, 3)) + 1;
  for (size_t tries = 0; c->wanted && tries < 4 * (size_t)c->from.count; tries++) {
    switch (choosing) {
    case SCATTERED: set_free(c, any_of(c)); break;
    case WINDOW: open_window(c); return;
    case NEARBY:
    case TOGETHER: {
      char *top = c->s->m->scratch_top;
      spread(c, choosing == TOGETHER);
      c->s->m->scratch_top = top;
      break;
    }
    default: follow(c, choosing == CHAIN, length), tries += length;
    }
  }
}

static void assume(Search *s, uint32_t number, Claim claim, int64_t shift) {
  int64_t value = s->guide.items[number];
  if (value < -MAX_VALUE || (value > MAX_VALUE && value < FIRST_ATOM)) return;
  APPEND(s->m, s->assumptions, {s->model.vars.items[number], claim, value - shift});
}

static void keep(Search *s, const Draft *c, Keeping keeping) {
  if (keeping == ORDERS) {
    FOR_ITEMS(order, c->all->orders) {
      if (c->standing[order->ends[0]] == KEPT && c->standing[order->ends[1]] == KEPT)
        assume(s, order->boolean, EQUALS, 0);
    }
  } else {
    FOR_ITEMS(x, c->from) {
      if (c->standing[*x] != KEPT) continue;
      assume(s, *x, keeping == BOUNDS ? AT_MOST : EQUALS,
             keeping == SHIFTED && s->guide.items[*x] > c->top && s->guide.items[*x] < MAX_VALUE);
    }
  }
}

// ---- What there is to choose from

// A record of one Boolean and two wider Vars is taken to compare those.
static void find_orders(Neighbourhoods *n, const Search *s) {
  const ModelGraph *g = &n->graph;
  bool *is_end = memset(scratch_alloc(s->m, g->vars), 0, g->vars);
  for (uint32_t record = g->vars; record < node_count(g); record++) {
    if (neighbour_count(g, record) != 3) continue;
    Comparison order = {0};
    size_t wide = 0;
    for (const uint32_t *x = neighbours_of(g, record); x < neighbours_of(g, record) + 3; x++) {
      if (s->model.is_boolean.items[*x])
        order.boolean = *x;
      else
        order.ends[wide++ % 2] = *x;
    }
    if (wide != 2) continue;
    APPEND(s->m, n->orders, order);
    is_end[order.ends[0]] = is_end[order.ends[1]] = true;
  }
  for (uint32_t x = 0; x < g->vars; x++)
    if (is_end[x]) APPEND(s->m, n->ends, x);
}

static void open_neighbourhoods(Search *s, Neighbourhoods **place) {
  Neighbourhoods *n = *place = allocate_memory(s->m, NULL, sizeof *n);
  n->random = (uint64_t)s->variant << 48;
  build_model_graph(s->m, &n->graph, &s->model);
  for (uint32_t x = 0; x < (s->model.read > 1 ? s->model.read : s->model.vars.count); x++)
    if (s->model.vars.items[x] != s->cost) APPEND(s->m, n->choices, x);
  find_orders(n, s);
  for (size_t kind = 0; kind < KINDS; kind++) {
    bool idle = kinds[kind].keeping == ORDERS && !n->orders.count;
    n->accounts[kind] = (struct Account){.part = 0.15, .clock = idle ? INFINITY : 0};
  }
}

void choose_neighbourhood(Search *s, Neighbourhoods **place) {
  if (!*place) open_neighbourhoods(s, place);
  Neighbourhoods *n = *place;
  n->kind = 0;
  for (size_t kind = 1; kind < KINDS; kind++)
    if (n->accounts[kind].clock < n->accounts[n->kind].clock) n->kind = kind;
  Draft c = {n, s, kinds[n->kind].keeping == ORDERS ? n->ends : n->choices, .top = MAX_VALUE};
  if (!c.from.count) return;
  c.wanted = (size_t)ceil(n->accounts[n->kind].part * c.from.count);
  c.standing = memset(scratch_alloc(s->m, node_count(&n->graph)), OTHER, node_count(&n->graph));
  FOR_ITEMS(x, c.from) c.standing[*x] = KEPT;
  choose(&c, kinds[n->kind].choosing);
  keep(s, &c, kinds[n->kind].keeping);
}

void judge_neighbourhood(Neighbourhoods *n, Verdict verdict, uint64_t work) {
  struct Account *a = &n->accounts[n->kind];
  if (verdict == EXHAUSTED) a->part = fmin(a->part * 1.1, 0.5 + a->part / 2);
  if (verdict == TOO_LARGE) a->part = fmax(a->part / 1.1, 1e-4);
  a->wins = 0.95 * a->wins + (verdict == IMPROVED);
  a->clock += (double)(work + 1) / (0.3 + a->wins);
}

void free_neighbourhoods(Neighbourhoods *n) {
  if (!n) return;
  free_model_graph(&n->graph);
  free(n->choices.items), free(n->ends.items), free(n->orders.items), free(n);
}
