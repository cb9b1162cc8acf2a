// Reading a constraint's clauses as a formula: comparisons, is/2, lisp/2 and control constructs.
#include "constraints/declared/formula.h"
#include "core/terms/atom_roots.h"
#include "core/terms/seen.h"
#include "prolog/io/text.h"

// A variable that got its value inside a branch. Nothing after the branch may mention it.
#define OUT_OF_SCOPE UINT32_MAX

typedef struct {
  Builder *b;
  SeenTable variables; // the node of each that has a value
  Buffer locals;       // the variables that is/2 has given one
} Scope;

typedef struct {
  const char *name;
  size_t arity;
  Operation op;
} Spelling;

static const Spelling functions[] = {
    {"+", 1, F_PLUS},     {"-", 1, F_NEGATE},    {"abs", 1, F_ABS},    {"sign", 1, F_SIGN},
    {"+", 2, F_ADD},      {"-", 2, F_SUBTRACT},  {"*", 2, F_MULTIPLY}, {"//", 2, F_TRUNCATE},
    {"div", 2, F_FLOOR},  {"mod", 2, F_MOD},     {"rem", 2, F_REM},    {"min", 2, F_MIN},
    {"max", 2, F_MAX},    {"gcd", 2, F_GCD},     {"^", 2, F_POWER},    {"/\\", 2, F_BIT_AND},
    {"\\/", 2, F_BIT_OR}, {"xor", 2, F_BIT_XOR}, {NULL, 0, F_CONSTANT}};

static const Spelling comparisons[] = {
    {"=:=", 2, F_EQUAL},     {"=\\=", 2, F_UNEQUAL},   {"<", 2, F_LESS},     {">=", 2, F_AT_LEAST},
    {">", 2, F_GREATER},     {"=<", 2, F_AT_MOST},     {"=", 2, F_SAME},     {"==", 2, F_SAME},
    {"\\=", 2, F_DIFFERENT}, {"\\==", 2, F_DIFFERENT}, {NULL, 0, F_CONSTANT}};

// F_CONSTANT if the table lacks the term's functor.
static Operation find_operator(const Machine *m, const Spelling *table, Cell term) {
  if (!is_structure(term)) return F_CONSTANT;
  Text name = atom_text(m, name_of(term));
  while (table->name && (table->arity != arity_of(term) ||
                         !texts_equal(name, (Text){table->name, strlen(table->name)})))
    table++;
  return table->op;
}

static Cell *node_of(Scope *s, Cell variable) {
  return seen_entry(s->b->m, &s->variables, variable);
}

static NodeIndex value_node(Scope *s, Cell term) {
  if (is_value(term)) return LEAF(s->b, F_CONSTANT, cell_value(pin_atom(s->b->m, term)));
  return is_var(term) && *node_of(s, term) != OUT_OF_SCOPE ? (NodeIndex)*node_of(s, term) : 0;
}

static NodeIndex number_node(Scope *s, Cell term) {
  Operation op = find_operator(s->b->m, functions, term);
  if (op == F_CONSTANT) return is_atom(term) ? 0 : value_node(s, term);
  if (++s->b->depth > MAX_FORMULA_DEPTH) return 0;
  NodeIndex x = number_node(s, argument(term, 0));
  NodeIndex y = x && op >= F_ADD ? number_node(s, argument(term, 1)) : 0;
  s->b->depth--;
  return NODE(s->b, op, x, y);
}

static NodeIndex lisp_node(Scope *s, Cell function, Cell list) {
  Text text;
  Cell end;
  size_t count = skip_list(list, &end);
  if (end != NIL || !get_text(s->b->m, function, TEXT_ATOM | TEXT_STRING, &text)) return 0;
  NodeIndex *arguments = scratch_alloc(s->b->m, count * sizeof *arguments);
  for (size_t n = 0; n < count; n++, list = tail_of(list)) {
    arguments[n] = value_node(s, head_of(list));
    if (!arguments[n]) return 0;
  }
  return lambda_formula(s->b, text, arguments, count);
}

static NodeIndex goals_node(Scope *s, Cell goal, Cell later);

static void close_scope(Scope *s, size_t outer) {
  while (s->locals.length > outer) *node_of(s, POP(&s->locals, Cell)) = OUT_OF_SCOPE;
}

static NodeIndex branch_node(Scope *s, Cell goal) {
  size_t outer = s->locals.length;
  NodeIndex node = goals_node(s, goal, NIL);
  close_scope(s, outer);
  return node;
}

