// Values that must differ. Both constraints prune by forward checking.
#pragma once

#include "constraints/domains/delay.h"

// x differs from y + offset. The domains are finite, and hold atoms only if the offset is 0.
bool post_different(Machine *m, Cell goal, Var *x, Var *y, int64_t offset);
// The Vars may hold atoms, or have no domain yet.
bool post_all_different(Machine *m, Cell goal, Var **vars, size_t count);

// The record of post_different(), for a front end that gives it a class of its own.
typedef struct {
  Delay delay;
  Var *vars[2];
  // Once vars[n] has the value v, the other loses v + base + k for each bit k.
  struct Gaps {
    int64_t base;
    uint64_t bits;
  } gaps[2];
  int64_t constraints; // that it stands for. One such as abs(X - Y) #\= 2 makes two gaps
} Different;

// Has a record with its Vars say that the first differs from the second plus an offset.
void start_different(Machine *m, Different *p, int64_t offset);
Status run_different(Machine *m, Delay *d);
bool exclude_and_die(Machine *m, Delay *d, Var *bound, int64_t n);
#define DIFFERENT_METHODS .run = run_different, .shortcut = exclude_and_die

// The `as_clauses` and the `cut` of a record whose links all differ.
bool give_takers(Machine *m, const Delay *d);
void cut_repeats(struct Rows *r, const Delay *d);
