// The built-ins that reach the process's environment and the shell.
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/builtin.h"
#include "prolog/io/paths.h"
#include "prolog/io/silence.h"
#include "prolog/io/stream_table.h"

enum { KILLED_BY_SIGNAL = 128 }; // plus its number, as a shell reports it

BUILTIN(getenv, "getenv(+Name, -Value)", "The environment variable Name is set to Value.") {
  const char *value = getenv(need_path(m, a[0]));
  return value && unify(m, a[1], system_atom(m, value));
}
BUILTIN(setenv, "setenv(+Name, +Value)", "Sets an environment variable.") {
  if (setenv(need_path(m, a[0]), need_path(m, a[1]), true)) domain_error(m, "variable_name", a[0]);
  return true;
}
BUILTIN(unsetenv, "unsetenv(+Name)", "Removes an environment variable.") {
  if (unsetenv(need_path(m, a[0]))) domain_error(m, "variable_name", a[0]);
  return true;
}

static int run_shell(Machine *m, Cell command) {
  if (is_silent()) return 0;
  stream_flush(m, standard_stream(m, USER_OUTPUT));
  pid_t child;
  char *words[] = {"sh", "-c", (char *)need_path(m, command), NULL};
  int error = posix_spawn(&child, "/bin/sh", NULL, NULL, words, environ);
  if (error) file_error(m, error, "execute", "command", command);
  int status;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) file_error(m, errno, "execute", "command", command);
    poll_signals(m);
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : KILLED_BY_SIGNAL + WTERMSIG(status);
}

BUILTIN(shell_1, "shell(+Command)", "Runs Command in /bin/sh, and succeeds if that does.") {
  return run_shell(m, a[0]) == 0;
}
BUILTIN(shell_2, "shell(+Command, -Status)", "Runs Command in /bin/sh. Status is how it exits.") {
  return unify(m, a[1], make_int(run_shell(m, a[0])));
}

BUILTIN(become, "$become(+Words)", "Replaces this process by a command, found by the PATH.") {
  size_t count;
  const Cell *words = need_list(m, a[0], &count);
  char **arguments = scratch_alloc(m, (count + 1) * sizeof *arguments);
  if (!count) domain_error(m, "non_empty_list", a[0]);
  for (size_t n = 0; n <= count; n++)
    arguments[n] = n < count ? (char *)need_path(m, words[n]) : NULL;
  flush_all_streams(m);
  execvp(arguments[0], arguments);
  file_error(m, errno, "execute", "command", words[0]);
}
