// Encodings: from bytes to characters and back, and finding out how a file was saved.
#include "prolog/io/encoding.h"

#include <string.h>

#include "core/terms/utf8.h"

enum { REPLACEMENT = 0xFFFD, HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SAMPLE_BYTES = 4096 };

// Windows-1252 is Latin-1 with these in place of the controls from 0x80 to 0x9F.
static const uint16_t windows_extras[32] = {
    0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
    0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

static bool is_surrogate(int code) { return (code & ~0x7FF) == HIGH_SURROGATE; }

static Decoded decode_utf8(Text bytes) {
  static const int least[] = {0, 0, 0x80, 0x800, 0x10000};
  const char *cursor = bytes.bytes;
  if (utf8_continues(*cursor) || (unsigned char)*cursor > 0xF4) return (Decoded){0, 0};
  size_t size = utf8_size(*cursor);
  for (size_t n = 1; n < size; n++) {
    if (n == bytes.length) return (Decoded){0, size};
    if (!utf8_continues(cursor[n])) return (Decoded){0, 0};
  }
  int code = utf8_decode(&cursor);
  bool valid = code >= least[size] && is_character_code(code);
  return (Decoded){code, valid ? size : 0};
}

static int unit_at(const char *bytes, bool little) {
  return (unsigned char)bytes[little] << 8 | (unsigned char)bytes[!little];
}

static Decoded decode_utf16(Text bytes, bool little) {
  if (bytes.length < 2) return (Decoded){0, 2};
  int high = unit_at(bytes.bytes, little);
  if (!is_surrogate(high)) return (Decoded){high, 2};
  if (high >= LOW_SURROGATE) return (Decoded){REPLACEMENT, 2};
  if (bytes.length < 4) return (Decoded){0, 4};
  int low = unit_at(bytes.bytes + 2, little);
  if (!is_surrogate(low) || low < LOW_SURROGATE) return (Decoded){REPLACEMENT, 2};
  return (Decoded){0x10000 + ((high - HIGH_SURROGATE) << 10) + low - LOW_SURROGATE, 4};
}

Decoded decode_character(Encoding encoding, Text bytes) {
  if (encoding == UTF8) return decode_utf8(bytes);
  if (encoding >= UTF16_BIG) return decode_utf16(bytes, encoding == UTF16_LITTLE);
  int byte = (unsigned char)bytes.bytes[0];
  bool extra = encoding == WINDOWS_1252 && byte >= 0x80 && byte < 0xA0;
  return (Decoded){extra ? windows_extras[byte - 0x80] : byte, 1};
}

static size_t put_unit(char *bytes, int unit, bool little) {
  bytes[little] = (char)(unit >> 8);
  bytes[!little] = (char)unit;
  return 2;
}

size_t encode_character(Encoding encoding, char *bytes, int code) {
  if (encoding == UTF8) return utf8_encode(bytes, code);
  if (encoding >= UTF16_BIG) {
    bool little = encoding == UTF16_LITTLE;
    if (code < 0x10000) return put_unit(bytes, code, little);
    put_unit(bytes, HIGH_SURROGATE + ((code - 0x10000) >> 10), little);
    return 2 + put_unit(bytes + 2, LOW_SURROGATE + (code & 0x3FF), little);
  }
  for (int n = 0; encoding == WINDOWS_1252 && code > 0xFF && n < 32; n++)
    if (windows_extras[n] == code) code = 0x80 + n;
  bytes[0] = (char)code;
  return code < (encoding == ASCII ? 0x80 : 0x100);
}

// The length of the well-formed start. *cut says whether the rest might be a character cut short.
static size_t valid_utf8(Text text, bool *cut) {
  size_t n = 0;
  *cut = false;
  while (n < text.length) {
    size_t size = 1;
    if (text.bytes[n] & 0x80) size = decode_utf8((Text){text.bytes + n, text.length - n}).size;
    *cut = size > text.length - n;
    if (!size || *cut) break;
    n += size;
  }
  return n;
}

Text utf8_from_bytes(Machine *m, Text bytes) {
  bool cut;
  if (valid_utf8(bytes, &cut) == bytes.length) return bytes;
  Buffer copy = {0};
  for (size_t n = 0; n < bytes.length; n++) utf8_append(m, &copy, (unsigned char)bytes.bytes[n]);
  PUSH(m, &copy, char, 0);
  return (Text){copy.bytes, copy.length - 1};
}

static size_t mark_length(Encoding encoding, Text start) {
  Decoded first = decode_character(encoding, start);
  return first.code == BYTE_ORDER_MARK ? first.size : 0;
}

// UTF-16 without a mark shows in its ASCII characters, which have their 0 byte on the same side.
static Encoding guess_encoding(Text start) {
  if (mark_length(UTF16_BIG, start)) return UTF16_BIG;
  if (mark_length(UTF16_LITTLE, start)) return UTF16_LITTLE;
  if (mark_length(UTF8, start)) return UTF8;
  size_t zeros[2] = {0, 0};
  size_t length = start.length < SAMPLE_BYTES ? start.length : SAMPLE_BYTES;
  for (size_t n = 0; n < length; n++) zeros[n % 2] += !start.bytes[n];
  for (int side = 0; side < 2; side++)
    if (zeros[side] > 1 + length / 16 && zeros[!side] * 8 < zeros[side])
      return side ? UTF16_LITTLE : UTF16_BIG;
  bool cut;
  return valid_utf8(start, &cut) == start.length || cut ? UTF8 : WINDOWS_1252;
}

// Text has few control characters, and hardly ever the character 0.
static void examine_characters(Stream *s, Text start) {
  size_t counts[' '] = {0};
  size_t total = 0;
  for (size_t n = 0; n < start.length && total < SAMPLE_BYTES; total++) {
    Decoded next = decode_character(s->encoding, (Text){start.bytes + n, start.length - n});
    if (next.size > start.length - n) break;
    if (next.size && next.code < ' ') counts[next.code]++;
    n += next.size ? next.size : 1;
  }
  size_t controls = 0;
  for (int code = 0; code < ' '; code++)
    if ((code < '\t' || code > '\r') && code != '\033') controls += counts[code];
  s->looks_binary = counts[0] > 1 || controls > 2 + total / 16;
  if (s->newline == NEWLINE_DOS && counts['\r'] && !counts['\n']) s->newline = NEWLINE_MAC;
}

void examine_stream(Stream *s) {
  Text start = {s->bytes + s->next, s->length - s->next};
  s->unexamined = false;
  if (s->binary || !start.length) return;
  if (s->guessing) s->encoding = guess_encoding(start);
  size_t mark = mark_length(s->encoding, start);
  s->has_bom = mark > 0;
  s->next += mark;
  examine_characters(s, start);
}
