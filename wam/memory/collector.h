// The heap collector.
#pragma once

#include "machine.h"

// Compacts the heap above the innermost query's floor, and sets m->collect_at. The roots are the
// environments from m->E and m->CP, the choice points, the trail and the global variables: no X
// register is live, and the wake list is empty. Throws if the heap stays too full.
void collect_garbage(Machine *m);
