// A suspension is a CHR constraint in the store, or on its way there:
//
//   '$chr'(Id, Removed, History, Kind, Module, Constraint, Rank)
//
// Id is unbound until it is stored, and Removed until it is removed. Kind is an atom that names
// both the global variable with its store and the procedure of its first occurrence. Rank is the
// place of its declaration.
#pragma once

#include "core/terms/term.h"

enum { ID, REMOVED, HISTORY, KIND, MODULE, CONSTRAINT };

INLINE bool is_alive(Cell suspension) { return is_var(argument(suspension, REMOVED)); }

// Fills in at most so many of the constraints in all stores, the newest of each kind first.
size_t stored_constraints(Machine *m, Cell *constraints, size_t most);
