// Scratch memory: working space for C code, which an exception cannot leak.
//
// It is a stack. All that a built-in takes is given back when it returns or throws. Code that runs
// many times within one built-in, or outside any, saves m->scratch_top and puts it back itself.
#pragma once

#include <string.h>

#include "core/terms/atom.h"

// Returns uninitialised memory, aligned to 16 bytes.
void *scratch_alloc(Machine *m, size_t bytes);
INLINE void *scratch_zeroed(Machine *m, size_t bytes) {
  return memset(scratch_alloc(m, bytes), 0, bytes);
}

// A growing array in scratch memory. A zeroed buffer is empty, and growing moves the bytes.
typedef struct {
  char *bytes;
  size_t length, capacity;
} Buffer;

void buffer_grow(Machine *m, Buffer *buffer, size_t more);

// Lengthens the buffer and returns the new part.
INLINE void *buffer_extend(Machine *m, Buffer *buffer, size_t bytes) {
  if (unlikely(buffer->capacity - buffer->length < bytes)) buffer_grow(m, buffer, bytes);
  buffer->length += bytes;
  return buffer->bytes + buffer->length - bytes;
}
void buffer_append(Machine *m, Buffer *buffer, Text text);
INLINE Text buffer_text(const Buffer *buffer) {
  return (Text){buffer->bytes ? buffer->bytes : "", buffer->length};
}

// A buffer as a stack or an array of one type.
#define PUSH(m, buffer, Type, ...)                                                                 \
  ({                                                                                               \
    Type pushed_ = __VA_ARGS__;                                                                    \
    *(Type *)buffer_extend(m, buffer, sizeof(Type)) = pushed_;                                     \
  })
#define POP(buffer, Type) (*(Type *)((buffer)->bytes + ((buffer)->length -= sizeof(Type))))
#define ITEMS(buffer, Type) ((Type *)(buffer)->bytes)
#define COUNT(buffer, Type) ((buffer)->length / sizeof(Type))
