// Known shapes: formulas that can be solved, so that no value need be tried.
#pragma once

#include "constraints/declared/relation.h"
#include "constraints/propagators/exact/sums.h"

// The instance's formula as a small sum with a factor for each column, which may be 0. NULL if it
// is not one linear comparison of integers.
const Sum *linear_form(Machine *m, const Instance *instance);

// For an instance of one column, whose formula joins linear comparisons: rising values such that
// the formula has one truth value from each to just before the next. NULL for any other formula.
int64_t *turning_points(Machine *m, const Instance *instance, size_t *count);
