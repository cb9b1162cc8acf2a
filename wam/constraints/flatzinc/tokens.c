// Cutting FlatZinc into tokens.
#include "constraints/flatzinc/tokens.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "core/errors.h"
#include "core/terms/utf8.h"

enum { MESSAGE_BYTES = 400, QUOTED_BYTES = 60 };

void refuse_at(const Model *z, int64_t line, int64_t column, const char *format, ...) {
  Machine *m = z->m;
  char message[MESSAGE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  Cell text = make_string(m, utf8_from_bytes(m, (Text){message, strlen(message)}));
  Cell place = TERM(m, "place", z->file, make_int(line), make_int(column));
  throw_term(m, TERM(m, "error", TERM(m, "flatzinc", text), place));
}

#define REFUSE_HERE(t, ...) refuse_at((t)->z, (t)->line, (t)->column, __VA_ARGS__)

void refuse_token(const Tokens *t, const char *wanted) {
  if (t->kind == NO_MORE) REFUSE_HERE(t, "the file ends where %s should follow", wanted);
  if (t->kind == WORD)
    REFUSE_HERE(t, "expected %s, but found %.*s", wanted,
                (int)lesser((int64_t)t->text.length, QUOTED_BYTES), t->text.bytes);
  if (t->kind < NO_MORE) REFUSE_HERE(t, "expected %s, but found '%c'", wanted, t->kind);
  static const char *const names[] = {"an integer", "a float", "a string", "'..'", "'::'"};
  REFUSE_HERE(t, "expected %s, but found %s", wanted, names[t->kind - INTEGER]);
}

INLINE int peek(Tokens *t, size_t ahead) { return stream_peek(t->z->m, t->stream, ahead); }
INLINE int get(Tokens *t) { return stream_get(t->z->m, t->stream); }
INLINE void take(Tokens *t) { PUSH(t->z->m, &t->text, char, (char)get(t)); }

INLINE bool is_digit(int c) { return (unsigned)(c - '0') < 10; }
INLINE bool is_letter(int c) { return (unsigned)((c | 32) - 'a') < 26 || c == '_'; }

// Most of a file is words, so they are taken from the stream's buffer in one piece.
static void read_word(Tokens *t) {
  Stream *s = t->stream;
  size_t end = s->next;
  while (end < s->length && s->encoding < UTF16_BIG &&
         (is_letter(s->bytes[end]) || is_digit(s->bytes[end])))
    end++;
  size_t length = end - s->next;
  buffer_append(t->z->m, &t->text, (Text){s->bytes + s->next, length});
  s->next = end;
  s->position.character += (int64_t)length, s->position.column += (int64_t)length;
  while (is_letter(peek(t, 0)) || is_digit(peek(t, 0))) take(t);
}

static int digit_value(int c) {
  return is_digit(c) ? c - '0' : is_letter(c) && c != '_' ? (c | 32) - 'a' + 10 : INT32_MAX;
}

static void take_digits(Tokens *t) {
  if (!is_digit(peek(t, 0))) REFUSE_HERE(t, "this number lacks a digit");
  while (is_digit(peek(t, 0))) take(t);
}

// Takes a fraction and an exponent, if there is either.
static bool read_float(Tokens *t) {
  size_t before = t->text.length;
  if (peek(t, 0) == '.' && is_digit(peek(t, 1))) take(t), take_digits(t);
  if ((peek(t, 0) | 32) == 'e') {
    take(t);
    if (peek(t, 0) == '-' || peek(t, 0) == '+') take(t);
    take_digits(t);
  }
  if (t->text.length == before) return false;
  PUSH(t->z->m, &t->text, char, 0);
  return true;
}

static int read_number(Tokens *t) {
  bool negative = peek(t, 0) == '-', fits = true;
  if (negative) take(t);
  if (negative && peek(t, 0) == 'i') return read_word(t), WORD; // -infinity
  int base = peek(t, 0) != '0' ? 10 : peek(t, 1) == 'x' ? 16 : peek(t, 1) == 'o' ? 8 : 10;
  if (base != 10) take(t), take(t);
  if (digit_value(peek(t, 0)) >= base) REFUSE_HERE(t, "this number lacks a digit");
  uint64_t size = 0;
  for (int digit; (digit = digit_value(peek(t, 0))) < base; take(t)) {
    size = size * (uint64_t)base + (uint64_t)digit;
    fits &= size <= MAX_VALUE;
  }
  if (base == 10 && read_float(t)) return FLOAT;
  if (!fits) REFUSE_HERE(t, "this integer is out of range: the limit is %" PRId64, MAX_VALUE);
  t->integer = negative ? -(int64_t)size : (int64_t)size;
  return INTEGER;
}

static void read_string(Tokens *t) {
  for (int c; (c = get(t)) != '"';) {
    bool escaped = c == '\\';
    if (escaped) c = get(t);
    if (c == '\n' || c == END_OF_FILE) REFUSE_HERE(t, "this string does not end");
    c = escaped && c == 'n' ? '\n' : escaped && c == 't' ? '\t' : c;
    utf8_append(t->z->m, &t->text, c);
  }
}

static int skip_layout(Tokens *t) {
  for (int c;; get(t)) {
    c = peek(t, 0);
    if (c == '%')
      while ((c = peek(t, 0)) != '\n' && c != END_OF_FILE) get(t);
    if (c != ' ' && (c < '\t' || c > '\r')) return c;
  }
}

static int read_token(Tokens *t, int c) {
  if (is_letter(c)) return read_word(t), WORD;
  if (is_digit(c) || c == '-') return read_number(t);
  if (c == END_OF_FILE) return NO_MORE;
  get(t);
  if (c == '"') return read_string(t), STRING;
  if ((c == ':' || c == '.') && peek(t, 0) == c) return get(t) == ':' ? COLONS : DOTS;
  if (c <= ' ' || c > '~') REFUSE_HERE(t, "the character U+%04X has no place in FlatZinc", c);
  return c;
}

void next_token(Tokens *t) {
  int c = skip_layout(t);
  t->line = t->stream->position.line, t->column = t->stream->position.column + 1;
  t->text.length = 0;
  t->kind = read_token(t, c);
}
