// The tokenizer: from characters to the words and signs of Prolog text.
#pragma once

#include "prolog/io/read.h"

typedef enum {
  // These can start a term.
  TOKEN_NAME,
  TOKEN_VARIABLE,
  TOKEN_CONSTANT, // a number, or text in double quotes or back quotes
  TOKEN_OPEN,
  TOKEN_OPEN_LIST,
  TOKEN_OPEN_CURLY,
  // These cannot.
  TOKEN_CLOSE,
  TOKEN_CLOSE_LIST,
  TOKEN_CLOSE_CURLY,
  TOKEN_COMMA,
  TOKEN_BAR,
  TOKEN_ERROR,
  TOKEN_END, // the full stop
  TOKEN_END_OF_FILE,
} TokenKind;

typedef struct {
  TokenKind kind;
  bool applied; // a ( follows at once
  bool quoted;
  bool is_sign; // it is a -, and a digit follows at once
  Cell value;   // the atom, the variable's name, the constant, or the error's message
  Position start;
} Token;

// Quoted text that has run past its line. After an error, its closing quote is taken to be missing.
typedef struct {
  Position start;   // line 0 if there is no such text
  Position resume;  // the start of the next line,
  size_t next;      // and its place in the stream's buffer
  bool ends_clause; // the line ended in a full stop
} OpenQuote;

typedef struct {
  Machine *m;
  Stream *stream;
  const Reading *how;
  bool converts;        // char_conversion/2 applies
  Buffer text;          // of the token in hand
  const char *error;    // the first thing that is wrong with it
  OpenQuote open_quote; // the first in the clause
} Lexer;

#define UNCLOSED_QUOTE "this quote is never closed"
#define UNCLOSED_COMMENT "this comment is never closed by */"

// Skips layout and comments. False if a comment has no end, which is then at *comment.
bool skip_layout(Lexer *lexer, Position *comment);
void read_token(Lexer *lexer, Token *token);

// Reads a number that starts at the next character, a digit. Returns 0 with lexer->error set if
// bad.
Cell read_number(Lexer *lexer);
// Reads what follows a backslash in quotes. Returns a character, or NO_CHARACTER.
enum { NO_CHARACTER = -2 };
int read_escape(Lexer *lexer);
Cell negate_number(Machine *m, Cell number);
// From 0 to 35, or 36 for what is no digit in any base.
int digit_value(int code);

INLINE void lexer_error(Lexer *lexer, const char *message) {
  if (!lexer->error) lexer->error = message;
}

// What char_conversion/2 makes of a character, and whether it is to be asked at all.
int convert_character(Machine *m, int code);
bool conversions_apply(Machine *m);

// Outside quotes, all characters come through these two.
INLINE int peek_ahead(Lexer *lexer, size_t ahead) {
  int code = stream_peek(lexer->m, lexer->stream, ahead);
  return unlikely(lexer->converts) ? convert_character(lexer->m, code) : code;
}
INLINE int take(Lexer *lexer) {
  int code = stream_get(lexer->m, lexer->stream);
  return unlikely(lexer->converts) ? convert_character(lexer->m, code) : code;
}
INLINE int peek(Lexer *lexer) { return peek_ahead(lexer, 0); }
