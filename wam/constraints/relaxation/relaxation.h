// The linear relaxation of a model, for a search that learns.
//
// With fractions allowed, the linear part of a model can be solved at each node, and its optimum
// bounds the cost. The simplex also says which multiples of the rows add up to that bound. Their
// sum is one inequality in integers, which prunes and gives reasons as any other does. So rounding
// errors can cost time, and never a solution.
//
//   programme.c  columns and rows, in integers    dual.c, lines.c, inverse.c  the simplex
//   encoding.c   a model as a programme           proofs.c      from floats to an inequality
//   objective.c  the cost as a sum                cuts.c        rows that only integers obey
//   relaxation.c solving it at a node             fractions.c   what to decide next
#pragma once

#include "constraints/learning/learning.h"
#include "constraints/relaxation/objective.h"

typedef struct Relaxation Relaxation;

// At level 0, with nothing left to propagate.
void open_relaxation(Machine *m, Relaxation **place, Learner *l, const Records *records,
                     const Objective *objective);
void close_relaxation(Relaxation *r);

// Solves it under the present domains, with at most about so much work, and prunes by what it
// finds and propagates that. It adds its work to *done. Nothing may be waiting to propagate. False
// is a conflict.
bool relax(Relaxation *r, uint64_t work, uint64_t *done);

// The side of a fraction in its optimum to try first, or a statement without a Var.
Statement split_fraction(Relaxation *r);
// A statement like the given one that is true of its optimum, or one without a Var if it cannot
// say.
Statement as_relaxed(const Relaxation *r, Statement s);

// How it has done so far.
typedef struct {
  uint64_t work, conflicts;
  bool solved;         // at level 0, with its cuts
  double first, bound; // on sign * cost: the learner's as it was opened, and its own at level 0
} RelaxationRecord;
const RelaxationRecord *relaxation_record(const Relaxation *r);
