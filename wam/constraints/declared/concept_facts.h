// Facts that mention concepts, each of which stands for its leaves.
#pragma once

#include "constraints/declared/relation.h"

bool has_concept_facts(Machine *m, Procedure *p);
// The table of a procedure whose clauses are facts of values and lone variables, or else NULL.
// `first` may give, for each argument, the first that is the same variable in the call.
Table *concept_table(Machine *m, Procedure *p, const Word *first);
// Whether one of the facts with concepts covers these arguments, and they are ground.
bool concept_fact_holds(Machine *m, Definition *relation, const Cell *arguments);
