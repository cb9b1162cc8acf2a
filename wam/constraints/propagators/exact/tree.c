// Reading an arithmetic term into a tree, and evaluating it.
#include "constraints/propagators/exact/tree.h"

#include "core/terms/seen.h"

static int64_t apply_node(const TreeNode *node, int64_t x, int64_t y) {
  if (node->kind != OPERATION) return clamp(node->kind == PLUS ? (Wide)x + y : (Wide)x - y);
  return is_defined_at(node->op, x, y) ? node->op->compute(x, y) : UNDEFINED;
}

int64_t evaluate_tree(const TreeNode *nodes, size_t size, const int64_t *point, int64_t *values) {
  for (size_t n = size; n--;) {
    const TreeNode *node = &nodes[n];
    values[n] = node->kind == NUMBER ? node->value
                : node->kind == VARIABLE
                    ? point[node->value]
                    : apply_node(node, values[node->operands], values[node->operands + 1]);
    if (magnitude(values[n]) > MAX_VALUE) return values[n] == UNDEFINED ? UNDEFINED : TOO_LARGE;
  }
  return values[0];
}

typedef struct {
  Buffer terms, nodes, variables; // the terms are those of the nodes, and of the nodes to come
  SeenTable places;
} Growth;

static Reading read_node(Machine *m, Growth *g, Cell term, TreeNode *node) {
  if (is_var(term)) {
    Var *x = integer_var(m, term);
    if (!x) return NO_INTEGER;
    Cell *place = seen_entry(m, &g->places, (Cell)x);
    if (!*place) PUSH(m, &g->variables, Addend, {0, x}), *place = COUNT(&g->variables, Addend);
    *node = (TreeNode){VARIABLE, .value = (int64_t)*place - 1};
    return READ;
  }
  if (is_int(term) && is_value(term)) {
    *node = (TreeNode){NUMBER, .value = int_of(term)};
    return READ;
  }
  if (!is_structure(term)) return UNREADABLE;
  Cell functor = functor_of(term), zero = make_int(0);
  bool negation = functor == FUNCTOR("-", 1);
  *node = (TreeNode){OPERATION, .operands = COUNT(&g->terms, Cell)};
  if (functor == FUNCTOR("+", 2))
    node->kind = PLUS;
  else if (negation || functor == FUNCTOR("-", 2))
    node->kind = MINUS;
  else if (!(node->op = find_operation(m, functor)))
    return UNREADABLE;
  PUSH(m, &g->terms, Cell, negation ? zero : argument(term, 0));
  PUSH(m, &g->terms, Cell,
       negation || arity_of(term) == 2 ? argument(term, arity_of(term) - 1) : zero);
  return READ;
}

static void fold_constants(Tree *tree) {
  for (TreeNode *node = tree->nodes + tree->size; node-- > tree->nodes;) {
    const TreeNode *x = &tree->nodes[node->operands], *y = x + 1;
    if (node->kind <= VARIABLE || x->kind != NUMBER || y->kind != NUMBER) continue;
    int64_t value = apply_node(node, x->value, y->value);
    if (magnitude(value) <= MAX_VALUE) *node = (TreeNode){NUMBER, .value = value};
  }
}

// a * b + c, where a factor that would be huge makes its variables inner too.
static int64_t combine_factors(int64_t a, int64_t b, int64_t c) {
  int64_t factor = clamp((Wide)a * b + c);
  return a == INNER || b == INNER || c == INNER || magnitude(factor) > MAX_VALUE ? INNER : factor;
}

static int64_t number_at(const TreeNode *node) {
  return node->kind == NUMBER ? node->value : INNER;
}

// Hands down, from the root, the factor with which each node counts.
static void find_factors(Machine *m, Tree *tree) {
  int64_t *factors = scratch_alloc(m, tree->size * sizeof *factors);
  const Operation *times = find_operation(m, FUNCTOR("*", 2));
  factors[0] = 1;
  for (size_t n = 0; n < tree->size; n++) {
    const TreeNode *node = &tree->nodes[n], *x = &tree->nodes[node->operands];
    if (node->kind == VARIABLE) {
      int64_t *own = &tree->variables[node->value].factor;
      *own = combine_factors(factors[n], 1, *own);
      tree->linear &= *own != INNER;
    } else if (node->kind != NUMBER) {
      int64_t left = 1, right = node->kind == MINUS ? -1 : 1;
      if (node->kind == OPERATION) left = right = INNER;
      if (node->op == times) left = number_at(x + 1), right = number_at(x);
      tree->linear &= left != INNER || right != INNER;
      factors[node->operands] = combine_factors(factors[n], left, 0);
      factors[node->operands + 1] = combine_factors(factors[n], right, 0);
    }
  }
}

Reading read_tree(Machine *m, Cell term, Tree *tree) {
  Growth g = {0};
  PUSH(m, &g.terms, Cell, term);
  for (size_t n = 0; n < COUNT(&g.terms, Cell); n++) {
    if (n > (size_t)(m->H - (Cell *)m->heap.base)) return UNREADABLE; // it may be cyclic
    TreeNode node;
    Reading reading = read_node(m, &g, deref(ITEMS(&g.terms, Cell)[n]), &node);
    if (reading != READ) return reading;
    PUSH(m, &g.nodes, TreeNode, node);
  }
  PUSH(m, &g.variables, Addend, {0, NULL});
  *tree = (Tree){ITEMS(&g.nodes, TreeNode), ITEMS(&g.variables, Addend), COUNT(&g.nodes, TreeNode),
                 COUNT(&g.variables, Addend) - 1, true};
  fold_constants(tree);
  find_factors(m, tree);
  return READ;
}
