// Propagators whose body is Lisp: their record, and the functions by which it reaches the domains.
//
// A posted one is a closure. It knows each variable by the index of its link, which crosses as a
// character: that is as cheap as a fixnum, and cannot be mistaken for a value.
#include <stdlib.h>

#include "bridge/bridge.h"
#include "constraints/domains/change.h"
#include "constraints/domains/reason.h"
#include "constraints/propagators/global/record.h"
#include "core/builtin.h"
#include "core/procedure.h"
#include "core/query.h"
#include "prolog/terms/walk.h"

// The last link holds the term state(Closure, Value, ...), which keeps those objects alive.
typedef struct {
  cl_object closure;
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

static Status run_body(Machine *m, Delay *d) {
  const Body *body = delay_raw(d);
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

static cl_object add_variable(Machine *m, Buffer *vars, Cell term) {
  if (is_domain_variable(term) && cell_var(term)->max >= FIRST_ATOM) type_error(m, "integer", term);
  if (COUNT(vars, Var *) == ECL_CHAR_CODE_LIMIT) representation_error(m, "propagator_variables");
  PUSH(m, vars, Var *, integer_var(m, term));
  return ECL_CODE_CHAR((COUNT(vars, Var *) - 1));
}

static cl_object lisp_argument(Machine *m, Buffer *vars, Cell mode, Cell term) {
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
  Buffer vars = {0};
  for (size_t n = 0; n < arity; n++)
    arguments = ecl_cons(lisp_argument(m, &vars, modes[n], argument(goal, n)), arguments);
  cl_object made = call_lisp(m, maker, cl_nreverse(arguments));
  Cell state = new_compound(m, FUNCTOR("state", ecl_length(made))), *place = arguments_of(state);
  for (size_t n = 0; n < arity_of(state); n++) place[n] = NIL;
  for (cl_object rest = made; rest != ECL_NIL; rest = ECL_CONS_CDR(rest))
    *place++ = object_cell(m, ECL_CONS_CAR(rest));
  size_t count = COUNT(&vars, Var *);
  separate(m, ITEMS(&vars, Var *), count);
  Var *holder = new_var(m, 0, 0);
  holder->value = state;
  Delay *d = new_delay(m, &class, goal, count + 1, WORDS(sizeof(Body)));
  for (size_t n = 0; n < count; n++) delay_vars(d)[n] = ITEMS(&vars, Var *)[n];
  delay_vars(d)[count] = holder;
  *(Body *)delay_raw(d) = (Body){ECL_CONS_CAR(made), idempotent};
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
  if (unlikely(!ECL_CHARACTERP(x) || (size_t)ECL_CHAR_CODE(x) >= var_count(run->d)))
    FEerror("~S is no variable of this propagator.", 1, x);
  return delay_vars(run->d)[ECL_CHAR_CODE(x)];
}

INLINE int64_t need_value(cl_object value) {
  if (likely(ECL_FIXNUMP(value))) return ecl_fixnum(value);
  if (!ECL_BIGNUMP(value)) FEwrong_type_argument(SYMBOL("INTEGER"), value);
  return ecl_minusp(value) ? INF : SUP;
}

INLINE cl_object lisp_value(int64_t value) {
  return ecl_make_fixnum(lesser(value, MOST_POSITIVE_FIXNUM));
}

BODY_FUNCTION(min, "%FD-MIN") { return lisp_value(need_var(run, x)->min); }
BODY_FUNCTION(max, "%FD-MAX") { return lisp_value(need_var(run, x)->max); }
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
