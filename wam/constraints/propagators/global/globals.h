// The global constraints, as a front end posts them.
//
// The Vars hold integers. They may be fixed, repeated or out of date, and their arrays are only
// read. Each function returns false on a conflict, and leaves scratch memory for its caller to
// free.
#pragma once

#include "constraints/domains/delay.h"

typedef struct {
  Var *const *at;
  size_t count;
} Vars;

// How hard a constraint tries. While a search learns, resources and circuits are always thrifty.
typedef enum {
  THOROUGH, // every rule at every run, so what is pruned depends on the domains alone
  THRIFTY,  // a costly rule runs about as often as it prunes (pace.h)
} Effort;

// All the variables differ: domain consistently, or by bounds and forward checking.
bool post_distinct(Machine *m, Cell goal, Vars xs, Effort effort);
bool post_distinct_bounds(Machine *m, Cell goal, Vars xs, Effort effort);
// They differ, unless they have this value.
bool post_different_except(Machine *m, Cell goal, Vars xs, int64_t value);
// Variable i of xs is j just if variable j of ys is i. They are numbered from x_first and y_first.
bool post_inverse(Machine *m, Cell goal, Vars xs, int64_t x_first, Vars ys, int64_t y_first);
// Each node, numbered from `first`, has its successor on one tour. In a subcircuit, a node that is
// its own successor is left out.
bool post_circuit(Machine *m, Cell goal, Vars next, int64_t first, Effort effort);
bool post_subcircuit(Machine *m, Cell goal, Vars next, int64_t first, Effort effort);

// A value, and how much of it there is among some variables.
typedef struct {
  int64_t key;
  Var *load;
} Bin;

typedef struct {
  const Bin *at;
  size_t count;
} Bins;

// `total` of the variables equal `value`.
bool post_count(Machine *m, Cell goal, Vars xs, Var *value, Var *total);
// Each key occurs as often as its load says. Other values may occur too.
bool post_global_cardinality(Machine *m, Cell goal, Vars xs, Bins bins, Effort effort);
// Each item is a key, whose load is the sum of its items' weights. No weight is negative.
bool post_bin_packing(Machine *m, Cell goal, Vars items, const int64_t *weights, Bins bins);
// The variables have `total` different values.
bool post_nvalue(Machine *m, Cell goal, Vars xs, Var *total);

bool post_maximum(Machine *m, Cell goal, Vars xs, Var *maximum);
bool post_minimum(Machine *m, Cell goal, Vars xs, Var *minimum);
// xs comes before ys in a dictionary, or may equal it if not `strict`. The lengths may differ.
bool post_lex(Machine *m, Cell goal, Vars xs, Vars ys, bool strict);
// If `later` occurs, `earlier` occurs before it.
bool post_value_precede(Machine *m, Cell goal, Vars xs, int64_t earlier, int64_t later);

typedef struct {
  const int64_t *arcs; // three numbers each: from a state, by a symbol, to a state
  size_t arc_count;
  Var *first, *last; // new Vars, whose domains are the states that begin and end a word
} Automaton;

bool post_regular(Machine *m, Cell goal, Vars word, Automaton automaton);

// A task takes `use` of a resource from its start up to its end. Neither that nor its length is
// negative. The end may be NULL; otherwise the caller has made it the start plus the length.
typedef struct {
  Var *start, *length, *end, *use;
} Task;

// The tasks never use more than the limit together. A task of no length uses nothing.
bool post_cumulative(Machine *m, Cell goal, const Task *tasks, size_t count, Var *limit,
                     Effort effort);
// No two tasks overlap, whatever their uses, which may be NULL. If `strict`, not even a task of no
// length may lie inside another.
bool post_disjunctive(Machine *m, Cell goal, const Task *tasks, size_t count, bool strict,
                      Effort effort);

typedef struct {
  Var *x, *width, *y, *height;
} Rectangle;

// Of each two rectangles, one ends before the other begins, across or upwards.
bool post_diffn(Machine *m, Cell goal, const Rectangle *rectangles, size_t count);
// What follows from that: a cumulative constraint along each axis.
bool post_areas(Machine *m, Cell goal, const Rectangle *rectangles, size_t count);
