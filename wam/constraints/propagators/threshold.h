// Thresholds: literals that tell whether a variable is at most a number.
#pragma once

#include "constraints/propagators/literal.h"

typedef struct {
  Delay delay;
  Var *x, *truth;
  int64_t bound, when; // truth = when just if x <= bound
} Threshold;

extern const DelayClass threshold_class;
