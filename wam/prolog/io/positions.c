// Where a stream is, and moving it.
#include <errno.h>
#include <unistd.h>

#include "core/builtin.h"
#include "prolog/io/stream_table.h"
#include "prolog/system/options.h"
#include "prolog/system/solutions.h"

BUILTIN(line_count, "line_count(+Stream, -Line)", "Stream is at Line, counting from 1.") {
  return unify(m, a[1], make_int(need_stream(m, a[0])->position.line));
}
BUILTIN(line_position, "line_position(+Stream, -Column)", "Stream is at Column, counting from 0.") {
  return unify(m, a[1], make_int(need_stream(m, a[0])->position.column));
}
BUILTIN(character_count, "character_count(+Stream, -Count)",
        "Count characters have been read or written.") {
  return unify(m, a[1], make_int(need_stream(m, a[0])->position.character));
}
BUILTIN(byte_count, "byte_count(+Stream, -Count)", "Count bytes have been read or written.") {
  return unify(m, a[1], make_int(byte_count(need_stream(m, a[0]))));
}

static Cell need_position(Machine *m, Cell term) {
  bool valid = has_functor(need_bound(m, term), FUNCTOR("$stream_position", 4));
  for (size_t n = 0; valid && n < 4; n++)
    valid = is_int(argument(term, n)) && int_of(argument(term, n)) >= 0;
  if (!valid) domain_error(m, "stream_position", term);
  return term;
}

BUILTIN(stream_position_data, "stream_position_data(?Field, +Position, -Value)",
        "Field is char_count, line_count, line_position or byte_count.") {
  Cell position = need_position(m, a[1]);
  Cell fields[] = {ATOM("char_count"), ATOM("line_count"), ATOM("line_position"),
                   ATOM("byte_count")};
  for (size_t n = 0; n < 4; n++) fields[n] = TERM(m, "-", fields[n], argument(position, n));
  return unify_with_each(m, a, TERM(m, "-", a[0], a[2]), make_list(m, fields, 4, NIL));
}

static void move_to(Machine *m, Stream *s, int64_t byte, int whence) {
  if (s->descriptor < 0) {
    if (whence == SEEK_END) byte += (int64_t)s->length;
    if (byte < 0 || byte > (int64_t)s->length) domain_error(m, "position", make_int(byte));
    s->next = (size_t)byte;
  } else {
    if (s->unexamined) stream_fill(m, s, 1); // only the start shows how the file was saved
    stream_flush(m, s);
    off_t offset = lseek(s->descriptor, byte, whence);
    if (offset < 0 && errno == EINVAL) domain_error(m, "position", make_int(byte));
    if (offset < 0) io_error(m, "seek", s, errno);
    s->offset = offset;
    s->next = s->length = 0;
    s->drained = false;
  }
  s->past_end = false;
}

static Stream *need_movable(Machine *m, Cell name) {
  Stream *s = need_stream(m, name);
  if (!s->repositions) permission_error(m, "reposition", "stream", name);
  return s;
}

STANDARD(set_stream_position, "set_stream_position(+Stream, +Position)",
         "Goes to a Position that stream_property/2 gave.") {
  need_stream(m, a[0]);
  Cell position = need_position(m, a[1]);
  Stream *s = need_movable(m, a[0]);
  move_to(m, s, int_of(argument(position, 3)), SEEK_SET);
  s->position = (Position){int_of(argument(position, 0)), int_of(argument(position, 1)),
                           int_of(argument(position, 2))};
  return true;
}

BUILTIN(seek, "seek(+Stream, +Offset, +Origin, -Byte)",
        "Goes to Byte, which is Offset bytes from bof, current or eof.") {
  Stream *s = need_movable(m, a[0]);
  int64_t offset = need_int(m, a[1]);
  int origin = find_name(m, need_atom(m, a[2]), (const char *[]){"bof", "current", "eof", NULL});
  if (origin < 0) domain_error(m, "seek_method", a[2]);
  if (a[2] == ATOM("current")) offset += byte_count(s);
  move_to(m, s, offset, a[2] == ATOM("eof") ? SEEK_END : SEEK_SET);
  s->position.character = byte_count(s);
  if (!byte_count(s)) s->position = (Position){.line = 1};
  return unify(m, a[3], make_int(byte_count(s)));
}
