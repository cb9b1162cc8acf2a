// A tariff: a value that is a function of an index, where only the value's bounds matter, as those
// of a cost do. A free search puts one in the place of a lookup, to spare the learner the holes.
#pragma once

#include "constraints/domains/delay.h"

typedef struct {
  int64_t value, index;
} Rate;

// Whether no record but this one has a use for the holes of a Var.
bool needs_only_bounds(const Delay *d, const Var *value);
// The record's links are the index and the value. There is a rate for each index that is left.
bool replace_by_tariff(Machine *m, Delay *d, Rate *rates, size_t count);
