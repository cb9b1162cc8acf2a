// The open streams of a machine: opening, naming and closing them.
#include "prolog/io/stream_table.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/errors.h"
#include "core/terms/atom_roots.h"
#include "core/terms/term.h"
#include "core/terms/utf8.h"
#include "core/vector.h"
#include "prolog/io/silence.h"

typedef struct Alias {
  Cell name;
  Stream *stream;
  struct Alias *next;
} Alias;

enum { PROCESS_STREAMS = USER_ERROR + 1 };

typedef struct {
  VECTOR(Stream *) open; // in order of their numbers; the first three are those of the process
  int64_t next_number;
  Stream *roles[ROLES];
  Alias *aliases;
} Streams;

static Stream *add_stream(Machine *m, Streams *table, Mode mode) {
  RESERVE(m, table->open, table->open.count + 1);
  Stream *s = allocate_memory(m, NULL, sizeof *s);
  *s = (Stream){.position.line = 1, .descriptor = -1, .number = table->next_number++, .mode = mode};
  return table->open.items[table->open.count++] = s;
}

static void attach(Stream *s, int descriptor) {
  s->descriptor = descriptor;
  s->terminal = isatty(descriptor);
  if (s->terminal) s->buffering = BUFFER_LINE;
  if (s->mode != MODE_READ) return;
  s->guessing = true;
  s->unexamined = !s->terminal;
  s->newline = NEWLINE_DOS;
}

static void do_nothing(int number __attribute__((unused))) {}

static void open_streams(Machine *m, void *state) {
  Streams *table = state;
  for (int role = 0; role < PROCESS_STREAMS; role++) {
    table->roles[role] = add_stream(m, table, role == USER_INPUT ? MODE_READ : MODE_APPEND);
    table->roles[role]->eof_action = EOF_RESET;
    attach(table->roles[role], role);
  }
  table->roles[USER_ERROR]->buffering = BUFFER_NONE;
  table->roles[CURRENT_INPUT] = table->roles[USER_INPUT];
  table->roles[CURRENT_OUTPUT] = table->roles[USER_OUTPUT];
  // A closed pipe and a file past its size limit are to be errors, and not the end of the process.
  // Unlike SIG_IGN, a handler is not passed on to the programs that this one starts.
  (void)signal(SIGPIPE, do_nothing);
  (void)signal(SIGXFSZ, do_nothing);
}

// Returns 0 or an errno.
static int release(Machine *m, Stream *s) {
  int error = try_to_flush(m, s);
  bool own = s->descriptor >= 0 && s->number >= PROCESS_STREAMS;
  if (own && close(s->descriptor) && !error && errno != EINTR) error = errno;
  free(s->bytes);
  free(s);
  return error;
}

static void close_streams(Machine *m, void *state) {
  Streams *table = state;
  while (table->open.count) release(m, table->open.items[--table->open.count]);
  free(table->open.items);
  for (Alias *alias = table->aliases, *next; alias; alias = next) {
    next = alias->next;
    free(alias);
  }
}

PART(Streams, streams, open_streams, close_streams)

Stream *standard_stream(Machine *m, Role role) { return streams(m)->roles[role]; }
void set_standard_stream(Machine *m, Role role, Stream *stream) {
  streams(m)->roles[role] = stream;
}
Stream *process_stream(Machine *m, Role role) { return streams(m)->open.items[role]; }

