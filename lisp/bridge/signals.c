// Signals. ECL's handlers run Lisp at once, and that may jump; inside the machine they must not.
//
// Ctrl-C, SIGTERM and SIGHUP all interrupt what is running, so that cleanup handlers run and output
// is flushed. After the last two the program must end; after Ctrl-C a listener goes on.
#include <signal.h>
#include <unistd.h>

#include "bridge/bridge.h"
#include "prolog/system/alarms.h"

enum { SECONDS_TO_END = 10 };
static const double ECHO_SECONDS = 0.1; // timeout(1) signals its child, and then the whole group

_Thread_local Machine *volatile running_machine;

static struct sigaction earlier[NSIG]; // ECL's handlers, once it has booted
static bool interrupt_is_ignored;      // since the process began, as in a shell's background job
static bool listening;
static volatile sig_atomic_t interrupted, ending_signal;

static void pass_on(int number, siginfo_t *info, void *context) {
  if (earlier[number].sa_flags & SA_SIGINFO)
    earlier[number].sa_sigaction(number, info, context);
  else if (earlier[number].sa_handler != SIG_DFL && earlier[number].sa_handler != SIG_IGN)
    earlier[number].sa_handler(number);
}

static void die_by(int number) {
  sigset_t only;
  sigemptyset(&only);
  sigaddset(&only, number);
  (void)signal(number, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &only, NULL);
  (void)raise(number);
}

static bool is_echo(void) {
  static double last;
  double now = wall_seconds();
  if (now - last < ECHO_SECONDS) return true;
  last = now;
  return false;
}

static void interrupt(siginfo_t *info, void *context) {
  if (running_machine)
    machine_signal(running_machine, SIGNAL_INTERRUPT);
  else
    pass_on(SIGINT, info, context);
}

static void on_interrupt(int number __attribute__((unused)), siginfo_t *info, void *context) {
  if (!listening && info->si_code == SI_USER && is_echo()) return;
  interrupted = true;
  interrupt(info, context);
}

static void on_overdue(int number __attribute__((unused))) { die_by(ending_signal); }

static void on_termination(int number, siginfo_t *info, void *context) {
  bool echo = is_echo();
  if (ending_signal && !echo) die_by(number);
  if (ending_signal) return;
  ending_signal = number;
  sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_overdue}, NULL);
  alarm(SECONDS_TO_END);
  interrupt(info, context);
}

// Before version 23, ECL sends the same signal to wake a thread that waits for a lock, and it may
// arrive after that thread has entered the machine.
static bool has_interrupt_waiting(void) {
#if ECL_VERSION_NUMBER < 230000
  return ecl_process_env()->interrupt_struct->pending_interrupt != ECL_NIL;
#else
  return true;
#endif
}

// Another thread, such as SLIME's, wants this one to run something. That stays in ECL's queue while
// the machine runs, so the query must end.
static void on_thread_interrupt(int number, siginfo_t *info, void *context) {
  if (!running_machine)
    pass_on(number, info, context);
  else if (has_interrupt_waiting())
    machine_signal(running_machine, SIGNAL_INTERRUPT);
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

static void take(int number, void (*handler)(int, siginfo_t *, void *)) {
  struct sigaction action;
  sigaction(number, NULL, &action);
  if (action.sa_sigaction == handler) return;
  earlier[number] = action;
  action.sa_sigaction = handler;
  action.sa_flags = (action.sa_flags | SA_SIGINFO) & ~SA_RESTART;
  sigaction(number, &action, NULL);
}

static bool is_ignored(int number) {
  struct sigaction action;
  sigaction(number, NULL, &action);
  return action.sa_handler == SIG_IGN;
}

void take_process_signals(void) {
  interrupt_is_ignored = is_ignored(SIGINT);
  if (!interrupt_is_ignored) take(SIGINT, on_interrupt);
  if (!is_ignored(SIGTERM)) take(SIGTERM, on_termination);
  if (!is_ignored(SIGHUP)) take(SIGHUP, on_termination);
}

void take_lisp_signals(void) {
  take(SIGINT, on_interrupt);
  if (interrupt_is_ignored) (void)signal(SIGINT, SIG_IGN);
  take(SIGSEGV, on_fault);
}

void take_thread_interrupts(void) {
  take((int)ecl_get_option(ECL_OPT_THREAD_INTERRUPT_SIGNAL), on_thread_interrupt);
}

void end_by_signal(bool cut_short) {
  if (ending_signal) die_by(ending_signal);
  if (cut_short && interrupted && !listening) die_by(SIGINT);
}

LISP_FUNCTION(must_end, "%MUST-END-P") { return ending_signal ? ECL_T : ECL_NIL; }

// From now on Ctrl-C ends a query, and not the program.
LISP_FUNCTION(start_listening, "%START-LISTENING") {
  listening = true;
  return ECL_NIL;
}
