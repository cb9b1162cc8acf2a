// One conflict of a search that learns, as a term:
//
//   [Number, Level, Target, Clause, Nodes, Arrows]
//
// The clause is a list of texts, a node is [Text, Level, Role, Origin, Source], and an arrow is
// [From|To]. The last node is the conflict. A graph that is too large has neither nodes nor arrows.
#include <stdlib.h>

#include "constraints/learning/graph.h"
#include "core/terms/record.h"
#include "prolog/io/write.h"
#include "trace/trace.h"

// The first conflicts often have little to show, so a few are looked at for one with a jump.
enum { MAX_NODES = 150, FEW_NODES = 30, CANDIDATES = 200 };

static Cell statement_term(Machine *m, const Variables *all, Statement s, int64_t last) {
  size_t n = 0;
  while (n < all->count && all->vars[n] != root_var(s.x)) n++;
  Buffer text = {0};
  write_statement(m, &text, n < all->count ? atom_text(m, all->names[n]) : (Text){"_", 1}, s);
  if (s.claim == FAILS) {
    buffer_append(m, &text, (Text){"..", 2});
    write_term(m, &text, value_cell(last), AS_WRITEQ);
  }
  return make_string(m, buffer_text(&text));
}

static Cell node_term(Machine *m, const Trace *t, const Variables *all, const Implied *node) {
  const Cell roles[] = {ATOM("point"), ATOM("clause"), ATOM("dropped"), ATOM("replaced")};
  const Cell origins[] = {ATOM("decided"), ATOM("deduced"), ATOM("propagated"), ATOM("clause"),
                          ATOM("lesson"),  ATOM("domain"),  ATOM("relaxation")};
  bool has_source = node->record && node->record->origin - 1 < t->source_count;
  Cell parts[] = {node->statement.x ? statement_term(m, all, node->statement, node->last) : NIL,
                  make_int(node->level), roles[node->role], origins[node->origin],
                  has_source ? make_int(node->record->origin - 1) : NIL};
  return make_list(m, parts, 5, NIL);
}

static void keep_graph(Machine *m, Trace *t, ConflictGraph g) {
  Learner *l = m->learner;
  Variables all;
  list_variables(m, &all);
  Cell *top = m->H, clause = NIL, nodes = NIL, arrows = NIL;
  if (g.count < MAX_NODES) {
    for (size_t n = lesson_size(l); n-- > 0;)
      clause = make_pair(m, statement_term(m, &all, lesson_statement(l, n), 0), clause);
    for (size_t n = g.count + 1; n-- > 0;)
      nodes = make_pair(m, node_term(m, t, &all, &g.statements[n]), nodes);
    for (const Arrow *a = g.arrows; a < g.arrows + g.arrow_count; a++)
      arrows = make_pair(m, make_pair(m, make_int(a->from), make_int(a->to)), arrows);
  }
  Cell parts[] = {count_term(m, t->lessons),
                  make_int(conflict_level(l)),
                  make_int(lesson_target(l)),
                  clause,
                  nodes,
                  arrows};
  Record *graph = record_term(m, make_list(m, parts, 6, NIL), false);
  free(t->graph);
  t->graph = graph;
  m->H = top;
}

void note_lesson_graph(Machine *m, Trace *t) {
  uint64_t wanted = t->wishes.conflict_number;
  if (!t->wishes.conflict || t->graph_is_final || t->lessons < wanted) return;
  char *scratch = m->scratch_top;
  ConflictGraph g = conflict_graph(m->learner);
  bool telling = g.count <= FEW_NODES && lesson_size(m->learner) > 1 &&
                 lesson_target(m->learner) + 1 < conflict_level(m->learner);
  if (wanted || telling || !t->graph) keep_graph(m, t, g);
  t->graph_is_final = wanted || telling || t->lessons == CANDIDATES;
  m->scratch_top = scratch;
}

Cell graph_term(Machine *m, const Trace *t) { return t->graph ? recall_term(m, t->graph) : NIL; }
