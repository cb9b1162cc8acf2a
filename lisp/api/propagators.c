// Propagators whose body is Lisp: their record, and the functions by which it reaches the domains.
//
// A posted one is a closure. It knows each variable as (LEAST GREATEST . INDEX), which is kept up
// to date while it runs. So it reads a bound without a call, and INDEX leads to the link.
#include <stdlib.h>

#include "bridge/bridge.h"
#include "constraints/domains/change.h"
#include "constraints/domains/reason.h"
#include "constraints/propagators/global/record.h"
#include "core/builtin.h"
#include "core/procedure.h"
#include "core/query.h"
#include "prolog/terms/walk.h"

// The last link holds the term state(Objects, Value, ...). Its first atom keeps these two alive.
typedef struct {
  cl_object closure, variables;
  bool idempotent;
} Body;

INLINE size_t var_count(const Delay *d) { return link_count(d) - 1; }
INLINE Cell *state_of(const Delay *d) {
  return arguments_of(var_term(delay_vars(d)[var_count(d)]));
}

typedef struct {
  Machine *m;
  Delay *d;
  bool changed, threw;
} Run;

static _Thread_local Run *current __attribute__((tls_model("initial-exec")));

INLINE cl_object lisp_value(int64_t value) {
  return ecl_make_fixnum(lesser(value, MOST_POSITIVE_FIXNUM));
}

INLINE void show_bounds(cl_object variable, const Var *x) {
  ECL_RPLACA(variable, lisp_value(x->min));
  ECL_RPLACA(ECL_CONS_CDR(variable), lisp_value(x->max));
}

static Status run_body(Machine *m, Delay *d) {
  const Body *body = delay_raw(d);
  for (size_t n = 0; n < var_count(d); n++)
    show_bounds(body->variables->vector.self.t[n], delay_vars(d)[n]);
  Run run = {m, d, false, false};
  cl_object outcome = call_lisp_briskly(m, body->closure, (void **)&current, &run);
  if (run.threw) rethrow(m);
  if (outcome == SYMBOL("CONFLICT")) return CONFLICT;
  if (outcome == SYMBOL("ENTAILED")) return ENTAILED;
  if (outcome != ECL_NIL) call_lisp(m, SYMBOL("ERROR"), ecl_list1(outcome));
  if (run.changed && !body->idempotent) return NOT_AT_FIXPOINT;
  return all_fixed(delay_vars(d), var_count(d)) ? ENTAILED : AT_FIXPOINT;
}

// ---- Posting

// Keep it on the C stack, where Lisp's collector sees it.
typedef struct {
  Buffer vars;
  cl_object objects; // a list, the last first
} Variables;

static cl_object add_variable(Machine *m, Variables *all, Cell term) {
  if (is_domain_variable(term) && cell_var(term)->max >= FIRST_ATOM) type_error(m, "integer", term);
  cl_object index = ecl_make_fixnum((cl_fixnum)COUNT(&all->vars, Var *));
  cl_object variable = ecl_cons(ECL_NIL, ecl_cons(ECL_NIL, index));
  show_bounds(variable, PUSH(m, &all->vars, Var *, integer_var(m, term)));
  all->objects = ecl_cons(variable, all->objects);
  return variable;
}

static cl_object lisp_argument(Machine *m, Variables *vars, Cell mode, Cell term) {
  if (mode == ATOM("variable")) return add_variable(m, vars, term);
  if (mode == ATOM("ground")) {
    if (!is_ground(m, term)) instantiation_error(m);
    return to_lisp(&(Conversion){.m = m}, term);
  }
  size_t count;
  const Cell *items = need_list(m, term, &count);
  cl_object list = ECL_NIL;
  for (size_t n = 0; n < count; n++) list = ecl_cons(add_variable(m, vars, items[n]), list);
  return cl_nreverse(list);
}

static Cell object_cell(Machine *m, cl_object object) {
  bool small = ECL_FIXNUMP(object) && labs(ecl_fixnum(object)) <= MAX_VALUE;
  return small ? make_int(ecl_fixnum(object)) : object == ECL_NIL ? NIL : object_atom(m, object);
}

