// The parser: from tokens to a term, by operator precedence, with a stack of its own.
//
// It does two things in turn. It reads an operand, and stacks the prefix operators and opening
// brackets before it. Then it reads what follows the operand: that completes some of the stacked
// terms, and either ends the clause or calls for the next operand.
#include "prolog/io/read.h"

#include <stdarg.h>
#include <stdio.h>

#include "core/errors.h"
#include "core/terms/seen.h"
#include "core/terms/term.h"
#include "prolog/io/spelling.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/tokens.h"
#include "prolog/system/flags.h"

// What waits for the operand in hand.
typedef struct {
  enum { OPERATOR, CLAUSE, PARENTHESES, ARGUMENTS, LIST_ITEMS, LIST_TAIL, BRACES } kind;
  enum { OUTSIDE_SEQUENCE, IN_ARGUMENTS, IN_LIST } within; // there , or | is no operator
  int16_t priority;                                        // of the term that it makes
  int16_t limit;  // the highest priority that the operand may have
  uint32_t first; // where its earlier operands start among the parser's values
  Cell name;
} Pending;

typedef struct {
  Cell name, variable;
  bool repeated;
} Variable;

enum { LOOKAHEAD = 4 };

typedef struct {
  Machine *m;
  Lexer lexer;
  Token tokens[LOOKAHEAD]; // a ring, which never reaches past the end of the clause
  unsigned taken, read;
  bool ended;
  bool from_text;
  Buffer pending, values, variables;
  SeenTable names; // of the variables: an index plus 1
  size_t depth;
  Cell term; // the operand in hand
  int priority;
} Parser;

// Looks at the token that follows `ahead` others.
static const Token *look(Parser *p, unsigned ahead) {
  while (p->read - p->taken <= ahead) {
    if (p->ended) return &p->tokens[(p->read - 1) % LOOKAHEAD];
    Token *token = &p->tokens[p->read++ % LOOKAHEAD];
    read_token(&p->lexer, token);
    p->ended = token->kind >= TOKEN_END;
  }
  return &p->tokens[(p->taken + ahead) % LOOKAHEAD];
}

static const Token *next_token(Parser *p) {
  const Token *token = look(p, 0);
  if (token->kind < TOKEN_END) p->taken++;
  return token;
}

static Cell error_place(const Parser *p, Position at) {
  Machine *m = p->m;
  const Stream *s = p->lexer.stream;
  Cell character = make_int(at.character);
  if (p->from_text) return TERM(m, "string", make_string(m, stream_contents(s)), character);
  if (s->file) return TERM(m, "file", s->file, make_int(at.line), make_int(at.column), character);
  return TERM(m, "stream", stream_term(m, s), make_int(at.line), make_int(at.column), character);
}

static _Noreturn void throw_at(const Parser *p, Position at, Cell message) {
  p->lexer.stream->keeps_input = false;
  throw_term(p->m, TERM(p->m, "error", TERM(p->m, "syntax_error", message), error_place(p, at)));
}

// The tokenizer's own complaint comes first, and then a quote that has swallowed some lines.
static _Noreturn __attribute__((format(printf, 3, 4))) void refuse(Parser *p, const Token *token,
                                                                   const char *format, ...) {
  char text[200];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  Position at = token->start;
  Cell message = token->kind == TOKEN_ERROR ? token->value : intern_string(p->m, text);
  const OpenQuote *quote = &p->lexer.open_quote;
  if (quote->start.line &&
      (quote->start.character < at.character || message == ATOM(UNCLOSED_QUOTE))) {
    at = quote->start;
    message = ATOM("this quote is not closed on its line");
    p->lexer.stream->position = quote->resume;
    p->lexer.stream->next = quote->next;
    p->ended = quote->ends_clause;
  }
  for (Token skipped; !p->ended; p->ended = skipped.kind >= TOKEN_END)
    read_token(&p->lexer, &skipped);
  throw_at(p, at, message);
}

static Pending *top(const Parser *p) {
  return (Pending *)(p->pending.bytes + p->pending.length) - 1;
}

static uint32_t value_count(const Parser *p) { return (uint32_t)COUNT(&p->values, Cell); }

static void open_bracket(Parser *p, const Token *token, int kind, Cell name) {
  if (p->depth++ > MAX_NESTING)
    refuse(p, token, "brackets nest deeper than the limit of %d levels", MAX_NESTING);
  int within = kind == ARGUMENTS ? IN_ARGUMENTS : kind == LIST_ITEMS ? IN_LIST : OUTSIDE_SEQUENCE;
  PUSH(p->m, &p->pending, Pending, {kind, within, 0, MAX_PRIORITY, value_count(p), name});
}

