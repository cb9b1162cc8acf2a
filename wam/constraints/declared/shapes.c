// Recognising the known shapes in a formula, once its ground arguments are known.
#include "constraints/declared/shapes.h"

#include <stdlib.h>

// Local variables count as unknown.
static bool is_unknown(const void *data, size_t slot) {
  const Instance *instance = data;
  return slot >= instance->relation->arity || instance->columns[slot] != GROUND;
}

static bool known_number(const Instance *instance, NodeIndex node, int64_t *number) {
  if (reads_slot(instance->formula, node, is_unknown, instance)) return false;
  *number = evaluate_node(instance->formula, node, instance->values);
  return *number <= MAX_VALUE;
}

static bool add_product(int64_t *sum, int64_t x, int64_t y) {
  __int128 result = *sum + (__int128)x * y;
  *sum = (int64_t)result;
  return result >= -MAX_VALUE && result <= MAX_VALUE;
}

static bool add_node_times(const Instance *instance, LinearForm *form, NodeIndex index,
                           int64_t factor) {
  const Node *node = &instance->formula->nodes[index];
  int64_t number, scaled = 0;
  switch (node->op) {
  case F_PLUS: return add_node_times(instance, form, node->operands[0], factor);
  case F_NEGATE: return add_node_times(instance, form, node->operands[0], -factor);
  case F_ADD:
  case F_SUBTRACT:
    return add_node_times(instance, form, node->operands[0], factor) &&
           add_node_times(instance, form, node->operands[1], node->op == F_ADD ? factor : -factor);
  case F_MULTIPLY:
    for (size_t side = 0; side < 2; side++)
      if (known_number(instance, node->operands[side], &number))
        return add_product(&scaled, factor, number) &&
               add_node_times(instance, form, node->operands[1 - side], scaled);
    return false;
  case F_SLOT:
    if ((size_t)node->value < instance->relation->arity && instance->columns[node->value] != GROUND)
      return add_product(&form->factors[instance->columns[node->value]], factor, 1);
    __attribute__((fallthrough));
  default:
    return known_number(instance, index, &number) && add_product(&form->constant, factor, number);
  }
}

static bool is_small(const Instance *instance, const LinearForm *form) {
  int64_t size = llabs(form->constant);
  for (size_t n = 0; n < instance->count; n++) {
    const Var *x = instance->vars[n];
    if (!is_bounded(x) || !add_product(&size, llabs(form->factors[n]), greater(-x->min, x->max)))
      return false;
  }
  return true;
}

static bool comparison_form(Machine *m, const Instance *instance, const Node *node,
                            LinearForm *form) {
  Operation op = node->op;
  int64_t left = op == F_GREATER || op == F_AT_LEAST ? -1 : 1;
  size_t bytes = instance->count * sizeof(int64_t);
  *form = (LinearForm){op == F_EQUAL || op == F_SAME          ? IS_ZERO
                       : op == F_UNEQUAL || op == F_DIFFERENT ? IS_NOT_ZERO
                                                              : IS_NOT_POSITIVE,
                       op == F_LESS || op == F_GREATER, memset(scratch_alloc(m, bytes), 0, bytes)};
  return add_node_times(instance, form, node->operands[0], left) &&
         add_node_times(instance, form, node->operands[1], -left) && is_small(instance, form);
}

bool linear_form(Machine *m, const Instance *instance, LinearForm *form) {
  if (!instance->formula) return false;
  const Node *root = &instance->formula->nodes[instance->formula->root];
  return is_comparison(root->op) && comparison_form(m, instance, root, form);
}

// A comparison can turn only at its root, or at the integers on either side of that.
static bool add_turns(Machine *m, const Instance *instance, NodeIndex index, Buffer *points) {
  const Node *node = &instance->formula->nodes[index];
  if (!is_comparison(node->op)) {
    for (size_t n = 0; n < operand_count(node->op); n++)
      if (!add_turns(m, instance, node->operands[n], points)) return false;
    return node->is_truth;
  }
  LinearForm form;
  if (!comparison_form(m, instance, node, &form)) return false;
  for (int64_t after = 0; after < 2 && *form.factors; after++)
    PUSH(m, points, int64_t, quotient_down(-form.constant, *form.factors) + after);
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
