// The machine without its Lisp host, which interprets everything:  boot FILE... [-g GOAL]...
// It reads the library's sources, so it is for working on those and on the machine.
#include "emulator/image/boot.h"

#include <stdio.h>

#include "core/query.h"
#include "core/terms/term.h"
#include "prolog/io/read.h"

typedef struct {
  char **arguments;
  int status;
} Command;

// Calls an entry point of the library, and returns the number that it answers with.
static int call_library(Machine *m, Cell functor, Cell input) {
  Cell number = new_variable(m);
  bool succeeded = call_once(m, make_compound(m, functor, (Cell[]){input, number}), true);
  return succeeded && is_int(deref(number)) ? (int)int_of(deref(number)) : 2;
}

static void run_command(Machine *m, void *data) {
  Command *command = data;
  int errors = 0;
  for (char **word = command->arguments; *word; word++) {
    if (strcmp(*word, "-g") == 0 && word[1])
      word++;
    else
      errors += call_library(m, FUNCTOR("$consult", 2), intern_string(m, *word));
  }
  command->status = errors ? 2 : call_library(m, FUNCTOR("$run_goal", 2), NIL);
  for (char **word = command->arguments; *word && !command->status; word++)
    if (strcmp(*word, "-g") == 0 && word[1])
      command->status = call_library(m, FUNCTOR("$run_goal", 2), intern_string(m, *++word));
}

int main(int argc, char **argv) {
  Machine *m = argc > 1 ? machine_create(NULL) : NULL;
  if (!m) {
    fputs("usage: boot FILE... [-g GOAL]...\n", stderr);
    return 2;
  }
  load_library_sources(m);
  Command command = {argv + 1, 2};
  if (!protect(m, run_command, &command)) {
    command.status = m->ball_kind == HALTING ? m->exit_status : 2;
    if (m->ball_kind != HALTING) report_ball(m);
  }
  flush_all_streams(m);
  machine_destroy(m);
  return command.status;
}