static void open_operator(Parser *p, Cell name, Operator op) {
  PUSH(p->m, &p->pending, Pending,
       {OPERATOR, top(p)->within, op.priority, op.right, value_count(p), name});
}

static void keep_operand(Parser *p) { PUSH(p->m, &p->values, Cell, p->term); }

// Gives the operand in hand to what waits for it. The result is the new operand in hand.
static void complete(Parser *p) {
  if (top(p)->kind != LIST_TAIL) keep_operand(p);
  Pending done = POP(&p->pending, Pending);
  const Cell *operands = ITEMS(&p->values, Cell) + done.first;
  size_t count = value_count(p) - done.first;
  if (count > MAX_ARITY) representation_error(p->m, "max_arity");
  if (done.kind == LIST_ITEMS || done.kind == LIST_TAIL)
    p->term = make_list(p->m, operands, count, done.kind == LIST_TAIL ? p->term : NIL);
  else if (done.kind != PARENTHESES)
    p->term = make_compound(p->m, make_functor(done.name, count), operands);
  p->priority = done.priority;
  p->values.length = done.first * sizeof(Cell);
  p->depth -= done.kind != OPERATOR;
}

static Cell named_variable(Parser *p, Cell name) {
  if (name != ATOM("_")) {
    Cell *index = seen_entry(p->m, &p->names, name);
    if (*index) {
      Variable *known = ITEMS(&p->variables, Variable) + *index - 1;
      known->repeated = true;
      return known->variable;
    }
    *index = COUNT(&p->variables, Variable) + 1;
  }
  Cell variable = new_variable(p->m);
  PUSH(p->m, &p->variables, Variable, {name, variable, false});
  return variable;
}

static Operators operators_of(const Parser *p, Cell name) {
  return find_operators(p->m, p->lexer.how->syntax, name);
}

static bool starts_term(const Token *token) { return token->kind <= TOKEN_OPEN_CURLY; }

static bool can_be_infix(const Parser *p, const Token *token) {
  return token->kind == TOKEN_NAME && operators_of(p, token->value).as[INFIX].priority;
}

static bool is_only_infix(const Parser *p, const Token *token) {
  return can_be_infix(p, token) && !token->applied &&
         !operators_of(p, token->value).as[PREFIX].priority;
}

// A prefix operator is a plain atom in `f(-)` and `table/2`, but not in `dynamic mod/2`.
// Needless quotes, as in '+'-1, also show that the atom is meant.
static bool has_operand(Parser *p, const Token *token, Operator op) {
  const Token *next = look(p, 0);
  if (!starts_term(next)) return false;
  bool meant_as_atom = token->quoted && !needs_quotes(atom_text(p->m, token->value));
  if ((meant_as_atom || op.priority > top(p)->limit) && can_be_infix(p, next)) return false;
  if (!is_only_infix(p, next) || !starts_term(look(p, 1))) return true;
  return is_only_infix(p, look(p, 1)) && starts_term(look(p, 2));
}

static _Noreturn void refuse_priority(Parser *p, const Token *token) {
  refuse(p, token, "the priorities of the operators here clash; add parentheses");
}

// Each of the next three returns whether it has found the operand, rather than opened a term.
static bool begin_with_atom(Parser *p, const Token *last, Cell name) {
  p->term = name;
  if (!last->applied) return true;
  const Token *open = next_token(p);
  if (look(p, 0)->kind == TOKEN_CLOSE)
    refuse(p, open, "a name without arguments takes no parentheses");
  open_bracket(p, open, ARGUMENTS, name);
  return false;
}

static bool begin_with_name(Parser *p, const Token *token) {
  if (token->is_sign && look(p, 0)->kind == TOKEN_CONSTANT) {
    p->term = negate_number(p->m, next_token(p)->value);
    return true;
  }
  if (!token->applied) {
    Operator op = operators_of(p, token->value).as[PREFIX];
    if (op.priority && has_operand(p, token, op)) {
      if (op.priority > top(p)->limit) refuse_priority(p, token);
      open_operator(p, token->value, op);
      return false;
    }
  }
  return begin_with_atom(p, token, token->value);
}

static bool begin_with_bracket(Parser *p, const Token *token, int kind, TokenKind close,
                               Cell name) {
  if (look(p, 0)->kind == close) return begin_with_atom(p, next_token(p), name);
  open_bracket(p, token, kind, name);
  return false;
}

