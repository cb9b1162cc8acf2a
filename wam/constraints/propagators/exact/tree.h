// An arithmetic term as a tree, to be evaluated at many points.
//
// A variable is inner if it occurs below an operation that is not linear. So the term is a function
// of the inner variables, plus a multiple of each of the others.
#pragma once

#include "constraints/propagators/arithmetic/operation.h"

typedef enum { BY_DOMAINS, BY_INTERVALS } Reasoning;

// `Left Name Right` means that sign * (Left - Right) stands in the relation to 0.
typedef struct {
  Relation relation;
  int64_t sign;
  Reasoning reasoning;
} Comparison;

// The root is the first, and each stands before its operands.
typedef struct {
  enum { NUMBER, VARIABLE, PLUS, MINUS, OPERATION } kind;
  int64_t value;   // a number, or the index of a variable
  size_t operands; // the index of the first. The second is next to it
  const Operation *op;
} TreeNode;

// The factor of an inner variable.
#define INNER NO_VALUE

typedef struct {
  TreeNode *nodes;
  Addend *variables; // with room for one more
  size_t size, count;
  bool linear; // there is no such operation
} Tree;

typedef enum { READ, NO_INTEGER, UNREADABLE } Reading;

// Gives the variables integer domains; NO_INTEGER is a conflict. A term is unreadable if it has
// huge numbers or is no expression, and is then best left to library(clpfd).
Reading read_tree(Machine *m, Cell term, Tree *tree);

// The tree's value at a point, which has a value for each variable. It is UNDEFINED as for a
// division by 0, or TOO_LARGE. `values` has room for one at each node.
#define UNDEFINED NO_VALUE
#define TOO_LARGE SUP
int64_t evaluate_tree(const TreeNode *nodes, size_t size, const int64_t *point, int64_t *values);

// The literal is true just if the tree's value stands in the relation to 0. This record prunes and
// tests entailment exactly, but only while that is affordable, so another must enforce the same.
bool post_supports(Machine *m, Cell goal, const Tree *tree, Comparison c, BoolLiteral truth);
