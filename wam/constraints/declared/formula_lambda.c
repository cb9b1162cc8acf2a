// Reading the text of a Lisp lambda as a formula. It knows Common Lisp's integer arithmetic,
// comparisons, and, or, not, if and let. Any other lambda is left to Lisp.
#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "constraints/declared/formula.h"

typedef struct {
  Text name;
  NodeIndex node;
} Binding;

typedef struct {
  Builder *b;
  const char *next; // the text ends in a 0 byte
  Buffer bindings;  // the innermost last
} Lambda;

// How a function's arguments become nodes.
typedef enum { UNARY, BINARY, FOLDED, CHAINED, WITH_ONE, WITH_ZERO, PARITY } Shape;

typedef struct {
  const char *name;
  NodeKind op;
  Shape shape;
  const char *applied; // the name that is/2 has for it
} LispFunction;

static const LispFunction functions[] = {{"+", N_ADD, FOLDED, NULL},
                                         {"-", N_SUBTRACT, FOLDED, NULL},
                                         {"*", N_MULTIPLY, FOLDED, NULL},
                                         {"1+", N_ADD, WITH_ONE, NULL},
                                         {"1-", N_SUBTRACT, WITH_ONE, NULL},
                                         {"abs", N_APPLY, UNARY, "abs"},
                                         {"signum", N_SIGN, UNARY, NULL},
                                         {"floor", N_APPLY, BINARY, "div"},
                                         {"truncate", N_APPLY, BINARY, "//"},
                                         {"mod", N_APPLY, BINARY, "mod"},
                                         {"rem", N_APPLY, BINARY, "rem"},
                                         {"min", N_APPLY, FOLDED, "min"},
                                         {"max", N_APPLY, FOLDED, "max"},
                                         {"gcd", N_GCD, FOLDED, NULL},
                                         {"expt", N_APPLY, BINARY, "^"},
                                         {"logand", N_APPLY, FOLDED, "/\\"},
                                         {"logior", N_APPLY, FOLDED, "\\/"},
                                         {"logxor", N_APPLY, FOLDED, "xor"},
                                         {"=", N_EQUAL, CHAINED, NULL},
                                         {"/=", N_UNEQUAL, BINARY, NULL},
                                         {"<", N_LESS, CHAINED, NULL},
                                         {">=", N_AT_LEAST, CHAINED, NULL},
                                         {">", N_GREATER, CHAINED, NULL},
                                         {"<=", N_AT_MOST, CHAINED, NULL},
                                         {"eql", N_SAME, BINARY, NULL},
                                         {"equal", N_SAME, BINARY, NULL},
                                         {"eq", N_SAME, BINARY, NULL},
                                         {"zerop", N_EQUAL, WITH_ZERO, NULL},
                                         {"plusp", N_GREATER, WITH_ZERO, NULL},
                                         {"minusp", N_LESS, WITH_ZERO, NULL},
                                         {"evenp", N_EQUAL, PARITY, NULL},
                                         {"oddp", N_UNEQUAL, PARITY, NULL},
                                         {"not", N_NOT, UNARY, NULL},
                                         {"and", N_AND, FOLDED, NULL},
                                         {"or", N_OR, FOLDED, NULL}};

static bool accept(Lambda *r, char bracket) {
  while (isspace((unsigned char)*r->next)) r->next++;
  bool found = *r->next == bracket;
  r->next += found && bracket;
  return found;
}

// It is empty before a bracket, and before all that needs the Lisp reader.
static Text read_token(Lambda *r) {
  accept(r, 0);
  Text token = {r->next, 0};
  while (*r->next && (isalnum((unsigned char)*r->next) || strchr("+-*/<>=_:", *r->next))) r->next++;
  if (*r->next == '(' || *r->next == ')' || isspace((unsigned char)*r->next))
    token.length = (size_t)(r->next - token.bytes);
  return token;
}

static bool same_symbol(Text a, Text b) {
  return a.length == b.length && strncasecmp(a.bytes, b.bytes, a.length) == 0;
}
static bool is_symbol(Text token, const char *name) { return same_symbol(token, c_text(name)); }

// Earmuffs would make it a special variable.
static bool is_variable_name(Text token) {
  return token.length && isalpha((unsigned char)*token.bytes) && !is_symbol(token, "t") &&
         !is_symbol(token, "nil") && !memchr(token.bytes, ':', token.length);
}

static NodeIndex keyword_node(Lambda *r, Text name) {
  if (!name.length || strspn(name.bytes, "abcdefghijklmnopqrstuvwxyz0123456789_") < name.length)
    return 0;
  return LEAF(r->b, N_CONSTANT, cell_value(intern(r->b->m, name)));
}