static NodeIndex condition_node(Scope *s, Cell if_then, Cell otherwise) {
  NodeIndex test = branch_node(s, argument(if_then, 0));
  NodeIndex then = test ? branch_node(s, argument(if_then, 1)) : 0;
  return NODE(s->b, F_IF, test, then, then ? branch_node(s, otherwise) : 0);
}

static NodeIndex test_node(Scope *s, Cell goal) {
  if (goal == ATOM("true")) return truth_node(s->b, true);
  if (goal == ATOM("fail") || goal == ATOM("false")) return truth_node(s->b, false);
  if (has_functor(goal, FUNCTOR("\\+", 1)))
    return NODE(s->b, F_NOT, branch_node(s, argument(goal, 0)));
  if (!is_structure(goal) || arity_of(goal) != 2) return 0;
  Cell name = name_of(goal), left = argument(goal, 0), right = argument(goal, 1);
  if (name == ATOM("lisp")) return lisp_node(s, left, right);
  if (name == ATOM("->")) return condition_node(s, goal, ATOM("fail"));
  if (name == ATOM(";")) {
    if (has_functor(left, FUNCTOR("->", 2))) return condition_node(s, left, right);
    NodeIndex either = branch_node(s, left);
    return NODE(s->b, F_OR, either, either ? branch_node(s, right) : 0);
  }
  if (name == ATOM("is"))
    return NODE(s->b, F_SAME, value_node(s, left), NODE(s->b, F_PLUS, number_node(s, right)));
  Operation op = find_operator(s->b->m, comparisons, goal);
  NodeIndex (*side)(Scope *, Cell) = op < F_SAME ? number_node : value_node;
  return op == F_CONSTANT ? 0 : NODE(s->b, op, side(s, left), side(s, right));
}

static NodeIndex later_node(Scope *s, Cell later) {
  return later == NIL ? truth_node(s->b, true) : goals_node(s, head_of(later), tail_of(later));
}

static NodeIndex let_node(Scope *s, Cell variable, Cell expression, Cell later) {
  NodeIndex value = NODE(s->b, F_PLUS, number_node(s, expression));
  int64_t slot = (int64_t)s->b->slots++;
  NodeIndex local = value ? LEAF(s->b, F_SLOT, slot) : 0;
  if (!local) return 0;
  *node_of(s, variable) = local;
  PUSH(s->b->m, &s->locals, Cell, variable);
  Node let = {.op = F_LET, .operands = {value, later_node(s, later)}, .value = slot};
  return add_node(s->b, let);
}

// A goal, and then a list of later ones.
static NodeIndex goals_node(Scope *s, Cell goal, Cell later) {
  if (++s->b->depth > MAX_FORMULA_DEPTH) return 0;
  NodeIndex node;
  if (has_functor(goal, FUNCTOR(",", 2))) {
    node = goals_node(s, argument(goal, 0), make_pair(s->b->m, argument(goal, 1), later));
  } else if (has_functor(goal, FUNCTOR("is", 2)) && is_var(argument(goal, 0)) &&
             !*node_of(s, argument(goal, 0))) {
    node = let_node(s, argument(goal, 0), argument(goal, 1), later);
  } else {
    node = test_node(s, goal);
    node = node ? NODE(s->b, F_AND, node, later_node(s, later)) : 0;
  }
  s->b->depth--;
  return node;
}

// An argument of the head that is no new variable is a test.
static NodeIndex clause_node(Builder *b, Cell head, Cell body) {
  Scope s = {.b = b};
  NodeIndex tests = truth_node(b, true);
  for (size_t n = 0; n < arity_of(head) && tests; n++) {
    Cell term = argument(head, n);
    NodeIndex slot = LEAF(b, F_SLOT, n);
    if (slot && is_var(term) && !*node_of(&s, term))
      *node_of(&s, term) = slot;
    else
      tests = NODE(b, F_AND, tests, NODE(b, F_SAME, slot, value_node(&s, term)));
  }
  return tests ? NODE(b, F_AND, tests, goals_node(&s, body, NIL)) : 0;
}

NodeIndex clauses_formula(Builder *b, Cell clauses) {
  NodeIndex either = 0;
  for (; clauses != NIL; clauses = tail_of(clauses)) {
    Cell clause = head_of(clauses);
    NodeIndex node = clause_node(b, argument(clause, 0), argument(clause, 1));
    either = either ? NODE(b, F_OR, either, node) : node;
    if (!either) break;
  }
  return either;
}
