// The constraint graph of a model. Its nodes are the Vars, by their numbers, and then the records.
#pragma once

#include "constraints/learning/model.h"

typedef struct {
  uint32_t vars;
  VECTOR(uint32_t) starts, neighbours; // those of node n begin at starts[n]
} ModelGraph;

void build_model_graph(Machine *m, ModelGraph *g, const Model *model);
void free_model_graph(ModelGraph *g);

INLINE uint32_t node_count(const ModelGraph *g) { return g->starts.count - 1; }
INLINE uint32_t neighbour_count(const ModelGraph *g, uint32_t node) {
  return g->starts.items[node + 1] - g->starts.items[node];
}
INLINE const uint32_t *neighbours_of(const ModelGraph *g, uint32_t node) {
  return g->neighbours.items + g->starts.items[node];
}
