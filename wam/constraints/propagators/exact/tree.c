// Building trees, evaluating them, and finding their linear part.
#include "constraints/propagators/exact/tree.h"

#include "core/terms/atom_roots.h"
#include "prolog/arithmetic/rational.h"

static bool has_right_types(Node *node, const Node *nodes) {
  bool truth[3] = {0};
  for (size_t n = 0; n < operand_count(node->op); n++) truth[n] = nodes[node->operands[n]].is_truth;
  switch (node->op) {
  case N_CONSTANT: return true;
  case N_NOT: return node->is_truth = truth[0];
  case N_AND:
  case N_OR: return node->is_truth = truth[0] && truth[1];
  case N_LET: node->is_truth = truth[1]; return !truth[0];
  case N_IF: node->is_truth = truth[1]; return truth[0] && truth[1] == truth[2];
  default: node->is_truth = is_comparison(node->op); return !truth[0] && !truth[1];
  }
}

static bool always_holds(const Node *node) { return node->op == N_CONSTANT && node->value; }

NodeIndex add_node(Builder *b, Node node) {
  if (!b->nodes.length) PUSH(b->m, &b->nodes, Node, {0});
  const Node *nodes = ITEMS(&b->nodes, Node), *first = &nodes[node.operands[0]];
  node.depth = node.size = 1;
  for (size_t n = 0; n < operand_count(node.op); n++) {
    if (!node.operands[n]) return 0;
    node.depth = (uint32_t)greater(node.depth, nodes[node.operands[n]].depth + 1);
    node.size += nodes[node.operands[n]].size;
  }
  if (!has_right_types(&node, nodes) || node.depth > MAX_TREE_DEPTH || node.size > MAX_TREE_SIZE ||
      COUNT(&b->nodes, Node) > MAX_TREE_SIZE)
    return 0;
  // These leave a lone comparison at the root, where its shape can be known.
  if (node.op == N_AND && always_holds(first)) return node.operands[1];
  if (node.op == N_AND && always_holds(&nodes[node.operands[1]])) return node.operands[0];
  if (node.op == N_NOT && is_comparison(first->op)) {
    node = *first;
    node.op = N_EQUAL + ((node.op - N_EQUAL) ^ 1); // each stands beside its opposite
  }
  PUSH(b->m, &b->nodes, Node, node);
  return (NodeIndex)COUNT(&b->nodes, Node) - 1;
}

NodeIndex truth_node(Builder *b, bool holds) {
  return add_node(b, (Node){.op = N_CONSTANT, .value = holds, .is_truth = true});
}

NodeIndex function_node(Builder *b, Cell functor, NodeIndex x, NodeIndex y) {
  const Cell own[] = {
      [N_PLUS] = FUNCTOR("+", 1), [N_NEGATE] = FUNCTOR("-", 1),   [N_SIGN] = FUNCTOR("sign", 1),
      [N_ADD] = FUNCTOR("+", 2),  [N_SUBTRACT] = FUNCTOR("-", 2), [N_MULTIPLY] = FUNCTOR("*", 2),
      [N_GCD] = FUNCTOR("gcd", 2)};
  for (NodeKind op = N_PLUS; op < N_APPLY; op++)
    if (own[op] == functor) return NODE(b, op, x, y);
  const Operation *operation = find_operation(b->m, functor);
  if (!operation) return 0;
  if (operation->arity == 1) y = LEAF(b, N_CONSTANT, 0);
  return add_node(b, (Node){.op = N_APPLY, .operands = {x, y}, .operation = operation});
}

NodeIndex value_node(Builder *b, Cell term) {
  if (is_value(term)) return LEAF(b, N_CONSTANT, cell_value(hold_value(b->m, term)));
  Cell node = is_var(term) ? *variable_node(b, term) : 0;
  return node == OUT_OF_SCOPE ? 0 : (NodeIndex)node;
}

NodeIndex number_node(Builder *b, Cell term) {
  if (!is_structure(term)) return is_atom(term) ? 0 : value_node(b, term);
  if (!arity_of(term) || ++b->depth > MAX_TREE_DEPTH) return 0;
  NodeIndex x = number_node(b, argument(term, 0));
  NodeIndex y = x && arity_of(term) == 2 ? number_node(b, argument(term, 1)) : 0;
  b->depth--;
  return function_node(b, functor_of(term), x, y);
}

bool reads_slot(const Tree *tree, NodeIndex index, bool (*chosen)(const void *, size_t),
                const void *data) {
  const Node *node = &tree->nodes[index];
  for (size_t n = 0; n < operand_count(node->op); n++)
    if (reads_slot(tree, node->operands[n], chosen, data)) return true;
  return node->op == N_SLOT && chosen(data, (size_t)node->value);
}

