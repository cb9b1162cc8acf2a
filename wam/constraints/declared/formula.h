// Formulas: a constraint's test as a tree that C evaluates on small integers and atoms.
//
// A formula is only a quicker way to the answer that its clauses or its lambda would give. Where it
// meets anything unusual, such as an overflow or a zero divisor, it says so and they are asked.
#pragma once

#include "constraints/domains/domain.h"

typedef enum {
  F_CONSTANT, // the value
  F_SLOT,     // the value numbers an argument, or after those a local variable
  F_PLUS,
  F_NEGATE,
  F_ABS,
  F_SIGN,
  F_NOT,
  F_ADD, // the first with two operands
  F_SUBTRACT,
  F_MULTIPLY,
  F_TRUNCATE,
  F_FLOOR,
  F_MOD,
  F_REM,
  F_MIN,
  F_MAX,
  F_GCD,
  F_POWER,
  F_BIT_AND,
  F_BIT_OR,
  F_BIT_XOR,
  F_EQUAL, // the first comparison of numbers
  F_UNEQUAL,
  F_LESS,
  F_AT_LEAST,
  F_GREATER,
  F_AT_MOST,
  F_SAME, // of any two values
  F_DIFFERENT,
  F_AND,
  F_OR,
  F_LET, // puts the first operand in the slot that the value numbers, and is the second
  F_IF,  // the only one with three
} Operation;

INLINE size_t operand_count(Operation op) { return (op > F_SLOT) + (op >= F_ADD) + (op == F_IF); }
INLINE bool is_comparison(Operation op) { return op >= F_EQUAL && op <= F_DIFFERENT; }

// Nodes are named by their index. Index 0 says that there is no formula for something.
typedef uint32_t NodeIndex;

typedef struct {
  Operation op;
  NodeIndex operands[3];
  int64_t value;
  uint32_t depth, size; // of the tree below it
  bool is_truth;        // it gives 0 or 1, and no value
} Node;

// These bound the recursion over a formula. A larger test is called instead.
enum { MAX_FORMULA_DEPTH = 1200, MAX_FORMULA_SIZE = 20000 };

typedef struct {
  const Node *nodes;
  NodeIndex root;
  size_t slots;
} Formula;

// The value of a node, or NO_VALUE if the formula cannot tell.
int64_t evaluate_node(const Formula *formula, NodeIndex node, int64_t *slots);
// Whether a node reads a slot that `chosen` picks.
bool reads_slot(const Formula *formula, NodeIndex node, bool (*chosen)(const void *, size_t),
                const void *data);

// A formula while it is made, in scratch memory. It starts with the arity as `slots`.
typedef struct {
  Machine *m;
  Buffer nodes;
  size_t slots, depth;
} Builder;

// Each returns 0 if an operand is 0 or of the wrong type, or the formula gets too large.
NodeIndex add_node(Builder *b, Node node);
NodeIndex truth_node(Builder *b, bool holds);
#define NODE(b, kind, ...) add_node(b, (Node){.op = (kind), .operands = {__VA_ARGS__}})
#define LEAF(b, kind, number) add_node(b, (Node){.op = (kind), .value = (int64_t)(number)})

// The test that one of a list of clauses holds.
NodeIndex clauses_formula(Builder *b, Cell clauses);
// The test that the text of a Lisp lambda makes of these arguments.
NodeIndex lambda_formula(Builder *b, Text text, const NodeIndex *arguments, size_t count);
