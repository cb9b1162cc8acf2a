// Indexicals: X in Range, where the range reads the domains of other variables.
//
// The arithmetic in a range is a tree (exact/tree.h). Var number n has two slots in it: 2n for its
// least value, or its only one, and 2n + 1 for its greatest. Var 0 is X, which the range does not
// read: if it mentions X, that has another number too.
#pragma once

#include "constraints/propagators/exact/tree.h"

typedef enum {
  R_INTERVAL,     // from one node to another
  R_POINT,        // the value of a node
  R_DOMAIN,       // of the Var with this number
  R_SHIFT,        // a piece, moved up by the value of a node
  R_COMPLEMENT,   // of a piece
  R_UNION,        // of two pieces
  R_INTERSECTION, // of two pieces
} PieceKind;

// A part of a range. Pieces are named by their index, and the last is the whole.
typedef struct {
  PieceKind kind;
  uint32_t first, second;
} Piece;

typedef struct {
  Var **vars;
  const Node *nodes;
  const Piece *pieces;
  size_t var_count, node_count, piece_count;
} Indexical;

// How a range reads a Var: these are bits.
enum { READS_BOUNDS = 1, READS_DOMAIN = 2, READS_VALUE = 4 };

bool post_indexical(Machine *m, Cell goal, Indexical ix, const uint8_t *reads);
// Whether the range can only shrink, however the domains are narrowed from now on.
bool only_shrinks(const Indexical *ix);
// Whether it does, and has all the values that it waits for.
bool is_ready(const Indexical *ix, const uint8_t *reads);
// What the range is now, in scratch memory.
Range *present_range(Machine *m, const Indexical *ix, size_t *count);

// Two kinds are compiled further.
// This gives NULL unless it is X in \ {val(Y) + A, val(Y) + B, ...}.
Delay *exclusion_record(Machine *m, Cell goal, const Indexical *ix);
// And this is for a few Booleans.
bool suits_gate(const Indexical *ix);
bool post_gate(Machine *m, Cell goal, const Indexical *ix, const uint8_t *reads);