static NodeIndex token_node(Lambda *r, Text token) {
  if (!token.length) return 0;
  if (is_symbol(token, "t") || is_symbol(token, "nil")) return truth_node(r->b, token.length == 1);
  if (*token.bytes == ':') return keyword_node(r, (Text){token.bytes + 1, token.length - 1});
  char *end;
  int64_t number = strtoll(token.bytes, &end, 10);
  if (end == token.bytes + token.length)
    return number >= -MAX_VALUE && number <= MAX_VALUE ? LEAF(r->b, N_CONSTANT, number) : 0;
  for (size_t n = COUNT(&r->bindings, Binding); n-- > 0;)
    if (same_symbol(ITEMS(&r->bindings, Binding)[n].name, token))
      return ITEMS(&r->bindings, Binding)[n].node;
  return 0;
}

static NodeIndex applied_node(Builder *b, const LispFunction *f, NodeIndex x, NodeIndex y) {
  if (!f->applied) return NODE(b, f->op, x, y);
  return function_node(b, make_functor(intern_string(b->m, f->applied), f->shape == UNARY ? 1 : 2),
                       x, y);
}

static NodeIndex unary_node(Builder *b, const LispFunction *f, NodeIndex x) {
  if (f->shape == PARITY) x = function_node(b, FUNCTOR("mod", 2), x, LEAF(b, N_CONSTANT, 2));
  if (f->shape >= WITH_ONE) return NODE(b, f->op, x, LEAF(b, N_CONSTANT, f->shape == WITH_ONE));
  if (f->shape == UNARY) return applied_node(b, f, x, 0);
  return f->op == N_ADD || f->op == N_SUBTRACT ? NODE(b, f->op == N_ADD ? N_PLUS : N_NEGATE, x) : 0;
}

static NodeIndex call_node(Builder *b, Text name, const NodeIndex *arguments, size_t count) {
  if (is_symbol(name, "if"))
    return count == 3 ? NODE(b, N_IF, arguments[0], arguments[1], arguments[2]) : 0;
  size_t n = 0, known = sizeof functions / sizeof *functions;
  while (n < known && !is_symbol(name, functions[n].name)) n++;
  if (n == known || !count) return 0;
  const LispFunction *f = &functions[n];
  if (count == 1) return unary_node(b, f, arguments[0]);
  if (f->shape != FOLDED && f->shape != CHAINED && (f->shape != BINARY || count != 2)) return 0;
  NodeIndex node = applied_node(b, f, arguments[0], arguments[1]);
  for (n = 2; n < count; n++)
    node = f->shape == FOLDED
               ? applied_node(b, f, node, arguments[n])
               : NODE(b, N_AND, node, NODE(b, f->op, arguments[n - 1], arguments[n]));
  return node;
}

static NodeIndex read_form(Lambda *r);

// Only a let of one variable: (let ((name value)) body).
static NodeIndex read_let(Lambda *r) {
  for (int brackets = 0; brackets < 2; brackets++)
    if (!accept(r, '(')) return 0;
  Text name = read_token(r);
  NodeIndex value = is_variable_name(name) ? read_form(r) : 0;
  for (int brackets = 0; brackets < 2; brackets++)
    if (!value || !accept(r, ')')) return 0;
  int64_t slot = (int64_t)r->b->slots++;
  PUSH(r->b->m, &r->bindings, Binding, {name, LEAF(r->b, N_SLOT, slot)});
  Node let = {.op = N_LET, .operands = {value, read_form(r)}, .value = slot};
  r->bindings.length -= sizeof(Binding);
  return accept(r, ')') ? add_node(r->b, let) : 0;
}

static NodeIndex read_call(Lambda *r) {
  Text name = read_token(r);
  if (is_symbol(name, "let") || is_symbol(name, "let*")) return read_let(r);
  Buffer arguments = {0};
  while (!accept(r, ')')) {
    NodeIndex node = read_form(r);
    if (!node) return 0;
    PUSH(r->b->m, &arguments, NodeIndex, node);
  }
  return call_node(r->b, name, ITEMS(&arguments, NodeIndex), COUNT(&arguments, NodeIndex));
}

static NodeIndex read_form(Lambda *r) {
  if (!accept(r, '(')) return token_node(r, read_token(r));
  NodeIndex node = ++r->b->depth > MAX_TREE_DEPTH ? 0 : read_call(r);
  r->b->depth--;
  return node;
}

NodeIndex lambda_formula(Builder *b, Text text, const NodeIndex *arguments, size_t count) {
  Lambda r = {.b = b, .next = text.bytes};
  if (!accept(&r, '(') || !is_symbol(read_token(&r), "lambda") || !accept(&r, '(')) return 0;
  for (size_t n = 0; n < count; n++) {
    Text name = read_token(&r);
    if (!is_variable_name(name)) return 0;
    PUSH(b->m, &r.bindings, Binding, {name, arguments[n]});
  }
  NodeIndex body = accept(&r, ')') ? read_form(&r) : 0;
  if (!body || !accept(&r, ')') || !accept(&r, 0)) return 0;
  return ITEMS(&b->nodes, Node)[body].is_truth ? body : 0;
}
