// Leading a process's output to /dev/null.
#include "prolog/io/silence.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static int nowhere = -1;

void fall_silent(void) {
  if (!is_silent()) nowhere = open("/dev/null", O_RDWR | O_CLOEXEC);
  if (!is_silent()) _exit(EXIT_FAILURE);
  dup2(nowhere, STDOUT_FILENO);
  dup2(nowhere, STDERR_FILENO);
}

bool is_silent(void) { return nowhere >= 0; }

void drop_descriptors(int kept) {
  DIR *all = opendir("/dev/fd");
  if (!all) _exit(EXIT_FAILURE);
  for (const struct dirent *entry; (entry = readdir(all));) {
    int descriptor = (int)strtol(entry->d_name, NULL, 10);
    if (descriptor != kept && descriptor != dirfd(all)) dup2(nowhere, descriptor);
  }
  closedir(all);
}
