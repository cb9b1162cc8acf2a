// Directed graphs in scratch memory, and their strongly connected components.
#pragma once

#include "core/machine.h"

// Node n has the edges to[first[n]] up to to[first[n + 1]].
typedef struct {
  int nodes;
  int *first, *to;
} Graph;

#define FOR_EDGES(e, graph, n) for (int e = (graph)->first[n]; e < (graph)->first[(n) + 1]; e++)

// An array of `count` integers, all with this value.
int *filled_array(Machine *m, size_t count, int value);
// The graph with each edge turned round. The edges of `graph` lead to nodes below `targets`.
Graph reversed_graph(Machine *m, const Graph *graph, int targets);
// Numbers the nodes so that two have the same number if each can reach the other.
int *strong_components(Machine *m, const Graph *graph);
