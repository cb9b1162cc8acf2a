// The reader: from text to terms.
//
// Bad text throws error(syntax_error(Message), Place), where Place is file(File, Line, Column,
// Character), stream(Stream, Line, Column, Character) or string(Text, Character). Lines count from
// 1, the others from 0. The stream is then just past the end of the bad clause.
#pragma once

#include "prolog/io/operators.h"
#include "prolog/io/stream.h"

// How deep brackets may nest. Lists and chains of operators may be of any length.
enum { MAX_NESTING = 1000000 };

typedef struct {
  Syntax syntax;
  Cell double_quotes, back_quotes; // codes, chars, atom or string
  bool wants_variables;
  // What a read leaves here. The three lists are made only if they are wanted.
  Cell variable_names, variables, singletons;
  Position start;     // of the term's first token
  int64_t start_byte; //
  bool at_end;        // there was no term, and the result is end_of_file
} Reading;

// As the flags and the source module say.
Reading default_reading(Machine *m);

// Reads a term and its full stop:
//   Reading how = default_reading(m);  Cell clause = read_term(m, stream, &how);
Cell read_term(Machine *m, Stream *s, Reading *how);
// Reads the first term of a text, where the full stop may be left out.
Cell read_term_from_text(Machine *m, Text text, Reading *how);

// The number that a whole text spells, with an optional sign, or 0. It throws no syntax error.
// number_codes/2 allows layout before the number; atom_number/2 does not.
Cell parse_number(Machine *m, Text text, bool allow_layout);
// Throws error(syntax_error(Message), context(...)), as in syntax_error(m, "illegal_number").
_Noreturn void syntax_error(Machine *m, const char *message);
