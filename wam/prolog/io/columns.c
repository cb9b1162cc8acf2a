// Text that is being laid out in columns, for format/2.
#include "prolog/io/columns.h"

#include <string.h>

#include "core/terms/utf8.h"

typedef struct {
  size_t offset;
  int code;
} Fill;

int64_t current_column(Columns *c) {
  Text text = buffer_text(&c->text);
  for (const char *cursor = text.bytes + c->measured; cursor < text.bytes + text.length;)
    advance_position(&c->position, utf8_decode(&cursor));
  c->measured = text.length;
  return c->position.column;
}

Text take_text(Columns *c) {
  Text text = buffer_text(&c->text);
  current_column(c);
  c->text.length = c->measured = c->fills.length = 0;
  return text;
}

void add_fill(Machine *m, Columns *c, int code) {
  PUSH(m, &c->fills, Fill, (Fill){c->text.length, code});
}

void append_repeated(Machine *m, Buffer *buffer, int code, size_t count) {
  char bytes[MAX_UTF8_BYTES];
  size_t size = utf8_encode(bytes, code);
  if (!count) return;
  char *place = buffer_extend(m, buffer, count * size);
  for (; count--; place += size) memcpy(place, bytes, size);
}

// The fills share the padding equally. What is over goes to the middle one, then right, then left.
static size_t share_of(size_t n, size_t count, size_t padding) {
  size_t middle = count / 2;
  size_t turn = n > middle ? 2 * (n - middle) - 1 : 2 * (middle - n);
  return padding / count + (turn < padding % count);
}

static void distribute(Machine *m, Columns *c, size_t padding) {
  const Fill *fills = ITEMS(&c->fills, Fill);
  size_t count = COUNT(&c->fills, Fill);
  size_t start = fills[0].offset;
  Buffer moved = {0};
  buffer_append(m, &moved, (Text){buffer_text(&c->text).bytes + start, c->text.length - start});
  c->text.length = start;
  for (size_t n = 0; n < count; n++) {
    append_repeated(m, &c->text, fills[n].code, share_of(n, count, padding));
    size_t from = fills[n].offset - start;
    size_t to = n + 1 < count ? fills[n + 1].offset - start : moved.length;
    buffer_append(m, &c->text, (Text){buffer_text(&moved).bytes + from, to - from});
  }
}

void stop_at(Machine *m, Columns *c, int64_t column) {
  int64_t padding = column - current_column(c);
  if (padding > 0) {
    if (!c->fills.length) add_fill(m, c, ' ');
    distribute(m, c, (size_t)padding);
    c->measured = c->text.length;
  }
  c->fills.length = 0;
  c->stop = c->position.column = column;
}
