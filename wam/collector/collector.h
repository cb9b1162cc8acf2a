// The heap collector.
#pragma once

#include "core/machine.h"

// Compacts the heap above the innermost query's floor, and sets m->collect_at. The roots are the
// environments from m->E and m->CP, the choice points, the trail and the global variables: no X
// register is live, and the wake list is empty. Throws if the heap stays too full.
void collect_garbage(Machine *m);
// Sets when the next collection is due, given the number of words that it will have to visit.
void schedule_collection(Machine *m, size_t work);
// Has a collection come once the heap reaches an address. The trigger must follow: a search that
// stopped for the collector would otherwise wait for ever.
INLINE void collect_from(Machine *m, Cell *address) {
  m->collect_at = address;
  if (m->trigger) m->trigger = address;
}
// Has the next call stop for a collection.
INLINE void request_collection(Machine *m) {
  m->collect_at = m->H;
  m->trigger = NULL;
}
