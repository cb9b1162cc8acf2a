// Giving domains to terms, and reading them back, as the instructions do.
#pragma once

#include "core/code.h"

// Unifies a term with a new variable of the domain that an operand spells.
bool restrict_to_literal(Machine *m, Cell term, Literal *domain);
// The values of a domain variable in standard order, or a constant alone in a list.
Cell domain_list(Machine *m, Cell term);
