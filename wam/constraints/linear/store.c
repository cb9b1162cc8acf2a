// Telling linear constraints. A variable has one delay record for all of them, which leads to its
// unknown, and passes bindings and the bounds of a domain between the two.
#include "constraints/linear/store.h"

#include <math.h>

#include "constraints/domains/change.h"
#include "constraints/linear/large.h"
#include "constraints/linear/sums.h"

typedef struct {
  Delay delay; // its goal is Field:linear(Variable), for which answers put a projection
  Cell *unknown;
} Tie;

static Status run_tie(Machine *m, Delay *d);
static const DelayClass tie = {.name = "linear",
                               .level = COSTLY,
                               .run = run_tie,
                               .opaque = true,
                               .meddles = true,
                               .exact = true};

static Tie *find_tie(Cell term) {
  if (tag_of(term) != VAR) return NULL;
  FOR_WATCHERS(d, cell_var(term), ON_IDENTITY) {
    if (class_of(d) == &tie && !is_dead(d)) return (Tie *)d;
  }
  return NULL;
}

Unknown *find_unknown(Cell term) {
  const Tie *t = find_tie(term);
  return t ? cell_unknown(*t->unknown) : NULL;
}

static bool impose_domain(Machine *m, Job *job, Unknown *u, const Var *x) {
  return (x->min <= INF || x->min >= SUP ||
          impose(m, job, u, GREATER | EQUAL, make_int(lesser(x->min, MAX_VALUE)))) &&
         (x->max >= SUP || impose(m, job, u, LESS | EQUAL, make_int(greater(x->max, -MAX_VALUE))));
}

static void need_field(Machine *m, const Unknown *u, Cell field) {
  if (u->field != field) permission_error(m, "mix", "clpq_and_clpr", u->variable);
}

Unknown *need_unknown(Machine *m, Cell field, Cell variable) {
  Unknown *u = find_unknown(variable);
  if (u) {
    need_field(m, u, field);
    return u;
  }
  Var *x = var_of(m, variable);
  u = new_unknown(m, field, x->value);
  Tie *t = NEW_DELAY(m, &tie, TERM(m, ":", field, TERM(m, "linear", x->value)), Tie, 1);
  t->unknown = box_term(m, unknown_cell(u));
  watch(m, &t->delay, x, ON_IDENTITY, 0);
  watch(m, &t->delay, x, ON_BOUNDS, AGAIN);
  OBSERVE(m, EVENT_POST, .delay = &t->delay);
  if (has_domain(x)) impose_domain(m, new_job(m), u, x);
  return u;
}

// A variable of the reals is bound to a float, unless a domain asks for an integer.
static bool bind_variable(Machine *m, Cell field, Cell variable, Cell value) {
  if (!is_real_field(field)) return unify(m, variable, value);
  Cell real = make_float(m, approximate(rounded(m, approximate(value))));
  if (!is_domain_variable(variable)) return unify(m, variable, real);
  Cell whole = is_float(value) ? simplest_rational(m, round(float_of(value))) : value;
  return compare_scalars(whole, value) == 0 && unify(m, variable, whole);
}

// A variable that is bound already has its record on the wake list, which will compare.
static bool finish(Machine *m, Job *job, Unknown *told) {
  if (!repair(m, job)) return false;
  wake_asks(m, told);
  for (Cell list = job->settled; list != NIL; list = tail_of(list)) {
    const Unknown *u = cell_unknown(head_of(list));
    Cell variable = deref(u->variable);
    if (!is_var(variable)) continue;
    Tie *t = find_tie(variable);
    if (t && *t->unknown == unknown_cell(u)) kill_delay(m, &t->delay);
    if (!bind_variable(m, u->field, variable, u->point.value)) return false;
  }
  return true;
}

static Unknown *joined(Machine *m, Cell field, const Entry *entries, size_t count) {
  Unknown *slack = new_slack(m, field, entries, count);
  share_bell(m, slack, entries, count);
  return slack;
}