static Cell state_term(Machine *m, cl_object objects) {
  Buffer cells = {0};
  for (; objects != ECL_NIL; objects = ECL_CONS_CDR(objects))
    PUSH(m, &cells, Cell, object_cell(m, ECL_CONS_CAR(objects)));
  return make_compound(m, FUNCTOR("state", COUNT(&cells, Cell)), ITEMS(&cells, Cell));
}

BUILTIN(lisp_propagator, "$lisp_propagator(+Goal, +Modes, +Event, +Idempotent, +Maker)",
        "Posts a propagator. The Lisp function Maker gives a list of its closure and its state.") {
  static const DelayClass class = {.name = "propagator", .level = COSTLY, .run = run_body};
  Cell goal = need_callable(m, a[0]);
  Change change = a[2] == ATOM("value") ? ON_VALUE : a[2] == ATOM("bounds") ? ON_BOUNDS : ON_DOMAIN;
  bool idempotent = a[3] != NIL;
  size_t arity;
  const Cell *modes = need_list(m, a[1], &arity);
  cl_object maker = atom_function(m, need_atom(m, a[4])), arguments = ECL_NIL;
  m->builtin = find_procedure(m, ATOM("user"), functor_of(goal));
  Variables all = {.objects = ECL_NIL};
  for (size_t n = 0; n < arity; n++)
    arguments = ecl_cons(lisp_argument(m, &all, modes[n], argument(goal, n)), arguments);
  cl_object made = call_lisp(m, maker, cl_nreverse(arguments));
  size_t count = COUNT(&all.vars, Var *);
  Body body = {ECL_CONS_CAR(made), ecl_alloc_simple_vector(count, ecl_aet_object), idempotent};
  for (size_t n = count; n--; all.objects = ECL_CONS_CDR(all.objects))
    body.variables->vector.self.t[n] = ECL_CONS_CAR(all.objects);
  Var *holder = new_var(m, 0, 0);
  holder->value =
      state_term(m, ecl_cons(ecl_cons(body.closure, body.variables), ECL_CONS_CDR(made)));
  separate(m, ITEMS(&all.vars, Var *), count);
  Delay *d = new_delay(m, &class, goal, count + 1, WORDS(sizeof(Body)));
  for (size_t n = 0; n < count; n++) delay_vars(d)[n] = ITEMS(&all.vars, Var *)[n];
  delay_vars(d)[count] = holder;
  *(Body *)delay_raw(d) = body;
  watch_all(m, d, count, change);
  return post(m, d);
}

// ---- What a body calls. These run as Lisp, and may signal its errors.

#define BODY_FUNCTION(name, lisp_name)                                                             \
  INLINE cl_object body_##name(Run *run, cl_object x, cl_object y, cl_object z);                   \
  static cl_object lisp_##name(cl_narg count __attribute__((unused)), cl_object x, cl_object y,    \
                               cl_object z) {                                                      \
    if (unlikely(!current)) FEerror("This is only for the body of a DEFPROPAGATOR.", 0);           \
    cl_object result = body_##name(current, x, y, z);                                              \
    ecl_return1(ecl_process_env(), result);                                                        \
  }                                                                                                \
  static const PrimitiveEntry entry_##name LINKED_INTO("fido_primitives") = {                      \
      lisp_name, (cl_objectfn)(void *)lisp_##name};                                                \
  INLINE cl_object body_##name(Run *run, cl_object x __attribute__((unused)),                      \
                               cl_object y __attribute__((unused)),                                \
                               cl_object z __attribute__((unused)))

INLINE Var *need_var(const Run *run, cl_object x) {
  const cl_object *own = ((Body *)delay_raw(run->d))->variables->vector.self.t;
  bool fits = ECL_CONSP(x) && ECL_CONSP(ECL_CONS_CDR(x));
  size_t index = fits ? (size_t)ecl_fixnum(ECL_CONS_CDR(ECL_CONS_CDR(x))) : SIZE_MAX;
  if (unlikely(index >= var_count(run->d) || own[index] != x))
    FEerror("~S is no variable of this propagator.", 1, x);
  return delay_vars(run->d)[index];
}

