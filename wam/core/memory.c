// Asking the system how much memory is left, and holding some back.
#include "core/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

enum { SPARE_BYTES = 8 * MEGABYTE, LAST_ROOM = 100 << 10 };

static void *map(size_t bytes) {
  void *block =
      mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return block == MAP_FAILED ? NULL : block;
}

bool memory_is_available(size_t bytes) {
  void *block = map(bytes);
  if (block) munmap(block, bytes);
  return block;
}

size_t available_memory(size_t enough) {
  if (memory_is_available(enough)) return enough;
  size_t granted = 0;
  for (size_t refused = enough; refused - granted > MEGABYTE;) {
    size_t middle = granted + (refused - granted) / 2;
    *(memory_is_available(middle) ? &granted : &refused) = middle;
  }
  return granted;
}

void keep_spare(void **spare) {
  if (!*spare && memory_is_available(2 * (size_t)SPARE_BYTES)) *spare = map(SPARE_BYTES);
}

bool release_spare(void **spare) {
  void *block = __atomic_exchange_n(spare, NULL, __ATOMIC_SEQ_CST);
  if (block) munmap(block, SPARE_BYTES);
  return block;
}

bool has_last_room(void) {
  void *volatile room = malloc(LAST_ROOM);
  bool found = room;
  free(room);
  return found;
}

__attribute__((noinline, no_sanitize_address)) void claim_c_stack(size_t bytes) {
  *(volatile char *)__builtin_alloca(bytes) = 0;
}