INLINE int64_t checked(Wide n) { return n < -MAX_VALUE || n > MAX_VALUE ? NO_VALUE : (int64_t)n; }

INLINE int64_t apply(const Node *node, int64_t x, int64_t y) {
  switch (node->op) {
  case N_PLUS: return x;
  case N_NEGATE: return -x;
  case N_SIGN: return (x > 0) - (x < 0);
  case N_NOT: return !x;
  case N_ADD: return checked(x + y);
  case N_SUBTRACT: return checked(x - y);
  case N_MULTIPLY: return checked((Wide)x * y);
  case N_GCD: return common_divisor(x, y);
  case N_EQUAL:
  case N_SAME: return x == y;
  case N_UNEQUAL:
  case N_DIFFERENT: return x != y;
  case N_LESS: return x < y;
  case N_AT_LEAST: return x >= y;
  case N_GREATER: return x > y;
  case N_AT_MOST: return x <= y;
  default:
    return is_defined_at(node->operation, x, y) ? checked(node->operation->compute(x, y))
                                                : NO_RESULT;
  }
}

static int64_t evaluate(const Node *nodes, const Node *node, int64_t *slots);

INLINE int64_t operand(const Node *nodes, NodeIndex index, int64_t *slots) {
  const Node *node = &nodes[index];
  return node->op == N_SLOT       ? slots[node->value]
         : node->op == N_CONSTANT ? node->value
                                  : evaluate(nodes, node, slots);
}

static int64_t evaluate(const Node *nodes, const Node *node, int64_t *slots) {
  int64_t x = operand(nodes, node->operands[0], slots);
  if (node->op < N_AND) {
    int64_t y = node->op < N_ADD ? 0 : operand(nodes, node->operands[1], slots);
    int64_t limit = node->op < N_SAME ? MAX_VALUE : UNLIMITED; // atoms are no numbers
    if (likely(x <= limit && y <= limit)) return apply(node, x, y);
    return x == NO_RESULT || y == NO_RESULT ? NO_RESULT : NO_VALUE;
  }
  if (x >= NO_RESULT || (node->op == N_AND && !x) || (node->op == N_OR && x)) return x;
  if (node->op == N_LET) slots[node->value] = x;
  return operand(nodes, node->operands[node->op == N_IF && !x ? 2 : 1], slots);
}

int64_t evaluate_node(const Tree *tree, NodeIndex node, int64_t *slots) {
  return operand(tree->nodes, node, slots);
}

Sum *zero_sum(Machine *m, Relation relation, size_t count) {
  size_t bytes = sizeof(Sum) + count * sizeof(int64_t);
  Sum *sum = scratch_zeroed(m, bytes);
  sum->relation = relation;
  return sum;
}

// Local variables count as unknown.
static bool is_unknown(const void *data, size_t slot) {
  const Split *split = data;
  return slot >= split->arity || split->columns[slot] != GROUND;
}

static bool make_inner(const void *data, size_t slot) {
  const Split *split = data;
  if (slot < split->arity && split->columns[slot] != GROUND)
    split->sum->factors[split->columns[slot]] = INNER;
  return false;
}

static bool known_number(const Split *split, NodeIndex node, int64_t *number) {
  if (reads_slot(split->tree, node, is_unknown, split)) return false;
  *number = evaluate_node(split->tree, node, split->values);
  return *number <= MAX_VALUE;
}

static bool add_product(int64_t *sum, int64_t x, int64_t y) {
  if (*sum != NO_VALUE) *sum = checked(*sum + (Wide)x * y);
  return *sum != NO_VALUE;
}

bool split_node(const Split *split, NodeIndex index, int64_t factor) {
  const Node *node = &split->tree->nodes[index];
  const NodeIndex *operands = node->operands;
  int64_t number;
  if (node->op == N_PLUS || node->op == N_NEGATE)
    return split_node(split, operands[0], node->op == N_PLUS ? factor : -factor);
  if (node->op == N_ADD || node->op == N_SUBTRACT) {
    bool linear = split_node(split, operands[0], factor);
    return split_node(split, operands[1], node->op == N_ADD ? factor : -factor) && linear;
  }
  for (size_t side = 0; side < 2 && node->op == N_MULTIPLY; side++)
    if (known_number(split, operands[side], &number) && checked((Wide)factor * number) != NO_VALUE)
      return split_node(split, operands[1 - side], factor * number);
  if (node->op == N_SLOT && (size_t)node->value < split->arity && is_unknown(split, node->value))
    return add_product(&split->sum->factors[split->columns[node->value]], factor, 1);
  if (known_number(split, index, &number))
    return add_product(&split->sum->constant, factor, number);
  return reads_slot(split->tree, index, make_inner, split);
}
