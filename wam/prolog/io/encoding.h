// Encodings: from bytes to characters and back, and finding out how a file was saved.
#pragma once

#include "prolog/io/stream.h"

enum { BYTE_ORDER_MARK = 0xFEFF, MAX_ENCODED_BYTES = 4 };

// A character and its length in bytes. The length is 0 if the bytes are ill formed, and more than
// were given if they are too few to tell.
typedef struct {
  int code;
  size_t size;
} Decoded;

Decoded decode_character(Encoding encoding, Text bytes);
// Returns how many bytes it wrote: 0 if the encoding lacks the character.
size_t encode_character(Encoding encoding, char *bytes, int code);

// Judges the encoding and the line ends by what is in the buffer, and skips a byte-order mark.
void examine_stream(Stream *s);
