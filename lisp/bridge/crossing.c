// The two ways across the bridge.
#include <fenv.h>

#include "bridge/bridge.h"
#include "core/query.h"
#include "core/terms/record.h"

// A THROW, RETURN-FROM or GO that is on its way through the machine. It travels as an exception
// that no catch/3 stops, so that cleanup handlers run, and goes on from the next primitive out.
typedef struct {
  cl_index frame;   // its target, on Lisp's frame stack
  cl_object values; // a list, or NULL while there is no such exit
} Exit;

static _Thread_local Exit *pending_exit; // in the innermost primitive's frame

// Lisp traps on bad floating-point results, while the machine tests for them.
static _Thread_local bool trapping __attribute__((tls_model("initial-exec")));

static void enter_machine(Machine *m) {
  running_machine = m;
  trapping = false;
  fedisableexcept(FE_ALL_EXCEPT);
}

static void enter_lisp(cl_env_ptr env) {
  renew_lisp_heap_guard();
  if (fetestexcept(env->trap_fpe_bits)) feclearexcept(FE_ALL_EXCEPT);
  feenableexcept(env->trap_fpe_bits);
  trapping = true;
  running_machine = NULL;
}

static void note_exit(cl_env_ptr env) {
  if (!pending_exit) return;
  *pending_exit = (Exit){(cl_index)(env->nlj_fr - env->frs_org), ECL_NIL};
  for (cl_index n = env->nvalues; n-- > 0;)
    pending_exit->values = ecl_cons(env->values[n], pending_exit->values);
}

// With no Lisp further out, the only jump that can come this far is that of EXT:QUIT.
static Cell quitting(Machine *m) {
  cl_object status = ecl_symbol_value(SYMBOL_IN("EXT", "*PROGRAM-EXIT-CODE*"));
  return TERM(m, "halt", make_int(ECL_FIXNUMP(status) ? ecl_fixnum(status) : 0));
}

static _Noreturn void pass_exit_on(Machine *m) {
  throw_term(m, TERM(m, "$unwind", pending_exit ? ATOM("lisp") : quitting(m)));
}

cl_object call_lisp(Machine *m, cl_object function, cl_object arguments) {
  cl_env_ptr env = ecl_process_env();
  Written written = output_to_lisp(m);
  volatile cl_object result = NULL, ball = ECL_NIL;
  ECL_CATCH_ALL_BEGIN(env) {
    ecl_bds_bind(env, ECL_INTERRUPTS_ENABLED, ECL_NIL); // until the guard has its handler
    enter_lisp(env);
    cl_object value = cl_funcall(5, SYMBOL("CALL-FROM-MACHINE"), function, arguments,
                                 written.output, written.errors);
    ball = env->values[1];
    result = value;
    enter_machine(m);
    ecl_bds_unwind1(env);
  }
  ECL_CATCH_ALL_IF_CAUGHT {
    enter_machine(m);
    note_exit(env);
  }
  ECL_CATCH_ALL_END;
  output_to_machine(m);
  if (!result) pass_exit_on(m);
  if (ball != ECL_NIL) throw_term(m, from_lisp(&(Conversion){.m = m}, ball));
  return result;
}

// Each binding of a special variable costs a memory fence. These two differ from what is wanted
// only where this thread has bound them already, so they are changed in place.
INLINE cl_object swap_value(cl_env_ptr env, cl_object symbol, cl_object value) {
  cl_object *place = ecl_bds_ref(env, symbol), old = *place;
  if (old != value) *place = value;
  return old;
}

