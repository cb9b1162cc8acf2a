// Leaving a goal early, by an exception.
#pragma once

#include "core/machine.h"

// Hands m->ball to the innermost catch/3 that is running and matches it, and returns where its
// recovery begins. If the query has none, it returns NULL with only the query's base left.
const Instr *unwind(Machine *m);
