// Numbers as the directives of format/2 write them. Each appends to the buffer.
#pragma once

#include "core/machine.h"

// The last `decimals` digits follow a point, and a separator, unless 0, parts the others in groups.
typedef struct {
  size_t decimals, group;
  char separator;
} Grouping;

void format_integer(Machine *m, Buffer *buffer, Cell integer, Grouping how);
// The style is e, f or g, as in C. With f, an integer is exact at any size.
void format_float(Machine *m, Buffer *buffer, Cell number, char style, int digits);
