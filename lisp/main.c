// The program fido. Its command line is Lisp's business (lisp/command/), but for the commonest one.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "bridge/bridge.h"
#include "constraints/workers/postman.h"
#include "core/memory.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "core/terms/utf8.h"
#include "emulator/image/boot.h"
#include "prolog/io/stream.h"
#include "prolog/system/alarms.h"
#include "prolog/system/flags.h"

enum { ERROR_STATUS = 2 };

typedef struct {
  char **words;
  int count, status;
  bool interrupted;
  long workers; // if the command has been relieved of --workers N; else 0
} Command;

static Machine *machine;

static Text word(Machine *m, const Command *command, int n) {
  return utf8_from_bytes(m, c_text(command->words[n]));
}

// `fido FILE... -g GOAL` needs no Lisp until there is something to compile.
static bool is_plain(const Command *command) {
  int files = 0;
  while (files < command->count && command->words[files][0] != '-') files++;
  return files == command->count - 2 && strcmp(command->words[files], "-g") == 0;
}

// Nor does it with --workers N in front.
static void take_workers(Command *command) {
  if (command->count < 2 || strcmp(command->words[0], "--workers") != 0) return;
  char *end;
  Command rest = *command;
  rest.words += 2, rest.count -= 2, rest.workers = strtol(command->words[1], &end, 10);
  if (!*end && rest.workers >= 1 && rest.workers <= MAX_LOCAL_WORKERS && is_plain(&rest))
    *command = rest;
}

static void run_plain(Machine *m, void *data) {
  Command *command = data;
  if (command->workers) set_flag(m, ATOM("workers"), make_int(command->workers));
  Cell files = NIL, status = new_variable(m);
  for (int n = command->count - 2; n-- > 0;)
    files = make_pair(m, intern(m, word(m, command, n)), files);
  Cell goal = make_string(m, word(m, command, command->count - 1));
  if (call_once(m, TERM(m, "$plain_command", files, goal, status), true))
    command->status = (int)int_of(deref(status));
}

static bool ends_with(const char *word, const char *ending) {
  return strlen(word) > strlen(ending) && !strcasecmp(word + strlen(word) - strlen(ending), ending);
}

// Nor does a FlatZinc file with MiniZinc's flags, which are all short.
static bool is_flatzinc(const Command *command) {
  bool found = false;
  for (int n = 0; n < command->count; n++) {
    if (!strncmp(command->words[n], "--", 2)) return false;
    found |= ends_with(command->words[n], ".fzn");
  }
  return found;
}

static void run_flatzinc(Machine *m, void *data) {
  Command *command = data;
  Cell words = NIL, status = new_variable(m);
  for (int n = command->count; n-- > 0;)
    words = make_pair(m, intern(m, word(m, command, n)), words);
  if (call_once(m, TERM(m, "$flatzinc_command", words, status), true))
    command->status = (int)int_of(deref(status));
}

static void run_lisp(Machine *m, void *data) {
  Command *command = data;
  start_lisp(m, ALL_LISP);
  cl_object words = ECL_NIL;
  for (int n = command->count; n-- > 0;) words = ecl_cons(lisp_string(word(m, command, n)), words);
  command->status = (int)ecl_fixnum(call_lisp(m, SYMBOL("MAIN"), ecl_list1(words)));
}

// Lisp reads this option too, but by then it is too late to fork.
static bool asks_for_cluster(int count, char **words) {
  for (int n = 0; n < count && strcmp(words[n], "--") != 0; n++)
    if (!strcmp(words[n], "--workers=mpi") ||
        (n && !strcmp(words[n - 1], "--workers") && !strcmp(words[n], "mpi")))
      return true;
  return false;
}

static void report_uncaught(Machine *m, void *unused __attribute__((unused))) {
  call_once(m, TERM(m, "$report_uncaught", recall_term(m, m->ball)), true);
}

static void run_at_halt(Machine *m, void *command) {
  ((Command *)command)->interrupted |= interrupt_was_deferred(m);
  call_once(m, ATOM("$run_at_halt"), false);
}

// If a ball can be neither caught nor reported, it is memory that is lacking.
static void run(Machine *m, void (*action)(Machine *, void *), Command *command) {
  if (protect(m, action, command)) return;
  command->interrupted |= m->ball_kind == INTERRUPTING;
  command->status = m->ball_kind == HALTING ? m->exit_status : ERROR_STATUS;
  if (m->ball_kind == HALTING || protect(m, report_uncaught, NULL)) return;
  if (m->ball_kind == CATCHABLE) fputs("fido: out of resources: memory\n", stderr);
}

// A file that is opened later must not get the number of a closed standard stream, and with it that
// stream's text. Writing to a closed standard output stays an error.
static void fill_standard_descriptors(void) {
  for (int n = STDIN_FILENO; n <= STDERR_FILENO; n++)
    if (fcntl(n, F_GETFD) < 0) (void)open("/dev/null", n == STDERR_FILENO ? O_WRONLY : O_RDONLY);
}

// Enough for the deepest nest of queries, and for GMP's working space.
static void claim_machine_stack(void) {
  struct rlimit stack;
  size_t bytes = 2 * (size_t)MEGABYTE;
  if (getrlimit(RLIMIT_STACK, &stack) != 0) return;
  if (stack.rlim_cur >= 2 * bytes) claim_c_stack(bytes);
  if (stack.rlim_cur >= MEGABYTE) return;
  stack.rlim_cur = stack.rlim_max < MEGABYTE ? stack.rlim_max : MEGABYTE;
  if (setrlimit(RLIMIT_STACK, &stack) != 0 || stack.rlim_cur < MEGABYTE)
    fputs("fido: warning: with less than `ulimit -s 1024`, deep nesting can crash the process\n",
          stderr);
}

static void flush_streams(Machine *m, void *failure) { *(int *)failure = flush_all_streams(m); }

// Lisp may end the process too, and files that a program has left open must still be whole.
static void flush_at_exit(void) {
  int failure = 0;
  protect(machine, flush_streams, &failure); // if it throws, no stream was ever opened
  if (!failure) return;
  fprintf(stderr, "fido: output was lost: %s\n", strerror(failure));
  _Exit(ERROR_STATUS);
}

int main(int argc, char **argv) {
  fill_standard_descriptors();
  guard_gmp_memory();
  Machine *m = running_machine = machine = machine_create(&lisp_host);
  if (!m) {
    fputs("fido: there is not enough memory to start\n", stderr);
    return ERROR_STATUS;
  }
  if (!has_library_image()) return make_library_image(m, argv[1], argc > 2);
  if (!restore_library(m)) return ERROR_STATUS;
  if (asks_for_cluster(argc - 1, argv + 1) && !protect(m, join_cluster, NULL)) return ERROR_STATUS;
  claim_machine_stack();
  take_process_signals();
  atexit(flush_at_exit);
  Command command = {.words = argv + 1, .count = argc - 1, .status = ERROR_STATUS};
  take_workers(&command);
  run(m,
      is_plain(&command)      ? run_plain
      : is_flatzinc(&command) ? run_flatzinc
                              : run_lisp,
      &command);
  run(m, run_at_halt, &command);
  flush_at_exit();
  end_by_signal(command.interrupted);
  return command.status;
}
