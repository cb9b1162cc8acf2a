// Each machine's random numbers. set_random(seed(S)) makes them repeatable.
#pragma once

#include "core/machine.h"

void seed_random(Machine *m, uint64_t seed);
uint64_t random_bits(Machine *m);
// Uniform from 0 to limit - 1, where the limit is not 0.
uint64_t random_below(Machine *m, uint64_t limit);
// Uniform between 0 and 1, and never either of them.
double random_fraction(Machine *m);
