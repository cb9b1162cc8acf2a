// Signals. ECL's handlers run Lisp at once, and that may jump; inside the machine they must not.
#include <signal.h>

#include "bridge/bridge.h"

_Thread_local Machine *volatile running_machine;

static struct sigaction earlier[NSIG]; // ECL's handlers, once it has booted

static void pass_on(int number, siginfo_t *info, void *context) {
  if (earlier[number].sa_flags & SA_SIGINFO)
    earlier[number].sa_sigaction(number, info, context);
  else if (earlier[number].sa_handler != SIG_DFL && earlier[number].sa_handler != SIG_IGN)
    earlier[number].sa_handler(number);
}

static void on_interrupt(int number, siginfo_t *info, void *context) {
  if (running_machine)
    machine_signal(running_machine, SIGNAL_INTERRUPT);
  else
    pass_on(number, info, context);
}

// Another thread, such as SLIME's, wants this one to run something. ECL holds that back while the
// machine runs, so the query must end.
static void on_thread_interrupt(int number, siginfo_t *info, void *context) {
  if (running_machine) machine_signal(running_machine, SIGNAL_INTERRUPT);
  pass_on(number, info, context);
}

// ECL faults on its thread's own record on purpose. Any other fault in the machine is a defect,
// and a Lisp error would only hide it.
static void on_fault(int number, siginfo_t *info, void *context) {
  cl_env_ptr env = lisp_has_started() ? ecl_process_env_unsafe() : NULL;
  if (!env || (running_machine && (uintptr_t)info->si_addr - (uintptr_t)env >= sizeof *env))
    signal(number, SIG_DFL);
  else
    pass_on(number, info, context);
}

// The write fails instead. Unlike SIG_IGN, a handler is not passed on to other programs.
static void on_closed_pipe(int number, siginfo_t *info, void *context) {
  (void)number, (void)info, (void)context;
}

static void take(int number, void (*handler)(int, siginfo_t *, void *)) {
  struct sigaction action;
  sigaction(number, NULL, &action);
  if (action.sa_sigaction == handler) return;
  earlier[number] = action;
  action.sa_sigaction = handler;
  action.sa_flags = (action.sa_flags | SA_SIGINFO) & ~SA_RESTART;
  sigaction(number, &action, NULL);
}

void take_process_signals(void) {
  take(SIGINT, on_interrupt);
  take(SIGPIPE, on_closed_pipe);
  if (lisp_has_started()) take(SIGSEGV, on_fault);
}

void take_thread_interrupts(void) {
  take((int)ecl_get_option(ECL_OPT_THREAD_INTERRUPT_SIGNAL), on_thread_interrupt);
}
