// The writer: from a term to text, with a stack of its own for what is left to write.
#include "prolog/io/write.h"

#include <math.h>

#include "core/errors.h"
#include "core/procedure.h"
#include "core/terms/seen.h"
#include "core/terms/term.h"
#include "core/terms/utf8.h"
#include "prolog/arithmetic/rational.h"
#include "prolog/io/capture.h"
#include "prolog/io/characters.h"
#include "prolog/io/cycles.h"
#include "prolog/io/spelling.h"

typedef enum {
  WHOLE,        // where an atom may stand bare even if it is an operator
  OPERAND,      // of an operator
  DEFINITION,   // a term that has a name, in full
  INFIX_NAME,   //
  POSTFIX_NAME, //
  LATER_ARGUMENTS,
  LIST_REST,
  CLOSING, // a bracket
} TaskKind;

typedef struct {
  TaskKind kind : 8;
  int limit : 24; // the highest priority that needs no parentheses
  uint32_t depth;
  Cell term;
  size_t number; // the next argument, or the closing bracket
} Task;

typedef struct {
  Machine *m;
  Buffer *out;
  Writing how;
  Buffer tasks;
  SeenTable names; // atoms, for variables and for the terms where cycles close
  bool has_cycles;
  int last;    // the last character written
  Cell prefix; // the prefix operator that was the last token, or 0
} Writer;

// After a prefix operator, a bracket would read as its arguments and a digit as a negative number.
static bool needs_space(const Writer *w, int first) {
  if (w->prefix && (first == '(' || first == '{')) return true;
  if (w->prefix == ATOM("-") && class_of(first) == CHAR_DIGIT) return true;
  return would_join(w->last, first);
}

static void put_sign(Writer *w, char sign) {
  if (w->prefix && needs_space(w, sign)) PUSH(w->m, w->out, char, ' ');
  PUSH(w->m, w->out, char, sign);
  w->last = (unsigned char)sign;
  w->prefix = 0;
}

// Returns whether the token needed a space before it.
static bool open_token(Writer *w, int first) {
  bool spaced = needs_space(w, first);
  if (spaced) PUSH(w->m, w->out, char, ' ');
  w->prefix = 0;
  return spaced;
}

static void close_token(Writer *w) {
  const char *cursor = w->out->bytes + w->out->length - 1;
  while (utf8_continues(*cursor)) cursor--;
  w->last = utf8_decode(&cursor);
}

static bool put_token(Writer *w, Text text) {
  if (!text.length) return false;
  const char *cursor = text.bytes;
  bool spaced = open_token(w, utf8_decode(&cursor));
  buffer_append(w->m, w->out, text);
  close_token(w);
  return spaced;
}

static bool put_quoted(Writer *w, Text text, char quote) {
  bool spaced = open_token(w, quote);
  write_quoted(w->m, w->out, text, quote);
  w->last = (unsigned char)quote;
  return spaced;
}

static bool put_atom(Writer *w, Cell atom) {
  Text name = atom_text(w->m, atom);
  return w->how.quoted && needs_quotes(name) ? put_quoted(w, name, '\'') : put_token(w, name);
}

static void put_separator(Writer *w, char sign) {
  put_sign(w, sign);
  if (w->how.spacing) put_sign(w, ' ');
}

static void put_number(Writer *w, Cell number) {
  bool negative = is_float(number) ? signbit(float_of(number)) && !isnan(float_of(number))
                                   : rational_sign(number) < 0;
  open_token(w, negative ? '-' : '0');
  write_number(w->m, w->out, number);
  close_token(w);
}

// A name such as _123 or B7. A negative number is left out.
static void put_numbered(Writer *w, Text stem, int64_t number) {
  put_token(w, stem);
  if (number >= 0) write_number(w->m, w->out, make_int(number));
  close_token(w);
}

static bool put_name_of(Writer *w, Cell term) {
  Cell name = w->names.count ? *seen_entry(w->m, &w->names, term) : 0;
  if (name) put_token(w, atom_text(w->m, name));
  return name != 0;
}

static void put_variable(Writer *w, Cell variable) {
  if (!put_name_of(w, variable))
    put_numbered(w, (Text){"_", 1}, address_of(variable) - (Cell *)w->m->heap.base);
}

static bool is_variable_name(Text name) {
  const char *cursor = name.bytes;
  bool valid = name.length && class_of(utf8_decode(&cursor)) == CHAR_UPPER;
  while (valid && cursor < name.bytes + name.length) valid = is_alphanumeric(utf8_decode(&cursor));
  return valid;
}

