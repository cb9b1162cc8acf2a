// Making nodes, and the one operation from which all others follow.
#include "constraints/boolean/diagram.h"

typedef struct Memo {
  Node operands[3], result;
} Memo;

INLINE size_t hash_of(uint64_t a, uint64_t b, uint64_t c) {
  return ((a << 32 | b) * 0x9E3779B97F4A7C15U + c * 0xC2B2AE3D27D4EB4FU) >> 32;
}

INLINE Node *slot_of(const Diagrams *d, Test test) {
  size_t mask = 2 * (size_t)d->capacity - 1;
  for (size_t n = hash_of(test.child[0], test.child[1], test.level);; n++) {
    Node *slot = &d->slots[n & mask];
    if (*slot == NEVER || memcmp(&d->nodes[*slot], &test, sizeof test) == 0) return slot;
  }
}

// The smaller tables stay behind in scratch memory, and take as much again.
static void grow(Diagrams *d, uint32_t capacity) {
  enum { BYTES_A_NODE = 2 * (sizeof(Test) + 2 * sizeof(Node) + sizeof(Memo)) };
  if ((size_t)capacity * BYTES_A_NODE > d->m->memory_limit)
    resource_error(d->m, "decision_diagram");
  d->nodes =
      memcpy(scratch_alloc(d->m, capacity * sizeof(Test)), d->nodes, d->count * sizeof(Test));
  d->slots = scratch_zeroed(d->m, 2 * (size_t)capacity * sizeof(Node));
  d->memos = scratch_zeroed(d->m, capacity * sizeof(Memo));
  d->capacity = capacity;
  for (Node n = LEAVES; n < d->count; n++) *slot_of(d, d->nodes[n]) = n;
}

Diagrams new_diagrams(Machine *m) {
  Test leaves[LEAVES] = {{UINT32_MAX, {NEVER, NEVER}}, {UINT32_MAX, {ALWAYS, ALWAYS}}};
  Diagrams d = {.m = m, .nodes = leaves, .count = LEAVES};
  grow(&d, 64);
  return d;
}

Node test_node(Diagrams *d, uint32_t level, Node low, Node high) {
  if (low == high) return low;
  if (d->count == d->capacity)
    grow(d, 4 * d->capacity > 1 << 16 ? 2 * d->capacity : 4 * d->capacity);
  Test test = {level, {low, high}};
  Node *slot = slot_of(d, test);
  if (*slot == NEVER) d->nodes[ *slot = d->count++] = test;
  return *slot;
}

INLINE Memo *memo_of(const Diagrams *d, const Node *operands) {
  return &d->memos[hash_of(operands[0], operands[1], operands[2]) & (d->capacity - 1)];
}

// A call that waits for the results on the two sides of its first test.
typedef struct {
  Node operands[3];
  uint32_t level;
  Node low;
  bool has_low;
} Call;

INLINE bool is_known(const Diagrams *d, Node *operands, Node *result) {
  Node test = operands[0];
  if (operands[1] == test) operands[1] = ALWAYS;
  if (operands[2] == test) operands[2] = NEVER;
  if (test < LEAVES || operands[1] == operands[2])
    return *result = operands[2 - (test == ALWAYS)], true;
  if (operands[1] == ALWAYS && operands[2] == NEVER) return *result = test, true;
  const Memo *memo = memo_of(d, operands);
  *result = memo->result;
  return memcmp(memo->operands, operands, sizeof memo->operands) == 0;
}

INLINE void follow(const Diagrams *d, const Call *call, bool side, Node *operands) {
  for (int n = 0; n < 3; n++) {
    const Test *test = &d->nodes[call->operands[n]];
    operands[n] = test->level == call->level ? test->child[side] : call->operands[n];
  }
}

// A diagram may be as deep as a formula is long, so the calls have a stack of their own.
Node if_then_else(Diagrams *d, Node test, Node yes, Node no) {
  Node operands[] = {test, yes, no}, result;
  for (;;) {
    while (!is_known(d, operands, &result)) {
      Call *call = buffer_extend(d->m, &d->calls, sizeof *call);
      *call = (Call){{operands[0], operands[1], operands[2]}, UINT32_MAX, NEVER, false};
      for (int n = 0; n < 3; n++)
        if (d->nodes[operands[n]].level < call->level) call->level = d->nodes[operands[n]].level;
      follow(d, call, false, operands);
    }
    Call *call;
    for (;; d->calls.length -= sizeof *call) {
      if (!d->calls.length) return result;
      call = (Call *)(d->calls.bytes + d->calls.length) - 1;
      if (!call->has_low) break;
      result = test_node(d, call->level, call->low, result);
      *memo_of(d, call->operands) =
          (Memo){{call->operands[0], call->operands[1], call->operands[2]}, result};
    }
    poll_signals(d->m);
    call->low = result, call->has_low = true;
    follow(d, call, true, operands);
  }
}

Packed pack(Diagrams *d, Node root) {
  if (root < LEAVES) return (Packed){d->nodes, root};
  Node *numbers = scratch_zeroed(d->m, (root + 1) * sizeof *numbers), count = LEAVES;
  numbers[root] = true;
  for (Node n = root; n >= LEAVES; n--)
    if (numbers[n]) count++, numbers[d->nodes[n].child[0]] = numbers[d->nodes[n].child[1]] = true;
  Test *nodes = scratch_alloc(d->m, count * sizeof *nodes);
  count = 0;
  for (Node n = 0; n <= root; n++) {
    if (n >= LEAVES && !numbers[n]) continue;
    const Test *old = &d->nodes[n];
    numbers[n] = count;
    nodes[count++] = (Test){old->level, {numbers[old->child[0]], numbers[old->child[1]]}};
  }
  return (Packed){nodes, count - 1};
}

static Node rebuilt(Diagrams *d, Node meaning, Node low, Node high) {
  if (meaning == FOR_SOME) return disjunction(d, low, high);
  if (meaning == FOR_ALL) return conjunction(d, low, high);
  const Test *test = &d->nodes[meaning];
  bool in_order = test->level < d->nodes[low].level && test->level < d->nodes[high].level;
  if (in_order && test->child[0] == NEVER && test->child[1] == ALWAYS)
    return test_node(d, test->level, low, high);
  return if_then_else(d, meaning, high, low);
}

// A constant in place of a symbol cuts off much of a diagram, so a first pass finds what is left.
Node load(Diagrams *d, Packed packed, const Node *meanings) {
  if (packed.root < LEAVES) return packed.root;
  Node *built = scratch_zeroed(d->m, (packed.root + 1) * sizeof *built);
  built[packed.root] = true;
  for (Node n = packed.root; n >= LEAVES; n--) {
    const Test *test = &packed.nodes[n];
    for (Node side = 0; built[n] && side < 2; side++)
      if (meanings[test->level] != !side) built[test->child[side]] = true;
  }
  built[NEVER] = NEVER, built[ALWAYS] = ALWAYS;
  for (Node n = LEAVES; n <= packed.root; n++) {
    const Test *test = &packed.nodes[n];
    if (built[n])
      built[n] = rebuilt(d, meanings[test->level], built[test->child[0]], built[test->child[1]]);
  }
  return built[packed.root];
}
