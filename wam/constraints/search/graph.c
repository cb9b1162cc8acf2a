// Building the constraint graph.
#include "constraints/search/graph.h"

#include <stdlib.h>

typedef struct {
  uint32_t from, to;
} Edge;

void build_model_graph(Machine *m, ModelGraph *g, const Model *model) {
  char *top = m->scratch_top;
  Buffer edges = {0};
  g->vars = model->vars.count;
  for (uint32_t r = 0; r < model->records.count; r++) {
    size_t count;
    Var *const *scope = scope_of(m, model->records.items[r], &count);
    for (size_t n = 0; n < count; n++) {
      if (!is_var_link(scope[n]) || !in_model(model, scope[n])) continue;
      PUSH(m, &edges, Edge, {(uint32_t)scope[n]->number, g->vars + r});
      PUSH(m, &edges, Edge, {g->vars + r, (uint32_t)scope[n]->number});
    }
  }
  for (uint32_t n = 0; n <= g->vars + model->records.count; n++) APPEND(m, g->starts, 0);
  RESERVE(m, g->neighbours, COUNT(&edges, Edge) + 1);
  const Edge *first = ITEMS(&edges, Edge);
  uint32_t *starts = g->starts.items;
  for (size_t n = 0; n < COUNT(&edges, Edge); n++) starts[first[n].from]++;
  for (uint32_t n = 1; n < g->starts.count; n++) starts[n] += starts[n - 1];
  for (size_t n = COUNT(&edges, Edge); n-- > 0;)
    g->neighbours.items[--starts[first[n].from]] = first[n].to;
  m->scratch_top = top;
}

void free_model_graph(ModelGraph *g) { free(g->starts.items), free(g->neighbours.items); }