// '$VAR'(1) is B, '$VAR'(27) is B1, and '$VAR'('Name') is Name.
static bool put_numbered_variable(Writer *w, Cell key) {
  if (is_atom(key) && is_variable_name(atom_text(w->m, key))) {
    put_token(w, atom_text(w->m, key));
    return true;
  }
  if (!is_int(key) || int_of(key) < 0) return false;
  char letter = (char)('A' + int_of(key) % 26);
  put_numbered(w, (Text){&letter, 1}, int_of(key) < 26 ? -1 : int_of(key) / 26);
  return true;
}

static void later(Writer *w, TaskKind kind, Cell term, int limit, uint32_t depth) {
  PUSH(w->m, &w->tasks, Task, {kind, limit, depth, term, 0});
}

static void open_bracket(Writer *w, const char *pair) {
  put_sign(w, pair[0]);
  PUSH(w->m, &w->tasks, Task, {.kind = CLOSING, .number = (size_t)pair[1]});
}

static Operators operators_of(const Writer *w, Cell name) {
  return find_operators(w->m, w->how.syntax, name);
}

// An operator with a space before it gets one after it too.
static void put_infix(Writer *w, Cell name) {
  if (name == ATOM(",") || name == ATOM("|"))
    put_separator(w, atom_text(w->m, name).bytes[0]);
  else if (put_atom(w, name))
    put_sign(w, ' ');
}

// In `- a post` and `a xfy b yfx c`, an operator of the same priority would capture what follows.
static int left_limit(const Writer *w, Cell left, Operator op) {
  if (op.left < op.priority || !is_structure(left) || arity_of(left) > 2) return op.left;
  Operator inner = operators_of(w, name_of(left)).as[arity_of(left) == 1 ? PREFIX : INFIX];
  return inner.right == op.priority ? op.left - 1 : op.left;
}

static bool write_operation(Writer *w, Cell term, const Task *task) {
  size_t arity = arity_of(term);
  if (w->how.ignore_ops || arity > 2 || !arity) return false;
  Cell name = name_of(term);
  Operators found = operators_of(w, name);
  Fixity fixity = arity == 2 ? INFIX : found.as[PREFIX].priority ? PREFIX : POSTFIX;
  Operator op = found.as[fixity];
  if (!op.priority) return false;
  if (op.priority > task->limit) open_bracket(w, "()");
  if (fixity != POSTFIX) later(w, OPERAND, argument(term, arity - 1), op.right, task->depth + 1);
  if (fixity == PREFIX) {
    put_atom(w, name);
    w->prefix = name;
    return true;
  }
  later(w, fixity == INFIX ? INFIX_NAME : POSTFIX_NAME, name, 0, 0);
  later(w, OPERAND, argument(term, 0), left_limit(w, argument(term, 0), op), task->depth + 1);
  return true;
}

static void write_arguments(Writer *w, Task task) {
  if (task.number == arity_of(task.term)) {
    put_sign(w, ')');
    return;
  }
  if (task.number) put_separator(w, ',');
  Cell next = argument(task.term, task.number++);
  PUSH(w->m, &w->tasks, Task, task);
  later(w, WHOLE, next, ARGUMENT_PRIORITY, task.depth + 1);
}

// Each element counts as one level deeper than the one before.
static void write_element(Writer *w, Cell pair, uint32_t depth) {
  later(w, LIST_REST, tail_of(pair), 0, depth + 1);
  later(w, WHOLE, head_of(pair), ARGUMENT_PRIORITY, depth + 1);
}

static bool is_too_deep(const Writer *w, uint32_t depth) {
  return w->how.max_depth && depth > w->how.max_depth;
}

static void write_list_rest(Writer *w, Cell rest, uint32_t depth) {
  if (rest == NIL) {
    put_sign(w, ']');
  } else if (is_pair(rest) && !is_too_deep(w, depth + 1) &&
             !(w->has_cycles && *seen_entry(w->m, &w->names, rest))) {
    put_separator(w, ',');
    write_element(w, rest, depth);
  } else {
    open_bracket(w, "|]");
    later(w, WHOLE, rest, ARGUMENT_PRIORITY, depth + 1);
  }
}

static void write_compound(Writer *w, Cell term, const Task *task) {
  if (w->how.numbervars && has_functor(term, FUNCTOR("$VAR", 1)) &&
      put_numbered_variable(w, argument(term, 0)))
    return;
  if (is_pair(term) && !w->how.dot_lists) {
    put_sign(w, '[');
    write_element(w, term, task->depth);
  } else if (has_functor(term, FUNCTOR("{}", 1)) && (!w->how.ignore_ops || w->how.brace_terms)) {
    open_bracket(w, "{}");
    later(w, WHOLE, argument(term, 0), MAX_PRIORITY, task->depth + 1);
  } else if (is_pair(term) || !write_operation(w, term, task)) {
    put_atom(w, name_of(term));
    put_sign(w, '(');
    write_arguments(w, (Task){LATER_ARGUMENTS, 0, task->depth, term, 0});
  }
}