INLINE int64_t need_value(cl_object value) {
  if (likely(ECL_FIXNUMP(value))) return ecl_fixnum(value);
  if (!ECL_BIGNUMP(value)) FEwrong_type_argument(SYMBOL("INTEGER"), value);
  return ecl_minusp(value) ? INF : SUP;
}

BODY_FUNCTION(has, "%FD-HAS") {
  return has_value(need_var(run, x), need_value(y)) ? ECL_T : ECL_NIL;
}

BODY_FUNCTION(size, "%FD-SIZE") {
  const Var *var = need_var(run, x);
  return lisp_value(is_bounded(var) ? (int64_t)domain_size(var) : SUP);
}

BODY_FUNCTION(values, "%FD-VALUES") {
  const Var *var = need_var(run, x);
  if (!is_bounded(var)) FEerror("The domain is infinite, and cannot be listed.", 0);
  cl_object list = ECL_NIL;
  FOR_VALUES(value, var) list = ecl_cons(ecl_make_fixnum(value), list);
  return cl_nreverse(list);
}

// What a body asks of the machine may throw. The body is then left, as for a conflict.
typedef struct {
  Statement statement;
  size_t place;
  cl_object object;
  bool refused;
} Request;

static void leave_body(void) {
  ecl_process_env()->values[0] = SYMBOL("CONFLICT"), ecl_process_env()->nvalues = 1;
  cl_throw(SYMBOL("STOPPED"));
}

static void ask_machine(Run *run, void (*action)(Machine *, void *), Request *request) {
  running_machine = run->m;
  run->threw = !protect(run->m, action, request);
  running_machine = NULL;
  if (run->threw || request->refused) leave_body();
}

// The claims are numbered as in reason.h.
INLINE Statement statement_of(const Run *run, cl_object x, cl_object claim, cl_object value) {
  return (Statement){need_var(run, x), (Claim)ecl_fixnum(claim), need_value(value)};
}

static void impose(Machine *m, void *data) {
  Request *request = data;
  Var *x = request->statement.x, before = *x;
  request->refused = !apply_statement(m, request->statement);
  bool same = x->min == before.min && x->max == before.max && x->bits == before.bits;
  current->changed |= !same && !is_creeping(m, x);
}

BODY_FUNCTION(impose, "%FD-IMPOSE") {
  Statement s = statement_of(run, x, y, z);
  if (!is_entailed(s)) ask_machine(run, impose, &(Request){.statement = s});
  show_bounds(x, s.x);
  return ECL_NIL;
}

static void start_reason(Machine *m, void *data __attribute__((unused))) { begin_reason(m); }

// Returns whether a search is learning.
BODY_FUNCTION(begin_reason, "%BEGIN-REASON") {
  if (!run->m->learner) return ECL_NIL;
  ask_machine(run, start_reason, &(Request){0});
  return ECL_T;
}

BODY_FUNCTION(end_reason, "%END-REASON") {
  end_reason(run->m);
  return ECL_NIL;
}

static void add_premise(Machine *m, void *data) {
  Statement s = ((Request *)data)->statement;
  because(m, s.x, s.claim, s.value);
}

// Returns whether the statement holds.
BODY_FUNCTION(because, "%BECAUSE") {
  Statement s = statement_of(run, x, y, z);
  if (!is_entailed(s)) return ECL_NIL;
  ask_machine(run, add_premise, &(Request){.statement = s});
  return ECL_T;
}

static void fetch_state(Machine *m, void *data) {
  Request *request = data;
  request->object = atom_object(m, state_of(current->d)[request->place]);
}

BODY_FUNCTION(state, "%STATE") {
  Request request = {.place = (size_t)ecl_fixnum(x)};
  Cell value = state_of(run->d)[request.place];
  if (is_int(value) || value == NIL)
    return is_int(value) ? ecl_make_fixnum(int_of(value)) : ECL_NIL;
  ask_machine(run, fetch_state, &request);
  return request.object;
}

static void store_state(Machine *m, void *data) {
  const Request *request = data;
  Cell value = object_cell(m, request->object);
  set_cell(m, &state_of(current->d)[request->place], value);
}

BODY_FUNCTION(set_state, "%SET-STATE") {
  ask_machine(run, store_state, &(Request){.place = (size_t)ecl_fixnum(x), .object = y});
  return y;
}
