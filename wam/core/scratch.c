// Scratch memory, and buffers that grow in it.
#include "core/scratch.h"

#include <string.h>

#include "core/machine.h"

static size_t aligned(size_t bytes) { return (bytes + 15) & ~(size_t)15; }

void *scratch_alloc(Machine *m, size_t bytes) {
  if (bytes > m->memory_limit || m->scratch_top + bytes > m->scratch.limit)
    memory_exhausted(m, "memory");
  char *start = m->scratch_top;
  m->scratch_top += aligned(bytes);
  return start;
}

void buffer_grow(Machine *m, Buffer *buffer, size_t more) {
  if (more > m->memory_limit) memory_exhausted(m, "memory");
  size_t extra = aligned(more + 256 + buffer->capacity / 2);
  if (buffer->bytes && buffer->bytes + buffer->capacity == m->scratch_top) {
    scratch_alloc(m, extra);
    buffer->capacity += extra;
    return;
  }
  buffer->capacity = aligned(buffer->capacity + extra + buffer->capacity / 2);
  char *bytes = scratch_alloc(m, buffer->capacity);
  if (buffer->bytes) memcpy(bytes, buffer->bytes, buffer->length);
  buffer->bytes = bytes;
}

void buffer_append(Machine *m, Buffer *buffer, Text text) {
  if (text.length) memcpy(buffer_extend(m, buffer, text.length), text.bytes, text.length);
}
