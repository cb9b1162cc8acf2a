// Text in its many shapes: from any text term to a Text, and back.
#pragma once

#include "core/terms/term.h"

// The shapes of text. A set of them says what a built-in accepts.
typedef enum {
  TEXT_ATOM = 1,
  TEXT_STRING = 2,
  TEXT_NUMBER = 4,
  TEXT_CODES = 8,
  TEXT_CHARS = 16,
  TEXT_ATOMIC = TEXT_ATOM | TEXT_STRING | TEXT_NUMBER,
  TEXT_LIST = TEXT_CODES | TEXT_CHARS, // where lists are accepted, [] is the empty text
  TEXT_ANY = TEXT_ATOMIC | TEXT_LIST,
} TextShape;

// Both take any cell. The bytes lie in the atom table, on the heap or in scratch memory, and a 0
// byte follows them. The first returns false for a term of another shape; the second throws.
bool get_text(Machine *m, Cell term, unsigned shapes, Text *text);
Text need_text(Machine *m, Cell term, unsigned shapes);

// Makes an atom, a string, or a list of codes or of characters.
Cell make_text(Machine *m, Text text, TextShape shape);
// A list of codes or of characters that ends in `tail`.
Cell make_text_list(Machine *m, Text text, TextShape shape, Cell tail);

// A one-character atom from its code.
Cell make_character(Machine *m, int32_t code);

INLINE bool texts_equal(Text a, Text b) {
  return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}
INLINE Text text_slice(Text text, size_t from, size_t to) {
  return (Text){text.bytes + from, to - from};
}

// Reads an argument that the standard wants to be an atom. Unless the flag iso is set, a number or
// a string will do.
Text need_atomic_text(Machine *m, Cell term);
// Unifies an unbound term with new text of the shape, and compares any other by its text.
bool unify_text(Machine *m, Cell term, Text text, TextShape shape);
