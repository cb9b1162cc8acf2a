// Reading an expression, with a stack of what remains to be done.
#include "constraints/clpfd/expression.h"

#include "constraints/propagators/arithmetic/operation.h"
#include "core/errors.h"
#include "prolog/arithmetic/arithmetic.h"

typedef struct {
  enum {
    ADD,   // factor * term to the sum
    BEGIN, // a sum for an operand
    APPLY, // the term's operation to the last sums, and add factor * the result to the one before
  } step;
  Cell term;
  int64_t factor;
  size_t depth;
} Task;

typedef struct {
  size_t first;
  int64_t constant;
} Outer;

typedef struct {
  Reader *r;
  Buffer tasks, outers;
} Walk;

static void add_addend(Reader *r, int64_t factor, Var *x) {
  PUSH(r->m, &r->addends, Addend, {factor, x});
}

static void add_number(Reader *r, int64_t factor, int64_t value) {
  int64_t constant = clamp((Wide)factor * value + r->constant);
  if (magnitude(constant) <= MAX_VALUE)
    r->constant = constant;
  else
    add_addend(r, factor, new_var(r->m, value, value));
}

static bool add_leaf(Reader *r, int64_t factor, Cell term) {
  if (is_int(term) && is_value(term)) {
    add_number(r, factor, int_of(term));
    return true;
  }
  Var *x = exact_var(r->m, term);
  if (x) add_addend(r, factor, x);
  return x;
}

// The addends are copied, since the sum before this one goes on where they stood.
Linear take_sum(Reader *r, Relation relation) {
  size_t count = COUNT(&r->addends, Addend) - r->first;
  Addend *addends = scratch_alloc(r->m, (count + 1) * sizeof *addends);
  for (size_t n = count; n-- > 0;) addends[n] = POP(&r->addends, Addend);
  Linear l = {addends, count, r->constant, relation};
  r->constant = 0;
  return l;
}

static Linear end_operand(Walk *w) {
  Linear l = take_sum(w->r, IS_EQUAL);
  Outer outer = POP(&w->outers, Outer);
  w->r->first = outer.first, w->r->constant = outer.constant;
  gather_addends(w->r->m, &l);
  return l;
}

static bool fits_times(int64_t a, int64_t b) { return magnitude(size_product(a, b)) <= MAX_VALUE; }

// Adds factor * times * l, unless a factor would be huge.
static bool add_multiple(Reader *r, int64_t factor, int64_t times, const Linear *l) {
  if (!fits_times(factor, times)) return false;
  for (size_t n = 0; n < l->count; n++)
    if (!fits_times(factor * times, l->addends[n].factor)) return false;
  for (size_t n = 0; n < l->count; n++)
    add_addend(r, factor * times * l->addends[n].factor, l->addends[n].var);
  add_number(r, factor * times, l->constant);
  return true;
}

static Cell exactly(Machine *m, Cell functor, Cell x, Cell y) {
  return apply_function(m, find_function(m, functor), (Cell[]){x, y});
}

static void add_huge(Reader *r, Cell times, int64_t factor, Var *x) {
  Cell product = exactly(r->m, FUNCTOR("*", 2), times, make_int(factor));
  if (product != make_int(0)) PUSH(r->m, &r->huge, HugeAddend, {product, x});
}

// Adds factor * times * l, if `times` is known.
static bool add_huge_multiple(Reader *r, int64_t factor, const Linear *times, const Linear *l) {
  Cell scale = make_int(times->constant);
  for (const Addend *a = times->addends; a < times->addends + times->count; a++) {
    if (!is_known(a->var)) return false;
    Cell part = exactly(r->m, FUNCTOR("*", 2), make_int(a->factor), known_integer(a->var));
    scale = exactly(r->m, FUNCTOR("+", 2), scale, part);
  }
  scale = exactly(r->m, FUNCTOR("*", 2), scale, make_int(factor));
  for (size_t n = 0; n < l->count; n++) add_huge(r, scale, l->addends[n].factor, l->addends[n].var);
  add_huge(r, scale, l->constant, new_var(r->m, 1, 1));
  return true;
}

static Var *operation_var(Reader *r, Cell functor, Var *x, Var *y) {
  Var *z = new_helper(r->m, INF, SUP);
  return post_operation(r->m, r->goal, find_operation(r->m, functor), x, y, z) ? z : NULL;
}

