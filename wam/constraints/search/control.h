// What steers and watches all searches: a bound on the cost, a limit on fails, and progress.
//
// Branch and bound and restarts are written in Prolog (library/clpfd/optimisation.pl). While they
// run a goal, the global variable '$search' holds control(Cost, Direction, Best, FailsLeft), whose
// last two arguments survive backtracking. Any search within that goal obeys it.
#pragma once

#include "constraints/domains/domain.h"

// That term, or [].
Cell search_control(Machine *m);
// The best cost so far, or `none`.
Cell best_so_far(Cell control);
// The Var of the cost, or NULL if there is none. The sign is 1 if less is better, and else -1.
Var *controlled_cost(Machine *m, Cell control, int64_t *sign);
// Keeps the cost better than the best so far. False if it cannot be.
bool demand_improvement(Machine *m, Cell control);
// Counts a return to a choice point of a search. At the limit it throws '$restart'.
void count_fail(Machine *m, Cell control, size_t depth);
// How many processes a search is to use: a number, `all` or `mpi`. labeling/2's option is in the
// global variable '$workers', and otherwise the flag `workers` says.
Cell wanted_workers(Machine *m);
