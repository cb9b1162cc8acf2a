// Growing a vector.
#include "core/vector.h"

void *make_room(Machine *m, void *items, size_t size, uint32_t *room, size_t wanted) {
  size_t most = m->memory_limit / size < INT32_MAX ? m->memory_limit / size : INT32_MAX;
  if (wanted > most) memory_exhausted(m, "memory");
  size_t count = wanted + wanted / 2 + 2 < most ? wanted + wanted / 2 + 2 : most;
  items = allocate_memory(m, items, count * size);
  *room = (uint32_t)count;
  return items;
}
