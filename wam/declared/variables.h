// Giving domains to terms, and reading them back, as FIDO programs and their instructions do.
#pragma once

#include "domains/domain.h"
#include "emulator/code.h"

typedef struct {
  size_t count;
  const Range *ranges;
} Domain;

// The domain that an instruction's operand spells.
Domain literal_domain(Machine *m, Literal *literal);
// Unifies a term with a new variable of this domain.
bool restrict_to(Machine *m, Cell term, Domain domain);
// The values of a domain variable in standard order, or a constant alone in a list.
Cell domain_list(Machine *m, Cell term);
