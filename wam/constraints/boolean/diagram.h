// Reduced ordered binary decision diagrams, in scratch memory. They last for one operation on the
// store: what is to be kept is packed, and loaded again by the next.
#pragma once

#include "core/builtin.h"

// The number of a node. A node's children have lower numbers, and equal functions equal numbers.
typedef uint32_t Node;
enum { NEVER, ALWAYS, LEAVES };

// A node tests the symbol of its level. Its children have higher levels, and a leaf the highest.
typedef struct {
  uint32_t level;
  Node child[2];
} Test;

typedef struct {
  Machine *m;
  Test *nodes;
  uint32_t count, capacity;
  Node *slots;        // open addressing, twice the capacity, where NEVER is free
  struct Memo *memos; // results of if_then_else(), which overwrite one another
  Buffer calls;       // the calls of it that are under way
} Diagrams;

Diagrams new_diagrams(Machine *m);
Node test_node(Diagrams *d, uint32_t level, Node low, Node high);
Node if_then_else(Diagrams *d, Node test, Node yes, Node no);

INLINE Node symbol_node(Diagrams *d, uint32_t level) { return test_node(d, level, NEVER, ALWAYS); }
INLINE Node negation(Diagrams *d, Node f) { return if_then_else(d, f, NEVER, ALWAYS); }
INLINE Node conjunction(Diagrams *d, Node f, Node g) { return if_then_else(d, f, g, NEVER); }
INLINE Node disjunction(Diagrams *d, Node f, Node g) { return if_then_else(d, f, ALWAYS, g); }
INLINE Node inequivalence(Diagrams *d, Node f, Node g) {
  return if_then_else(d, f, negation(d, g), g);
}

// One diagram alone: the nodes 0 to `root`, with the leaves.
typedef struct {
  const Test *nodes;
  Node root;
} Packed;

Packed pack(Diagrams *d, Node root);
// Builds a packed diagram anew. Each level has a meaning: a node to put in its place, or one of
// these.
#define FOR_SOME ((Node)-1)
#define FOR_ALL ((Node)-2)
Node load(Diagrams *d, Packed packed, const Node *meanings);
