// Text that is being laid out in columns, for format/2.
#pragma once

#include "prolog/io/stream.h"

typedef struct {
  Buffer text;
  Buffer fills;      // the places since the last column stop where padding may go
  size_t measured;   // `position` is that of this offset in the text
  Position position; // only its column matters
  int64_t stop;      // the column of the last stop
} Columns;

// The column at the end of the text.
int64_t current_column(Columns *c);
// Empties the text and returns it. It is valid until more is added.
Text take_text(Columns *c);
void add_fill(Machine *m, Columns *c, int code);
// Pads the text since the last stop so that it ends at this column, if it is shorter. Either way,
// counting goes on from this column.
void stop_at(Machine *m, Columns *c, int64_t column);
void append_repeated(Machine *m, Buffer *buffer, int code, size_t count);