static _Noreturn void refuse_operand(Parser *p, const Token *token) {
  static const char *const signs[] = {
      [TOKEN_CLOSE] = "`)`",         [TOKEN_CLOSE_LIST] = "`]`",
      [TOKEN_CLOSE_CURLY] = "`}`",   [TOKEN_COMMA] = "`,`",
      [TOKEN_BAR] = "`|`",           [TOKEN_ERROR] = "",
      [TOKEN_END] = "the full stop", [TOKEN_END_OF_FILE] = "the end of the text"};
  refuse(p, token, "a term is missing before %s", signs[token->kind]);
}

// In FIDO's syntax X:{...} is one operand, so that X:{1,2} + Y:{3,4} is a sum.
static bool begin_domain(Parser *p) {
  if (!p->lexer.how->syntax.fido || look(p, 0)->kind != TOKEN_NAME ||
      look(p, 0)->value != ATOM(":") || look(p, 1)->kind != TOKEN_OPEN_CURLY)
    return false;
  open_operator(p, next_token(p)->value, (Operator){0});
  keep_operand(p);
  return true;
}

static void read_operand(Parser *p) {
  p->priority = 0;
  for (bool found = false; !found;) {
    const Token *token = next_token(p);
    found = true;
    switch (token->kind) {
    case TOKEN_NAME: found = begin_with_name(p, token); break;
    case TOKEN_CONSTANT: p->term = token->value; break;
    case TOKEN_VARIABLE:
      if (token->applied)
        refuse(p, token, "a name with arguments must start with a lower-case letter, or be quoted");
      p->term = named_variable(p, token->value);
      found = !begin_domain(p);
      break;
    case TOKEN_OPEN:
      open_bracket(p, token, PARENTHESES, 0);
      found = false;
      break;
    case TOKEN_OPEN_LIST:
      found = begin_with_bracket(p, token, LIST_ITEMS, TOKEN_CLOSE_LIST, NIL);
      break;
    case TOKEN_OPEN_CURLY:
      found = begin_with_bracket(p, token, BRACES, TOKEN_CLOSE_CURLY, ATOM("{}"));
      break;
    default: refuse_operand(p, token);
    }
  }
}

// Completes the operators that bind more tightly, so that the operand in hand is this one's left.
static void take_left_operand(Parser *p, const Token *token, Cell name, Operator op) {
  while (op.priority > top(p)->limit) complete(p);
  if (p->priority > op.left) refuse_priority(p, token);
  open_operator(p, name, op);
}

static void complete_operators(Parser *p) {
  while (top(p)->kind == OPERATOR) complete(p);
}

static TokenKind closer_of(const Pending *bracket) {
  switch (bracket->kind) {
  case CLAUSE: return TOKEN_END;
  case LIST_ITEMS:
  case LIST_TAIL: return TOKEN_CLOSE_LIST;
  case BRACES: return TOKEN_CLOSE_CURLY;
  default: return TOKEN_CLOSE;
  }
}

static _Noreturn void refuse_after_operand(Parser *p, const Token *token) {
  complete_operators(p);
  TokenKind closer = closer_of(top(p));
  if (token->kind == TOKEN_OPEN && is_atom(p->term))
    refuse(p, token, "no space may stand between a name and the `(` of its arguments");
  if (token->kind == TOKEN_NAME && token->value == DOT)
    refuse(p, token, "a space or a new line must follow a full stop%s",
           is_var(p->term) ? ", and FIDO has no dicts" : "");
  if (token->kind == TOKEN_OPEN_CURLY && (is_var(p->term) || is_atom(p->term)))
    refuse(p, token, "FIDO has no dicts, so an operator or a comma is missing before this");
  if (starts_term(token))
    refuse(p, token, "%s is missing before this",
           closer == TOKEN_END ? "an operator, a comma or a full stop" : "an operator or a comma");
  if (closer != TOKEN_END)
    refuse(p, token, "a closing `%c` is missing before this", ")]}"[closer - TOKEN_CLOSE]);
  if (token->kind == TOKEN_END_OF_FILE) refuse(p, token, "the last clause lacks its full stop");
  refuse(p, token,
         token->kind == TOKEN_BAR ? "`|` cannot stand here" : "this bracket closes nothing");
}

