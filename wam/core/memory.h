// What the system can still give, and how the machine gets by when that is nothing.
//
// C code takes memory with allocate_memory(), which throws. Handling that error needs memory too,
// so a machine holds a spare block, and gives it up when the system first refuses.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { MEGABYTE = 1 << 20 };

// Whether the system would now grant so many bytes. Under `ulimit -v` it may not.
bool memory_is_available(size_t bytes);
// The most that it would grant, to a megabyte, or `enough` if it would grant that.
size_t available_memory(size_t enough);

// Takes a spare block if there is none, unless that would leave too little.
void keep_spare(void **spare);
// Returns false if there was none to give up.
bool release_spare(void **spare);
// Once the spare is gone, what a program stores for good must leave it the room to remove things.
bool has_last_room(void);
static inline bool has_room_to_store(const void *spare) { return spare || has_last_room(); }

// The C stack grows as it is used, and if memory has run out by then, that is a signal and no
// error. This has it grow by so many bytes at once. They take addresses, but no pages.
void claim_c_stack(size_t bytes);
