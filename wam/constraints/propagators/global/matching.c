// Bounded matchings by augmenting paths, and which edges can belong to one.
#include "constraints/propagators/global/matching.h"

#include "core/errors.h"

typedef struct {
  Matching *g;
  Graph takers;      // from each value to the variables that could choose it
  int *queue, *seen; // values, and the search that last saw each
  int *via, *from;   // the variable that led to a value, and the value before that
  int search, length;
} Paths;

static void choose(Matching *g, int variable, int value) {
  if (g->chosen[variable] >= 0) g->load[g->chosen[variable]]--;
  g->chosen[variable] = value;
  g->load[value]++;
}

static void reach(Paths *p, int value, int via, int from) {
  if (p->seen[value] == p->search) return;
  p->seen[value] = p->search;
  p->via[value] = via;
  p->from[value] = from;
  p->queue[p->length++] = value;
}

// Finds a value for a variable, by moving others along to one that has room.
static bool place(Paths *p, int variable) {
  Matching *g = p->g;
  p->search++;
  p->length = 0;
  FOR_EDGES(e, &g->choices, variable) reach(p, g->choices.to[e], variable, -1);
  for (int head = 0; head < p->length; head++) {
    int value = p->queue[head];
    if (g->load[value] < g->most[value]) {
      for (; value >= 0; value = p->from[value]) choose(g, p->via[value], value);
      return true;
    }
    FOR_EDGES(t, &p->takers, value) {
      int holder = p->takers.to[t];
      if (g->chosen[holder] != value) continue;
      FOR_EDGES(e, &g->choices, holder) reach(p, g->choices.to[e], holder, value);
    }
  }
  return false;
}

// Finds one more variable for a value, by moving others along from one that can spare it.
static bool supply(Paths *p, int needy) {
  Matching *g = p->g;
  p->search++;
  p->length = 0;
  reach(p, needy, -1, -1);
  for (int head = 0; head < p->length; head++) {
    int value = p->queue[head];
    if (g->load[value] > g->least[value]) {
      for (; value != needy; value = p->from[value]) choose(g, p->via[value], p->from[value]);
      return true;
    }
    FOR_EDGES(t, &p->takers, value) reach(p, g->chosen[p->takers.to[t]], p->takers.to[t], value);
  }
  return false;
}

// An edge from one value to another says that a variable could move to the first from the second.
// The last node is the room: it gives to values that can spare a variable, and takes from those
// that could have one more. A move is possible if it lies on a cycle.
static void find_components(Machine *m, const Paths *p) {
  Matching *g = p->g;
  int room = g->values, count = 0;
  size_t most_edges = (size_t)p->takers.first[room] + 2 * (size_t)room;
  Graph moves = {room + 1, filled_array(m, room + 2, 0),
                 scratch_alloc(m, most_edges * sizeof(int))};
  for (int value = 0; value < room; value++) {
    FOR_EDGES(t, &p->takers, value) moves.to[count++] = g->chosen[p->takers.to[t]];
    if (g->load[value] > g->least[value]) moves.to[count++] = room;
    moves.first[value + 1] = count;
  }
  for (int value = 0; value < room; value++)
    if (g->load[value] < g->most[value]) moves.to[count++] = value;
  moves.first[room + 1] = count;
  g->component = strong_components(m, &moves);
}

bool find_matching(Machine *m, Matching *g) {
  int n = g->values, *space = filled_array(m, 4 * (size_t)n, 0);
  Paths p = {
      g, reversed_graph(m, &g->choices, n), space, space + n, space + 2 * n, space + 3 * n, 0, 0};
  g->load = filled_array(m, n, 0);
  for (int variable = 0; variable < g->choices.nodes; variable++) {
    int guess = g->chosen[variable];
    g->chosen[variable] = -1;
    if (guess >= 0 && g->load[guess] < g->most[guess]) choose(g, variable, guess);
  }
  for (int variable = 0; variable < g->choices.nodes; variable++) {
    poll_signals(m);
    if (g->chosen[variable] < 0 && !place(&p, variable)) return false;
  }
  for (int value = 0; value < n; value++)
    while (g->load[value] < g->least[value])
      if (!supply(&p, value)) return false;
  find_components(m, &p);
  return true;
}
