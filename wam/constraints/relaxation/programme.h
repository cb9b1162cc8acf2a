// The relaxation's state, which its parts share: a linear programme in integers, beside the
// simplex's copy of it in floats.
#pragma once

#include "constraints/learning/learner.h"
#include "constraints/relaxation/dual.h"
#include "constraints/relaxation/relaxation.h"

#define NO_BOUND INT64_MIN
// The sizes of a row's terms add up to less, so that floats hold them exactly.
#define GREATEST_ROW 4e15

// What a line of the simplex stands for.
typedef struct {
  double unit;       // the integer is this power of two times the line's value
  int64_t low, high; // outside all decisions. A row may have NO_BOUND below
  double size;       // of a row: the sum of the greatest sizes of its terms
  uint32_t column;   // its place among the columns, if it is one
  bool logical;      // a row that stands for a clause, or has a condition
  bool listed;       // in the sum that is being built,
  int64_t factor;    // with this factor
} Meaning;

// A Var of more than two values, or else a literal.
typedef struct {
  Var *x;
  Lit truth;
  uint32_t line;
  int64_t low, high; // as the simplex has them
} Column;

// What it has cost to round a column down, or up, for each unit.
typedef struct {
  double sum[2], count[2];
} Losses;

struct Relaxation {
  Rows given; // first, for its `truth`
  Machine *m;
  Learner *learner;
  Simplex simplex;
  VECTOR(Meaning) meanings;
  VECTOR(Column) columns;
  VECTOR(Lit) same;            // for each proposition, an equivalent literal
  VECTOR(uint32_t) line_of[2]; // for each Var and for each proposition: its line plus 1, or 0
  Records cutters;             // that have cuts to give
  size_t entries;              // of all rows

  // The sum that is being built: the listed lines, each times its factor, are at most the limit.
  VECTOR(uint32_t) listed;
  Wide limit;
  bool logical; // as its row will be
  bool spoilt;  // by a term that is too large, or unknown

  const Objective *objective;
  uint32_t cost_row;           // the objective's equation. The simplex has no bounds for it
  double cost_unit, cost_base; // sign * cost = cost_unit * the simplex's cost + cost_base

  bool optimal;                // at this node
  uint64_t solves, next_check; // the work at which sleeping rows are looked at again
  uint32_t cut_rounds, stale_rounds;
  double rounded_bound; // before the last round
  uint64_t next_rounds; // the work at which there are more
  RelaxationRecord record;

  VECTOR(Losses) losses; // for each column
  Losses all_losses;
  struct {
    uint32_t column, level; // of the last split, or level 0
    bool up;
    double distance, cost;
  } split;
};

INLINE Meaning *meaning_of(const Relaxation *r, uint32_t line) { return &r->meanings.items[line]; }
INLINE Line *line_at(const Relaxation *r, uint32_t line) { return &r->simplex.lines.items[line]; }
INLINE double value_at(const Relaxation *r, uint32_t line) {
  return line_at(r, line)->value * meaning_of(r, line)->unit;
}
INLINE double least_cost(const Relaxation *r) {
  return r->cost_unit * r->simplex.cost + r->cost_base;
}

// programme.c. These add to the sum. A row is added as its terms.
void add_line_term(Relaxation *r, int64_t factor, uint32_t line);
void add_row_terms(Relaxation *r, int64_t factor, uint32_t row);
void add_literal_term(Relaxation *r, int64_t factor, Lit a);
void add_given_term(Relaxation *r, RowTerm term);
void clear_sum(Relaxation *r);
// The sum of the greatest sizes of its terms. It is infinite if the sum is spoilt.
double size_of_sum(const Relaxation *r);
// Makes a row of the sum, unless it says nothing, and clears it.
void keep_sum(Relaxation *r, bool equation);
// The same whatever it says. Returns its line.
uint32_t keep_sum_as_it_is(Relaxation *r, bool equation);
// Makes rows of those that records have given.
void keep_given_rows(Relaxation *r);
// The line of a literal or its negation, and that of a Var, plus 1; or 0.
uint32_t literal_line(const Relaxation *r, Lit a);
uint32_t var_line(const Relaxation *r, const Var *x);
void join_literals(Relaxation *r, Lit a, Lit b);
// The `truth` of r->given.
double relaxed_truth(const Rows *given, Statement s);
// Whether there is room for more rows.
bool has_room(const Relaxation *r);

// encoding.c
void encode_model(Relaxation *r, const Records *records);

// proofs.c. Scales multiples of rows to integers, and returns the scale.
double scale_multiples(const Relaxation *r, Link *multiples, size_t count);
// The multiples of the held rows in the simplex's tableau, times a sign, with room for one more.
Link *tableau_multiples(const Relaxation *r, double sign, size_t *count);
// These prune by the simplex's outcome. False is a conflict.
bool prove_least_cost(Relaxation *r);
bool prove_impossible(Relaxation *r);

// cuts.c. Adds rows that the present optimum violates.
void add_rounding_cuts(Relaxation *r);

// fractions.c
void note_loss(Relaxation *r, bool conflict);
