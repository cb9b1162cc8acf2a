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
} Reader;

// How a function's arguments become nodes.
typedef enum { UNARY, BINARY, FOLDED, CHAINED, WITH_ONE, WITH_ZERO, PARITY } Shape;

static const struct {
  const char *name;
  Operation op;
  Shape shape;
} functions[] = {{"+", F_ADD, FOLDED},
                 {"-", F_SUBTRACT, FOLDED},
                 {"*", F_MULTIPLY, FOLDED},
                 {"1+", F_ADD, WITH_ONE},
                 {"1-", F_SUBTRACT, WITH_ONE},
                 {"abs", F_ABS, UNARY},
                 {"signum", F_SIGN, UNARY},
                 {"floor", F_FLOOR, BINARY},
                 {"truncate", F_TRUNCATE, BINARY},
                 {"mod", F_MOD, BINARY},
                 {"rem", F_REM, BINARY},
                 {"min", F_MIN, FOLDED},
                 {"max", F_MAX, FOLDED},
                 {"gcd", F_GCD, FOLDED},
                 {"expt", F_POWER, BINARY},
                 {"logand", F_BIT_AND, FOLDED},
                 {"logior", F_BIT_OR, FOLDED},
                 {"logxor", F_BIT_XOR, FOLDED},
                 {"=", F_EQUAL, CHAINED},
                 {"/=", F_UNEQUAL, BINARY},
                 {"<", F_LESS, CHAINED},
                 {">=", F_AT_LEAST, CHAINED},
                 {">", F_GREATER, CHAINED},
                 {"<=", F_AT_MOST, CHAINED},
                 {"eql", F_SAME, BINARY},
                 {"equal", F_SAME, BINARY},
                 {"eq", F_SAME, BINARY},
                 {"zerop", F_EQUAL, WITH_ZERO},
                 {"plusp", F_GREATER, WITH_ZERO},
                 {"minusp", F_LESS, WITH_ZERO},
                 {"evenp", F_EQUAL, PARITY},
                 {"oddp", F_UNEQUAL, PARITY},
                 {"not", F_NOT, UNARY},
                 {"and", F_AND, FOLDED},
                 {"or", F_OR, FOLDED}};

static bool accept(Reader *r, char bracket) {
  while (isspace((unsigned char)*r->next)) r->next++;
  bool found = *r->next == bracket;
  r->next += found && bracket;
  return found;
}

// It is empty before a bracket, and before all that needs the Lisp reader.
static Text read_token(Reader *r) {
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
static bool is_symbol(Text token, const char *name) {
  return same_symbol(token, (Text){name, strlen(name)});
}

// Earmuffs would make it a special variable.
static bool is_variable_name(Text token) {
  return token.length && isalpha((unsigned char)*token.bytes) && !is_symbol(token, "t") &&
         !is_symbol(token, "nil") && !memchr(token.bytes, ':', token.length);
}

static NodeIndex keyword_node(Reader *r, Text name) {
  if (!name.length || strspn(name.bytes, "abcdefghijklmnopqrstuvwxyz0123456789_") < name.length)
    return 0;
  return LEAF(r->b, F_CONSTANT, cell_value(intern(r->b->m, name)));
}

static NodeIndex token_node(Reader *r, Text token) {
  if (!token.length) return 0;
  if (is_symbol(token, "t") || is_symbol(token, "nil")) return truth_node(r->b, token.length == 1);
  if (*token.bytes == ':') return keyword_node(r, (Text){token.bytes + 1, token.length - 1});
  char *end;
  int64_t number = strtoll(token.bytes, &end, 10);
  if (end == token.bytes + token.length)
    return number >= -MAX_VALUE && number <= MAX_VALUE ? LEAF(r->b, F_CONSTANT, number) : 0;
  for (size_t n = COUNT(&r->bindings, Binding); n-- > 0;)
    if (same_symbol(ITEMS(&r->bindings, Binding)[n].name, token))
      return ITEMS(&r->bindings, Binding)[n].node;
  return 0;
}

static NodeIndex unary_node(Builder *b, Operation op, Shape shape, NodeIndex x) {
  if (shape == PARITY) x = NODE(b, F_MOD, x, LEAF(b, F_CONSTANT, 2));
  if (shape >= WITH_ONE) return NODE(b, op, x, LEAF(b, F_CONSTANT, shape == WITH_ONE));
  if (shape == UNARY) return NODE(b, op, x);
  return shape == FOLDED && op <= F_SUBTRACT ? NODE(b, op == F_ADD ? F_PLUS : F_NEGATE, x) : 0;
}

static NodeIndex call_node(Builder *b, Text name, const NodeIndex *arguments, size_t count) {
  if (is_symbol(name, "if"))
    return count == 3 ? NODE(b, F_IF, arguments[0], arguments[1], arguments[2]) : 0;
  size_t n = 0, known = sizeof functions / sizeof *functions;
  while (n < known && !is_symbol(name, functions[n].name)) n++;
  if (n == known || !count) return 0;
  Operation op = functions[n].op;
  Shape shape = functions[n].shape;
  if (count == 1) return unary_node(b, op, shape, arguments[0]);
  if (shape != FOLDED && shape != CHAINED && (shape != BINARY || count != 2)) return 0;
  NodeIndex node = NODE(b, op, arguments[0], arguments[1]);
  for (n = 2; n < count; n++)
    node = shape == FOLDED ? NODE(b, op, node, arguments[n])
                           : NODE(b, F_AND, node, NODE(b, op, arguments[n - 1], arguments[n]));
  return node;
}

static NodeIndex read_form(Reader *r);

// Only a let of one variable: (let ((name value)) body).
static NodeIndex read_let(Reader *r) {
  for (int brackets = 0; brackets < 2; brackets++)
    if (!accept(r, '(')) return 0;
  Text name = read_token(r);
  NodeIndex value = is_variable_name(name) ? read_form(r) : 0;
  for (int brackets = 0; brackets < 2; brackets++)
    if (!value || !accept(r, ')')) return 0;
  int64_t slot = (int64_t)r->b->slots++;
  PUSH(r->b->m, &r->bindings, Binding, {name, LEAF(r->b, F_SLOT, slot)});
  Node let = {.op = F_LET, .operands = {value, read_form(r)}, .value = slot};
  r->bindings.length -= sizeof(Binding);
  return accept(r, ')') ? add_node(r->b, let) : 0;
}

static NodeIndex read_call(Reader *r) {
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

static NodeIndex read_form(Reader *r) {
  if (!accept(r, '(')) return token_node(r, read_token(r));
  NodeIndex node = ++r->b->depth > MAX_FORMULA_DEPTH ? 0 : read_call(r);
  r->b->depth--;
  return node;
}

NodeIndex lambda_formula(Builder *b, Text text, const NodeIndex *arguments, size_t count) {
  Reader r = {.b = b, .next = text.bytes};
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
