// The names of files: taking them apart and putting them together.
#include "prolog/io/paths.h"

#include <errno.h>
#include <limits.h>
#include <unistd.h>

#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"

const char *need_path(Machine *m, Cell name) {
  Text text = need_text(m, name, TEXT_ANY);
  if (strlen(text.bytes) < text.length) domain_error(m, "file_name", name);
  return text.bytes;
}

static Text need_path_text(Machine *m, Cell name) { return c_text(need_path(m, name)); }

Cell system_atom(Machine *m, const char *bytes) {
  return intern_unpinned(m, utf8_from_bytes(m, c_text(bytes)));
}

static void follow_path(Machine *m, Buffer *result, const char *path) {
  while (*(path += strspn(path, "/"))) {
    Text step = {path, strcspn(path, "/")};
    path += step.length;
    if (texts_equal(step, (Text){"..", 2})) {
      while (result->length && POP(result, char) != '/') continue;
    } else if (!texts_equal(step, (Text){".", 1})) {
      PUSH(m, result, char, '/');
      buffer_append(m, result, step);
    }
  }
}

Text absolute_path(Machine *m, const char *path) {
  Buffer result = {0};
  if (*path != '/') {
    char directory[PATH_MAX];
    if (!getcwd(directory, sizeof directory)) file_error(m, errno, "open", "directory", DOT);
    follow_path(m, &result, directory);
  }
  follow_path(m, &result, path);
  return result.length ? utf8_from_bytes(m, buffer_text(&result)) : (Text){"/", 1};
}

BUILTIN(absolute_file_name, "absolute_file_name(+File, -Path)", "Path is File's absolute name.") {
  return unify(m, a[1], intern_unpinned(m, absolute_path(m, need_path(m, a[0]))));
}

BUILTIN(is_absolute_file_name, "is_absolute_file_name(@File)", "File starts at the root.") {
  Text text;
  return get_text(m, a[0], TEXT_ANY, &text) && text.bytes[0] == '/';
}

static Text without_final_slashes(Text path) {
  while (path.length > 1 && path.bytes[path.length - 1] == '/') path.length--;
  return path;
}

// The offset of what follows the last slash.
static size_t base_offset(Text path) {
  const char *slash = memrchr(path.bytes, '/', path.length);
  return slash ? (size_t)(slash - path.bytes) + 1 : 0;
}

BUILTIN(file_base_name, "file_base_name(+Path, -Name)", "Name is Path without its directory.") {
  Text path = without_final_slashes(need_path_text(m, a[0]));
  size_t base = base_offset(path);
  return unify(m, a[1], intern_unpinned(m, (Text){path.bytes + base, path.length - base}));
}

BUILTIN(file_directory_name, "file_directory_name(+Path, -Directory)",
        "Directory is Path without its last part.") {
  Text path = without_final_slashes(need_path_text(m, a[0]));
  path.length = base_offset(path);
  return unify(m, a[1], path.length ? intern_unpinned(m, without_final_slashes(path)) : DOT);
}

// The offset of the dot before the extension, or the length if there is none.
static size_t dot_offset(Text path) {
  size_t base = base_offset(path);
  const char *dot = memrchr(path.bytes + base, '.', path.length - base);
  return dot ? (size_t)(dot - path.bytes) : path.length;
}

static Text extension_of(Text path) {
  size_t start = dot_offset(path);
  start += start < path.length;
  return (Text){path.bytes + start, path.length - start};
}

static Text need_extension(Machine *m, Cell term) {
  Text text = need_path_text(m, term);
  return text.bytes[0] == '.' ? (Text){text.bytes + 1, text.length - 1} : text;
}

BUILTIN(file_name_extension, "file_name_extension(?Base, ?Extension, ?Name)",
        "Name is Base.Extension, or Base if that has the extension already.") {
  if (!is_var(a[2])) {
    Text name = need_path_text(m, a[2]);
    return (is_var(a[1]) ? unify(m, a[1], intern_unpinned(m, extension_of(name)))
                         : texts_equal(need_extension(m, a[1]), extension_of(name))) &&
           unify(m, a[0], intern_unpinned(m, (Text){name.bytes, dot_offset(name)}));
  }
  Buffer name = {0};
  buffer_append(m, &name, need_path_text(m, a[0]));
  Text extension = need_extension(m, a[1]);
  if (extension.length && !texts_equal(extension, extension_of(buffer_text(&name)))) {
    PUSH(m, &name, char, '.');
    buffer_append(m, &name, extension);
  }
  return unify(m, a[2], intern_unpinned(m, buffer_text(&name)));
}

BUILTIN(directory_file_path, "directory_file_path(+Directory, +File, -Path)",
        "Path names File in Directory, or is File if that is absolute.") {
  Text directory = need_path_text(m, a[0]);
  Text file = need_path_text(m, a[1]);
  Buffer path = {0};
  if (file.bytes[0] != '/' && directory.length && !texts_equal(directory, (Text){".", 1})) {
    buffer_append(m, &path, directory);
    if (directory.bytes[directory.length - 1] != '/') PUSH(m, &path, char, '/');
  }
  buffer_append(m, &path, file);
  return unify(m, a[2], intern_unpinned(m, buffer_text(&path)));
}
