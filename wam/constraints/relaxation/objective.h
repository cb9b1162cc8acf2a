// The cost as a sum of the Vars that it is made of.
#pragma once

#include "constraints/domains/rows.h"
#include "constraints/learning/model.h"

// sign * cost = the terms + constant. That is to be made small.
typedef struct {
  Var *cost;
  int64_t sign, constant;
  VECTOR(RowTerm) terms; // each of a Var itself, which may repeat
  Records aliases;       // the equations that give the cost itself, and so say nothing more
  Rows equations;        // all those of the model, for find_objective() to work in
} Objective;

// Takes the cost apart as far as the equations among the records define it.
void find_objective(Machine *m, Objective *o, const Model *model, const Records *records);
void free_objective(Objective *o);
