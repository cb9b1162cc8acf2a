// Reading a constraint's clauses as a formula: comparisons, is/2, lisp/2 and control constructs.
#include "constraints/declared/formula.h"
#include "prolog/io/text.h"

typedef struct {
  Builder *b;
  Buffer locals; // the variables that is/2 has given a value, which lasts to the end of the branch
} Scope;

// N_CONSTANT if the name is no comparison.
static NodeKind comparison_named(Cell name) {
  const Cell names[] = {ATOM("=:="), ATOM("=\\="), ATOM("<"),  ATOM(">="),
                        ATOM(">"),   ATOM("=<"),   ATOM("=="), ATOM("\\==")};
  for (NodeKind op = N_EQUAL; is_comparison(op); op++)
    if (names[op - N_EQUAL] == name) return op;
  return name == ATOM("=") ? N_SAME : name == ATOM("\\=") ? N_DIFFERENT : N_CONSTANT;
}

static NodeIndex lisp_node(Scope *s, Cell function, Cell list) {
  Text text;
  Cell end;
  size_t count = skip_list(list, &end);
  if (end != NIL || !get_text(s->b->m, function, TEXT_ATOM | TEXT_STRING, &text)) return 0;
  NodeIndex *arguments = scratch_alloc(s->b->m, count * sizeof *arguments);
  for (size_t n = 0; n < count; n++, list = tail_of(list)) {
    arguments[n] = value_node(s->b, head_of(list));
    if (!arguments[n]) return 0;
  }
  return lambda_formula(s->b, text, arguments, count);
}

static NodeIndex goals_node(Scope *s, Cell goal, Cell later);

static void close_scope(Scope *s, size_t outer) {
  while (s->locals.length > outer) *variable_node(s->b, POP(&s->locals, Cell)) = OUT_OF_SCOPE;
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
  return NODE(s->b, N_IF, test, then, then ? branch_node(s, otherwise) : 0);
}

static NodeIndex test_node(Scope *s, Cell goal) {
  if (goal == ATOM("true")) return truth_node(s->b, true);
  if (goal == ATOM("fail") || goal == ATOM("false")) return truth_node(s->b, false);
  if (has_functor(goal, FUNCTOR("\\+", 1)))
    return NODE(s->b, N_NOT, branch_node(s, argument(goal, 0)));
  if (!is_structure(goal) || arity_of(goal) != 2) return 0;
  Cell name = name_of(goal), left = argument(goal, 0), right = argument(goal, 1);
  if (name == ATOM("lisp")) return lisp_node(s, left, right);
  if (name == ATOM("->")) return condition_node(s, goal, ATOM("fail"));
  if (name == ATOM(";")) {
    if (has_functor(left, FUNCTOR("->", 2))) return condition_node(s, left, right);
    NodeIndex either = branch_node(s, left);
    return NODE(s->b, N_OR, either, either ? branch_node(s, right) : 0);
  }
  if (name == ATOM("is"))
    return NODE(s->b, N_SAME, value_node(s->b, left), NODE(s->b, N_PLUS, number_node(s->b, right)));
  NodeKind op = comparison_named(name);
  NodeIndex (*side)(Builder *, Cell) = op < N_SAME ? number_node : value_node;
  return op == N_CONSTANT ? 0 : NODE(s->b, op, side(s->b, left), side(s->b, right));
}

static NodeIndex later_node(Scope *s, Cell later) {
  return later == NIL ? truth_node(s->b, true) : goals_node(s, head_of(later), tail_of(later));
}

static NodeIndex let_node(Scope *s, Cell variable, Cell expression, Cell later) {
  NodeIndex value = NODE(s->b, N_PLUS, number_node(s->b, expression));
  int64_t slot = (int64_t)s->b->slots++;
  NodeIndex local = value ? LEAF(s->b, N_SLOT, slot) : 0;
  if (!local) return 0;
  *variable_node(s->b, variable) = local;
  PUSH(s->b->m, &s->locals, Cell, variable);
  Node let = {.op = N_LET, .operands = {value, later_node(s, later)}, .value = slot};
  return add_node(s->b, let);
}

// A goal, and then a list of later ones.
static NodeIndex goals_node(Scope *s, Cell goal, Cell later) {
  if (++s->b->depth > MAX_TREE_DEPTH) return 0;
  NodeIndex node;
  if (has_functor(goal, FUNCTOR(",", 2))) {
    node = goals_node(s, argument(goal, 0), make_pair(s->b->m, argument(goal, 1), later));
  } else if (has_functor(goal, FUNCTOR("is", 2)) && is_var(argument(goal, 0)) &&
             !*variable_node(s->b, argument(goal, 0))) {
    node = let_node(s, argument(goal, 0), argument(goal, 1), later);
  } else {
    node = test_node(s, goal);
    node = node ? NODE(s->b, N_AND, node, later_node(s, later)) : 0;
  }
  s->b->depth--;
  return node;
}

// An argument of the head that is no new variable is a test.
static NodeIndex clause_node(Builder *b, Cell head, Cell body) {
  Scope s = {.b = b};
  b->variables = (SeenTable){0};
  NodeIndex tests = truth_node(b, true);
  for (size_t n = 0; n < arity_of(head) && tests; n++) {
    Cell term = argument(head, n);
    NodeIndex slot = LEAF(b, N_SLOT, n);
    if (slot && is_var(term) && !*variable_node(b, term))
      *variable_node(b, term) = slot;
    else
      tests = NODE(b, N_AND, tests, NODE(b, N_SAME, slot, value_node(b, term)));
  }
  return tests ? NODE(b, N_AND, tests, goals_node(&s, body, NIL)) : 0;
}

NodeIndex clauses_formula(Builder *b, Cell clauses) {
  NodeIndex either = 0;
  for (; clauses != NIL; clauses = tail_of(clauses)) {
    Cell clause = head_of(clauses);
    NodeIndex node = clause_node(b, argument(clause, 0), argument(clause, 1));
    either = either ? NODE(b, N_OR, either, node) : node;
    if (!either) break;
  }
  return either;
}
