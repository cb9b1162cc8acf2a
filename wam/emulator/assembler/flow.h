// The flow graph of a listing: which instruction may run after which.
#pragma once

#include "emulator/assembler/listing.h"

typedef struct {
  size_t to;
  bool by_backtracking;
} Edge;

enum { UNREACHED = -2, NO_FRAME = -1 };

typedef struct {
  Listing *listing;
  const Instr *code;
  size_t length;
  Edge *edges;
  size_t *first_edge; // instruction n has the edges from first_edge[n] up to first_edge[n + 1]
  int *frame;         // the size of the procedure's environment before each instruction
} Flow;

#define FOR_EACH_EDGE(edge, flow, n)                                                               \
  for (const Edge *edge = (flow)->edges + (flow)->first_edge[n];                                   \
       edge < (flow)->edges + (flow)->first_edge[(n) + 1]; edge++)

INLINE unsigned traits_of(const Instr *i) { return instruction_table[i->plain].traits; }

// Checks that registers and slots are written before they are read, and attaches the Live maps.
void check_liveness(const Flow *flow);
