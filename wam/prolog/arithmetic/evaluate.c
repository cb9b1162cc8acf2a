// The evaluator of expressions, with is/2 and the comparisons.
#include "core/builtin.h"
#include "prolog/arithmetic/function.h"
#include "prolog/system/solutions.h"
#include "prolog/terms/walk.h"

enum { FUNCTION_BITS = 9, FUNCTION_SLOTS = 1 << FUNCTION_BITS, MAX_RECURSION = 100 };

// Open addressing, where the functor 0 is free.
typedef struct {
  struct Slot {
    Cell functor;
    const Function *function;
  } slots[FUNCTION_SLOTS];
} Functions;

extern const Function __start_fido_functions[] __attribute__((visibility("hidden")));
extern const Function __stop_fido_functions[] __attribute__((visibility("hidden")));

INLINE struct Slot *slot_for(Functions *table, Cell functor) {
  size_t n = functor * 0x9E3779B97F4A7C15U >> (64 - FUNCTION_BITS);
  while (table->slots[n].functor != functor && table->slots[n].functor)
    n = (n + 1) % FUNCTION_SLOTS;
  return &table->slots[n];
}

static void open_functions(Machine *m, void *table) {
  for (const Function *f = __start_fido_functions; f != __stop_fido_functions; f++) {
    Cell functor = make_functor(intern_string(m, f->name), f->arity);
    *slot_for(table, functor) = (struct Slot){functor, f};
  }
}

PART(Functions, functions, open_functions, NULL)

const Function *find_function(Machine *m, Cell functor) {
  return slot_for(functions(m), functor)->function;
}

// An infinity or a NaN may be asked for by name, and is then passed on. It may not come about.
static void check_special(Machine *m, const Function *f, double result, Number x, Number y) {
  if (f->arity == 0 || isnan(x.real) || isnan(y.real)) return;
  if (isnan(result)) evaluation_error(m, "undefined");
  if (!isinf(x.real) && !isinf(y.real)) evaluation_error(m, "float_overflow");
}

INLINE Number apply(Machine *m, const Function *f, Number x, Number y) {
  Number result = f->body(m, x, y);
  if (unlikely(!isfinite(result.real))) check_special(m, f, result.real, x, y);
  return result;
}

Cell apply_function(Machine *m, const Function *function, const Cell *numbers) {
  Number x = function->arity > 0 ? number_of(numbers[0]) : real(0);
  Number y = function->arity > 1 ? number_of(numbers[1]) : real(0);
  return number_cell(m, apply(m, function, x, y));
}

INLINE const Function *need_function(Machine *m, Cell term) {
  const Function *f = slot_for(functions(m), functor_of(term))->function;
  if (unlikely(!f)) type_error(m, "evaluable", make_indicator(m, functor_of(term)));
  return f;
}

// "a", [a] and [97] all stand for 97.
static Number value_of_character(Machine *m, Cell term) {
  if (is_pair(term) && tail_of(term) != NIL)
    type_error(m, "evaluable", make_indicator(m, functor_of(term)));
  Cell character = is_pair(term) ? need_bound(m, head_of(term)) : term;
  if (is_string(term)) character = intern(m, string_text(term));
  if (is_int(character)) return exact(character);
  if (character_of(m, character) < 0)
    type_error(m, "character", is_pair(term) ? head_of(term) : term);
  return whole(m, character_of(m, character));
}

// The value of anything but a structure.
static Number value_of_leaf(Machine *m, Cell term) {
  if (is_number(term)) return number_of(term);
  if (is_var(term)) instantiation_error(m);
  if (is_atom(term)) return apply(m, need_function(m, term), real(0), real(0));
  return value_of_character(m, term);
}

// A function that waits for the values of its arguments.
typedef struct {
  Cell term;
  const Function *function;
  size_t known;
  Number values[2];
} Waiting;

// Evaluates with a stack of its own, so any depth will do.
static Number value_of_deep(Machine *m, Cell term) {
  if (!is_acyclic(m, term)) type_error(m, "expression", term);
  char *scratch = m->scratch_top;
  Buffer stack = {0};
  Waiting top = {term, need_function(m, term), 0, {{0}}};
  for (;;) {
    poll_signals(m);
    if (top.known == top.function->arity) {
      Number value = apply(m, top.function, top.values[0], top.values[1]);
      if (!stack.length) {
        m->scratch_top = scratch;
        return value;
      }
      top = POP(&stack, Waiting);
      top.values[top.known++] = value;
    } else if (is_structure(term = argument(top.term, top.known))) {
      PUSH(m, &stack, Waiting, top);
      top = (Waiting){term, need_function(m, term), 0, {{0}}};
    } else {
      top.values[top.known++] = value_of_leaf(m, term);
    }
  }
}

static Number value_of_structure(Machine *m, Cell term, unsigned depth);

// NOLINTBEGIN(misc-no-recursion): the depth is at most MAX_RECURSION
INLINE Number value_of(Machine *m, Cell term, unsigned depth) {
  if (is_int(term)) return exact(term);
  return is_structure(term) ? value_of_structure(m, term, depth) : value_of_leaf(m, term);
}

static Number value_of_structure(Machine *m, Cell term, unsigned depth) {
  if (unlikely(depth == MAX_RECURSION)) return value_of_deep(m, term);
  poll_signals(m);
  const Function *f = need_function(m, term);
  Number x = f->arity > 0 ? value_of(m, argument(term, 0), depth + 1) : real(0);
  Number y = f->arity > 1 ? value_of(m, argument(term, 1), depth + 1) : real(0);
  return apply(m, f, x, y);
}
// NOLINTEND(misc-no-recursion)

Cell evaluate(Machine *m, Cell expression) {
  return number_cell(m, value_of(m, deref(expression), 0));
}

STANDARD(is, "is(-Value, +Expression)", "Value is the number that Expression works out to.") {
  return unify(m, a[0], evaluate(m, a[1]));
}

static bool holds(Machine *m, const Cell *a, unsigned orders) {
  Number x = value_of(m, a[0], 0);
  return order_of(x, value_of(m, a[1], 0)) & orders;
}

STANDARD(equal, "=:=(+X, +Y)", "The two expressions have the same value.") {
  return holds(m, a, EQUAL);
}

STANDARD(unequal, "=\\=(+X, +Y)", "The two expressions have different values.") {
  return holds(m, a, LESS | GREATER | UNORDERED);
}

STANDARD(less, "<(+X, +Y)", "The value of X is less than that of Y.") { return holds(m, a, LESS); }

STANDARD(greater, ">(+X, +Y)", "The value of X is greater than that of Y.") {
  return holds(m, a, GREATER);
}

STANDARD(at_most, "=<(+X, +Y)", "The value of X is at most that of Y.") {
  return holds(m, a, LESS | EQUAL);
}

STANDARD(at_least, ">=(+X, +Y)", "The value of X is at least that of Y.") {
  return holds(m, a, GREATER | EQUAL);
}

BUILTIN(current_function, "current_arithmetic_function(?Head)", "is/2 can evaluate Head.") {
  Cell head = strip_module(a[0], &(Cell){0}), heads = NIL;
  if (!is_var(head)) return find_function(m, functor_of(need_callable(m, head)));
  for (const Function *f = __start_fido_functions; f != __stop_fido_functions; f++) {
    Cell name = intern_string(m, f->name), arguments[] = {new_variable(m), new_variable(m)};
    Cell each = f->arity ? make_compound(m, make_functor(name, f->arity), arguments) : name;
    heads = make_pair(m, TERM(m, "head", each), heads);
  }
  return unify_with_each(m, a, TERM(m, "head", head), heads);
}
