// Growing arrays that outlive a built-in. A zeroed one is empty, and its owner frees its items.
#pragma once

#include "core/machine.h"

#define VECTOR(Type)                                                                               \
  struct {                                                                                         \
    Type *items;                                                                                   \
    uint32_t count, room;                                                                          \
  }

// Returns the items with room for at least `wanted`, and sets *room. No vector passes the memory
// limit.
void *make_room(Machine *m, void *items, size_t size, uint32_t *room, size_t wanted);

#define RESERVE(m, vector, wanted)                                                                 \
  do {                                                                                             \
    if (unlikely((size_t)(wanted) > (vector).room))                                                \
      (vector).items =                                                                             \
          make_room(m, (vector).items, sizeof *(vector).items, &(vector).room, wanted);            \
  } while (0)

#define APPEND(m, vector, ...)                                                                     \
  do {                                                                                             \
    __typeof__(*(vector).items) appended_ = __VA_ARGS__;                                           \
    RESERVE(m, vector, (size_t)(vector).count + 1);                                                \
    (vector).items[(vector).count++] = appended_;                                                  \
  } while (0)

#define COPY_VECTOR(m, to, from)                                                                   \
  do {                                                                                             \
    RESERVE(m, to, (size_t)(from).count + 1);                                                      \
    for ((to).count = 0; (to).count < (from).count; (to).count++)                                  \
      (to).items[(to).count] = (from).items[(to).count];                                           \
  } while (0)

#define LAST(vector) ((vector).items[(vector).count - 1])
// Visits the addresses of the items. The body must not add any.
#define FOR_ITEMS(item, vector)                                                                    \
  for (__auto_type item = (vector).items; (item) && (item) < (vector).items + (vector).count;      \
       (item)++)
