// The classes of characters in Prolog text. They follow Unicode, whatever the user's locale is.
#pragma once

#include <locale.h>

#include "core/terms/cell.h"

typedef enum {
  CHAR_OTHER,  // allowed only inside quotes; also the end of the file
  CHAR_LAYOUT, // white space
  CHAR_PUNCTUATION,
  CHAR_QUOTE,
  CHAR_SOLO,   // ! and ;
  CHAR_SYMBOL, // + - * and the like
  CHAR_DIGIT,
  CHAR_UPPER, // starts a variable: a capital or _
  CHAR_LOWER, // starts an atom: any other letter
} CharClass;

extern const uint8_t ascii_classes[128];
CharClass unicode_class(int code);
// For iswalpha_l, towupper_l and the like.
locale_t unicode_locale(void);

INLINE CharClass class_of(int code) {
  return likely((unsigned)code < 128) ? (CharClass)ascii_classes[code] : unicode_class(code);
}
INLINE bool is_alphanumeric(int code) { return class_of(code) >= CHAR_DIGIT; }

// Word processors put these in place of ' and ".
INLINE bool is_curly_quote(int code) {
  return code == 0x2018 || code == 0x2019 || code == 0x201C || code == 0x201D;
}