// The sign of a difference whose Vars are known to be in order, or else 0.
static int64_t sign_by_order(const Linear *l) {
  const Addend *a = l->addends;
  if (l->count != 2 || l->constant || a[0].factor != -a[1].factor) return 0;
  int64_t sign = a[0].factor > 0 ? 1 : -1;
  return is_ordered(a[1].var, a[0].var) ? sign : is_ordered(a[0].var, a[1].var) ? -sign : 0;
}

bool tie_absolute(Reader *r) {
  if (!r->absolute) return true;
  int64_t sign = sign_by_order(&r->operand);
  if (sign) {
    Linear l = copy_linear(r->m, r->operand, sign, IS_EQUAL);
    l.addends[l.count++] = (Addend){-1, r->absolute};
    return post_linear(r->m, r->goal, l);
  }
  Var *x = sum_helper(r->m, r->goal, r->operand);
  const Operation *op = find_operation(r->m, FUNCTOR("abs", 1));
  return x && post_operation(r->m, r->goal, op, x, new_var(r->m, 0, 0), r->absolute);
}

// Notes that the operation is undefined if x - value stands in a relation to 0.
static Var *note_undefined(Reader *r, Var *x, Relation relation, int64_t value) {
  BoolLiteral undefined = new_literal(r->m);
  share_var(x);
  PUSH(r->m, &r->undefined, BoolLiteral, undefined);
  Linear l = {&(Addend){1, x}, 1, -value, relation};
  return post_reified(r->m, r->goal, l, undefined) ? undefined.var : NULL;
}

// The exponent, or 0 where the power is no integer: y < 0, and x is neither 1 nor -1.
static Var *safe_exponent(Reader *r, Var *x, Var *y) {
  Machine *m = r->m;
  BoolLiteral reasons[] = {new_literal(m), new_literal(m)}, defined = new_literal(m);
  share_var(x), share_var(y);
  PUSH(m, &r->undefined, BoolLiteral, opposite(defined));
  if (!post_membership(m, r->goal, y, &(Range){0, SUP}, 1, reasons[0]) ||
      !post_membership(m, r->goal, x, (Range[]){{-1, -1}, {1, 1}}, 2, reasons[1]) ||
      !post_disjunction(m, r->goal, reasons, 2, defined))
    return NULL;
  return operation_var(r, FUNCTOR("*", 2), y, defined.var);
}

// Replaces an operand by one that is the same where the operation is defined, and harmless
// elsewhere.
static bool make_total(Reader *r, Defined defined, Var **x, Var **y) {
  if (defined == FOR_NONZERO_Y && has_value(*y, 0)) {
    Addend addends[3] = {{1, *y}, {1, note_undefined(r, *y, IS_EQUAL, 0)}};
    *y = addends[1].var ? sum_var(r->m, r->goal, (Linear){addends, 2, 0, IS_EQUAL}) : NULL;
  } else if (defined == FOR_POSITIVE_X && (*x)->min <= 0) {
    if (!note_undefined(r, *x, IS_AT_MOST, 0)) return false;
    *x = operation_var(r, FUNCTOR("max", 2), *x, new_var(r->m, 1, 1));
  } else if (defined == FOR_WHOLE_POWERS && (*y)->min < 0) {
    *y = safe_exponent(r, *x, *y);
  }
  return *x && *y;
}

static bool apply(Walk *w, Cell functor, int64_t factor) {
  Reader *r = w->r;
  const Operation *op = find_operation(r->m, functor);
  Linear right = op->arity == 2 ? end_operand(w) : (Linear){0}, left = end_operand(w);
  if (!left.count && !right.count && is_defined_at(op, left.constant, right.constant)) {
    int64_t value = op->compute(left.constant, right.constant);
    if (magnitude(value) != SUP) return add_leaf(r, factor, make_int(value));
  }
  if (functor == FUNCTOR("*", 2) &&
      ((!left.count && add_multiple(r, factor, left.constant, &right)) ||
       (!right.count && add_multiple(r, factor, right.constant, &left))))
    return true;
  if (functor == FUNCTOR("^", 2) && !right.count && (right.constant == 0 || right.constant == 1) &&
      add_multiple(r, factor, 1, right.constant ? &left : &(Linear){.constant = 1}))
    return true;
  if (r->linear_only) return r->beyond_linear = true;
  bool outermost = !w->outers.length;
  if (outermost && functor == FUNCTOR("*", 2) &&
      (add_huge_multiple(r, factor, &left, &right) || add_huge_multiple(r, factor, &right, &left)))
    return true;
  if (outermost && functor == FUNCTOR("abs", 1) && !r->absolute) {
    r->operand = left;
    add_addend(r, factor, r->absolute = new_helper(r->m, 0, SUP));
    return true;
  }
  Var *x = sum_helper(r->m, r->goal, left), *y = x ? sum_helper(r->m, r->goal, right) : NULL;
  if (!y || (r->reified && !make_total(r, op->defined, &x, &y))) return false;
  Var *z = operation_var(r, functor, x, y);
  if (z) add_addend(r, factor, z);
  return z;
}