static bool take_value(Machine *m, Unknown *u, Cell value) {
  bool real = is_real_field(u->field);
  if (real ? !is_number(value) : !is_rational(value))
    type_error(m, real ? "real" : "rational", value);
  Job *job = new_job(m);
  return impose(m, job, u, EQUAL, scalar_of(m, u->field, value)) && finish(m, job, u);
}

// The variable has been unified with another that has an unknown, and this one becomes a slack.
static bool give_way(Machine *m, Unknown *u, Unknown *other) {
  need_field(m, u, other->field);
  set_cell(m, &u->variable, NIL);
  const Entry difference[] = {{unknown_cell(other), ONE}, {unknown_cell(u), make_int(-1)}};
  Unknown *slack = joined(m, u->field, difference, 2);
  Job *job = new_job(m);
  return impose(m, job, slack, EQUAL, ZERO) && finish(m, job, slack);
}

// The outermost integer within a limit, as a bound of a domain.
static int64_t whole_limit(Machine *m, const Unknown *u, Side side) {
  int64_t sign = sign_of_side(side);
  if (u->limit[side] == NIL) return sign * SUP;
  Cell outwards = scaled(m, u->limit[side], make_int(sign));
  Cell whole = is_float(outwards) ? simplest_rational(m, round(float_of(outwards)))
                                  : rational_floor(m, outwards);
  if (!is_value(whole)) return sign * (rational_sign(whole) > 0 ? SUP : -MAX_VALUE);
  int order = compare_scalars(whole, outwards);
  return sign * (int_of(whole) - (order > 0 || (order == 0 && is_strict(u, side))));
}

static Status share_bounds(Machine *m, Unknown *u, Var *x) {
  if (!set_bounds(m, x, whole_limit(m, u, BELOW), whole_limit(m, u, ABOVE))) return CONFLICT;
  Job *job = new_job(m);
  return fixpoint_if(impose_domain(m, job, u, x) && finish(m, job, u));
}

static Status run_tie(Machine *m, Delay *d) {
  Unknown *u = cell_unknown(*((Tie *)d)->unknown);
  Cell term = deref(u->variable);
  if (!is_var(term)) return entailed_if(take_value(m, u, term));
  if (find_unknown(term) != u) return entailed_if(give_way(m, u, find_unknown(term)));
  return is_domain_variable(term) ? share_bounds(m, u, cell_var(term)) : AT_FIXPOINT;
}

// Puts unknowns in place of the variables of a sum.
static void enter_variables(Machine *m, Sum *sum) {
  for (Entry *e = sum->entries; e < sum->entries + sum->count; e++)
    e->unknown = unknown_cell(need_unknown(m, sum->field, e->unknown));
}

// Imposes sum Relation 0, and returns the unknown that it limits, or NULL for a conflict.
static Unknown *impose_sum(Machine *m, Job *job, Sum sum, Orders relation) {
  Cell limit = minus(m, ZERO, sum.constant);
  enter_variables(m, &sum);
  if (sum.count == 1) {
    limit = over(m, limit, sum.entries->factor);
    if (scalar_sign(sum.entries->factor) < 0) relation = mirrored(relation);
  }
  Unknown *u = sum.count == 1 ? cell_unknown(sum.entries->unknown)
                              : joined(m, sum.field, sum.entries, sum.count);
  return impose(m, job, u, relation, limit) ? u : NULL;
}

// With no term to measure it against, a float counts as 0 if it is as small as rounding leaves one.
static bool holds(Cell constant, Orders relation) {
  if (relation & EQUAL && is_float(constant) && fabs(float_of(constant)) < 1e-14) return true;
  return allows(relation, scalar_sign(constant));
}

