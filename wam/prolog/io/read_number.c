// Reading numbers: 12, 1_000, 0'a, 0xff, 16'ff, 1r3, 1.5e3, 1.0Inf.
#include <math.h>
#include <stdlib.h>

#include "core/terms/bigint.h"
#include "core/terms/term.h"
#include "prolog/arithmetic/rational.h"
#include "prolog/io/characters.h"
#include "prolog/io/tokens.h"

enum { MAX_BASE = 36 };

static void keep(Lexer *lexer) { PUSH(lexer->m, &lexer->text, char, (char)take(lexer)); }

static const char *kept_string(Lexer *lexer) {
  PUSH(lexer->m, &lexer->text, char, 0);
  lexer->text.length--;
  return lexer->text.bytes;
}

static bool digit_ahead(Lexer *lexer, size_t ahead, int base) {
  return digit_value(peek_ahead(lexer, ahead)) < base;
}

// Groups of digits are joined by _, which a line break may follow.
static bool skip_separator(Lexer *lexer, int base) {
  enum { MAX_INDENT = 200 };
  if (peek(lexer) != '_') return false;
  size_t length = 1;
  while (length < MAX_INDENT && class_of(peek_ahead(lexer, length)) == CHAR_LAYOUT) length++;
  if (!digit_ahead(lexer, length, base)) return false;
  while (length--) take(lexer);
  return true;
}

static void keep_digits(Lexer *lexer, int base) {
  while (digit_ahead(lexer, 0, base)) keep(lexer);
}

static void keep_digit_groups(Lexer *lexer, int base) {
  do keep_digits(lexer, base);
  while (skip_separator(lexer, base));
}

static Cell kept_integer(Lexer *lexer, int base) {
  int64_t value = 0;
  for (size_t n = 0; n < lexer->text.length; n++) {
    if (value >= INT_CELL_MAX / MAX_BASE) {
      const char *digits = kept_string(lexer);
      mpz_t big;
      mpz_init_set_str(big, digits, base);
      return take_integer(lexer->m, big);
    }
    value = value * base + digit_value(lexer->text.bytes[n]);
  }
  return make_int(value);
}

// After 0'
static Cell read_character_literal(Lexer *lexer) {
  Machine *m = lexer->m;
  int code = stream_peek(m, lexer->stream, 0);
  if (code != END_OF_FILE) stream_get(m, lexer->stream);
  if (code == '\'' && stream_peek(m, lexer->stream, 0) == '\'') stream_get(m, lexer->stream);
  if (code == '\\') code = read_escape(lexer);
  if (code < 0) lexer_error(lexer, "a character must follow 0'");
  return lexer->error ? 0 : make_int(code);
}

// The base that the digits so far and the next character announce, or 0.
static int announced_base(Lexer *lexer, bool zero) {
  int mark = peek(lexer);
  int base = 0;
  if (zero)
    base = mark == 'x' ? 16 : mark == 'o' ? 8 : mark == 'b' ? 2 : 0;
  else if (mark == '\'' && lexer->text.length <= 2)
    base = (int)int_of(kept_integer(lexer, 10));
  return base >= 2 && base <= MAX_BASE && digit_ahead(lexer, 1, base) ? base : 0;
}

static bool keep_exponent(Lexer *lexer) {
  if (peek(lexer) != 'e' && peek(lexer) != 'E') return false;
  size_t length = peek_ahead(lexer, 1) == '+' || peek_ahead(lexer, 1) == '-' ? 2 : 1;
  if (!digit_ahead(lexer, length, 10)) return false;
  while (length--) keep(lexer);
  keep_digits(lexer, 10);
  return true;
}

static bool keep_fraction(Lexer *lexer) {
  if (peek(lexer) != '.' || !digit_ahead(lexer, 1, 10)) return false;
  keep(lexer);
  keep_digits(lexer, 10);
  return true;
}

static bool skip_word(Lexer *lexer, const char *word) {
  size_t length = 0;
  for (; word[length]; length++)
    if (peek_ahead(lexer, length) != word[length]) return false;
  while (length--) take(lexer);
  return true;
}

static Cell kept_float(Lexer *lexer) {
  double value = strtod_l(kept_string(lexer), NULL, unicode_locale());
  if (isinf(value)) {
    lexer_error(lexer, "this number is too large for a float");
    return 0;
  }
  if (value == 1 && skip_word(lexer, "Inf")) value = INFINITY;
  if (value > 1 && value < 2 && skip_word(lexer, "NaN")) value = NAN;
  return make_float(lexer->m, value);
}

// At the r
static Cell read_ratio(Lexer *lexer) {
  Cell numerator = kept_integer(lexer, 10);
  take(lexer);
  lexer->text.length = 0;
  keep_digit_groups(lexer, 10);
  Cell denominator = kept_integer(lexer, 10);
  if (denominator != make_int(0)) return rational_quotient(lexer->m, numerator, denominator);
  lexer_error(lexer, "the denominator of this number is 0");
  return 0;
}

Cell read_number(Lexer *lexer) {
  keep_digit_groups(lexer, 10);
  bool zero = lexer->text.length == 1 && lexer->text.bytes[0] == '0';
  if (zero && peek(lexer) == '\'') {
    take(lexer);
    return read_character_literal(lexer);
  }
  int base = announced_base(lexer, zero);
  if (base) {
    take(lexer);
    lexer->text.length = 0;
    keep_digit_groups(lexer, base);
    return kept_integer(lexer, base);
  }
  if (peek(lexer) == 'r' && digit_ahead(lexer, 1, 10)) return read_ratio(lexer);
  bool has_fraction = keep_fraction(lexer);
  return keep_exponent(lexer) || has_fraction ? kept_float(lexer) : kept_integer(lexer, 10);
}

Cell negate_number(Machine *m, Cell number) {
  if (is_int(number)) return make_integer(m, -int_of(number));
  if (is_float(number)) return make_float(m, -float_of(number));
  return rational_difference(m, make_int(0), number);
}

Cell parse_number(Machine *m, Text text, bool allow_layout) {
  char *scratch = m->scratch_top;
  Stream stream = text_stream(text);
  Lexer lexer = {.m = m, .stream = &stream};
  Position comment;
  if (allow_layout && !skip_layout(&lexer, &comment)) return 0;
  int sign = peek(&lexer) == '-' || peek(&lexer) == '+' ? take(&lexer) : '+';
  Cell number = digit_ahead(&lexer, 0, 10) ? read_number(&lexer) : 0;
  m->scratch_top = scratch;
  if (!number || stream_has_input(&stream)) return 0;
  return sign == '-' ? negate_number(m, number) : number;
}