static bool is_portrayed(Writer *w, Cell term) {
  Machine *m = w->m;
  Buffer text = {0};
  if (!capture_output(m, &text, TERM(m, "\\+", TERM(m, "\\+", TERM(m, "portray", term)))))
    return false;
  put_token(w, buffer_text(&text));
  return true;
}

static void write_any(Writer *w, const Task *task) {
  Cell term = task->term;
  if (is_too_deep(w, task->depth)) {
    put_token(w, (Text){"...", 3});
  } else if (is_var(term)) {
    put_variable(w, term);
  } else if ((w->has_cycles && task->kind != DEFINITION && put_name_of(w, term)) ||
             (w->how.portray && is_portrayed(w, term))) {
    return;
  } else if (is_compound(term)) {
    write_compound(w, term, task);
  } else if (is_atom(term)) {
    if (task->kind == OPERAND && is_operator(operators_of(w, term))) open_bracket(w, "()");
    put_atom(w, term);
  } else if (!is_string(term)) {
    put_number(w, term);
  } else if (w->how.quoted) {
    put_quoted(w, string_text(term), '"');
  } else {
    put_token(w, string_text(term));
  }
}

static void write_whole(Writer *w, TaskKind kind, Cell term, int limit) {
  later(w, kind, term, limit, 1);
  while (w->tasks.length) {
    poll_signals(w->m);
    Task task = POP(&w->tasks, Task);
    switch (task.kind) {
    case INFIX_NAME: put_infix(w, task.term); break;
    case POSTFIX_NAME: put_atom(w, task.term); break;
    case LATER_ARGUMENTS: write_arguments(w, task); break;
    case LIST_REST: write_list_rest(w, task.term, task.depth); break;
    case CLOSING: put_sign(w, (char)task.number); break;
    default: write_any(w, &task);
    }
  }
}

// X = f(X) is written as @(S_1,[S_1=f(S_1)]).
static void write_cyclic(Writer *w, Cell term, const Cell *cycles, size_t count) {
  w->has_cycles = true;
  for (size_t n = 0; n < count; n++) {
    Buffer name = {0};
    buffer_append(w->m, &name, (Text){"S_", 2});
    write_number(w->m, &name, make_int((int64_t)n + 1));
    *seen_entry(w->m, &w->names, cycles[n]) = intern_unpinned(w->m, buffer_text(&name));
  }
  put_token(w, (Text){"@(", 2});
  write_whole(w, WHOLE, term, ARGUMENT_PRIORITY);
  put_separator(w, ',');
  put_sign(w, '[');
  for (size_t n = 0; n < count; n++) {
    if (n) put_separator(w, ',');
    put_name_of(w, cycles[n]);
    put_sign(w, '=');
    write_whole(w, DEFINITION, cycles[n], operators_of(w, ATOM("=")).as[INFIX].right);
  }
  put_token(w, (Text){"])", 2});
}

// Of two names for one variable, the first counts.
static void name_variables(Writer *w, Cell bindings) {
  for (bindings = deref(bindings); is_pair(bindings); bindings = tail_of(bindings)) {
    Cell variable = argument(head_of(bindings), 1);
    if (!is_var(variable)) continue;
    Cell *name = seen_entry(w->m, &w->names, variable);
    if (!*name) *name = argument(head_of(bindings), 0);
  }
}

static bool has_portray(Machine *m) {
  const Procedure *portray = find_procedure(m, ATOM("user"), FUNCTOR("portray", 1));
  return portray && portray->kind != UNDEFINED;
}

void write_term(Machine *m, Buffer *buffer, Cell term, Writing how) {
  term = deref(term);
  if (!how.syntax.module && is_compound(term)) how.syntax = current_syntax(m);
  how.portray = how.portray && has_portray(m);
  Writer w = {.m = m, .out = buffer, .how = how};
  if (how.variable_names) name_variables(&w, how.variable_names);
  Buffer cycles = {0};
  if (!how.max_depth) find_cycles(m, term, &cycles);
  if (cycles.length)
    write_cyclic(&w, term, ITEMS(&cycles, Cell), COUNT(&cycles, Cell));
  else
    write_whole(&w, WHOLE, term, MAX_PRIORITY - how.below);
}
