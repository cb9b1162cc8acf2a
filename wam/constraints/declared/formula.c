// Building formulas, and evaluating them.
#include "constraints/declared/formula.h"

#include <stdlib.h>

static bool has_right_types(Node *node, const Node *nodes) {
  bool truth[3] = {0};
  for (size_t n = 0; n < operand_count(node->op); n++) truth[n] = nodes[node->operands[n]].is_truth;
  switch (node->op) {
  case F_CONSTANT: return true;
  case F_NOT: return node->is_truth = truth[0];
  case F_AND:
  case F_OR: return node->is_truth = truth[0] && truth[1];
  case F_LET: node->is_truth = truth[1]; return !truth[0];
  case F_IF: node->is_truth = truth[1]; return truth[0] && truth[1] == truth[2];
  default: node->is_truth = is_comparison(node->op); return !truth[0] && !truth[1];
  }
}

static bool is_true(const Node *node) { return node->op == F_CONSTANT && node->value; }

NodeIndex add_node(Builder *b, Node node) {
  if (!b->nodes.length) PUSH(b->m, &b->nodes, Node, {0});
  const Node *nodes = ITEMS(&b->nodes, Node), *first = &nodes[node.operands[0]];
  node.depth = node.size = 1;
  for (size_t n = 0; n < operand_count(node.op); n++) {
    if (!node.operands[n]) return 0;
    node.depth = (uint32_t)greater(node.depth, nodes[node.operands[n]].depth + 1);
    node.size += nodes[node.operands[n]].size;
  }
  if (!has_right_types(&node, nodes) || node.depth > MAX_FORMULA_DEPTH ||
      node.size > MAX_FORMULA_SIZE || COUNT(&b->nodes, Node) > MAX_FORMULA_SIZE)
    return 0;
  // These leave a lone comparison at the root, where its shape can be known.
  if (node.op == F_AND && is_true(first)) return node.operands[1];
  if (node.op == F_AND && is_true(&nodes[node.operands[1]])) return node.operands[0];
  if (node.op == F_NOT && is_comparison(first->op)) {
    node = *first;
    node.op = F_EQUAL + ((node.op - F_EQUAL) ^ 1); // each stands beside its opposite
  }
  PUSH(b->m, &b->nodes, Node, node);
  return (NodeIndex)COUNT(&b->nodes, Node) - 1;
}

NodeIndex truth_node(Builder *b, bool holds) {
  return add_node(b, (Node){.op = F_CONSTANT, .value = holds, .is_truth = true});
}

bool reads_slot(const Formula *formula, NodeIndex index, bool (*chosen)(const void *, size_t),
                const void *data) {
  const Node *node = &formula->nodes[index];
  for (size_t n = 0; n < operand_count(node->op); n++)
    if (reads_slot(formula, node->operands[n], chosen, data)) return true;
  return node->op == F_SLOT && chosen(data, (size_t)node->value);
}

INLINE int64_t checked(int64_t number) { return llabs(number) <= MAX_VALUE ? number : NO_VALUE; }

INLINE int64_t product(int64_t x, int64_t y) {
  int64_t result;
  return __builtin_mul_overflow(x, y, &result) || result == INT64_MIN ? NO_VALUE : checked(result);
}

static int64_t power(int64_t base, int64_t exponent) {
  if (exponent < 0 || exponent > 64) return NO_VALUE;
  int64_t result = 1;
  while (exponent-- > 0 && result != NO_VALUE) result = product(result, base);
  return result;
}

static int64_t common_divisor(int64_t x, int64_t y) {
  while (y) {
    int64_t rest = x % y;
    x = y, y = rest;
  }
  return llabs(x);
}

INLINE int64_t divide(Operation op, int64_t x, int64_t y) {
  if (!y) return NO_VALUE;
  int64_t quotient = x / y, rest = x % y;
  bool rounded_up = rest && (rest < 0) != (y < 0);
  return op == F_TRUNCATE ? quotient
         : op == F_FLOOR  ? quotient - rounded_up
         : op == F_REM    ? rest
                          : rest + (rounded_up ? y : 0);
}

INLINE int64_t apply(Operation op, int64_t x, int64_t y) {
  switch (op) {
  case F_PLUS: return x;
  case F_NEGATE: return -x;
  case F_ABS: return llabs(x);
  case F_SIGN: return (x > 0) - (x < 0);
  case F_NOT: return !x;
  case F_ADD: return checked(x + y);
  case F_SUBTRACT: return checked(x - y);
  case F_MULTIPLY: return product(x, y);
  case F_MIN: return lesser(x, y);
  case F_MAX: return greater(x, y);
  case F_GCD: return common_divisor(x, y);
  case F_POWER: return power(x, y);
  case F_BIT_AND: return checked(x & y);
  case F_BIT_OR: return x | y;
  case F_BIT_XOR: return checked(x ^ y);
  case F_EQUAL:
  case F_SAME: return x == y;
  case F_UNEQUAL:
  case F_DIFFERENT: return x != y;
  case F_LESS: return x < y;
  case F_AT_LEAST: return x >= y;
  case F_GREATER: return x > y;
  case F_AT_MOST: return x <= y;
  default: return divide(op, x, y);
  }
}

static int64_t evaluate(const Node *nodes, const Node *node, int64_t *slots);

INLINE int64_t operand(const Node *nodes, NodeIndex index, int64_t *slots) {
  const Node *node = &nodes[index];
  return node->op == F_SLOT       ? slots[node->value]
         : node->op == F_CONSTANT ? node->value
                                  : evaluate(nodes, node, slots);
}

static int64_t evaluate(const Node *nodes, const Node *node, int64_t *slots) {
  int64_t x = operand(nodes, node->operands[0], slots);
  if (node->op < F_AND) {
    int64_t y = node->op < F_ADD ? 0 : operand(nodes, node->operands[1], slots);
    int64_t limit = node->op < F_SAME ? MAX_VALUE : UNLIMITED; // atoms are no numbers
    return x > limit || y > limit ? NO_VALUE : apply(node->op, x, y);
  }
  if (x == NO_VALUE || (node->op == F_AND && !x) || (node->op == F_OR && x)) return x;
  if (node->op == F_LET) slots[node->value] = x;
  return operand(nodes, node->operands[node->op == F_IF && !x ? 2 : 1], slots);
}

int64_t evaluate_node(const Formula *formula, NodeIndex node, int64_t *slots) {
  return operand(formula->nodes, node, slots);
}
