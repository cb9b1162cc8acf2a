// The implication graph of a conflict, for an observer of EVENT_LEARN.
//
// It is the part that the analysis went through: from the statements that the clause denies, by way
// of those that were replaced by their reasons, to the conflict.
#pragma once

#include "constraints/domains/reason.h"

typedef struct Learner Learner;

typedef struct {
  Statement statement; // if its claim is FAILS: no value from `value` to `last` is left
  int64_t last;
  uint32_t level;
  enum { THE_POINT, IN_CLAUSE, DROPPED, REPLACED } role; // of unique implication; as it follows
  enum { DECIDED, DEDUCED, PROPAGATED, BY_CLAUSE, BY_LESSON, BY_DOMAIN, BY_RELAXATION } origin;
  const Delay *record; // that propagated it
} Implied;

// From a statement to one that it helps to imply. The conflict comes after the last statement.
typedef struct Arrow {
  uint32_t from, to;
} Arrow;

typedef struct {
  Implied *statements; // in the order in which they came to hold, and then the conflict
  Arrow *arrows;
  size_t count, arrow_count;
} ConflictGraph;

// It is in scratch memory.
ConflictGraph conflict_graph(Learner *l);
// The clause, whose first statement is the one that it makes hold after the jump.
size_t lesson_size(const Learner *l);
Statement lesson_statement(const Learner *l, size_t n);
// The level that the search is on, and the one at which the clause prunes.
uint32_t conflict_level(const Learner *l);
uint32_t lesson_target(const Learner *l);
// As X =< 3, given the Var's name.
void write_statement(Machine *m, Buffer *text, Text name, Statement s);
