// Rows: how a propagator tells the linear relaxation (constraints/relaxation/) of its constraint.
//
// A row is a linear inequality or equation that every solution obeys. Its terms are multiples of
// Vars, and of statements, which count as 1 or 0. They come first, and one call ends the row:
//
//   static void relax_before(Rows *r, const Delay *d) {        // x + gap <= y
//     add_var_term(r, 1, x), add_var_term(r, -1, y);
//     give_at_most(r, -gap);
//   }
//
// Rows are asked for outside all decisions, so they may rely on the domains as they are. One whose
// numbers are too large is dropped.
#pragma once

#include <stdlib.h>

#include "constraints/domains/reason.h"
#include "core/vector.h"

// The claim of a term that is the Var's own value.
#define ITSELF FAILS

// A Var with more values than this is not worth a term for each.
enum { MOST_VALUE_TERMS = 1000 };
// A cut that is violated by less is not worth its row.
#define LEAST_VIOLATION 0.01

typedef struct {
  int64_t factor;
  Statement what;
} RowTerm;

typedef struct {
  uint32_t end; // of its terms
  bool equation;
  int64_t limit;
  Statement condition; // under which it holds. Its Var is NULL if it always does
} GivenRow;

typedef struct Rows {
  Machine *m;
  VECTOR(RowTerm) terms;
  VECTOR(GivenRow) rows;
  // For cuts: how true a statement is in the relaxation's optimum, or NAN if it has no such term.
  double (*truth)(const struct Rows *r, Statement s);
} Rows;

INLINE void add_truth(Rows *r, int64_t factor, Statement s) {
  if (factor) APPEND(r->m, r->terms, {factor, s});
}
INLINE void add_var_term(Rows *r, int64_t factor, Var *x) {
  add_truth(r, factor, (Statement){x, ITSELF, 0});
}

INLINE void give_implied(Rows *r, Statement condition, int64_t limit) {
  APPEND(r->m, r->rows, {r->terms.count, false, limit, condition});
}
INLINE void give_at_most(Rows *r, int64_t limit) { give_implied(r, (Statement){0}, limit); }
INLINE void give_equation(Rows *r, int64_t total) {
  give_at_most(r, total);
  LAST(r->rows).equation = true;
}

// If the condition holds, x - y is at most the limit.
INLINE void give_difference(Rows *r, Statement condition, Var *x, Var *y, int64_t limit) {
  add_var_term(r, 1, x), add_var_term(r, -1, y);
  give_implied(r, condition, limit);
}

INLINE void free_rows(Rows *r) { free(r->terms.items), free(r->rows.items); }
