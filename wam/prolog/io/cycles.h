// Finding the cycles of a term, so that the writer can name them.
#pragma once

#include "core/machine.h"

// Appends the compound terms where cycles close, as Cells. Without them, the term would be a tree.
void find_cycles(Machine *m, Cell term, Buffer *found);
