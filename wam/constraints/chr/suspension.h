// A suspension is a CHR constraint in the store, or on its way there:
//
//   '$chr'(Id, Removed, History, Kind, Module, Constraint, Rank, Watched)
//
// Id is unbound until it is stored, and Removed until it is removed. Kind is an atom that names
// both the global variable with its store and the procedure of its first occurrence. Rank is the
// place of its declaration. Watched is bound as it is stored, to a term with the variables that it
// waits on.
#pragma once

#include "core/terms/term.h"

enum { ID, REMOVED, HISTORY, KIND, MODULE, CONSTRAINT, RANK, WATCHED };

INLINE bool is_alive(Cell suspension) { return is_var(argument(suspension, REMOVED)); }

// Fills in at most so many of the constraints in all stores, the newest of each kind first.
size_t stored_constraints(Machine *m, Cell *constraints, size_t most);

// A list with all stored suspensions of a kind whose arguments in `mask` are these, and others.
Cell find_partners(Machine *m, Cell kind, Cell mask, const Cell *key);
// Whether a propagation rule has fired on some stored suspensions, in the order of its heads.
bool has_fired(Cell rule, const Cell *suspensions, size_t count);
// Ends a built-in: while the tracer is on, by showing an event at a port (chr/tracing.pl).
bool trace_chr(Machine *m, Cell port, Cell what);
