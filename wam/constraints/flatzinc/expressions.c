// From expressions to terms. FlatZinc nests only in annotations, so the recursion has a small
// limit.
#include "constraints/flatzinc/expressions.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "core/errors.h"

enum { MAX_NESTING = 200 };

Symbol *read_name(Reading *r) {
  Tokens *t = &r->tokens;
  if (t->kind != WORD) refuse_token(t, "a name");
  Symbol *s = find_symbol(t->z->m, &r->symbols, buffer_text(&t->text));
  next_token(t);
  return s;
}

int64_t read_integer(Reading *r) {
  int64_t value = r->tokens.integer;
  need_token(&r->tokens, INTEGER, "an integer");
  return value;
}

static Cell read_float(Reading *r) {
  Tokens *t = &r->tokens;
  if (t->kind != FLOAT) refuse_token(t, "a float");
  double value = strtod(t->text.bytes, NULL);
  if (isinf(value)) refuse_at(t->z, t->line, t->column, "this float is out of range");
  next_token(t);
  return make_float(t->z->m, value);
}

// NOLINTBEGIN(misc-no-recursion)
size_t read_sequence(Reading *r, int closing) {
  Tokens *t = &r->tokens;
  if (++r->depth > MAX_NESTING)
    refuse_at(t->z, t->line, t->column, "this is nested more than %d deep", MAX_NESTING);
  size_t count = 0;
  for (; !skip_token(t, closing); count++) {
    PUSH(t->z->m, &r->stack, Cell, read_expression(r));
    if (t->kind == closing) continue;
    need_token(t, ',',
               closing == ')'   ? "',' or ')'"
               : closing == ']' ? "',' or ']'"
                                : "',' or '}'");
  }
  r->depth--;
  return count;
}

static Cell read_list(Reading *r, int closing) {
  size_t count = read_sequence(r, closing);
  return make_list(r->tokens.z->m, pop_sequence(r, count), count, NIL);
}

// Old FlatZinc may index an array by a number.
static Cell read_element(Reading *r, Cell array) {
  Tokens *t = &r->tokens;
  Machine *m = t->z->m;
  int64_t line = t->line, column = t->column, index = read_integer(r);
  need_token(t, ']', "']'");
  Cell vector = is_pair(array) ? *seen_entry(m, &r->arrays, array) : NIL;
  if (!vector) {
    size_t count;
    const Cell *items = need_list(m, array, &count);
    vector = make_compound(m, FUNCTOR("array", count), items);
    *seen_entry(m, &r->arrays, array) = vector;
  }
  if (index < 1 || (size_t)index > arity_of(vector))
    refuse_at(t->z, line, column, "there is no element %" PRId64, index);
  return argument(vector, (size_t)index - 1);
}

static Cell read_named(Reading *r) {
  Tokens *t = &r->tokens;
  Machine *m = t->z->m;
  int64_t line = t->line, column = t->column;
  const Symbol *s = read_name(r);
  if (r->annotating && skip_token(t, '(')) {
    size_t count = read_sequence(r, ')');
    Cell name = intern(m, symbol_name(s));
    return count ? make_compound(m, make_functor(name, count), pop_sequence(r, count)) : name;
  }
  if (s->value) return skip_token(t, '[') ? read_element(r, s->value) : s->value;
  if (r->annotating) return intern(m, symbol_name(s));
  refuse_at(t->z, line, column, "%.*s has not been declared", (int)s->length, s->name);
}

static Cell read_set(Reading *r) {
  Tokens *t = &r->tokens;
  int64_t line = t->line, column = t->column;
  next_token(t);
  Cell members = read_list(r, '}');
  for (Cell rest = members; rest != NIL; rest = tail_of(rest))
    if (!is_number(head_of(rest))) refuse_at(t->z, line, column, "a set may hold only numbers");
  return TERM(t->z->m, "set", members);
}

// An integer or a range. MiniZinc writes infinite ranges too, although FlatZinc has none.
static Cell read_range(Reading *r) {
  Tokens *t = &r->tokens;
  Cell low = skip_keyword(t, "-infinity") ? ATOM("inf") : make_int(read_integer(r));
  if (is_int(low) && t->kind != DOTS) return low;
  need_token(t, DOTS, "'..'");
  Cell high = skip_keyword(t, "infinity") ? ATOM("sup") : make_int(read_integer(r));
  return TERM(t->z->m, "..", low, high);
}

static Cell read_part(Reading *r) { return r->tokens.kind == '{' ? read_set(r) : read_range(r); }

// It joins them to other sets by `union`.
static Cell read_union(Reading *r) {
  Tokens *t = &r->tokens;
  Machine *m = t->z->m;
  Cell part = read_part(r), members = NIL;
  if (!is_keyword(t, "union")) return part;
  for (;; part = read_part(r)) {
    bool listed = has_functor(part, FUNCTOR("set", 1));
    for (Cell rest = listed ? argument(part, 0) : make_pair(m, part, NIL); rest != NIL;
         rest = tail_of(rest))
      members = make_pair(m, head_of(rest), members);
    if (!skip_keyword(t, "union")) return TERM(m, "set", members);
  }
}

Cell read_expression(Reading *r) {
  Tokens *t = &r->tokens;
  Machine *m = t->z->m;
  Cell first;
  switch (t->kind) {
  case WORD: return is_keyword(t, "-infinity") ? read_union(r) : read_named(r);
  case INTEGER:
  case '{': return read_union(r);
  case FLOAT:
    first = read_float(r);
    return skip_token(t, DOTS) ? TERM(m, "..", first, read_float(r)) : first;
  case STRING:
    first = make_string(m, buffer_text(&t->text));
    next_token(t);
    return first;
  case '[': next_token(t); return read_list(r, ']');
  default: refuse_token(t, "an expression");
  }
}
// NOLINTEND(misc-no-recursion)

Cell read_annotation(Reading *r) {
  if (r->tokens.kind != WORD) refuse_token(&r->tokens, "an annotation");
  r->annotating = true;
  Cell annotation = read_expression(r);
  r->annotating = false;
  return annotation;
}

void skip_arguments(Reading *r) {
  Tokens *t = &r->tokens;
  if (!skip_token(t, '(')) return;
  for (size_t depth = 1; depth; next_token(t)) {
    if (t->kind == NO_MORE || t->kind == ';') refuse_token(t, "')'");
    depth += (size_t)(t->kind == '(') - (t->kind == ')');
  }
}
