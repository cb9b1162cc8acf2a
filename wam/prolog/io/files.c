// The built-ins that ask about files and directories, and change them.
#include <dirent.h>
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/builtin.h"
#include "prolog/io/paths.h"
#include "prolog/io/silence.h"
#include "prolog/io/stream_table.h"
#include "prolog/system/options.h"

static bool get_status(Machine *m, Cell name, struct stat *status) {
  return !stat(need_path(m, name), status);
}

static struct stat need_status(Machine *m, Cell name) {
  struct stat status;
  if (!get_status(m, name, &status)) file_error(m, errno, "access", "file", name);
  return status;
}

BUILTIN(exists_file, "exists_file(+File)", "File exists, and is a regular file.") {
  struct stat status;
  return get_status(m, a[0], &status) && S_ISREG(status.st_mode);
}
BUILTIN(exists_directory, "exists_directory(+Directory)", "Directory exists, and is one.") {
  struct stat status;
  return get_status(m, a[0], &status) && S_ISDIR(status.st_mode);
}
BUILTIN(size_file, "size_file(+File, -Bytes)", "File holds so many Bytes.") {
  return unify(m, a[1], make_integer(m, need_status(m, a[0]).st_size));
}
BUILTIN(time_file, "time_file(+File, -Time)", "File was last changed at Time, as in get_time/1.") {
  struct timespec time = need_status(m, a[0]).st_mtim;
  return unify(m, a[1], make_float(m, (double)time.tv_sec + (double)time.tv_nsec / 1e9));
}
BUILTIN(same_file, "same_file(+File1, +File2)", "The two names are those of one file.") {
  struct stat first;
  struct stat second;
  return !strcmp(need_path(m, a[0]), need_path(m, a[1])) ||
         (get_status(m, a[0], &first) && get_status(m, a[1], &second) &&
          first.st_dev == second.st_dev && first.st_ino == second.st_ino);
}

static bool can_create(Machine *m, const char *path) {
  const char *slash = strrchr(path, '/');
  Buffer directory = {0};
  if (slash) buffer_append(m, &directory, (Text){path, (size_t)(slash - path) + 1});
  buffer_append(m, &directory, (Text){".", sizeof "."});
  return !access(directory.bytes, W_OK);
}

BUILTIN(access_file, "access_file(+File, +Mode)",
        "File allows Mode: read, write, append, execute, search, exist or none.") {
  static const char *const names[] = {"read",   "write", "append", "execute",
                                      "search", "exist", NULL};
  static const int rights[] = {R_OK, W_OK, W_OK, X_OK, X_OK, F_OK};
  const char *path = need_path(m, a[0]);
  if (need_atom(m, a[1]) == ATOM("none")) return true;
  int mode = find_name(m, a[1], names);
  if (mode < 0) domain_error(m, "io_mode", a[1]);
  if (!access(path, rights[mode])) return true;
  return errno == ENOENT && rights[mode] == W_OK && can_create(m, path);
}

static bool check(Machine *m, int result, const char *action, const char *kind, Cell file) {
  if (result < 0) file_error(m, errno, action, kind, file);
  return true;
}

BUILTIN(delete_file, "delete_file(+File)", "Removes File.") {
  return is_silent() || check(m, unlink(need_path(m, a[0])), "delete", "file", a[0]);
}
BUILTIN(rename_file, "rename_file(+Old, +New)", "Gives a file another name.") {
  return is_silent() ||
         check(m, rename(need_path(m, a[0]), need_path(m, a[1])), "rename", "file", a[0]);
}
BUILTIN(make_directory, "make_directory(+Directory)", "Makes a new directory.") {
  return is_silent() || check(m, mkdir(need_path(m, a[0]), 0777), "create", "directory", a[0]);
}
BUILTIN(delete_directory, "delete_directory(+Directory)", "Removes an empty directory.") {
  return is_silent() || check(m, rmdir(need_path(m, a[0])), "delete", "directory", a[0]);
}

BUILTIN(working_directory, "working_directory(-Old, +New)",
        "Old is the working directory, with a final slash. It changes to New.") {
  Buffer old = {0};
  buffer_append(m, &old, absolute_path(m, "."));
  if (old.length > 1) PUSH(m, &old, char, '/');
  if (!unify(m, a[0], intern(m, buffer_text(&old)))) return false;
  const char *path = need_path(m, a[1]);
  return !*path || check(m, chdir(path), "chdir", "directory", a[1]);
}

BUILTIN(directory_files, "directory_files(+Directory, -Names)",
        "Names lists all that Directory holds, `.` and `..` too.") {
  DIR *directory = opendir(need_path(m, a[0]));
  if (!directory) file_error(m, errno, "open", "file", a[0]);
  Cell names = NIL;
  for (const struct dirent *entry; (entry = readdir(directory));)
    names = make_pair(m, system_atom(m, entry->d_name), names);
  closedir(directory);
  return unify(m, a[1], names);
}

BUILTIN(expand_file_name, "expand_file_name(+Pattern, -Files)",
        "Files is the sorted list of names that match Pattern, with its *, ?, [..], {..} and ~.") {
  const char *pattern = need_path(m, a[0]);
  int flags = GLOB_BRACE | GLOB_TILDE | (strpbrk(pattern, "*?[{") ? 0 : GLOB_NOCHECK);
  glob_t found = {0};
  if (glob(pattern, flags, NULL, &found) == GLOB_NOSPACE) resource_error(m, "memory");
  Cell files = NIL;
  for (size_t n = found.gl_pathc; n--;)
    files = make_pair(m, system_atom(m, found.gl_pathv[n]), files);
  globfree(&found);
  return unify(m, a[1], files);
}

// Makes an empty file that only the user can read, and returns its name.
static const char *temporary_file(Machine *m, const char *base) {
  const char *directory = getenv("TMPDIR");
  if (!directory || !*directory) directory = P_tmpdir;
  size_t size = strlen(directory) + strlen(base) + sizeof "/fido__XXXXXX";
  char *path = scratch_alloc(m, size);
  (void)snprintf(path, size, "%s/fido_%s_XXXXXX", directory, base);
  if (is_silent()) return path;
  int descriptor = mkstemp(path);
  if (descriptor < 0) {
    int error = errno;
    file_error(m, error, "create", "file", system_atom(m, path));
  }
  close(descriptor);
  return path;
}

BUILTIN(tmp_file, "tmp_file(+Base, -File)", "File is an unused name for a temporary file.") {
  const char *path = temporary_file(m, need_path(m, a[0]));
  unlink(path);
  return unify(m, a[1], system_atom(m, path));
}

BUILTIN(tmp_file_stream, "tmp_file_stream(+Encoding, -File, -Stream)",
        "Stream writes to the new temporary File. Encoding is text, binary or an encoding.") {
  Cell setting =
      need_atom(m, a[0]) == ATOM("binary") ? TERM(m, "type", a[0]) : TERM(m, "encoding", a[0]);
  Cell file = system_atom(m, temporary_file(m, "stream"));
  Cell goal = TERM(m, "open", file, ATOM("write"), a[2], make_pair(m, setting, NIL));
  return unify(m, a[1], file) && continue_with(m, goal, ATOM("system"), m->B);
}
