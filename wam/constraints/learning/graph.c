// Reading the implication graph off the log, just after an analysis. Nothing is explained again, so
// the search goes on as it would unwatched.
#include "constraints/learning/graph.h"

#include <stdlib.h>

#include "constraints/learning/learner.h"
#include "prolog/io/write.h"

size_t lesson_size(const Learner *l) { return l->lesson.count; }

Statement lesson_statement(const Learner *l, size_t n) {
  return literal_statement(l, l->lesson.items[n]);
}

uint32_t conflict_level(const Learner *l) { return present_level(l); }

static bool is_in_clause(const Learner *l, uint32_t at) {
  return l->log.items[at].standing == NEEDED && !is_subsumed(l, at);
}

// The latest fact that is still needed.
static uint32_t implication_point(const Learner *l) {
  uint32_t point = 0;
  FOR_ITEMS(at, l->seen) if (l->log.items[*at].standing == NEEDED && *at > point) point = *at;
  return point;
}

uint32_t lesson_target(const Learner *l) {
  uint32_t point = implication_point(l), target = 0;
  FOR_ITEMS(at, l->seen) {
    if (*at != point && is_in_clause(l, *at) && l->log.items[*at].level > target)
      target = l->log.items[*at].level;
  }
  return target;
}

static void set_origin(const Learner *l, Implied *node, Cause cause) {
  uint64_t number = cause_number(cause);
  switch (cause_kind(cause)) {
  case A_RECORD: node->origin = PROPAGATED, node->record = (const Delay *)cause; break;
  case A_STATED:
    node->origin = PROPAGATED, node->record = (const Delay *)l->premises.items[number >> 30].value;
    break;
  case A_CLAUSE: node->origin = clause_at(l, number)->levels ? BY_LESSON : BY_CLAUSE; break;
  case A_LITERAL: node->origin = BY_CLAUSE; break;
  case A_MOTIVE: node->origin = number == AS_DECISION ? DECIDED : DEDUCED; break;
  case AN_INEQUALITY: node->origin = BY_RELAXATION; break;
  default: node->origin = BY_DOMAIN;
  }
}

static Implied implied_at(const Learner *l, uint32_t at, uint32_t point) {
  const Fact *f = &l->log.items[at];
  Implied node = {.statement = {l->tracks.items[f->track].x, f->needed_claim, f->needed},
                  .level = f->level};
  if (f->literal) node.statement = literal_statement(l, f->literal);
  if (f->claim == GAP) node.statement.claim = FAILS, node.statement.value = f->value;
  node.last = f->old;
  node.role = at == point               ? THE_POINT
              : f->standing == RESOLVED ? REPLACED
              : is_in_clause(l, at)     ? IN_CLAUSE
                                        : DROPPED;
  set_origin(l, &node, f->cause);
  return node;
}

static int by_age(const void *a, const void *b) {
  return (*(const uint32_t *)a > *(const uint32_t *)b) -
         (*(const uint32_t *)a < *(const uint32_t *)b);
}

// Each fact that the analysis needed is where an arrow starts. One that ends at fact 0 ends at the
// conflict.
ConflictGraph conflict_graph(Learner *l) {
  Machine *m = l->m;
  ConflictGraph g = {.arrow_count = l->arrows.count};
  uint32_t *facts = scratch_alloc(m, (g.arrow_count + 1) * sizeof *facts);
  for (size_t n = 0; n < g.arrow_count; n++) facts[n] = l->arrows.items[n].from;
  qsort(facts, g.arrow_count, sizeof *facts, by_age);
  for (size_t n = 0; n < g.arrow_count; n++)
    if (!g.count || facts[n] != facts[g.count - 1]) facts[g.count++] = facts[n];

  g.statements = scratch_alloc(m, (g.count + 1) * sizeof *g.statements);
  uint32_t point = implication_point(l);
  for (size_t n = 0; n < g.count; n++) g.statements[n] = implied_at(l, facts[n], point);
  g.statements[g.count] = (Implied){.level = present_level(l), .role = REPLACED};
  set_origin(l, &g.statements[g.count],
             l->by_decisions ? make_cause(A_MOTIVE, BY_DECISIONS) : present_cause(l));

  g.arrows = scratch_alloc(m, (g.arrow_count + 1) * sizeof *g.arrows);
  for (size_t n = 0; n < g.arrow_count; n++) {
    const uint32_t *from = bsearch(&l->arrows.items[n].from, facts, g.count, sizeof *facts, by_age);
    const uint32_t *to = bsearch(&l->arrows.items[n].to, facts, g.count, sizeof *facts, by_age);
    g.arrows[n] =
        (Arrow){(uint32_t)(from - facts), (uint32_t)(to ? (size_t)(to - facts) : g.count)};
  }
  return g;
}

void write_statement(Machine *m, Buffer *text, Text name, Statement s) {
  static const char *const signs[] = {" >= ", " =< ", " = ", " \\= ", " not in "};
  buffer_append(m, text, name);
  buffer_append(m, text, (Text){signs[s.claim], strlen(signs[s.claim])});
  write_term(m, text, value_cell(s.value), AS_WRITEQ);
}
