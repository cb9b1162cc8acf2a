// The verifier: code that passes it cannot harm the machine. This file checks the flow of control;
// liveness.c checks the flow of data.
#include <string.h>

#include "emulator/assembler/flow.h"

static void add_edge(const Flow *flow, Buffer *edges, size_t n, const Instr *to,
                     bool backtracking) {
  Listing *listing = flow->listing;
  if (!to && backtracking) reject(listing, n, "a choice point needs an alternative");
  if (!to) return;
  if (to == flow->code + flow->length) reject(listing, n, "the code runs on past its end");
  if (backtracking && !(traits_of(to) & RETRIES))
    reject(listing, n, "the alternative must be a retry or a trust");
  if (!backtracking && traits_of(to) & RETRIES)
    reject(listing, n, "this leads to a retry or a trust, which only backtracking may reach");
  PUSH(listing->m, edges, Edge, {(size_t)(to - flow->code), backtracking});
}

static void add_jump(const Flow *flow, Buffer *edges, size_t n, const Instr *to,
                     bool backtracking) {
  if (to && traits_of(to) & UNIFIES) reject(flow->listing, n, "this jumps into a structure");
  add_edge(flow, edges, n, to, backtracking);
}

// try_me_else and retry_me_else backtrack to their label; try and retry to the next instruction.
static void add_edges(const Flow *flow, Buffer *edges, size_t n) {
  const Instr *i = &flow->code[n];
  const uint8_t *kinds = instruction_table[i->plain].operands;
  bool ends = traits_of(i) & ENDS, chooses = traits_of(i) & CHOOSES;
  if (!ends || chooses) add_edge(flow, edges, n, i + 1, ends);
  for (size_t k = 0; kinds[k]; k++) {
    if (kinds[k] == LABEL) add_jump(flow, edges, n, wide_operand(i, k)->label, chooses && !ends);
    if (kinds[k] != TABLE) continue;
    const Switch *table = wide_operand(i, k)->table;
    for (size_t c = 0; c <= table->mask; c++)
      add_jump(flow, edges, n, table->cases[c].label, false);
  }
}

static void build_graph(Flow *flow) {
  Buffer edges = {0};
  if (traits_of(flow->code) & RETRIES) reject(flow->listing, 0, "no try comes before this");
  flow->first_edge = scratch_zeroed(flow->listing->m, (flow->length + 1) * sizeof(size_t));
  for (size_t n = 0; n < flow->length; n++) {
    add_edges(flow, &edges, n);
    flow->first_edge[n + 1] = COUNT(&edges, Edge);
  }
  flow->edges = edges.length ? ITEMS(&edges, Edge) : scratch_alloc(flow->listing->m, 0);
}

// A structure's unify instructions follow it at once, one for each argument.
static void check_structures(const Flow *flow) {
  enum { MAX_CELLS = 1 << 22 }; // these fit the margin beyond the heap's limit
  size_t missing = 0, cells = 0;
  for (size_t n = 0; n < flow->length; n++) {
    Instr *i = (Instr *)&flow->code[n];
    if (traits_of(i) & UNIFIES) {
      size_t filled = i->plain == OP_unify_void ? i->a : 1;
      if (filled > missing || !filled) reject(flow->listing, n, "no argument is left for this");
      i->c = (uint16_t)missing;
      missing -= filled;
    } else if (missing) {
      reject(flow->listing, n, "the structure before this lacks %zu of its arguments", missing);
    } else if (traits_of(i) & OPENS) {
      missing = i->k.constant ? functor_arity(i->k.constant) : 2;
    }
    cells += traits_of(i) & OPENS ? missing + 1 : 1;
    if (cells > MAX_CELLS) reject(flow->listing, n, "the procedure is too long");
  }
}

