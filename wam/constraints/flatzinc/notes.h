// What the annotations of a declaration or a constraint say.
#pragma once

#include "constraints/flatzinc/expressions.h"

typedef struct {
  Cell dimensions; // if it is to be shown: none, or a list of ranges
  bool introduced;
  Asked asked;
  Cell name, path, place; // in the model that was flattened, if someone watches; or 0
} Notes;

Notes read_notes(Reading *r);
