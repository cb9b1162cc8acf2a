// From the operands of a FlatZinc constraint to what propagators take.
#include "constraints/flatzinc/model.h"
#include "core/errors.h"
#include "core/terms/bits.h"

bool is_boolean_operand(Cell operand) {
  if (tag_of(operand) == VAR) return cell_var(operand)->min >= 0 && cell_var(operand)->max <= 1;
  return tag_of(operand) == REF || operand == make_int(0) || operand == make_int(1);
}

bool is_finite_range(Cell term) {
  return has_functor(term, FUNCTOR("..", 2)) && is_int(argument(term, 0)) &&
         is_int(argument(term, 1));
}

static bool is_integer_range(Cell term) {
  return has_functor(term, FUNCTOR("..", 2)) && !is_float(argument(term, 0));
}

bool is_integer_set(Cell term) {
  if (!has_functor(term, FUNCTOR("set", 1))) return is_integer_range(term);
  for (term = argument(term, 0); is_pair(term); term = tail_of(term))
    if (!is_int(head_of(term)) && !is_integer_range(head_of(term))) return false;
  return term == NIL;
}

// There is room for a key from each constraint and each variable, as no table can grow while
// scratch memory is given back after each constraint.
void open_memo(Model *z) {
  size_t room = 64;
  while (room < COUNT(&z->items, Item) + z->variable_count) room *= 2;
  z->memo.mask = 2 * room - 1;
  z->memo.slots = scratch_alloc(z->m, 2 * room * sizeof(uint32_t));
  memset(z->memo.slots, 0, 2 * room * sizeof(uint32_t));
  z->memo.entries = scratch_alloc(z->m, (room + 1) * sizeof(struct Memory));
}

Cell *remembered(Model *z, Key key) {
  uint64_t hash = 0;
  for (size_t n = 0; n < 4; n++) hash = mix_hash(hash, key.words[n]);
  size_t n = hash >> 32 & z->memo.mask;
  for (; z->memo.slots[n]; n = (n + 1) & z->memo.mask) {
    struct Memory *known = &z->memo.entries[z->memo.slots[n] - 1];
    if (!memcmp(&known->key, &key, sizeof key)) return &known->value;
  }
  struct Memory *fresh = &z->memo.entries[z->memo.count];
  *fresh = (struct Memory){key, 0};
  if (2 * z->memo.count < z->memo.mask) z->memo.slots[n] = (uint32_t)++z->memo.count;
  return &fresh->value;
}

static Var *plain_var(Machine *m, Cell operand) {
  if (tag_of(operand) != REF) return var_of(m, operand);
  Var *x = new_var(m, 0, 1);
  bind_ref(m, operand, x->value);
  return x;
}

BoolLiteral operand_literal(Model *z, Cell operand) {
  bool negated = false;
  Var *x = plain_var(z->m, strip_negations(operand, &negated));
  return (BoolLiteral){x, !negated};
}

static bool post_opposites(Model *z, Var *x, Var *y) {
  return post_linear(z->m, z->goal, (Linear){(Addend[]){{1, x}, {1, y}}, 2, -1, IS_EQUAL});
}

Var *operand_var(Model *z, Cell operand) {
  BoolLiteral l = operand_literal(z, operand);
  if (l.when) return l.var;
  if (is_fixed(l.var)) return new_var(z->m, 1 - l.var->min, 1 - l.var->min);
  Cell *made = remembered(z, (Key){{ATOM("negation"), (Cell)l.var}});
  if (*made) return var_of(z->m, deref(*made));
  Var *opposite = new_var(z->m, 0, 1);
  *made = opposite->value;
  post_opposites(z, l.var, opposite);
  return opposite;
}

Var **operand_vars(Model *z, Cell list, size_t *count) {
  const Cell *items = need_list(z->m, list, count);
  Var **vars = scratch_alloc(z->m, (*count + 1) * sizeof *vars);
  for (size_t n = 0; n < *count; n++) vars[n] = operand_var(z, items[n]);
  return vars;
}

int64_t *operand_integers(Model *z, Cell list, size_t *count) {
  const Cell *items = need_list(z->m, list, count);
  int64_t *integers = scratch_alloc(z->m, (*count + 1) * sizeof *integers);
  for (size_t n = 0; n < *count; n++) integers[n] = int_of(items[n]);
  return integers;
}

Range *operand_set(Model *z, Cell set, size_t *count) {
  return need_domain(z->m, has_functor(set, FUNCTOR("set", 1)) ? argument(set, 0) : set, count);
}

size_t common_length(Model *z, Cell first, Cell second) {
  Cell end;
  size_t length = skip_list(first, &end), other = skip_list(second, &end);
  if (length != other) REFUSE(z, "arrays of %zu and %zu elements do not match", length, other);
  return length;
}

bool equate(Model *z, Cell a, Cell b, bool negated) {
  Machine *m = z->m;
  a = strip_negations(a, &negated), b = strip_negations(b, &negated);
  if (a == b) return !negated;
  if (tag_of(b) == REF && (tag_of(a) != REF || b > a)) { // an ordinary one is bound, the younger
    Cell other = a;
    a = b, b = other;
  }
  if (tag_of(a) != REF)
    return negated ? post_opposites(z, var_of(m, a), var_of(m, b)) : unify(m, a, b);
  if (!is_boolean_operand(b) && !set_bounds(m, var_of(m, b), 0, 1)) return false;
  b = deref(b);
  bind_ref(m, a, !negated ? b : is_int(b) ? make_int(1 - int_of(b)) : TERM(m, "-", make_int(1), b));
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion): expressions.c limits the depth
void give_vars(Model *z, Cell term) {
  while (is_compound(term)) {
    size_t count = is_pair(term) ? 1 : arity_of(term);
    for (Cell *place = arguments_of(term); count--; place++) {
      Cell part = deref(*place);
      if (tag_of(part) == REF || has_functor(part, FUNCTOR("-", 2)))
        *place = operand_var(z, part)->value;
      else
        give_vars(z, part);
    }
    term = is_pair(term) ? tail_of(term) : NIL;
  }
}
