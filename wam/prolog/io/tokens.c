// The tokenizer: from characters to the words and signs of Prolog text.
#include "prolog/io/tokens.h"

#include <stdio.h>

#include "core/terms/utf8.h"
#include "prolog/io/characters.h"
#include "prolog/io/text.h"

static void skip_line(Lexer *lexer) {
  for (int code; (code = peek(lexer)) != '\n' && code != '\r' && code != END_OF_FILE;) take(lexer);
}

static bool skip_block_comment(Lexer *lexer) {
  take(lexer);
  take(lexer);
  while (peek(lexer) != END_OF_FILE) {
    if (take(lexer) != '*' || peek(lexer) != '/') continue;
    take(lexer);
    return true;
  }
  return false;
}

bool skip_layout(Lexer *lexer, Position *comment) {
  for (;;) {
    int code = peek(lexer);
    if (class_of(code) == CHAR_LAYOUT) {
      take(lexer);
    } else if (code == '%' || (code == '#' && lexer->stream->position.character == 0 &&
                               lexer->stream->descriptor >= 0 && peek_ahead(lexer, 1) == '!')) {
      skip_line(lexer);
    } else if (code == '/' && peek_ahead(lexer, 1) == '*') {
      *comment = lexer->stream->position;
      if (!skip_block_comment(lexer)) return false;
    } else {
      return true;
    }
  }
}

int digit_value(int code) {
  if (code >= '0' && code <= '9') return code - '0';
  return (code | ' ') >= 'a' && (code | ' ') <= 'z' ? (code | ' ') - 'a' + 10 : 36;
}

// With `digits` 0, any number of digits and then perhaps a closing backslash.
static int read_character_code(Lexer *lexer, int base, int digits) {
  Machine *m = lexer->m;
  int code = 0;
  int count = 0;
  for (; (!digits || count < digits) && digit_value(stream_peek(m, lexer->stream, 0)) < base;
       count++) {
    int digit = digit_value(stream_get(m, lexer->stream));
    if (code <= MAX_CHARACTER) code = code * base + digit;
  }
  if (!digits && stream_peek(m, lexer->stream, 0) == '\\') stream_get(m, lexer->stream);
  if (!count || count < digits)
    lexer_error(lexer, "this escape sequence lacks digits (write \\\\ for a backslash)");
  else if (!is_character_code(code))
    lexer_error(lexer, "there is no character with this code");
  else
    return code;
  return NO_CHARACTER;
}

int read_escape(Lexer *lexer) {
  static const char letters[] = "abfnrtves\\'\"`";
  static const char meanings[] = "\a\b\f\n\r\t\v\033 \\'\"`";
  Machine *m = lexer->m;
  Stream *s = lexer->stream;
  int code = stream_peek(m, s, 0);
  if (code == END_OF_FILE) return NO_CHARACTER;
  if (digit_value(code) < 8) return read_character_code(lexer, 8, 0);
  stream_get(m, s);
  const char *letter = code > 0 && code < 128 ? strchr(letters, code) : NULL;
  if (letter) return meanings[letter - letters];
  switch (code) {
  case 'x': return read_character_code(lexer, 16, 0);
  case 'u': return read_character_code(lexer, 16, 4);
  case 'U': return read_character_code(lexer, 16, 8);
  case 'c':
    while (class_of(stream_peek(m, s, 0)) == CHAR_LAYOUT) stream_get(m, s);
    break;
  case '\n': break;
  default: lexer_error(lexer, "unknown escape sequence in quotes (write \\\\ for a backslash)");
  }
  return NO_CHARACTER;
}

static void note_open_quote(Lexer *lexer, Position start) {
  Stream *s = lexer->stream;
  Text line = buffer_text(&lexer->text);
  while (line.length && line.bytes[line.length - 1] == ' ') line.length--;
  bool ends_clause = line.length && line.bytes[line.length - 1] == '.';
  lexer->open_quote = (OpenQuote){start, s->position, s->next, ends_clause};
  s->keeps_input = true;
}

static Text read_quoted(Lexer *lexer, Position start) {
  Machine *m = lexer->m;
  Stream *s = lexer->stream;
  int quote = take(lexer);
  for (;;) {
    int code = stream_peek(m, s, 0);
    if (code == END_OF_FILE) {
      lexer->error = UNCLOSED_QUOTE;
      break;
    }
    stream_get(m, s);
    if (code == quote && stream_peek(m, s, 0) != quote) break;
    if (code == '\n' && !lexer->open_quote.start.line) note_open_quote(lexer, start);
    if (code == quote) stream_get(m, s);
    if (code == '\\') code = read_escape(lexer);
    if (code != NO_CHARACTER) utf8_append(m, &lexer->text, code);
  }
  return buffer_text(&lexer->text);
}

