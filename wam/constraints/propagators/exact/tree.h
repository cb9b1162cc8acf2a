// Trees: expressions and tests that C evaluates at many points, on small integers and atoms.
//
// Where a tree meets anything unusual, such as an overflow or a zero divisor, it says so, and
// whoever made it must find the answer in another way.
#pragma once

#include "constraints/propagators/arithmetic/operation.h"
#include "core/terms/seen.h"

typedef enum {
  N_CONSTANT, // the value
  N_SLOT,     // the value numbers an argument, or after those a local variable
  N_PLUS,
  N_NEGATE,
  N_SIGN,
  N_NOT,
  N_ADD, // the first with two operands
  N_SUBTRACT,
  N_MULTIPLY,
  N_GCD,
  N_APPLY, // any other operation. If that has one operand, the second is 0
  N_EQUAL, // the first comparison of numbers
  N_UNEQUAL,
  N_LESS,
  N_AT_LEAST,
  N_GREATER,
  N_AT_MOST,
  N_SAME, // of any two values
  N_DIFFERENT,
  N_AND,
  N_OR,
  N_LET, // puts the first operand in the slot that the value numbers, and is the second
  N_IF,  // the only one with three
} NodeKind;

INLINE size_t operand_count(NodeKind op) { return (op > N_SLOT) + (op >= N_ADD) + (op == N_IF); }
INLINE bool is_comparison(NodeKind op) { return op >= N_EQUAL && op <= N_DIFFERENT; }

// Nodes are named by their index. Index 0 says that there is no tree for something.
typedef uint32_t NodeIndex;

typedef struct {
  NodeKind op;
  NodeIndex operands[3];
  union {
    int64_t value;
    const Operation *operation;
  };
  uint32_t depth, size; // of the tree below it
  bool is_truth;        // it gives 0 or 1, and no value
} Node;

// These bound the recursion over a tree.
enum { MAX_TREE_DEPTH = 1200, MAX_TREE_SIZE = 20000 };

typedef struct {
  const Node *nodes;
  NodeIndex root;
  size_t slots;
} Tree;

// The value of a node. It is NO_RESULT as for a division by 0, and NO_VALUE if the tree cannot
// tell.
int64_t evaluate_node(const Tree *tree, NodeIndex node, int64_t *slots);
#define NO_RESULT (NO_VALUE - 1)

// Whether a node reads a slot that `chosen` picks.
bool reads_slot(const Tree *tree, NodeIndex node, bool (*chosen)(const void *, size_t),
                const void *data);

// A tree's value as a constant, plus a multiple of each unknown, plus what is not linear.
typedef struct {
  const Tree *tree;
  size_t arity;
  const int *columns; // for each argument the number of its unknown, or GROUND
  int64_t *values;    // the slots, in which the ground arguments have their values
  Sum *sum;           // with a factor for each unknown
} Split;

enum { GROUND = -1 };
// The factor of an unknown that occurs in what is not linear.
#define INNER NO_VALUE

// A sum of 0, in scratch memory.
Sum *zero_sum(Machine *m, Relation relation, size_t count);
// Adds factor * the node's value to the sum. False if that is not linear, and the constant void.
bool split_node(const Split *split, NodeIndex node, int64_t factor);

// A tree while it is made, in scratch memory. It starts with the arity as `slots`.
typedef struct {
  Machine *m;
  Buffer nodes;
  size_t slots, depth;
  SeenTable variables; // the node of each that has a value
} Builder;

// Each returns 0 if an operand is 0 or of the wrong type, or the tree gets too large.
NodeIndex add_node(Builder *b, Node node);
NodeIndex truth_node(Builder *b, bool holds);
#define NODE(b, kind, ...) add_node(b, (Node){.op = (kind), .operands = {__VA_ARGS__}})
#define LEAF(b, kind, number) add_node(b, (Node){.op = (kind), .value = (int64_t)(number)})

// The function of is/2 that has this functor.
NodeIndex function_node(Builder *b, Cell functor, NodeIndex x, NodeIndex y);
// A term that is compared as it stands, and one that is/2 evaluates.
NodeIndex value_node(Builder *b, Cell term);
NodeIndex number_node(Builder *b, Cell term);
INLINE Cell *variable_node(Builder *b, Cell variable) {
  return seen_entry(b->m, &b->variables, variable);
}
// In the place of its node, for a variable that must not be read any more.
#define OUT_OF_SCOPE UINT32_MAX
