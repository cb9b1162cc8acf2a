// The writer: from terms to text.
#pragma once

#include "prolog/io/operators.h"

// The options of write_term/2. With all zero it writes as write/1 does, but for '$VAR' terms:
//   write_term(m, &buffer, term, (Writing){.quoted = true, .numbervars = true});
typedef struct {
  bool quoted, ignore_ops, numbervars, portray;
  bool spacing;        // a space after the comma between arguments
  bool dot_lists;      // lists as '.'(Head, Tail)
  bool brace_terms;    // {X} even with ignore_ops
  size_t max_depth;    // 0 for no limit
  int below;           // the term stands where the priority is 1200 less this
  Cell variable_names; // a list of Name = Variable, or 0
  Syntax syntax;       // with module 0, the current syntax
} Writing;

// Each appends to the buffer.
void write_term(Machine *m, Buffer *buffer, Cell term, Writing how);
// A float gets the fewest digits that read back as the same float.
void write_number(Machine *m, Buffer *buffer, Cell number);
// In a base from 2 to 36, which is negated for capital letters.
void write_integer(Machine *m, Buffer *buffer, Cell integer, int base);

// As write/1, writeq/1, print/1 and write_canonical/1 do.
#define AS_WRITE ((Writing){.numbervars = true})
#define AS_WRITEQ ((Writing){.quoted = true, .numbervars = true})
#define AS_PRINT ((Writing){.quoted = true, .numbervars = true, .portray = true})
void write_canonical(Machine *m, Buffer *buffer, Cell term);
// With a list of the options of write_term/2.
void write_with_options(Machine *m, Buffer *buffer, Cell term, Cell options);
