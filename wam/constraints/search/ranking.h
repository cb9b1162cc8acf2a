// Choosing among very many variables without looking at them all.
//
// The variables stand in blocks, and a record keeps the best of each. It watches them all, but only
// to note which blocks have changed. So a choice looks at those, and at one variable of each other.
#pragma once

#include "constraints/search/selection.h"

// Returns NULL if the terms are few, or if the selection depends on more than their domains.
Delay *post_ranking(Machine *m, Selection selection, const Cell *terms, size_t count);
// As select_variable(), for the terms that the record was posted on. One of them must be unbound.
size_t select_by_ranking(Machine *m, Delay *ranking, const Cell *terms);
