// Recognising the known shapes in a formula, once its ground arguments are known.
#include "constraints/declared/shapes.h"

#include <stdlib.h>

static const Sum *comparison_form(Machine *m, const Instance *instance, const Node *node) {
  NodeKind op = node->op;
  int64_t left = op == N_GREATER || op == N_AT_LEAST ? -1 : 1;
  Relation relation = op == N_EQUAL || op == N_SAME          ? IS_EQUAL
                      : op == N_UNEQUAL || op == N_DIFFERENT ? IS_UNEQUAL
                                                             : IS_AT_MOST;
  Sum *sum = zero_sum(m, relation, instance->count);
  sum->constant = op == N_LESS || op == N_GREATER;
  Split split = {instance->formula, instance->relation->arity, instance->columns, instance->values,
                 sum};
  if (!split_node(&split, node->operands[0], left) || !split_node(&split, node->operands[1], -left))
    return NULL;
  Linear l = {scratch_alloc(m, instance->count * sizeof(Addend)), instance->count, sum->constant,
              relation};
  for (size_t n = 0; n < l.count; n++) {
    if (!is_bounded(instance->vars[n])) return NULL;
    l.addends[n] = (Addend){sum->factors[n], instance->vars[n]};
  }
  return is_small_sum(&l) ? sum : NULL;
}

const Sum *linear_form(Machine *m, const Instance *instance) {
  if (!instance->formula) return NULL;
  const Node *root = &instance->formula->nodes[instance->formula->root];
  return is_comparison(root->op) ? comparison_form(m, instance, root) : NULL;
}

// A comparison can turn only at its root, or at the integers on either side of that.
static bool add_turns(Machine *m, const Instance *instance, NodeIndex index, Buffer *points) {
  const Node *node = &instance->formula->nodes[index];
  if (!is_comparison(node->op)) {
    for (size_t n = 0; n < operand_count(node->op); n++)
      if (!add_turns(m, instance, node->operands[n], points)) return false;
    return node->is_truth;
  }
  const Sum *sum = comparison_form(m, instance, node);
  if (!sum) return false;
  for (int64_t after = 0; after < 2 && *sum->factors; after++)
    PUSH(m, points, int64_t, (int64_t)floor_quotient(-sum->constant, *sum->factors) + after);
  return true;
}

int64_t *turning_points(Machine *m, const Instance *instance, size_t *count) {
  Buffer points = {0};
  if (!instance->formula || !add_turns(m, instance, instance->formula->root, &points)) return NULL;
  PUSH(m, &points, int64_t, instance->vars[0]->min);
  PUSH(m, &points, int64_t, instance->vars[0]->max + 1);
  *count = COUNT(&points, int64_t);
  qsort(points.bytes, *count, sizeof(int64_t), by_value);
  return ITEMS(&points, int64_t);
}
