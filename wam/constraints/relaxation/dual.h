// The dual simplex, in floats, for a search that changes a few bounds and solves again.
//
// A line is a column, which is a variable, or a row, which is a sum of multiples of columns. Each
// has bounds. Some lines are held at a bound, and the others follow from them. As many rows are
// held as columns follow, and the inverse (inverse.h) gives those columns in terms of those rows.
// So a row that is not held costs little, and one that sleeps nothing, until it is violated.
//
// The cost is the sum of each held line's value times its price, and each is held at its cheaper
// bound. So at any time, no point within all bounds costs less than the present one. A step takes a
// line that is beyond a bound and holds it there, and lets another go.
//
// The simplex of constraints/linear/ is exact and lives on the heap. This one only advises: what it
// finds is worked out again in integers (proofs.c).
#pragma once

#include "constraints/relaxation/inverse.h"

#define NO_SLOT UINT32_MAX

typedef struct {
  uint32_t line;
  double factor;
} Link;
typedef VECTOR(Link) Links;

typedef struct {
  double value, low, high; // a column's are finite
  double price;
  double weight; // an estimate of the squared length of its row of the inverse (Devex)
  Links links;   // a row's columns; a column's rows that are awake
  uint32_t slot; // of a row that is held or a column that follows; or NO_SLOT
  bool is_row, awake, suspect;
  bool minor;   // a column whose rows may sleep until it is fixed; a row that has such a column
  uint8_t idle; // for a row: how many sweeps have found it not held
} Line;

INLINE bool is_held(const Line *line) { return line->is_row == (line->slot != NO_SLOT); }

typedef struct {
  double ratio, size;
  uint32_t line;
} Breakpoint;

typedef struct {
  Machine *m;
  VECTOR(Line) lines;
  Links costs;
  double cost;
  Inverse inverse;
  VECTOR(uint32_t) suspects; // the lines that follow and may be beyond a bound
  // By line: how the line that is to be held depends on the held ones; and changes of value.
  Sparse tableau, changes;
  Sparse across, down; // by slot
  VECTOR(Breakpoint) breakpoints;
  uint32_t stuck; // after IMPOSSIBLE: the line that cannot reach its bound, as `tableau` shows
} Simplex;

typedef enum { OPTIMAL, TOO_COSTLY, IMPOSSIBLE, UNFINISHED } Outcome;

// These return the new line. A row is asleep.
uint32_t add_column(Simplex *x, double low, double high);
uint32_t add_row(Simplex *x, const Link *links, size_t count, double low, double high);
// Call this once x->costs are filled in. It also recovers from rounding errors.
void reset_simplex(Simplex *x);
void bound_column(Simplex *x, uint32_t column, double low, double high);
// Steps on until the cost is above `most`, or the work done (x->inverse.work) reaches `until`.
Outcome solve_dual(Simplex *x, double most, uint64_t until);
// Wakes the rows that the present point violates most, and returns their number.
uint32_t wake_rows(Simplex *x);
// Lets the rows sleep that have been of no use of late, and corrects rounding errors.
void sweep_rows(Simplex *x);
// Fills in x->tableau for a line that follows.
void express_line(Simplex *x, uint32_t n);
void free_simplex(Simplex *x);

// lines.c, for dual.c. Moves a held line. The others follow at the next call of pass_changes_on().
void move_line(Simplex *x, uint32_t line, double value);
// Extends x->changes from held lines to those that follow, and leaves the columns' in x->down.
void derive_changes(Simplex *x);
// Adds a multiple of x->changes to the values of the lines that follow, and clears them.
void apply_changes(Simplex *x, double multiple);
INLINE void pass_changes_on(Simplex *x) { derive_changes(x), apply_changes(x, 1); }
void suspect_line(Simplex *x, uint32_t line);

// How far a line may be beyond a bound, and how wrong the sign of a price may be.
#define TOLERANCE 1e-7
INLINE double excess_of(const Line *line) {
  return line->value > line->high  ? line->value - line->high
         : line->value < line->low ? line->value - line->low
                                   : 0;
}
