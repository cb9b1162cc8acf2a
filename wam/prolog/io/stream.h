// Streams: buffered input and output of characters and bytes. All of these may throw.
#pragma once

#include "core/machine.h"

enum { END_OF_FILE = -1 };

// Lines count from 1, the rest from 0.
typedef struct {
  int64_t character, line, column;
} Position;

// All before UTF16_BIG agree with ASCII.
typedef enum { UTF8, LATIN_1, WINDOWS_1252, ASCII, OCTET, UTF16_BIG, UTF16_LITTLE } Encoding;
typedef enum { NEWLINE_POSIX, NEWLINE_DOS, NEWLINE_MAC } Newline;
typedef enum { EOF_CODE, EOF_ERROR, EOF_RESET } EofAction;
typedef enum { BUFFER_FULL, BUFFER_LINE, BUFFER_NONE } Buffering;
typedef enum { MODE_READ, MODE_WRITE, MODE_APPEND, MODE_UPDATE } Mode;

typedef struct Stream {
  char *bytes;                   // input waits from `next` to `length`; output from 0 to `length`
  size_t next, length, capacity; //
  int64_t offset;                // of bytes[0] in the file
  Position position;
  int descriptor; // -1 for a stream in memory
  int64_t number; // its term is '$stream'(number); no number is used twice
  Cell file;      // an atom, or 0
  Mode mode;
  Encoding encoding;
  Newline newline;
  EofAction eof_action;
  Buffering buffering;
  bool binary, repositions, terminal, has_bom;
  bool unexamined;    // its first bytes have yet to show how it was saved
  bool guessing;      // nobody named the encoding: what is not UTF-8 is taken as Windows-1252
  bool looks_binary;  // it was opened as text, but is none
  bool drained;       // the file has no more than is in the buffer
  bool past_end;      // a read has returned END_OF_FILE
  bool keeps_input;   // what has been read stays in the buffer, since the reader may go back
  bool named_by_file; // see/1 or tell/1 opened it
  int64_t replaced;   // the number of the stream that was current before see/1 or tell/1
  unsigned users;     // built-ins that hold it while they run a goal: it cannot be closed
} Stream;

// The first five aliases, which always name a stream.
typedef enum { USER_INPUT, USER_OUTPUT, USER_ERROR, CURRENT_INPUT, CURRENT_OUTPUT, ROLES } Role;
Stream *standard_stream(Machine *m, Role role);
void set_standard_stream(Machine *m, Role role, Stream *stream);

// Opens a text file. Reading finds out its encoding and line ends. Throws the errors of open/4.
Stream *open_file(Machine *m, const char *path, Mode mode);
// Reads from a copy of the text.
Stream *open_text(Machine *m, Text text);
// Reads the text in place. Such a stream has no term, and needs no closing.
INLINE Stream text_stream(Text text) {
  return (Stream){.bytes = (char *)text.bytes,
                  .length = text.length,
                  .position.line = 1,
                  .descriptor = -1,
                  .number = -1,
                  .drained = true};
}
// Collects what is written, for stream_contents, which is valid until the next write.
Stream *open_memory(Machine *m);
INLINE Text stream_contents(const Stream *s) { return (Text){s->bytes, s->length}; }
// Closes it in any case, and then throws if output was lost. The standard streams stay open.
void close_stream(Machine *m, Stream *s);
Cell stream_term(Machine *m, const Stream *s);

// Reads on until so many bytes are waiting. False if the file ends first.
bool stream_fill(Machine *m, Stream *s, size_t bytes);
int stream_get_any(Machine *m, Stream *s);
int stream_peek_any(Machine *m, Stream *s, size_t ahead);
// Looks at the character that starts *skip bytes ahead, and adds its length to *skip.
int stream_look(Machine *m, Stream *s, size_t *skip);
void advance_position(Position *position, int code);

// Whether the next byte is by itself a character, one column wide.
INLINE bool next_is_plain(const Stream *s) {
  return s->next < s->length && (signed char)s->bytes[s->next] >= ' ' && s->encoding < UTF16_BIG;
}

// A character, or END_OF_FILE. Every kind of line end is read as '\n'.
INLINE int stream_get(Machine *m, Stream *s) {
  if (unlikely(!next_is_plain(s))) return stream_get_any(m, s);
  s->position.character++;
  s->position.column++;
  return s->bytes[s->next++];
}

// Looks at the character that follows `ahead` others.
INLINE int stream_peek(Machine *m, Stream *s, size_t ahead) {
  return likely(!ahead && next_is_plain(s)) ? s->bytes[s->next] : stream_peek_any(m, s, ahead);
}

int stream_get_byte(Machine *m, Stream *s);
// Appends the next line without its end. False if the file has ended and there is no line.
bool stream_read_line(Machine *m, Stream *s, Buffer *line);
// Whether input is waiting in the buffer, which a line editor on the descriptor would miss.
INLINE bool stream_has_input(const Stream *s) { return s->next < s->length; }

void stream_put(Machine *m, Stream *s, int code);
void stream_put_byte(Machine *m, Stream *s, int byte);
void stream_write(Machine *m, Stream *s, Text text);
void stream_flush(Machine *m, Stream *s);
// Returns 0, or an errno with what could not be written still in the buffer. It never throws.
int try_to_flush(Machine *m, Stream *s);
// Throws error(io_error(Operation, Stream), context(_, Reason)).
_Noreturn void io_error(Machine *m, const char *operation, const Stream *s, int error);
// Flushes every stream, and never throws. Returns 0, or the errno of the first failure.
int flush_all_streams(Machine *m);
