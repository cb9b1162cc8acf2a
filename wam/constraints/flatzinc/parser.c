// The items of a FlatZinc file: declarations, constraints and the solve item.
#include "collector/collector.h"
#include "constraints/flatzinc/notes.h"
#include "core/builtin.h"
#include "prolog/io/stream_table.h"

typedef struct {
  Reading reading;
  Model *z;
  SeenTable known;           // from a constraint's symbol to the index of its last item, plus 1
  Buffer outputs;            // output(Name, Type, Dimensions, Value)
  Buffer chosen, introduced; // the model's own variables, and those that flattening made
} Parser;

typedef struct {
  enum { BOOLEANS, INTEGERS, FLOATS, SETS } base;
  bool variable;
  Cell domain;    // or 0
  int64_t length; // of an array, or -1
} Type;

static void read_base_type(Reading *r, Type *type) {
  Tokens *t = &r->tokens;
  if (skip_keyword(t, "bool")) {
    type->base = BOOLEANS;
  } else if (skip_keyword(t, "float")) {
    type->base = FLOATS;
  } else if (!skip_keyword(t, "int")) {
    if (t->kind != INTEGER && t->kind != FLOAT && t->kind != '{' && !is_keyword(t, "-infinity"))
      refuse_token(t, "a type");
    type->domain = read_expression(r);
    if (!is_structure(type->domain)) refuse_token(t, "'..'");
    if (!is_integer_set(type->domain)) type->base = FLOATS;
  }
}

static Type read_type(Reading *r) {
  Tokens *t = &r->tokens;
  Type type = {.base = INTEGERS, .length = -1};
  if (skip_keyword(t, "array")) {
    need_token(t, '[', "'['");
    if (t->kind != INTEGER || t->integer != 1) refuse_token(t, "indexes that start at 1");
    next_token(t);
    need_token(t, DOTS, "'..'");
    type.length = greater(read_integer(r), 0);
    need_token(t, ']', "']'");
    if (!skip_keyword(t, "of")) refuse_token(t, "of");
  }
  type.variable = skip_keyword(t, "var");
  bool set = skip_keyword(t, "set");
  if (set && !skip_keyword(t, "of")) refuse_token(t, "of");
  read_base_type(r, &type);
  if (set) type.base = SETS;
  return type;
}

static void keep_within(Model *z, Cell operand, Cell domain) {
  char *top = z->m->scratch_top;
  size_t count;
  const Range *ranges = operand_set(z, domain, &count);
  if (!keep_ranges(z->m, operand_var(z, operand), ranges, count)) z->failed = true;
  z->m->scratch_top = top;
}

static Cell new_operand(Parser *p, const Type *type, bool introduced) {
  Machine *m = p->z->m;
  Range span = type->base == BOOLEANS ? (Range){0, 1} : (Range){INF, SUP};
  bool interval = type->domain && is_finite_range(type->domain);
  if (interval)
    span = (Range){int_of(argument(type->domain, 0)), int_of(argument(type->domain, 1))};
  if (span.low > span.high) p->z->failed = true, span.high = span.low;
  Cell x =
      span.low == 0 && span.high == 1 ? new_variable(m) : new_var(m, span.low, span.high)->value;
  if (type->domain && !interval) keep_within(p->z, x, type->domain);
  PUSH(m, introduced ? &p->introduced : &p->chosen, Cell, x);
  p->z->variable_count++;
  return x;
}

static Cell new_operands(Parser *p, const Type *type, bool introduced) {
  if (type->length < 0) return new_operand(p, type, introduced);
  Cell list = NIL;
  for (int64_t n = 0; n < type->length; n++, poll_signals(p->z->m))
    list = make_pair(p->z->m, new_operand(p, type, introduced), list);
  return list;
}

// Whether a value that a declaration gives is of its type. A variable is kept to its domain.
static bool suits(Model *z, const Type *type, Cell value) {
  if (type->base == FLOATS) return is_number(value);
  if (type->base == SETS) return is_integer_set(value);
  if (!is_int(value) && !(type->variable && is_var(value))) return false;
  if (type->domain) keep_within(z, value, type->domain);
  return type->base == INTEGERS || is_boolean_operand(value);
}

