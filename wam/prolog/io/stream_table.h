// The open streams of a machine, and the terms that name them.
#pragma once

#include "prolog/io/stream.h"

// The stream of the process itself, whatever user_input, user_output or user_error names now.
Stream *process_stream(Machine *m, Role role);
// The open stream with the least number above this one, or NULL.
Stream *stream_after(Machine *m, int64_t number);

bool is_stream_term(Cell term);
// The open stream that a stream term or an alias names, or NULL.
Stream *find_stream(Machine *m, Cell name);
void set_alias(Machine *m, Cell alias, Stream *s);
// A list.
Cell aliases_of(Machine *m, const Stream *s);

// These take any cell, where 0 means the current input or output, and throw the standard's errors.
// Reading past the end is one of them.
typedef enum { CHARACTERS, BYTES, ANY_UNIT } Unit;
Stream *need_stream(Machine *m, Cell name);
Stream *need_input(Machine *m, Cell name, Unit unit);
Stream *need_output(Machine *m, Cell name, Unit unit);

// '$stream_position'(Character, Line, Column, Byte)
Cell position_term(Machine *m, Position position, int64_t byte);
INLINE int64_t byte_count(const Stream *s) {
  return s->offset + (int64_t)(s->mode == MODE_READ ? s->next : s->length);
}

// Throws the error that an errno stands for, as in file_error(m, errno, "open", "source_sink", F).
_Noreturn void file_error(Machine *m, int error, const char *action, const char *kind, Cell file);
