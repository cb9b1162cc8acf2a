// The simplex method, with limits on the unknowns.
//
// It keeps every point strictly inside its limits, by an infinitesimal, even where the limit itself
// is allowed. That fails just where limits together imply an equation, and the row at which it
// fails names them. Those unknowns are settled and leave the tableau. So the nonbasic unknowns that
// remain can all move independently, and a basic one has an implied value just if its row is empty.
#pragma once

#include "constraints/linear/tableau.h"

// The cells of a term '$job'(...): one use of the simplex. It is a term so that the collector can
// run between pivots.
typedef struct {
  Cell functor;
  Cell equations; // a list of Unknown = Scalar to impose, in whatever order is cheapest
  Cell strays;    // a list that holds all unknowns that lie outside their limits
  Cell settled;   // the list of the unknowns of variables that have got their values
  Cell objective; // an unknown to lower as far as it goes, or []
  Cell stalls;    // how many pivots in a row have moved nothing
} Job;

Job *new_job(Machine *m);
INLINE void add_equation(Machine *m, Cell *equations, const Unknown *u, Cell value) {
  *equations = make_pair(m, TERM(m, "=", unknown_cell(u), value), *equations);
}
// Has an unknown stand in a relation to a scalar. False is a conflict.
bool impose(Machine *m, Job *job, Unknown *u, Orders relation, Cell scalar);
// Imposes the equations, brings all unknowns within their limits, and then lowers the objective.
// False if they cannot be met, or it has no lower bound.
bool run_job(Machine *m, Job *job);
// The same, but it stops if the job turns out to be a long one.
typedef enum { GOING, DONE, IMPOSSIBLE } Progress;
Progress begin_job(Machine *m, Job *job);
