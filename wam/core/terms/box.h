// Boxes: heap objects that are not made of terms alone. The header says how to collect or copy one.
//
//   | header | lead (raw) | cells (terms) | links (untagged pointers to boxes, or NULL) | raw |
//             ^ every pointer to a box points here
//
// Header: | raw:28 | links:28 | kind:4 | 1 | HEADER |. The kind fixes the lead and the cells.
#pragma once

#include <string.h>

#include "core/terms/atom.h"

typedef enum {
  BOX_FLOAT,  // raw: the double
  BOX_BIGINT, // raw: the signed number of limbs, then the limbs. Never a value that fits an INT
  BOX_RATIO,  // raw: two such numbers, then the limbs of each. In lowest terms, and never whole
  BOX_STRING, // raw: | characters:32 | bytes:32 |, UTF-8 and at least one 0 byte, then milestones
  BOX_VAR,    // a Var (constraints/domains/variable.h); cells: its value, its attributes
  BOX_DELAY,  // a Delay (constraints/domains/delay.h); cell: its goal
  BOX_TERM,   // cell: a term that a Delay links to, and does not show
  BOX_DATA,   // links and raw words that a Var or a Delay points to
} BoxKind;

enum { MAX_BOX_WORDS = (1 << 28) - 1, DELAY_LEAD = 3 };

INLINE Cell make_header(BoxKind kind, size_t links, size_t raw) {
  return raw << 36 | links << 8 | (Cell)kind << 4 | 8 | HEADER;
}
INLINE Cell header_of(const void *box) { return ((const Word *)box)[-1]; }
INLINE BoxKind header_kind(Cell header) { return (BoxKind)(header >> 4 & 15); }
INLINE size_t header_lead(Cell header) { return header_kind(header) == BOX_DELAY ? DELAY_LEAD : 0; }
INLINE size_t header_cells(Cell header) {
  BoxKind kind = header_kind(header);
  return kind == BOX_VAR ? 2 : kind == BOX_DELAY || kind == BOX_TERM;
}
INLINE size_t header_links(Cell header) { return header >> 8 & MAX_BOX_WORDS; }
INLINE size_t header_raw(Cell header) { return header >> 36; }
// The number of words after the header.
INLINE size_t header_size(Cell header) {
  return header_lead(header) + header_cells(header) + header_links(header) + header_raw(header);
}

// Returns a box whose words are all 0. The caller fills in its cells.
void *new_box(Machine *m, BoxKind kind, size_t links, size_t raw);

// Returns the cell of a new BOX_TERM.
Cell *box_term(Machine *m, Cell term);

INLINE bool is_box(Cell c, BoxKind kind) {
  return tag_of(c) == BOX && header_kind(header_of(address_of(c))) == kind;
}
INLINE bool is_float(Cell c) { return is_box(c, BOX_FLOAT); }
INLINE bool is_bigint(Cell c) { return is_box(c, BOX_BIGINT); }
INLINE bool is_ratio(Cell c) { return is_box(c, BOX_RATIO); }
INLINE bool is_string(Cell c) { return is_box(c, BOX_STRING); }
INLINE bool is_integer(Cell c) { return is_int(c) || is_bigint(c); }
INLINE bool is_rational(Cell c) { return is_integer(c) || is_ratio(c); }
INLINE bool is_number(Cell c) {
  return is_int(c) || (tag_of(c) == BOX && header_kind(header_of(address_of(c))) <= BOX_RATIO);
}

INLINE double float_of(Cell c) {
  double value;
  memcpy(&value, address_of(c), sizeof value);
  return value;
}
INLINE Text string_text(Cell c) {
  return (Text){(char *)(address_of(c) + 1), (uint32_t)*address_of(c)};
}
INLINE size_t string_length(Cell c) { return *address_of(c) >> 32; } // in characters

// A string that is not ASCII ends with the offsets of characters 64, 128 and so on, a word each.
enum { MILESTONE_SPACING = 64 };
INLINE Cell *string_milestones(Cell c) {
  return address_of(c) + 2 + string_text(c).length / sizeof(Cell);
}

Cell make_float(Machine *m, double value);
Cell make_string(Machine *m, Text text);
Cell make_integer(Machine *m, int64_t value); // an INT if it fits, else a big integer
bool boxes_equal(Cell a, Cell b);

// Compares two numbers by value. Only a NaN is unordered.
typedef enum { LESS = 1, EQUAL = 2, GREATER = 4, UNORDERED = 8 } Order;
Order compare_numbers(Cell a, Cell b);
