// Writing characters to a stream. Output that cannot be written is an error, never a silent loss.
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "core/errors.h"
#include "core/terms/utf8.h"
#include "prolog/io/encoding.h"
#include "prolog/io/status_line.h"
#include "prolog/io/stream_table.h"

enum { FLUSH_AT = 1 << 14, FIRST_CAPACITY = 256, POLL_MILLISECONDS = 100 };

// Sends the buffer on, but for what a signal or an error holds back. Returns 0 or an errno.
static int write_some(Stream *s) {
  ssize_t count = write(s->descriptor, s->bytes, s->length);
  if (count < 0) {
    if (errno != EAGAIN) return errno == EINTR ? 0 : errno;
    poll(&(struct pollfd){.fd = s->descriptor, .events = POLLOUT}, 1, POLL_MILLISECONDS);
    return 0;
  }
  s->offset += count;
  s->length -= (size_t)count;
  memmove(s->bytes, s->bytes + count, s->length);
  return 0;
}

static bool has_output(const Stream *s) {
  return s->length && s->mode != MODE_READ && s->descriptor >= 0;
}

// The two streams mostly share a screen, where they must appear in order.
static void flush_earlier_output(Machine *m, const Stream *s) {
  if (s->terminal && has_output(s)) erase_status(m);
  if (s->descriptor != STDERR_FILENO) return;
  Stream *output = process_stream(m, USER_OUTPUT);
  while (has_output(output) && !write_some(output)) continue;
}

int try_to_flush(Machine *m, Stream *s) {
  flush_earlier_output(m, s);
  int error = 0;
  while (!error && has_output(s)) error = write_some(s);
  return error;
}

void stream_flush(Machine *m, Stream *s) {
  flush_earlier_output(m, s);
  while (has_output(s)) {
    int error = write_some(s);
    if (error) {
      s->length = 0;
      io_error(m, "write", s, error);
    }
    if (s->length) poll_signals(m);
  }
}

static char *reserve(Machine *m, Stream *s, size_t bytes) {
  if (unlikely(s->capacity - s->length < bytes)) {
    if (s->length + bytes > m->memory_limit) resource_error(m, "memory");
    size_t capacity = 2 * s->length + bytes + FIRST_CAPACITY;
    s->bytes = allocate_memory(m, s->bytes, capacity);
    s->capacity = capacity;
  }
  return s->bytes + s->length;
}

static void encode(Machine *m, Stream *s, int code) {
  size_t size = encode_character(s->encoding, reserve(m, s, MAX_ENCODED_BYTES), code);
  if (!size) representation_error(m, "encoding");
  s->length += size;
}

static void put(Machine *m, Stream *s, int code) {
  if (code == '\n' && s->newline != NEWLINE_POSIX) encode(m, s, '\r');
  encode(m, s, code);
  advance_position(&s->position, code);
}

static void flush_if_due(Machine *m, Stream *s, bool new_line) {
  if (s->length >= FLUSH_AT || s->buffering == BUFFER_NONE ||
      (new_line && s->buffering == BUFFER_LINE))
    stream_flush(m, s);
}

void stream_put(Machine *m, Stream *s, int code) {
  put(m, s, code);
  flush_if_due(m, s, code == '\n');
}

void stream_put_byte(Machine *m, Stream *s, int byte) {
  *reserve(m, s, 1) = (char)byte;
  s->length++;
  advance_position(&s->position, byte);
  flush_if_due(m, s, false);
}

// Copies the printable ASCII characters that the text starts with, and returns what follows.
static const char *put_plain(Machine *m, Stream *s, const char *start, const char *end) {
  const char *cursor = start;
  while (cursor < end && (signed char)*cursor >= ' ') cursor++;
  size_t count = (size_t)(cursor - start);
  if (count) memcpy(reserve(m, s, count), start, count);
  s->length += count;
  s->position.character += (int64_t)count;
  s->position.column += (int64_t)count;
  return cursor;
}

void stream_write(Machine *m, Stream *s, Text text) {
  int64_t line = s->position.line;
  for (const char *cursor = text.bytes, *end = cursor + text.length; cursor < end;) {
    if (s->encoding < UTF16_BIG) cursor = put_plain(m, s, cursor, end);
    if (cursor < end) put(m, s, utf8_decode(&cursor));
  }
  flush_if_due(m, s, s->position.line > line);
}