static bool tell(Machine *m, Sum sum, Orders relation) {
  if (!sum.count) return holds(sum.constant, relation);
  Cell variable = sum.entries->unknown;
  if (sum.count == 1 && relation == EQUAL && !find_tie(variable))
    return bind_variable(m, sum.field, variable,
                         over(m, minus(m, ZERO, sum.constant), sum.entries->factor));
  Job *job = new_job(m);
  Unknown *u = impose_sum(m, job, sum, relation);
  if (!u || !finish(m, job, u)) return false;
  if (sum.count == 1 && is_domain_variable(deref(variable)))
    schedule(m, &find_tie(deref(variable))->delay);
  return true;
}

// Reads Left Relation Right as Left - Right, and returns the relation, or 0 if it is not linear.
static Orders read_constraint(Machine *m, Cell field, Cell constraint, Sum *sum) {
  Orders relation = relation_of(constraint);
  if (!relation) return 0;
  return read_sum(m, field, make_compound(m, FUNCTOR("-", 2), arguments_of(constraint)), sum)
             ? relation
             : 0;
}

BUILTIN(linear_tell, "$linear_tell(+Field, +Constraint, -Told)",
        "Posts a constraint if it is plainly linear. Told says whether it is.") {
  Sum sum;
  m->builtin = NULL;
  Orders relation = read_constraint(m, a[0], a[1], &sum);
  return (!relation || tell(m, sum, relation)) &&
         unify(m, a[2], relation ? ATOM("true") : ATOM("false"));
}

BUILTIN(
    linear_suppose, "$linear_suppose(+Field, +Constraint)",
    "Adds a linear constraint to the tableau alone: it binds and wakes nothing. The caller must "
    "backtrack over it.") {
  Sum sum;
  Orders relation = read_constraint(m, a[0], a[1], &sum);
  if (!relation) type_error(m, "linear_constraint", a[1]);
  if (!sum.count) return holds(sum.constant, relation);
  Job *job = new_job(m);
  return impose_sum(m, job, sum, relation) && repair(m, job);
}

static Sum need_sum(Machine *m, Cell field, Cell expression) {
  Sum sum;
  if (!read_sum(m, field, expression, &sum)) type_error(m, "linear_expression", expression);
  enter_variables(m, &sum);
  return sum;
}

static Cell optimal_value(Machine *m, const Optimum *optimum, Cell field, Cell expression) {
  if (find_unknown(expression)) return value_at(optimum, find_unknown(expression));
  Sum sum = need_sum(m, field, expression);
  for (const Entry *e = sum.entries; e < sum.entries + sum.count; e++)
    sum.constant =
        plus(m, sum.constant, scaled(m, e->factor, value_at(optimum, cell_unknown(e->unknown))));
  return sum.constant;
}

BUILTIN(linear_infimum, "$linear_infimum(+Field, +Expression, -Infimum, +Others, -Values)",
        "Lowers a linear expression as far as it goes. Values are those of the Others there.") {
  Sum sum = need_sum(m, a[0], a[1]);
  size_t count;
  Cell *others = need_list(m, a[3], &count);
  Unknown *objective = new_slack(m, sum.field, sum.entries, sum.count);
  Optimum optimum;
  if (!find_optimum(m, objective, &optimum)) return false;
  Cell least = plus(m, value_at(&optimum, objective), sum.constant);
  for (size_t n = 0; n < count; n++)
    others[n] = optimal_value(m, &optimum, sum.field, deref(others[n]));
  take_out(m, objective);
  return unify(m, a[2], least) && unify(m, a[4], make_list(m, others, count, NIL));
}

BUILTIN(linear_minimize, "$linear_minimize(+Field, +Expression)",
        "Constrains a linear expression to its least value.") {
  Sum sum = need_sum(m, a[0], a[1]);
  Unknown *objective = joined(m, sum.field, sum.entries, sum.count);
  Optimum optimum;
  if (!find_optimum(m, objective, &optimum)) return false;
  Job *job = new_job(m);
  job->equations = optimum.equations;
  return finish(m, job, objective);
}