static bool suits_whole(Model *z, const Type *type, Cell value) {
  if (type->length < 0) return suits(z, type, value);
  int64_t count = 0;
  for (; is_pair(value); value = tail_of(value), count++)
    if (!suits(z, type, head_of(value))) return false;
  return value == NIL && count == type->length;
}

// Whether the index sets of an output_array have room for just so many elements.
static bool has_shape(Cell dimensions, int64_t length) {
  if (dimensions == ATOM("none") || length < 0) return dimensions == ATOM("none") && length < 0;
  double size = is_pair(dimensions) ? 1 : -1;
  for (; is_pair(dimensions); dimensions = tail_of(dimensions)) {
    Cell range = head_of(dimensions);
    if (has_functor(range, FUNCTOR("set", 1)) && argument(range, 0) == NIL)
      size = 0;
    else if (is_finite_range(range))
      size *= (double)greater(int_of(argument(range, 1)) - int_of(argument(range, 0)) + 1, 0);
    else
      return false;
  }
  return size == (double)length;
}

static void read_declaration(Parser *p) {
  Reading *r = &p->reading;
  Tokens *t = &r->tokens;
  Model *z = p->z;
  Machine *m = z->m;
  Type type = read_type(r);
  need_token(t, ':', "':'");
  int64_t line = t->line, column = t->column;
  Symbol *s = read_name(r);
#define REFUSE_NAME(text) refuse_at(z, line, column, "%.*s " text, (int)s->length, s->name)
  if (s->value) REFUSE_NAME("has been declared already");
  if (type.variable && type.base == FLOATS)
    REFUSE_NAME("is a float variable, and FIDO solves only for integers, Booleans and sets");
  Notes notes = read_notes(r);
  if (skip_token(t, '=')) {
    s->value = deref(read_expression(r));
    if (!suits_whole(z, &type, s->value)) REFUSE_NAME("is given a value that is not of its type");
  } else if (!type.variable) {
    refuse_token(t, "'='");
  } else if (type.base == SETS) {
    REFUSE_NAME("is a set variable: flatten the model with minizinc --solver fido, which "
                "turns it into Booleans");
  } else {
    s->value = new_operands(p, &type, notes.introduced);
  }
  if (!notes.dimensions) return;
  if (!has_shape(notes.dimensions, type.length)) REFUSE_NAME("does not suit its output annotation");
  Cell name = intern(m, symbol_name(s)), base = type.base == BOOLEANS ? ATOM("bool") : ATOM("int");
  PUSH(m, &p->outputs, Cell, TERM(m, "output", name, base, notes.dimensions, s->value));
}

static void read_constraint(Parser *p) {
  Reading *r = &p->reading;
  Tokens *t = &r->tokens;
  Model *z = p->z;
  Machine *m = z->m;
  int64_t line = t->line, column = t->column;
  const Symbol *s = read_name(r);
  need_token(t, '(', "'('");
  size_t arity = read_sequence(r, ')');
  Cell *last = seen_entry(m, &p->known, (Cell)s);
  Item item = *last ? ITEMS(&z->items, Item)[*last - 1] : (Item){0};
  if (!(*last && arity_of(item.term) == arity) && !find_kind(symbol_name(s), arity, &item))
    refuse_at(z, line, column, "there is no constraint %.*s with %zu argument%s", (int)s->length,
              s->name, arity, arity == 1 ? "" : "s");
  Cell name = *last ? name_of(item.term) : intern(m, symbol_name(s));
  *last = COUNT(&z->items, Item) + 1;
  item.term = make_compound(m, make_functor(name, arity), pop_sequence(r, arity));
  item.line = (uint32_t)line;
  Notes notes = read_notes(r);
  item.asked = (uint8_t)notes.asked;
  if (z->listing)
    item.goal = TERM(m, "item", item.term, make_int(line), notes.name ? notes.name : NIL,
                     notes.path ? notes.path : ATOM(""));
  else if (m->observer)
    item.goal = TERM(m, "$stated", notes.name ? notes.name : name,
                     notes.place ? notes.place : ATOM("none"), item.term);
  check_arguments(z, &item);
  PUSH(m, &z->items, Item, item);
}

