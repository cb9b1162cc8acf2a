// Loads: how much of each of some values there is among some variables.
#pragma once

#include "constraints/propagators/arithmetic/linear.h"
#include "constraints/propagators/global/record.h"

// Puts the bins in rising order of key, and makes one of those that share a key. False is a
// conflict.
bool sort_bins(Machine *m, Bins *bins);
Vars loads_of(Machine *m, Bins bins);
// The load of each of the sorted bins is the weight of the items that equal its key. Without
// weights, each is 1.
bool post_loads(Machine *m, Cell goal, Vars items, const int64_t *weights, Bins bins);
// The sum of the loads stands in this relation to a total.
bool post_total_load(Machine *m, Cell goal, Bins bins, Relation relation, int64_t total);
