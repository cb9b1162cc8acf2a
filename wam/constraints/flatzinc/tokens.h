// The tokens of FlatZinc.
#pragma once

#include "constraints/flatzinc/model.h"
#include "prolog/io/stream.h"

// A punctuation mark stands for itself.
enum { NO_MORE = 256, WORD, INTEGER, FLOAT, STRING, DOTS, COLONS };

typedef struct {
  Model *z;
  Stream *stream;
  // The token that is next, and where it begins.
  int kind;
  int64_t line, column;
  Buffer text; // of a word, a float or a string
  int64_t integer;
} Tokens;

void next_token(Tokens *t);
// Refuses the next token, and says what should stand there.
_Noreturn void refuse_token(const Tokens *t, const char *wanted);

INLINE bool skip_token(Tokens *t, int kind) {
  if (t->kind != kind) return false;
  next_token(t);
  return true;
}
INLINE void need_token(Tokens *t, int kind, const char *wanted) {
  if (!skip_token(t, kind)) refuse_token(t, wanted);
}
INLINE bool is_keyword(const Tokens *t, const char *word) {
  return t->kind == WORD && t->text.length == strlen(word) &&
         !memcmp(t->text.bytes, word, strlen(word));
}
INLINE bool skip_keyword(Tokens *t, const char *word) {
  return is_keyword(t, word) && skip_token(t, WORD);
}