static cl_object call_until_stopped(cl_env_ptr env, cl_object function) {
  volatile cl_object result = NULL;
  ECL_CATCH_BEGIN(env, SYMBOL("STOPPED")) {
    ecl_bds_bind(env, SYMBOL_IN("SI", "*HANDLER-CLUSTERS*"),
                 ECL_SYM_VAL(env, SYMBOL("*STOPPING-HANDLERS*")));
    swap_value(env, ECL_INTERRUPTS_ENABLED, ECL_T);
    Machine *m = running_machine;
    running_machine = NULL;
    result = ecl_function_dispatch(env, function)(0);
    running_machine = m;
    ecl_bds_unwind1(env);
  }
  ECL_CATCH_END;
  return result ? result : env->values[0];
}

cl_object call_lisp_briskly(Machine *m, cl_object function, void **place, void *context) {
  cl_env_ptr env = ecl_process_env();
  volatile cl_object result = NULL;
  volatile cl_object enabled = ECL_SYM_VAL(env, ECL_INTERRUPTS_ENABLED);
  volatile cl_object in_call = swap_value(env, SYMBOL("*IN-CALL*"), ECL_NIL);
  void *outer = *place;
  *place = context;
  ECL_CATCH_ALL_BEGIN(env) { result = call_until_stopped(env, function); }
  ECL_CATCH_ALL_IF_CAUGHT { note_exit(env); }
  ECL_CATCH_ALL_END;
  running_machine = m;
  *place = outer;
  swap_value(env, ECL_INTERRUPTS_ENABLED, enabled);
  swap_value(env, SYMBOL("*IN-CALL*"), in_call);
  if (trapping) enter_machine(m); // it has run a query
  if (!result) pass_exit_on(m);
  return result;
}

typedef struct {
  Primitive *primitive;
  cl_object arguments[8], result;
  Written written;
} Call;

static void perform(Machine *m, void *data) {
  Call *call = data;
  output_to_machine(m);
  call->result = call->primitive(m, call->arguments);
}

static void hand_over_output(Machine *m, void *call) {
  ((Call *)call)->written = output_to_lisp(m);
}

static void fetch_ball(Machine *m, void *call) {
  Cell *top = m->H;
  ((Call *)call)->result = to_lisp(&(Conversion){.m = m}, recall_term(m, m->ball));
  m->H = top;
}

// Returns false with the ball as the result. A ball that cannot cross gives way to that error.
static bool run_protected(Machine *m, Call *call) {
  bool returned = protect(m, perform, call);
  returned &= protect(m, hand_over_output, call);
  if (!returned && !protect(m, fetch_ball, call)) protect(m, fetch_ball, call);
  return returned;
}

cl_object run_primitive(Primitive *primitive, ecl_va_list arguments) {
  cl_env_ptr env = ecl_process_env();
  Call call = {.primitive = primitive, .result = ECL_NIL, .written = {ECL_NIL, ECL_NIL}};
  for (size_t n = 0; n < sizeof call.arguments / sizeof call.arguments[0]; n++)
    call.arguments[n] = arguments[0].narg > 0 ? ecl_va_arg(arguments) : ECL_NIL;
  Machine *m = ecl_to_pointer(cl_funcall(1, SYMBOL("READY-MACHINE")));

  ecl_bds_bind(env, ECL_INTERRUPTS_ENABLED, ECL_NIL);
  Exit exit = {0}, *outer = pending_exit;
  pending_exit = &exit;
  enter_machine(m);
  bool returned = run_protected(m, &call);
  enter_lisp(env);
  pending_exit = outer;
  bool interrupted = atomic_fetch_and(&m->signals, ~SIGNAL_INTERRUPT) & SIGNAL_INTERRUPT;
  ecl_bds_unwind1(env);

  cl_funcall(3, SYMBOL("DELIVER-OUTPUT"), call.written.output, call.written.errors);
  si_check_pending_interrupts();
  if (exit.values) {
    cl_values_list(exit.values);
    ecl_unwind(env, env->frs_org + exit.frame);
  }
  if (interrupted) cl_funcall(1, SYMBOL("INTERRUPT"));
  if (!returned) cl_funcall(2, SYMBOL("RAISE-BALL"), call.result);
  ecl_return1(env, call.result);
}
