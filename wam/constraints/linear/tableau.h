// The tableau: linear equations in solved form.
//
// An unknown stands for a variable of the program, or for a sum that a constraint bounds: a slack.
// Each has a point, and the points together satisfy the equations. So a row needs no constant. It
// says how a basic unknown moves when the nonbasic ones do:
//
//   scale * (the change of the basic unknown) = factor1 * (the change of unknown1) + ...
//
// All this is made of terms on the heap. Rows never change, and unknowns change under the trail. So
// backtracking, the collector and copy_term/2 need to know nothing of it.
#pragma once

#include "constraints/linear/scalars.h"

typedef enum { BELOW, ABOVE } Side;
INLINE int sign_of_side(Side side) { return side == ABOVE ? 1 : -1; }

// The cells of a term '$unknown'(...).
typedef struct {
  Cell functor;
  Cell variable; // [] for a slack
  Cell field;
  Point point;
  Cell limit[2]; // on each Side, a scalar or []
  Cell strict;   // an integer with a bit for each Side
  Cell excluded; // the list of the values that disequations forbid
  Cell row;      // a Row if it is basic, [] if it is nonbasic, and 0 once it is settled for good
  Cell users;    // a list that holds at least the unknowns whose rows name it
  Cell uses;     // how many rows name it
  Cell bell;     // [], or what wakes the asks on all that is connected (waiting.c)
  Cell place;    // where it stands in the array that last listed it; it is not trailed
} Unknown;

#define UNKNOWN_FUNCTOR FUNCTOR("$unknown", sizeof(Unknown) / sizeof(Cell) - 1)

typedef struct {
  Cell unknown, factor;
} Entry;

// The cells of a term '$row'(...). The numbers are integers with no common divisor and the scale is
// positive; or they are floats and the scale is 1.0.
typedef struct {
  Cell functor, scale;
  Entry entries[];
} Row;

INLINE Unknown *cell_unknown(Cell c) { return (Unknown *)address_of(c); }
INLINE Cell unknown_cell(const Unknown *u) { return tagged(u, STR); }
INLINE bool is_basic(const Unknown *u) { return is_structure(u->row); }
INLINE bool is_settled(const Unknown *u) { return u->row == ZERO; }
INLINE const Row *row_of(const Unknown *u) { return (Row *)address_of(u->row); }
INLINE size_t row_length(const Row *row) { return functor_arity(row->functor) / 2; }
INLINE bool is_strict(const Unknown *u, Side side) { return int_of(u->strict) >> side & 1; }

#define FOR_ENTRIES(entry, row)                                                                    \
  for (const Entry *(entry) = (row)->entries, *entry##_end = (entry) + row_length(row);            \
       (entry) < entry##_end; (entry)++)

// Where an unknown stands among entries, or `count`. Whoever lists them sets each one's place, and
// a place that is left from an earlier array does no harm.
INLINE size_t place_among(const Unknown *u, const Entry *entries, size_t count) {
  size_t place = (size_t)int_of(u->place);
  return place < count && entries[place].unknown == unknown_cell(u) ? place : count;
}

// Making rows (rows.c).

// The row of a sum of distinct unknowns, whose factors are any scalars but 0.
const Row *row_of_sum(Machine *m, const Entry *entries, size_t count);
// The row of one of this row's unknowns, in terms of the others and of the row's owner, unless that
// is settled.
const Row *solved_for(Machine *m, const Row *row, const Unknown *owner, const Unknown *entering);
// The same sum in nonbasic unknowns: a basic one gives way to its row, and a settled one to
// nothing.
const Row *reduced(Machine *m, const Row *row, Cell field);

// Changing the tableau (tableau.c).

// A nonbasic unknown at 0, with no limits.
Unknown *new_unknown(Machine *m, Cell field, Cell variable);
// A basic unknown for a sum as row_of_sum() takes it. It is settled if the sum cannot change.
Unknown *new_slack(Machine *m, Cell field, const Entry *entries, size_t count);
void set_point(Machine *m, Unknown *u, Point point);
// Makes an unknown basic with this row, or nonbasic with NULL.
void set_row(Machine *m, Unknown *u, const Row *row);
// Takes an unknown out of the tableau. The caller reduces the rows that name it.
void take_out(Machine *m, Unknown *u);

// The basic unknowns whose rows name a nonbasic one, each with its factor there, in scratch memory.
typedef struct {
  Unknown *unknown;
  Entry *entries;
  size_t count;
} Column;

Column column_of(Machine *m, Unknown *u);
// How far a basic unknown of a column goes when the column's goes by 1.
Cell rate_of(Machine *m, const Entry *user);
// Moves the column's unknown by a step, and its users with it.
void move(Machine *m, Column column, Point step);
// The column's unknown becomes basic, and one of its users nonbasic, or settled if it is `fixed`.
void pivot(Machine *m, Column column, Unknown *leaving, bool fixed);

// Adds to a buffer of Entries, with no factors, all that rows connect with the unknowns in it. It
// goes no further from an unknown that shares `bell`, unless that is 0.
void add_connected(Machine *m, Buffer *unknowns, Cell bell);
// Adds one unknown to such a buffer, unless it is there.
void add_unknown(Machine *m, Buffer *unknowns, Unknown *u);
