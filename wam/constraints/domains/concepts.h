// Concepts: atoms that stand for sets of other atoms, in a hierarchy without cycles.
#pragma once

#include "constraints/domains/domain.h"

// A number that changes with the hierarchy. It is 0 until there has been a concept.
uint64_t hierarchy_version(Machine *m);
// Takes any dereferenced term.
bool is_concept(Machine *m, Cell term);
// The leaves under a concept, as normalized ranges that last until the hierarchy changes.
const Range *concept_leaves(Machine *m, Cell concept, size_t *count);
bool is_leaf_of(Machine *m, Cell concept, Cell term);
