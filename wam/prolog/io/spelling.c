// How atoms and strings are spelled so that they read back.
#include "prolog/io/spelling.h"

#include <stdio.h>

#include "core/terms/utf8.h"
#include "prolog/io/characters.h"
#include "prolog/io/text.h"

static bool spells(Text name, const char *string) { return texts_equal(name, c_text(string)); }

bool needs_quotes(Text name) {
  if (!name.length) return true;
  const char *cursor = name.bytes;
  const char *end = cursor + name.length;
  CharClass first = class_of(utf8_decode(&cursor));
  if (first == CHAR_SOLO) return name.length > 1;
  if (first != CHAR_LOWER && first != CHAR_SYMBOL)
    return !spells(name, "[]") && !spells(name, "{}");
  while (cursor < end) {
    int code = utf8_decode(&cursor);
    if (first == CHAR_LOWER ? !is_alphanumeric(code) : class_of(code) != CHAR_SYMBOL) return true;
  }
  if (first == CHAR_LOWER) return false;
  return spells(name, ".") || (name.length > 1 && !memcmp(name.bytes, "/*", 2));
}

static bool is_visible(int code) {
  if (code < 0x80) return code >= ' ' && code != 0x7F;
  return is_curly_quote(code) || (class_of(code) != CHAR_OTHER && class_of(code) != CHAR_LAYOUT);
}

static void write_escape(Machine *m, Buffer *buffer, int code) {
  char escape[16];
  int length = code >= '\a' && code <= '\r'
                   ? snprintf(escape, sizeof escape, "\\%c", "abtnvfr"[code - '\a'])
                   : snprintf(escape, sizeof escape, "\\x%X\\", code);
  buffer_append(m, buffer, (Text){escape, (size_t)length});
}

void write_quoted(Machine *m, Buffer *buffer, Text text, char quote) {
  PUSH(m, buffer, char, quote);
  for (const char *cursor = text.bytes; cursor < text.bytes + text.length;) {
    int code = utf8_decode(&cursor);
    if (code == quote || code == '\\') PUSH(m, buffer, char, '\\');
    if (is_visible(code))
      utf8_append(m, buffer, code);
    else
      write_escape(m, buffer, code);
  }
  PUSH(m, buffer, char, quote);
}

bool would_join(int last, int first) {
  if (is_alphanumeric(last))
    return is_alphanumeric(first) || (class_of(last) == CHAR_DIGIT && first == '\'');
  if (class_of(last) == CHAR_SYMBOL) return class_of(first) == CHAR_SYMBOL;
  return class_of(last) == CHAR_QUOTE && first == last;
}
