// How atoms and strings are spelled so that they read back.
#pragma once

#include "core/scratch.h"

bool needs_quotes(Text name);
void write_quoted(Machine *m, Buffer *buffer, Text text, char quote);
// Whether two tokens would be read as one, if the first ends and the second starts like this.
bool would_join(int last, int first);
