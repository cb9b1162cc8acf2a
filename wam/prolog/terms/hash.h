// Hashes of terms. They are the same in every run.
#pragma once

#include "core/machine.h"

// The same for terms that differ only in the names of their variables.
uint64_t variant_hash(Machine *m, Cell term);
