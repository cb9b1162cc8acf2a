// From formulas to diagrams, and back.
#include <stdlib.h>

#include "constraints/boolean/problem.h"

static _Noreturn void refuse(Machine *m, Cell formula) { domain_error(m, "clpb_expr", formula); }

static bool is_associative(Cell formula) {
  return has_functor(formula, FUNCTOR("+", 2)) || has_functor(formula, FUNCTOR("*", 2)) ||
         has_functor(formula, FUNCTOR("#", 2));
}

// A comparison's truth table, with bit 2 * left + right for each case; 0 for any other term.
static unsigned comparison_of(Cell formula) {
  Cell name = arity_of(formula) == 2 ? name_of(formula) : 0;
  return name == ATOM("=:=")    ? 0x9
         : name == ATOM("=\\=") ? 0x6
         : name == ATOM("=<")   ? 0xB
         : name == ATOM(">=")   ? 0xD
         : name == ATOM("<")    ? 0x2
         : name == ATOM(">")    ? 0x4
                                : 0;
}

// A formula whose operands are being read.
typedef struct {
  Cell formula;
  const Cell *operands;
  size_t count, done;
  Node *results;
} Reading;

// The operands of A + B + ..., as far as its parts occur nowhere else.
static const Cell *chain_operands(Problem *p, Cell formula, size_t *count) {
  Buffer operands = {0}, todo = {0};
  for (PUSH(p->m, &todo, Cell, formula); todo.length;) {
    Cell part = POP(&todo, Cell);
    if (part == formula ||
        (has_functor(part, functor_of(formula)) && *seen_entry(p->m, &p->seen, part) == 1)) {
      PUSH(p->m, &todo, Cell, argument(part, 1));
      PUSH(p->m, &todo, Cell, argument(part, 0));
    } else {
      PUSH(p->m, &operands, Cell, part);
    }
  }
  *count = COUNT(&operands, Cell);
  return ITEMS(&operands, Cell);
}

static Reading begin_reading(Problem *p, Cell formula) {
  Reading r = {.formula = formula, .count = arity_of(formula), .operands = arguments_of(formula)};
  if (is_associative(formula))
    r.operands = chain_operands(p, formula, &r.count);
  else if (has_functor(formula, FUNCTOR("+", 1)) || has_functor(formula, FUNCTOR("*", 1)) ||
           has_functor(formula, FUNCTOR("card", 2)))
    r.operands = need_list(p->m, argument(formula, r.count - 1), &r.count);
  else if (has_functor(formula, FUNCTOR("^", 2))
               ? !is_var(argument(formula, 0))
               : !has_functor(formula, FUNCTOR("~", 1)) && !comparison_of(formula))
    refuse(p->m, formula);
  r.results = scratch_alloc(p->m, r.count * sizeof(Node));
  return r;
}

// Joining many small diagrams to a large one, one by one, copies it each time. So neighbours are
// joined until they have cost about as many nodes as what stands before them.
static Node joined(Diagrams *d, Node (*join)(Diagrams *, Node, Node), Node *nodes, size_t count,
                   Node unit) {
  uint32_t *costs = scratch_alloc(d->m, count * sizeof *costs);
  size_t height = 0;
  for (size_t n = 0; n < count; n++) {
    nodes[height] = nodes[n], costs[height++] = 1;
    for (; height > 1 && (n + 1 == count || costs[height - 2] <= 2 * costs[height - 1]); height--) {
      uint32_t before = d->count;
      nodes[height - 2] = join(d, nodes[height - 2], nodes[height - 1]);
      costs[height - 2] = 1 + d->count - before;
    }
  }
  return count ? nodes[0] : unit;
}

// For each number from 0 to `most`, a leaf that says whether card/2's first argument allows it.
static Node *allowed_counts(Machine *m, Cell list, size_t most) {
  Node *allowed = scratch_zeroed(m, (most + 1) * sizeof(Node));
  size_t count;
  const Cell *items = need_list(m, list, &count);
  for (size_t n = 0; n < count; n++) {
    bool range = has_functor(items[n], FUNCTOR("-", 2));
    int64_t low = need_int(m, range ? argument(items[n], 0) : items[n]);
    int64_t high = range ? need_int(m, argument(items[n], 1)) : low;
    for (int64_t k = greater(low, 0); k <= lesser(high, (int64_t)most); k++) allowed[k] = ALWAYS;
  }
  return allowed;
}

static int by_level(const void *a, const void *b, void *nodes) {
  uint32_t x = ((Test *)nodes)[*(const Node *)a].level, y = ((Test *)nodes)[*(const Node *)b].level;
  return (x > y) - (x < y);
}