static TextShape shape_named(Cell name) {
  if (name == ATOM("string")) return TEXT_STRING;
  return name == ATOM("codes") ? TEXT_CODES : name == ATOM("chars") ? TEXT_CHARS : TEXT_ATOM;
}

static void read_quoted_token(Lexer *lexer, Token *token, int quote) {
  Text text = read_quoted(lexer, token->start);
  if (quote == '\'') {
    token->quoted = true;
    token->value = intern_unpinned(lexer->m, text);
    return;
  }
  Cell shape = quote == '"' ? lexer->how->double_quotes : lexer->how->back_quotes;
  token->kind = TOKEN_CONSTANT;
  token->value = make_text(lexer->m, text, shape_named(shape));
}

static Cell read_word(Lexer *lexer) {
  while (is_alphanumeric(peek(lexer))) utf8_append(lexer->m, &lexer->text, take(lexer));
  return intern_unpinned(lexer->m, buffer_text(&lexer->text));
}

static void read_symbols(Lexer *lexer, Token *token) {
  int first = take(lexer);
  int next = peek(lexer);
  if (first == '.' && (class_of(next) == CHAR_LAYOUT || next == '%' || next == END_OF_FILE)) {
    token->kind = TOKEN_END;
    return;
  }
  token->is_sign = first == '-' && class_of(next) == CHAR_DIGIT;
  utf8_append(lexer->m, &lexer->text, first);
  while (class_of(peek(lexer)) == CHAR_SYMBOL) utf8_append(lexer->m, &lexer->text, take(lexer));
  token->value = intern_unpinned(lexer->m, buffer_text(&lexer->text));
}

static TokenKind punctuation_kind(int code) {
  switch (code) {
  case '(': return TOKEN_OPEN;
  case ')': return TOKEN_CLOSE;
  case '[': return TOKEN_OPEN_LIST;
  case ']': return TOKEN_CLOSE_LIST;
  case '{': return TOKEN_OPEN_CURLY;
  case '}': return TOKEN_CLOSE_CURLY;
  case ',': return TOKEN_COMMA;
  default: return TOKEN_BAR;
  }
}

static void refuse_character(Lexer *lexer, Token *token) {
  char message[100];
  int code = take(lexer);
  (void)snprintf(message, sizeof message,
                 is_curly_quote(code) ? "U+%04X is a curly quote; write a straight one, ' or \""
                                      : "the character U+%04X may stand only inside quotes",
                 code);
  token->kind = TOKEN_ERROR;
  token->value = intern_string(lexer->m, message);
}

static void read_by_class(Lexer *lexer, Token *token) {
  int code = peek(lexer);
  switch (class_of(code)) {
  case CHAR_UPPER: token->kind = TOKEN_VARIABLE; // fall through
  case CHAR_LOWER: token->value = read_word(lexer); break;
  case CHAR_DIGIT:
    token->kind = TOKEN_CONSTANT;
    token->value = read_number(lexer);
    break;
  case CHAR_PUNCTUATION: token->kind = punctuation_kind(take(lexer)); break;
  case CHAR_SYMBOL: read_symbols(lexer, token); break;
  case CHAR_SOLO: token->value = take(lexer) == '!' ? ATOM("!") : ATOM(";"); break;
  case CHAR_QUOTE: read_quoted_token(lexer, token, code); break;
  default:
    if (code == END_OF_FILE)
      token->kind = TOKEN_END_OF_FILE;
    else
      refuse_character(lexer, token);
  }
}

void read_token(Lexer *lexer, Token *token) {
  lexer->text.length = 0;
  lexer->error = NULL;
  *token = (Token){.kind = TOKEN_NAME};
  if (skip_layout(lexer, &token->start)) {
    token->start = lexer->stream->position;
    read_by_class(lexer, token);
  } else {
    lexer->error = UNCLOSED_COMMENT;
  }
  if (unlikely(lexer->error)) {
    token->kind = TOKEN_ERROR;
    token->value = intern_string(lexer->m, lexer->error);
  }
  token->applied = token->kind < TOKEN_END && peek(lexer) == '(';
}
