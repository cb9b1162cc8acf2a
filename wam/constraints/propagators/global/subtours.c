// A tour enters each node once, and leaves each set of nodes if it visits one inside and one
// outside.
//
// The sets that the relaxation leaves too seldom are sought by joining nodes along the arcs that it
// uses most.
#include "constraints/propagators/global/subtours.h"

#include <math.h>

enum { MOST_NODES = 300 };

typedef struct {
  int from, to;
  double use;
} Arc;

typedef struct {
  Rows *r;
  Vars next;
  int64_t first;
  Buffer arcs;
  int *set;      // of each node
  double *stays; // how far each node is left out
} Sets;

static Statement arc_statement(Vars next, int64_t first, size_t from, size_t to) {
  return (Statement){next.at[from], EQUALS, first + (int64_t)to};
}

void relax_tour(Rows *r, Vars next, int64_t first) {
  for (size_t to = 0; to < next.count && next.count <= MOST_NODES; to++) {
    for (size_t from = 0; from < next.count; from++)
      add_truth(r, 1, arc_statement(next, first, from, to));
    give_equation(r, 1);
  }
}

static void cut_set(const Sets *s, int set) {
  double use = 0;
  for (const Arc *arc = ITEMS(&s->arcs, Arc); arc < ITEMS(&s->arcs, Arc) + COUNT(&s->arcs, Arc);
       arc++)
    if (s->set[arc->from] == set && s->set[arc->to] != set) use += arc->use;
  int size = 0, visited[2] = {-1, -1}; // the likeliest node outside, and inside
  for (int node = 0; node < (int)s->next.count; node++) {
    int *best = &visited[s->set[node] == set];
    if (*best < 0 || s->stays[node] < s->stays[*best]) *best = node;
    size += s->set[node] == set;
  }
  if (visited[0] < 0 || use + s->stays[visited[0]] + s->stays[visited[1]] > 1 - LEAST_VIOLATION)
    return;
  // The arcs that stay within the smaller side are fewer than those that leave it.
  bool side = 2 * size <= (int)s->next.count;
  for (size_t from = 0; from < s->next.count; from++)
    for (size_t to = 0; to < s->next.count && (s->set[from] == set) == side; to++)
      if ((s->set[to] == set) == side)
        add_truth(s->r, 1, arc_statement(s->next, s->first, from, to));
  for (size_t n = 0; n < 2; n++)
    add_truth(s->r, -1, arc_statement(s->next, s->first, visited[n], visited[n]));
  give_at_most(s->r, (side ? size : (int)s->next.count - size) - 1);
}

static int most_used_first(const void *a, const void *b) {
  const Arc *x = a, *y = b;
  if (x->use != y->use) return x->use < y->use ? 1 : -1;
  return x->from != y->from ? x->from - y->from : x->to - y->to;
}

void cut_subtours(Rows *r, Vars next, int64_t first) {
  if (next.count > MOST_NODES) return;
  Sets s = {r, next, first, .set = SCRATCH(r->m, int, next.count),
            .stays = scratch_zeroed(r->m, next.count * sizeof(double))};
  for (int from = 0; from < (int)next.count; from++) {
    s.set[from] = from;
    FOR_VALUES(value, next.at[from]) {
      Arc arc = {from, (int)(value - first),
                 r->truth(r, (Statement){next.at[from], EQUALS, value})};
      if (isnan(arc.use)) return;
      if (arc.to == from)
        s.stays[from] = arc.use;
      else if (arc.use > 1e-6)
        PUSH(r->m, &s.arcs, Arc, arc);
    }
  }
  Arc *arcs = ITEMS(&s.arcs, Arc);
  if (arcs) qsort(arcs, COUNT(&s.arcs, Arc), sizeof *arcs, most_used_first);
  for (size_t n = 0; n < COUNT(&s.arcs, Arc); n++) {
    int kept = s.set[arcs[n].from], joined = s.set[arcs[n].to];
    if (kept == joined) continue;
    for (size_t node = 0; node < next.count; node++)
      if (s.set[node] == joined) s.set[node] = kept;
    cut_set(&s, kept);
  }
}
