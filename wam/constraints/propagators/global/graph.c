// Reversing a graph, and Tarjan's algorithm for its strongly connected components.
#include "constraints/propagators/global/graph.h"

int *filled_array(Machine *m, size_t count, int value) {
  int *array = scratch_alloc(m, count * sizeof *array);
  for (size_t n = 0; n < count; n++) array[n] = value;
  return array;
}

Graph reversed_graph(Machine *m, const Graph *graph, int targets) {
  int edges = graph->first[graph->nodes];
  Graph back = {targets, filled_array(m, targets + 1, 0), scratch_alloc(m, edges * sizeof(int))};
  for (int e = 0; e < edges; e++) back.first[graph->to[e]]++;
  for (int n = 0; n < targets; n++) back.first[n + 1] += back.first[n];
  for (int n = 0; n < graph->nodes; n++)
    FOR_EDGES(e, graph, n) back.to[--back.first[graph->to[e]]] = n;
  return back;
}

typedef struct {
  const Graph *graph;
  int *arrival, *lowest; // when a node was reached, from 1; the earliest open node that it reaches
  int *next_edge, *component;
  int *path, *open; // two stacks: the search's path, and the nodes that lack a component
  int clock, depth, opened;
} Search;

static void arrive(Search *s, int node) {
  s->arrival[node] = s->lowest[node] = ++s->clock;
  s->next_edge[node] = s->graph->first[node];
  s->path[s->depth++] = s->open[s->opened++] = node;
}

static void lower(Search *s, int node, int time) {
  if (time < s->lowest[node]) s->lowest[node] = time;
}

static void leave(Search *s, int node) {
  if (--s->depth) lower(s, s->path[s->depth - 1], s->lowest[node]);
  if (s->lowest[node] != s->arrival[node]) return;
  while (s->component[node] < 0) s->component[s->open[--s->opened]] = node;
}

int *strong_components(Machine *m, const Graph *graph) {
  int n = graph->nodes, *space = filled_array(m, 5 * (size_t)n, 0);
  Search s = {.graph = graph,
              .arrival = space,
              .lowest = space + n,
              .next_edge = space + 2 * n,
              .path = space + 3 * n,
              .open = space + 4 * n,
              .component = filled_array(m, n, -1)};
  for (int root = 0; root < n; root++) {
    if (!s.arrival[root]) arrive(&s, root);
    while (s.depth) {
      int node = s.path[s.depth - 1];
      if (s.next_edge[node] == graph->first[node + 1]) {
        leave(&s, node);
        continue;
      }
      int next = graph->to[s.next_edge[node]++];
      if (!s.arrival[next])
        arrive(&s, next);
      else if (s.component[next] < 0)
        lower(&s, node, s.arrival[next]);
    }
  }
  return s.component;
}
