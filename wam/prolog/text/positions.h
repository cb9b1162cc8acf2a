// Counting in characters through text that is stored as UTF-8.
#pragma once

#include "core/machine.h"

// Both take an atom or a string.
size_t character_count(Machine *m, Cell text);
// The byte at which a character starts. The index may equal the count.
size_t byte_offset(Machine *m, Cell text, size_t index);