// Returns solve(Aim, Annotations), where Aim is satisfy, min(Cost) or max(Cost).
static Cell read_solve(Reading *r) {
  Tokens *t = &r->tokens;
  Machine *m = t->z->m;
  size_t count = 0;
  for (; skip_token(t, COLONS); count++) PUSH(m, &r->stack, Cell, read_annotation(r));
  Cell annotations = make_list(m, pop_sequence(r, count), count, NIL), aim = ATOM("satisfy");
  if (!skip_keyword(t, "satisfy")) {
    bool least = is_keyword(t, "minimize");
    if (!least && !is_keyword(t, "maximize")) refuse_token(t, "satisfy, minimize or maximize");
    next_token(t);
    int64_t line = t->line, column = t->column;
    Cell cost = deref(read_expression(r));
    if (!is_var(cost) && !is_int(cost))
      refuse_at(t->z, line, column, "the objective must be an integer");
    aim = least ? TERM(m, "min", cost) : TERM(m, "max", cost);
  }
  need_token(t, ';', "';'");
  if (t->kind != NO_MORE) refuse_token(t, "the end of the file");
  return TERM(m, "solve", aim, annotations);
}

static Cell read_items(Parser *p) {
  Reading *r = &p->reading;
  Tokens *t = &r->tokens;
  find_symbol(p->z->m, &r->symbols, (Text){"false", 5})->value = make_int(0);
  find_symbol(p->z->m, &r->symbols, (Text){"true", 4})->value = make_int(1);
  for (next_token(t); !skip_keyword(t, "solve"); need_token(t, ';', "';'")) {
    if (skip_keyword(t, "constraint")) {
      read_constraint(p);
    } else if (skip_keyword(t, "predicate")) {
      read_name(r);
      skip_arguments(r);
    } else if (t->kind == NO_MORE) {
      refuse_token(t, "a solve item");
    } else {
      read_declaration(p);
    }
  }
  return read_solve(r);
}

// Those of the variables that are still open, and are not just another's negation.
static Cell open_variables(Model *z, const Buffer *variables) {
  Cell list = NIL;
  for (size_t n = COUNT(variables, Cell); n-- > 0;) {
    Cell x = deref(ITEMS(variables, Cell)[n]);
    if (is_var(x)) list = make_pair(z->m, operand_var(z, x)->value, list);
  }
  return list;
}

BUILTIN(flatzinc_load, "$flatzinc_load(+Stream, +File, -Model)",
        "Reads FlatZinc and posts it. Model is model(Solve, Outputs, Chosen, Introduced, Sizes).") {
  Model z = {.m = m, .file = need_atom(m, a[1])};
  Parser p = {.z = &z, .reading.tokens = {.z = &z, .stream = need_input(m, a[0], CHARACTERS)}};
  Cell solve = read_items(&p);
  Cell outputs = make_list(m, ITEMS(&p.outputs, Cell), COUNT(&p.outputs, Cell), NIL);
  post_items(&z);
  if (z.failed) return false;
  give_vars(&z, solve), give_vars(&z, outputs);
  Cell sizes = TERM(m, "sizes", make_int((int64_t)z.variable_count),
                    make_int((int64_t)COUNT(&z.items, Item)));
  Cell model = TERM(m, "model", solve, outputs, open_variables(&z, &p.chosen),
                    open_variables(&z, &p.introduced), sizes);
  schedule_collection(m, (size_t)(m->H - (Cell *)m->heap.base)); // most of the heap is in use
  return unify(m, a[2], model);
}

BUILTIN(flatzinc_read, "$flatzinc_read(+Stream, +File, -Items)",
        "Declares the variables, and lists each constraint as item(Term, Line, Name, Path).") {
  Model z = {.m = m, .file = need_atom(m, a[1]), .listing = true};
  Parser p = {.z = &z, .reading.tokens = {.z = &z, .stream = need_input(m, a[0], CHARACTERS)}};
  read_items(&p);
  Cell items = NIL;
  for (size_t n = COUNT(&z.items, Item); n-- > 0;)
    items = make_pair(m, ITEMS(&z.items, Item)[n].goal, items);
  return !z.failed && unify(m, a[2], items);
}
