// What a circuit or a subcircuit gives the linear relaxation. `first` is the number of node 0.
#pragma once

#include "constraints/propagators/global/record.h"

void relax_tour(Rows *r, Vars next, int64_t first);
void cut_subtours(Rows *r, Vars next, int64_t first);
