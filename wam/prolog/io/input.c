// Reading bytes and characters from a stream.
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "core/errors.h"
#include "core/terms/utf8.h"
#include "prolog/io/encoding.h"
#include "prolog/io/prompt.h"
#include "prolog/io/stream_table.h"

enum { INPUT_BYTES = 1 << 16, POLL_MILLISECONDS = 100, TAB_WIDTH = 8 };

// A signal may be delivered to another thread, so waiting looks up now and then.
static void wait_for_input(Machine *m, const Stream *s) {
  struct pollfd request = {.fd = s->descriptor, .events = POLLIN};
  int ready;
  do {
    poll_signals(m);
    ready = poll(&request, 1, POLL_MILLISECONDS);
  } while (ready == 0 || (ready < 0 && errno == EINTR));
}

static void make_room(Machine *m, Stream *s) {
  size_t done = s->keeps_input ? 0 : s->next;
  if (done) memmove(s->bytes, s->bytes + done, s->length - done);
  s->offset += (int64_t)done;
  s->length -= done;
  s->next -= done;
  if (s->length < s->capacity) return;
  size_t capacity = s->capacity ? 2 * s->capacity : INPUT_BYTES;
  if (capacity > m->memory_limit) resource_error(m, "memory");
  s->bytes = allocate_memory(m, s->bytes, capacity);
  s->capacity = capacity;
}

static void read_more(Machine *m, Stream *s) {
  make_room(m, s);
  if (s->descriptor == STDIN_FILENO) prompt_for_input(m, s);
  wait_for_input(m, s);
  ssize_t count = read(s->descriptor, s->bytes + s->length, s->capacity - s->length);
  if (count < 0 && errno != EINTR && errno != EAGAIN) io_error(m, "read", s, errno);
  if (count < 0) return;
  s->length += (size_t)count;
  s->drained = count == 0;
  if (s->unexamined) examine_stream(s);
}

bool stream_fill(Machine *m, Stream *s, size_t bytes) {
  while (s->length - s->next < bytes && !s->drained) read_more(m, s);
  return s->length - s->next >= bytes;
}

// The character that starts `skip` bytes ahead. A byte that fits no character stands for itself.
static Decoded decode_at(Machine *m, Stream *s, size_t skip) {
  if (!stream_fill(m, s, skip + 1)) return (Decoded){END_OF_FILE, 0};
  for (;;) {
    Text rest = {s->bytes + s->next + skip, s->length - s->next - skip};
    Decoded next = decode_character(s->encoding, rest);
    if (next.size && next.size <= rest.length) return next;
    if (next.size && stream_fill(m, s, skip + rest.length + 1)) continue;
    if (s->guessing && s->encoding == UTF8 && !s->terminal) s->encoding = WINDOWS_1252;
    return decode_character(WINDOWS_1252, (Text){s->bytes + s->next + skip, 1});
  }
}

static Decoded character_at(Machine *m, Stream *s, size_t skip) {
  Decoded next = decode_at(m, s, skip);
  if (next.code != '\r' || s->newline == NEWLINE_POSIX) return next;
  Decoded after = decode_at(m, s, skip + next.size);
  if (after.code == '\n') return (Decoded){'\n', next.size + after.size};
  return (Decoded){s->newline == NEWLINE_MAC ? '\n' : '\r', next.size};
}

void advance_position(Position *position, int code) {
  position->character++;
  position->line += code == '\n';
  if (code == '\n' || code == '\r')
    position->column = 0;
  else if (code == '\t')
    position->column += TAB_WIDTH - position->column % TAB_WIDTH;
  else if (code == '\b')
    position->column -= position->column > 0;
  else
    position->column++;
}

// A terminal has more to give after Ctrl-D.
static int pass_the_end(Stream *s) {
  if (s->eof_action == EOF_RESET)
    s->drained = s->descriptor < 0;
  else
    s->past_end = true;
  return END_OF_FILE;
}

int stream_get_any(Machine *m, Stream *s) {
  Decoded next = character_at(m, s, 0);
  if (next.code == END_OF_FILE) return pass_the_end(s);
  s->next += next.size;
  advance_position(&s->position, next.code);
  return next.code;
}

int stream_look(Machine *m, Stream *s, size_t *skip) {
  Decoded next = character_at(m, s, *skip);
  *skip += next.size;
  return next.code;
}

int stream_peek_any(Machine *m, Stream *s, size_t ahead) {
  size_t skip = 0;
  while (ahead--) stream_look(m, s, &skip);
  return stream_look(m, s, &skip);
}

int stream_get_byte(Machine *m, Stream *s) {
  if (!stream_fill(m, s, 1)) return pass_the_end(s);
  int byte = (unsigned char)s->bytes[s->next++];
  advance_position(&s->position, byte);
  return byte;
}

bool stream_read_line(Machine *m, Stream *s, Buffer *line) {
  size_t start = line->length;
  int code;
  while ((code = stream_get(m, s)) != '\n' && code != END_OF_FILE) utf8_append(m, line, code);
  if (code == END_OF_FILE) return line->length > start;
  if (line->length > start && line->bytes[line->length - 1] == '\r') line->length--;
  return true;
}
