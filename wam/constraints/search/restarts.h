// Restart policies: how many fails each run of a search may take.
#pragma once

#include "core/machine.h"

typedef struct {
  enum { NO_RESTARTS, CONSTANT_RESTARTS, LINEAR_RESTARTS, LUBY, GEOMETRIC } kind;
  double scale, base;
} Restarts;

// constant(Fails), linear(Fails), luby(Fails) or geometric(Fails, Factor).
Restarts need_restarts(Machine *m, Cell policy);
// Runs count from 1.
double asked_fails(Restarts policy, uint64_t run);
// The nth of 1 1 2 1 1 2 4 1 1 2 1 1 2 4 8 ..., from 1.
uint64_t luby(uint64_t n);
