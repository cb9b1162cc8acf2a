// Runs a fuzz target on a small machine, which is replaced now and then since atoms only pile up.
#include "harness.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>

#include "core/query.h"
#include "emulator/image/boot.h"
#include "prolog/io/read.h"

enum { MEMORY_LIMIT = 4 << 20, RUNS_A_MACHINE = 50000, TIME_LIMIT_MICROSECONDS = 20000 };

static Machine *machine;
static Text current_input;

size_t choose(Text *input, size_t count) {
  if (!input->length) return 0;
  input->length--;
  return (unsigned char)*input->bytes++ % count;
}

Cell choose_from(Machine *m, Text *input, Cell list) {
  size_t count;
  const Cell *items = need_list(m, list, &count);
  return items[choose(input, count)];
}

Cell parse(Machine *m, const char *text) {
  Reading how = default_reading(m);
  return read_term_from_text(m, (Text){text, strlen(text)}, &how);
}

void report_fault(const char *fault, Text text) {
  (void)fprintf(stderr, "%s: %.*s\n", fault, (int)text.length, text.bytes);
  abort();
}

BUILTIN(fuzz, "$fuzz", "Runs the target on the current input.") {
  fuzz(m, current_input);
  return true;
}

static void interrupt(int signal) {
  (void)signal;
  machine_signal(machine, SIGNAL_INTERRUPT);
}

static void load_program(Machine *m, void *data) {
  (void)data;
  if (!call_once(m, parse(m, fuzz_program), false)) abort();
}

static void start_machine(void) {
  if (machine) machine_destroy(machine);
  machine = machine_create(NULL);
  if (!machine) abort();
  if (fuzz_program && (load_library_sources(machine) || !protect(machine, load_program, NULL)))
    abort();
  set_memory_limit(machine, MEMORY_LIMIT);
  sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = interrupt}, NULL);
}

static void set_timer(long microseconds) {
  struct timeval time = {.tv_usec = microseconds};
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){time, time}, NULL);
}

static void run_target(Machine *m, void *data) {
  (void)data;
  call_once(m, ATOM("$fuzz"), false);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
  static size_t runs;
  if (runs++ % RUNS_A_MACHINE == 0) start_machine();
  current_input = (Text){(const char *)bytes, length};
  set_timer(TIME_LIMIT_MICROSECONDS);
  protect(machine, run_target, NULL);
  set_timer(0);
  atomic_store(&machine->signals, 0);
  return 0;
}
