// The classes of characters: a table for ASCII, and the C library for the rest.
#include "prolog/io/characters.h"

#include <pthread.h>
#include <wctype.h>

// clang-format off
const uint8_t ascii_classes[128] = {
    ['\t' ... '\r'] = CHAR_LAYOUT, [' '] = CHAR_LAYOUT,
    [0x1A] = CHAR_LAYOUT, // old editors end a file with Ctrl-Z
    ['0' ... '9'] = CHAR_DIGIT, ['A' ... 'Z'] = CHAR_UPPER, ['_'] = CHAR_UPPER,
    ['a' ... 'z'] = CHAR_LOWER,
    ['('] = CHAR_PUNCTUATION, [')'] = CHAR_PUNCTUATION, ['['] = CHAR_PUNCTUATION,
    [']'] = CHAR_PUNCTUATION, ['{'] = CHAR_PUNCTUATION, ['}'] = CHAR_PUNCTUATION,
    [','] = CHAR_PUNCTUATION, ['|'] = CHAR_PUNCTUATION,
    ['\''] = CHAR_QUOTE, ['"'] = CHAR_QUOTE, ['`'] = CHAR_QUOTE,
    ['!'] = CHAR_SOLO, [';'] = CHAR_SOLO,
    ['#'] = CHAR_SYMBOL, ['$'] = CHAR_SYMBOL, ['&'] = CHAR_SYMBOL, ['*'] = CHAR_SYMBOL,
    ['+'] = CHAR_SYMBOL, ['-'] = CHAR_SYMBOL, ['.'] = CHAR_SYMBOL, ['/'] = CHAR_SYMBOL,
    [':'] = CHAR_SYMBOL, ['<'] = CHAR_SYMBOL, ['='] = CHAR_SYMBOL, ['>'] = CHAR_SYMBOL,
    ['?'] = CHAR_SYMBOL, ['@'] = CHAR_SYMBOL, ['\\'] = CHAR_SYMBOL, ['^'] = CHAR_SYMBOL,
    ['~'] = CHAR_SYMBOL,
};
// clang-format on

static locale_t shared_locale;

static void load_locale(void) {
  shared_locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
  if (!shared_locale) shared_locale = newlocale(LC_CTYPE_MASK, "C", (locale_t)0);
}

locale_t unicode_locale(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, load_locale);
  return shared_locale;
}

// The C library counts neither the spaces that forbid a line break, nor a stray byte-order mark.
static bool is_hidden_space(int code) {
  return code == 0x85 || code == 0xA0 || code == 0x2007 || code == 0x202F || code == 0xFEFF;
}

// Some systems save an accent as a mark that follows its letter.
static bool is_combining_mark(int code) { return code >= 0x300 && code <= 0x36F; }

// Formatting marks, and the code points left to private use.
static bool is_invisible(int code) {
  return code == 0xAD || (code >= 0x200B && code <= 0x200F) || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2060 && code <= 0x206F) || (code >= 0xE000 && code <= 0xF8FF) ||
         code >= 0xE0000;
}

CharClass unicode_class(int code) {
  if (code < 0 || is_invisible(code) || is_curly_quote(code)) return CHAR_OTHER;
  locale_t locale = unicode_locale();
  if (is_hidden_space(code) || iswspace_l(code, locale)) return CHAR_LAYOUT;
  if (iswupper_l(code, locale)) return CHAR_UPPER;
  if (is_combining_mark(code) || iswalnum_l(code, locale)) return CHAR_LOWER;
  return iswpunct_l(code, locale) ? CHAR_SYMBOL : CHAR_OTHER;
}