// It works upwards from the last operand. given[k] holds if k earlier operands are true.
static Node cardinality(Diagrams *d, Cell counts, Node *operands, size_t count) {
  Node *given = allowed_counts(d->m, counts, count);
  size_t settled = count; // from this many on, more make no difference
  while (settled && given[settled - 1] == given[count]) settled--;
  qsort_r(operands, count, sizeof *operands, by_level, d->nodes);
  for (size_t n = count; n--;)
    for (size_t k = 0; k <= n && k < settled; k++)
      given[k] = if_then_else(d, operands[n], given[k + 1], given[k]);
  return given[0];
}

static Node for_some(Problem *p, Cell variable, Node f) {
  Node *meanings = same_meanings(p);
  meanings[level_of(p, variable)] = FOR_SOME;
  p->quantifies = true;
  return load(&p->diagrams, pack(&p->diagrams, f), meanings);
}

static Node end_reading(Problem *p, const Reading *r) {
  Diagrams *d = &p->diagrams;
  Cell name = name_of(r->formula);
  if (name == ATOM("+")) return joined(d, disjunction, r->results, r->count, NEVER);
  if (name == ATOM("*")) return joined(d, conjunction, r->results, r->count, ALWAYS);
  if (name == ATOM("#")) return joined(d, inequivalence, r->results, r->count, NEVER);
  if (name == ATOM("~")) return negation(d, r->results[0]);
  if (name == ATOM("^")) return for_some(p, argument(r->formula, 0), r->results[1]);
  if (name == ATOM("card")) return cardinality(d, argument(r->formula, 0), r->results, r->count);
  unsigned table = comparison_of(r->formula);
  return if_then_else(d, r->results[0],
                      if_then_else(d, r->results[1], table >> 3 & 1, table >> 2 & 1),
                      if_then_else(d, r->results[1], table >> 1 & 1, table & 1));
}

static Node read_leaf(Problem *p, Cell leaf) {
  if (leaf == make_int(0) || leaf == make_int(1)) return (Node)int_of(leaf);
  if (!is_var(leaf) && (!is_atom(leaf) || leaf == NIL)) refuse(p->m, leaf);
  return symbol_node(&p->diagrams, level_of(p, leaf));
}

Node read_formula(Problem *p, Cell formula) {
  Machine *m = p->m;
  Buffer stack = {0};
  SeenTable known = {0}; // the node, plus 1, of each part that has been read
  Node result = NEVER;
  Reading top = {.operands = &formula, .count = 1, .results = &result};
  while (top.done < top.count || stack.length) {
    poll_signals(m);
    if (top.done == top.count) {
      Cell node = end_reading(p, &top);
      *seen_entry(m, &known, top.formula) = node + 1;
      top = POP(&stack, Reading);
    }
    Cell operand = deref(top.operands[top.done]);
    if (!is_compound(operand)) {
      top.results[top.done++] = read_leaf(p, operand);
    } else if (*seen_entry(m, &known, operand)) {
      top.results[top.done++] = (Node)*seen_entry(m, &known, operand) - 1;
    } else {
      PUSH(m, &stack, Reading, top);
      top = begin_reading(p, operand);
    }
  }
  return result;
}

// Two nodes that test one symbol, and nothing else.
static bool are_opposite_symbols(const Test *nodes, Node f, Node g) {
  return f >= LEAVES && g >= LEAVES && nodes[f].level == nodes[g].level &&
         (nodes[f].child[0] | nodes[f].child[1] | nodes[g].child[0] | nodes[g].child[1]) < LEAVES;
}

static Cell test_formula(Machine *m, const Test *nodes, Node n, const Cell *symbols,
                         const Cell *formulas, bool plain) {
  Node low = nodes[n].child[0], high = nodes[n].child[1];
  Cell x = symbols[nodes[n].level], not_x = TERM(m, "~", x);
  if (low < LEAVES && high < LEAVES) return high == ALWAYS ? x : not_x;
  if (low < LEAVES)
    return low == NEVER ? TERM(m, "*", x, formulas[high]) : TERM(m, "+", not_x, formulas[high]);
  if (high < LEAVES)
    return high == NEVER ? TERM(m, "*", not_x, formulas[low]) : TERM(m, "+", x, formulas[low]);
  if (are_opposite_symbols(nodes, low, high))
    return make_compound(m, nodes[low].child[1] == ALWAYS ? FUNCTOR("=\\=", 2) : FUNCTOR("=:=", 2),
                         (Cell[]){x, symbols[nodes[low].level]});
  return plain ? 0
               : TERM(m, "+", TERM(m, "*", x, formulas[high]), TERM(m, "*", not_x, formulas[low]));
}

Cell formula_of(Machine *m, Packed packed, const Cell *symbols, bool plain) {
  Cell *formulas = scratch_alloc(m, (packed.root + LEAVES) * sizeof *formulas);
  formulas[NEVER] = make_int(0), formulas[ALWAYS] = make_int(1);
  for (Node n = LEAVES; n <= packed.root; n++) {
    formulas[n] = test_formula(m, packed.nodes, n, symbols, formulas, plain);
    if (!formulas[n]) return 0;
  }
  return formulas[packed.root];
}
