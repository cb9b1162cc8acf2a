// Global variables and destructive assignment, as the collector and queries see them.
#pragma once

#include "core/machine.h"

// The value of a global variable, or 0; and setting one until backtracking.
Cell global_value(Machine *m, Cell key);
void assign_global(Machine *m, Cell key, Cell value);
// Where the value is kept, which is what the trail notes.
const Cell *global_place(Machine *m, Cell key);

// Adds to `places` the cells, off the heap or below `floor`, that may point above it although the
// trail does not say so.
void list_global_roots(Machine *m, const Cell *floor, Buffer *places);
// Call it when the outermost query, which had this floor, has closed. It moves the values of global
// variables off the heap, so that nothing holds on to what the query built.
void settle_globals(Machine *m, Cell *floor, bool keep);