// Returns whether the operator is infix, so that an operand must follow.
static bool apply_operator(Parser *p, const Token *token, Cell name) {
  Operators found = operators_of(p, name);
  if (found.as[INFIX].priority && (!found.as[POSTFIX].priority || starts_term(look(p, 0)))) {
    take_left_operand(p, token, name, found.as[INFIX]);
    keep_operand(p);
    return true;
  }
  if (!found.as[POSTFIX].priority) refuse_after_operand(p, token);
  take_left_operand(p, token, name, found.as[POSTFIX]);
  complete(p);
  return false;
}

static void separate(Parser *p, const Token *token) {
  complete_operators(p);
  if (top(p)->kind == LIST_TAIL) refuse(p, token, "only one term may follow the `|` of a list");
  if (token->kind == TOKEN_BAR) top(p)->kind = LIST_TAIL;
  keep_operand(p);
}

// Returns whether another operand must follow.
static bool read_after_operand(Parser *p) {
  for (;;) {
    const Token *token = next_token(p);
    TokenKind kind = token->kind;
    if ((kind == TOKEN_COMMA && top(p)->within) ||
        (kind == TOKEN_BAR && top(p)->within == IN_LIST)) {
      separate(p, token);
      return true;
    }
    if (kind == TOKEN_NAME || kind == TOKEN_COMMA || kind == TOKEN_BAR) {
      Cell name = kind == TOKEN_NAME ? token->value : kind == TOKEN_COMMA ? ATOM(",") : ATOM("|");
      if (apply_operator(p, token, name)) return true;
      continue;
    }
    complete_operators(p);
    if (kind == TOKEN_END_OF_FILE && p->from_text) kind = TOKEN_END;
    if (kind != closer_of(top(p))) refuse_after_operand(p, token);
    if (kind == TOKEN_END) return false;
    complete(p);
  }
}

static void list_variables(const Parser *p, Reading *how) {
  Machine *m = p->m;
  for (size_t n = COUNT(&p->variables, Variable); n--;) {
    const Variable *v = ITEMS(&p->variables, Variable) + n;
    how->variables = make_pair(m, v->variable, how->variables);
    if (v->name == ATOM("_")) continue;
    Cell binding = TERM(m, "=", v->name, v->variable);
    how->variable_names = make_pair(m, binding, how->variable_names);
    if (!v->repeated) how->singletons = make_pair(m, binding, how->singletons);
  }
}

// One message says more than the thousands of syntax errors that such a file would give.
static void refuse_binary_file(const Parser *p) {
  Stream *s = p->lexer.stream;
  stream_fill(p->m, s, 1);
  if (!s->looks_binary || !s->file) return;
  s->looks_binary = false;
  s->next = s->length;
  s->drained = true;
  throw_at(p, s->position, ATOM("this is a binary file, not text in UTF-8, UTF-16 or Latin-1"));
}

static void find_start(Parser *p, Reading *how) {
  Token comment = {.kind = TOKEN_NAME};
  refuse_binary_file(p);
  if (!skip_layout(&p->lexer, &comment.start)) refuse(p, &comment, UNCLOSED_COMMENT);
  how->start = p->lexer.stream->position;
  how->start_byte = byte_count(p->lexer.stream);
  how->at_end = look(p, 0)->kind == TOKEN_END_OF_FILE;
}

static Cell parse(Machine *m, Stream *s, Reading *how, bool from_text) {
  char *scratch = m->scratch_top;
  Parser p = {
      .m = m, .lexer = {m, s, how, .converts = conversions_apply(m)}, .from_text = from_text};
  how->variables = how->variable_names = how->singletons = NIL;
  find_start(&p, how);
  if (how->at_end) {
    stream_get(m, s);
    return ATOM("end_of_file");
  }
  open_bracket(&p, look(&p, 0), CLAUSE, 0);
  do read_operand(&p);
  while (read_after_operand(&p));
  s->keeps_input = false;
  if (how->wants_variables) list_variables(&p, how);
  m->scratch_top = scratch;
  return p.term;
}

Reading default_reading(Machine *m) {
  return (Reading){.syntax = current_syntax(m),
                   .double_quotes = flag_value(m, ATOM("double_quotes")),
                   .back_quotes = flag_value(m, ATOM("back_quotes"))};
}

Cell read_term(Machine *m, Stream *s, Reading *how) { return parse(m, s, how, false); }

Cell read_term_from_text(Machine *m, Text text, Reading *how) {
  Stream stream = text_stream(text);
  return parse(m, &stream, how, true);
}

void syntax_error(Machine *m, const char *message) {
  throw_error(m, TERM(m, "syntax_error", intern_string(m, message)));
}
