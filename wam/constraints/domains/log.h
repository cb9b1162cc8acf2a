// What the changes of domains tell m->learner. These are defined in constraints/learning/log.c.
#pragma once

#include "constraints/domains/reason.h"

// Before a change: the members base + n for each bit n will go; those from low to high will.
void log_holes(Machine *m, const Var *x, int64_t base, uint64_t bits);
void log_gap(Machine *m, const Var *x, int64_t low, int64_t high);
// Before a change: a member will be the value; a bound will move at least so far.
void log_value(Machine *m, const Var *x, int64_t value);
void log_bounds(Machine *m, const Var *x, int64_t low, int64_t high);
// After any change: its bounds may have jumped over holes, or met.
void log_outcome(Machine *m, const Var *x);
// The statement was asked for, but its negation holds.
void log_failure(Machine *m, Statement s);
// Something has happened that no statement describes: Vars were unified, or a record took on
// another constraint.
void log_rewiring(Machine *m);