static void check_operands(const Flow *flow, size_t n) {
  const Instr *i = &flow->code[n];
  const uint8_t *kinds = instruction_table[i->plain].operands;
  for (size_t k = 0; kinds[k]; k++) {
    if (kinds[k] == ARGUMENTS && kinds[0] == PROCEDURE &&
        *small_operand(i, k) != functor_arity(wide_operand(i, 0)->procedure->functor))
      reject(flow->listing, n, "the number of arguments is not the procedure's arity");
    if ((kinds[k] == Y_IN || kinds[k] == Y_OUT) && *small_operand(i, k) > flow->frame[n])
      reject(flow->listing, n,
             flow->frame[n] == NO_FRAME ? "there is no environment for slot %d"
                                        : "the environment has no slot %d",
             *small_operand(i, k));
  }
  if (traits_of(i) & CHOOSES && i->a > MAX_REGISTERS)
    reject(flow->listing, n, "there are only %d registers", MAX_REGISTERS);
}

static int frame_after(const Flow *flow, size_t n) {
  const Instr *i = &flow->code[n];
  bool has_frame = flow->frame[n] != NO_FRAME;
  bool returns = traits_of(i) & CALLS && i[1].plain != OP_constraint_succeeded;
  bool needs_frame =
      returns || i->plain == OP_deallocate || i->plain == OP_save_cut_pointer || i->plain == OP_cut;
  if (needs_frame && !has_frame) reject(flow->listing, n, "this needs an environment");
  if (has_frame && (traits_of(i) & LEAVES || i->plain == OP_allocate))
    reject(flow->listing, n, "the environment must be deallocated first");
  return i->plain == OP_allocate ? i->a : i->plain == OP_deallocate ? NO_FRAME : flow->frame[n];
}

static void check_environments(Flow *flow) {
  Machine *m = flow->listing->m;
  flow->frame = scratch_alloc(m, flow->length * sizeof(int));
  for (size_t n = 0; n < flow->length; n++) flow->frame[n] = n ? UNREACHED : NO_FRAME;
  size_t *waiting = scratch_zeroed(m, flow->length * sizeof(size_t));
  for (size_t count = 1; count;) {
    size_t n = waiting[--count];
    check_operands(flow, n);
    int frame = frame_after(flow, n);
    FOR_EACH_EDGE(edge, flow, n) {
      if (flow->frame[edge->to] == frame) continue;
      if (flow->frame[edge->to] != UNREACHED)
        reject(flow->listing, edge->to, "the paths that meet here have different environments");
      flow->frame[edge->to] = frame;
      waiting[count++] = edge->to;
    }
  }
}

static bool checks_heap(const Instr *i) { return i->plain == OP_jump || traits_of(i) & CALLS; }

// Jumps and calls look at the heap's limit and at signals, so every loop must hold one. Taking away
// instructions that nothing else leads to must then leave none.
static void check_loops(const Flow *flow) {
  Machine *m = flow->listing->m;
  size_t *entries = scratch_zeroed(m, flow->length * sizeof(size_t));
  size_t *loose = scratch_alloc(m, flow->length * sizeof(size_t)), count = 0;
  for (size_t n = 0; n < flow->length; n++)
    FOR_EACH_EDGE(edge, flow, n) entries[edge->to] += !checks_heap(&flow->code[n]);
  for (size_t n = 0; n < flow->length; n++)
    if (!entries[n]) loose[count++] = n;
  while (count) {
    size_t n = loose[--count];
    if (checks_heap(&flow->code[n])) continue;
    FOR_EACH_EDGE(edge, flow, n) {
      if (!--entries[edge->to]) loose[count++] = edge->to;
    }
  }
  for (size_t n = 0; n < flow->length; n++)
    if (entries[n]) reject(flow->listing, n, "a loop must go through a jump or a call");
}

void verify(Listing *listing) {
  Flow flow = {
      .listing = listing, .code = listing->code->instructions, .length = listing->code->length};
  build_graph(&flow);
  check_structures(&flow);
  check_environments(&flow);
  check_loops(&flow);
  check_liveness(&flow);
}
