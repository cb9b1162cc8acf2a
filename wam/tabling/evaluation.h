// What is kept for a table while it is incomplete.
#pragma once

#include "tabling/tables.h"

typedef struct {
  struct Consumer *first, *last;
} Queue;

typedef struct Evaluation {
  Table *table;
  Tabled *tabled;
  size_t number;   // its place on the completion stack
  int64_t serial;  // no other evaluation has had it
  size_t keys;     // how many terms tell its answers apart; the moded arguments follow them
  Choice *choice;  // its generator's, until the procedure's clauses have all been tried
  bool is_settled; // it is a ground call, and has its answer

  struct Evaluation *outer_leader; // if it is a leader: the one before
  Queue ready;                     // if it is a leader: its component's consumers that have work
  Queue idle;                      // its own consumers that have seen all its answers
  struct Consumer *older;          // the last consumer that was made before it began

  uint32_t *slots; // a hash table of its answers, once they are many: an offset plus 1, or 0
  size_t count, mask;
  TableSet notes; // its conditional answers (tabling_constraints.pl)
} Evaluation;

// evaluation.c

// Adds the table of a call, and pushes its generator's choice point. This overwrites the registers.
Evaluation *begin_evaluation(Machine *m, Tabled *tabled, const Spelled *key, Cell template);
// Ends a built-in by making its continuation a consumer of an incomplete table.
bool wait_for(Machine *m, Evaluation *producer, Cell template);
// An environment or a term names an evaluation by its number and its serial. NULL if it has ended.
Evaluation *evaluation_named(Machine *m, Cell number, Cell serial);
// Tells the consumers that there is a new answer.
void announce_answer(Machine *m, Evaluation *evaluation);

// answers.c

// A generator's continuation, which takes an answer and fails.
enum { ANSWER_NUMBER, ANSWER_SERIAL, ANSWER_TEMPLATE, ANSWER_ARITY };
Builtin add_answer;
void forget_answer_slots(Machine *m, Evaluation *evaluation);