// The index of the first stream whose number is at least this.
static size_t index_from(const Streams *table, int64_t number) {
  size_t low = 0;
  for (size_t high = table->open.count; low < high;) {
    size_t middle = (low + high) / 2;
    if (table->open.items[middle]->number < number)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

Stream *stream_after(Machine *m, int64_t number) {
  const Streams *table = streams(m);
  size_t index = index_from(table, number + 1);
  return index < table->open.count ? table->open.items[index] : NULL;
}

Cell stream_term(Machine *m, const Stream *s) { return TERM(m, "$stream", make_int(s->number)); }

bool is_stream_term(Cell term) {
  return has_functor(term, FUNCTOR("$stream", 1)) && is_int(argument(term, 0));
}

static Cell role_name(Role role) {
  const Cell names[ROLES] = {ATOM("user_input"), ATOM("user_output"), ATOM("user_error"),
                             ATOM("current_input"), ATOM("current_output")};
  return names[role];
}

static Stream **alias_place(Streams *table, Cell name) {
  for (Role role = 0; role < ROLES; role++)
    if (name == role_name(role)) return &table->roles[role];
  for (Alias *alias = table->aliases; alias; alias = alias->next)
    if (alias->name == name) return &alias->stream;
  return NULL;
}

Stream *find_stream(Machine *m, Cell name) {
  if (is_stream_term(name)) {
    int64_t number = int_of(argument(name, 0));
    Stream *s = stream_after(m, number - 1);
    return s && s->number == number ? s : NULL;
  }
  Stream **place = alias_place(streams(m), name);
  return place ? *place : NULL;
}

void set_alias(Machine *m, Cell alias, Stream *s) {
  Streams *table = streams(m);
  Stream **place = alias_place(table, alias);
  if (place) {
    *place = s;
    return;
  }
  Alias *added = allocate_memory(m, NULL, sizeof *added);
  *added = (Alias){pin_atom(m, alias), s, table->aliases};
  table->aliases = added;
}

Cell aliases_of(Machine *m, const Stream *s) {
  const Streams *table = streams(m);
  Cell list = NIL;
  for (const Alias *alias = table->aliases; alias; alias = alias->next)
    if (alias->stream == s) list = make_pair(m, alias->name, list);
  for (int role = USER_ERROR; role >= 0; role--)
    if (table->roles[role] == s) list = make_pair(m, role_name(role), list);
  return list;
}

static void forget_names(Streams *table, const Stream *s) {
  for (int role = 0; role < ROLES; role++)
    if (table->roles[role] == s)
      table->roles[role] =
          role < PROCESS_STREAMS ? table->open.items[role] : table->roles[role - CURRENT_INPUT];
  for (Alias **link = &table->aliases; *link;) {
    Alias *alias = *link;
    if (alias->stream != s) {
      link = &alias->next;
      continue;
    }
    *link = alias->next;
    free(alias);
  }
}

void close_stream(Machine *m, Stream *s) {
  Streams *table = streams(m);
  if (s->number < PROCESS_STREAMS) {
    stream_flush(m, s);
    return;
  }
  if (s->users) permission_error(m, "close", "stream", stream_term(m, s));
  forget_names(table, s);
  size_t index = index_from(table, s->number);
  memmove(table->open.items + index, table->open.items + index + 1,
          (--table->open.count - index) * sizeof(Stream *));
  Stream closed = *s;
  int error = release(m, s);
  if (error) io_error(m, "write", &closed, error);
}

int flush_all_streams(Machine *m) {
  const Streams *table = streams(m);
  int first_error = 0;
  for (size_t n = 0; n < table->open.count; n++) {
    int error = try_to_flush(m, table->open.items[n]);
    if (error) table->open.items[n]->length = 0;
    if (!first_error) first_error = error;
  }
  return first_error;
}

Stream *open_file(Machine *m, const char *path, Mode mode) {
  static const int flags[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC, O_WRONLY | O_CREAT | O_APPEND,
                              O_WRONLY | O_CREAT};
  Cell file = intern(m, utf8_from_bytes(m, c_text(path)));
  if (mode != MODE_READ && is_silent()) path = "/dev/null";
  int descriptor;
  while ((descriptor = open(path, flags[mode] | O_CLOEXEC, 0666)) < 0) {
    if (errno != EINTR) file_error(m, errno, "open", "source_sink", file);
    poll_signals(m);
  }
  struct stat status = {0};
  if (!fstat(descriptor, &status) && S_ISDIR(status.st_mode)) {
    close(descriptor);
    file_error(m, EISDIR, "open", "source_sink", file);
  }
  Stream *s = add_stream(m, streams(m), mode);
  attach(s, descriptor);
  s->file = file;
  s->repositions = S_ISREG(status.st_mode) && mode != MODE_APPEND;
  return s;
}

Stream *open_text(Machine *m, Text text) {
  Stream *s = add_stream(m, streams(m), MODE_READ);
  s->bytes = memcpy(allocate_memory(m, NULL, text.length + 1), text.bytes, text.length);
  s->length = s->capacity = text.length;
  s->drained = s->repositions = true;
  return s;
}

Stream *open_memory(Machine *m) {
  Stream *s = add_stream(m, streams(m), MODE_WRITE);
  s->bytes = allocate_memory(m, NULL, 1);
  return s;
}