static void plan_operand(Walk *w, Task task, size_t n, int64_t factor) {
  PUSH(w->r->m, &w->tasks, Task, {ADD, argument(task.term, n), factor, task.depth + 1});
}

static bool is_scale(Cell term, int64_t factor) {
  return is_int(term) && is_value(term) && fits_times(factor, int_of(term));
}

static bool add(Walk *w, Task task) {
  Machine *m = w->r->m;
  Cell term = task.term, functor = is_structure(term) ? functor_of(term) : 0;
  int64_t factor = task.factor;
  if (is_var(term) || is_integer(term)) return add_leaf(w->r, factor, term);
  if (task.depth > (size_t)(m->H - (Cell *)m->heap.base)) type_error(m, "acyclic_term", term);
  if (functor == FUNCTOR("+", 2) || functor == FUNCTOR("-", 2)) {
    plan_operand(w, task, 1, functor == FUNCTOR("+", 2) ? factor : -factor);
    plan_operand(w, task, 0, factor);
  } else if (functor == FUNCTOR("*", 2) && is_scale(argument(term, 0), factor)) {
    plan_operand(w, task, 1, factor * int_of(argument(term, 0)));
  } else if (functor == FUNCTOR("*", 2) && is_scale(argument(term, 1), factor)) {
    plan_operand(w, task, 0, factor * int_of(argument(term, 1)));
  } else if (functor == FUNCTOR("-", 1) || functor == FUNCTOR("\\", 1)) {
    add_number(w->r, factor, functor == FUNCTOR("-", 1) ? 0 : -1);
    plan_operand(w, task, 0, -factor);
  } else if (functor == FUNCTOR("#", 1) || functor == FUNCTOR("?", 1)) {
    return add_leaf(w->r, factor, argument(term, 0));
  } else if (find_operation(m, functor)) {
    PUSH(m, &w->tasks, Task, {APPLY, term, factor, 0});
    for (size_t n = arity_of(term); n-- > 0;) {
      plan_operand(w, task, n, 1);
      PUSH(m, &w->tasks, Task, {.step = BEGIN});
    }
  } else {
    domain_error(m, "clpfd_expression", term);
  }
  return true;
}

bool add_expression(Reader *r, int64_t factor, Cell expression) {
  Walk w = {.r = r};
  for (Task task = {ADD, deref(expression), factor, 0};; task = POP(&w.tasks, Task)) {
    if (task.step == BEGIN) {
      PUSH(r->m, &w.outers, Outer, {r->first, r->constant});
      r->first = COUNT(&r->addends, Addend), r->constant = 0;
    } else if (task.step == APPLY) {
      if (!apply(&w, functor_of(task.term), task.factor)) return false;
    } else {
      task.term = deref(task.term); // it may have got a domain since it was planned
      if (!add(&w, task)) return false;
    }
    if (!w.tasks.length) return true;
    poll_signals(r->m);
  }
}

bool find_relation(Cell name, Relation *relation, int64_t *sign) {
  *sign = name == ATOM("#>=") || name == ATOM("#<") ? -1 : 1;
  *relation = name == ATOM("#=")                           ? IS_EQUAL
              : name == ATOM("#\\=")                       ? IS_UNEQUAL
              : name == ATOM("#=<") || name == ATOM("#>=") ? IS_AT_MOST
                                                           : IS_ABOVE;
  return *relation != IS_ABOVE || name == ATOM("#>") || name == ATOM("#<");
}
