// UTF-8, the encoding of all text inside the machine.
#pragma once

#include "core/scratch.h"

enum { MAX_CHARACTER = 0x10FFFF, MAX_UTF8_BYTES = 4 };

// The halves of UTF-16's pairs are no characters.
INLINE bool is_character_code(int64_t code) {
  return code >= 0 && code <= MAX_CHARACTER && (code < 0xD800 || code > 0xDFFF);
}

INLINE bool utf8_continues(char byte) { return (byte & 0xC0) == 0x80; }
// The length of the sequence that a byte opens.
INLINE size_t utf8_size(char lead) {
  unsigned char byte = (unsigned char)lead;
  return byte < 0xC0 ? 1 : byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

// Returns the character at *cursor, which must be well formed, and moves past it.
INLINE int utf8_decode(const char **cursor) {
  size_t size = utf8_size(**cursor);
  int code = (unsigned char)*(*cursor)++;
  if (likely(size == 1)) return code;
  code &= 0x7F >> size;
  while (--size) code = code << 6 | (*(*cursor)++ & 0x3F);
  return code;
}

// Writes up to MAX_UTF8_BYTES bytes, and returns how many.
INLINE size_t utf8_encode(char *bytes, int code) {
  if (likely(code < 0x80)) {
    bytes[0] = (char)code;
    return 1;
  }
  size_t size = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (size_t n = size - 1; n > 0; n--, code >>= 6) bytes[n] = (char)(0x80 | (code & 0x3F));
  bytes[0] = (char)(0xF00 >> size | code);
  return size;
}

INLINE void utf8_append(Machine *m, Buffer *buffer, int code) {
  char *place = buffer_extend(m, buffer, MAX_UTF8_BYTES);
  buffer->length -= MAX_UTF8_BYTES - utf8_encode(place, code);
}

// The number of characters.
INLINE size_t utf8_length(Text text) {
  size_t count = 0;
  for (size_t n = 0; n < text.length; n++) count += !utf8_continues(text.bytes[n]);
  return count;
}

// The offset that lies so many characters after another.
INLINE size_t utf8_skip(Text text, size_t byte, size_t characters) {
  while (characters--) byte += utf8_size(text.bytes[byte]);
  return byte;
}

// Bytes from outside, such as a file name, as well-formed text: themselves if they are UTF-8, and
// otherwise a copy in scratch memory that reads them as Latin-1.
Text utf8_from_bytes(Machine *m, Text bytes);
