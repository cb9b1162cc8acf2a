// Where the tableau meets the variables of the program.
#pragma once

#include "constraints/domains/delay.h"
#include "constraints/linear/simplex.h"

// The unknown of a dereferenced term, or NULL if it has none.
Unknown *find_unknown(Cell term);
// The unknown of a variable, which is made if need be.
Unknown *need_unknown(Machine *m, Cell field, Cell variable);

// The constraints on an unknown have grown. Wakes the asks that this may answer (waiting.c).
void wake_asks(Machine *m, Unknown *u);
// Has all that is connected with these unknowns, which a row has just joined, share one bell.
void share_bell(Machine *m, Unknown *slack, const Entry *entries, size_t count);
