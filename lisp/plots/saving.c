// Saving a picture whole or not at all.
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bridge/bridge.h"
#include "prolog/io/silence.h"

// Each of these returns 0, or the system's error number.

static int write_and_close(int file, Text text) {
  if (file < 0) return errno;
  int failure = 0;
  while (text.length && !failure) {
    ssize_t written = write(file, text.bytes, text.length);
    if (written >= 0)
      text = (Text){text.bytes + written, text.length - (size_t)written};
    else if (errno != EINTR)
      failure = errno;
  }
  if (close(file) != 0 && !failure) failure = errno;
  return failure;
}

// The text goes into a file beside the old one, and then takes its name. A trial stops before that.
static int replace(const char *path, const struct stat *old, Text text, bool trial) {
  char draft[PATH_MAX + 32];
  const char *slash = strrchr(path, '/');
  int folder = slash ? (int)(slash + 1 - path) : 0;
  if (folder >= PATH_MAX) return ENAMETOOLONG;
  (void)snprintf(draft, sizeof draft, "%.*s.fido-%d.part", folder, path, (int)gettid());
  int file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) return errno;
  if (old) (void)fchmod(file, old->st_mode & 0777);
  int failure = write_and_close(file, text);
  if (!failure && !trial && rename(draft, path) != 0) failure = errno;
  if (failure || trial) (void)unlink(draft);
  return failure;
}

// A link is followed, and a device or a pipe is written to as it is.
static int save(const char *path, Text text, bool trial) {
  struct stat old;
  char real[PATH_MAX];
  if (is_silent()) return 0;
  if (stat(path, &old) != 0) return errno == ENOENT ? replace(path, NULL, text, trial) : errno;
  if (S_ISDIR(old.st_mode)) return EISDIR;
  if (access(path, W_OK) != 0) return errno;
  if (S_ISREG(old.st_mode)) return replace(realpath(path, real) ? real : path, &old, text, trial);
  return trial ? 0 : write_and_close(open(path, O_WRONLY | O_CLOEXEC), text);
}

LISP_FUNCTION(silent, "%SILENT-P") { return is_silent() ? ECL_T : ECL_NIL; }

// (%save-text path text) returns NIL, or why it failed. Without a text it only tries the path.
PRIMITIVE(save_text, "%SAVE-TEXT") {
  bool trial = a[1] == ECL_NIL;
  Text path = string_from_lisp(m, a[0]), text = trial ? (Text){"", 0} : string_from_lisp(m, a[1]);
  int failure = strlen(path.bytes) == path.length ? save(path.bytes, text, trial) : EINVAL;
  return failure ? lisp_string(c_text(strerror(failure))) : ECL_NIL;
}
