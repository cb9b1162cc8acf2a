// Checking the stream that a built-in was given, and the errors of streams and files.
#include <errno.h>

#include "core/errors.h"
#include "core/procedure.h"
#include "core/terms/term.h"
#include "core/terms/utf8.h"
#include "prolog/io/stream_table.h"
#include "prolog/system/flags.h"

static _Noreturn void throw_with_reason(Machine *m, Cell formal, int error) {
  const char *reason = strerror(error);
  Cell message = intern(m, utf8_from_bytes(m, c_text(reason)));
  Cell where = m->builtin ? make_indicator(m, m->builtin->functor) : new_variable(m);
  throw_term(m, TERM(m, "error", formal, TERM(m, "context", where, message)));
}

// An alias or a file says more in a message than a number does.
static Cell name_of_stream(Machine *m, const Stream *s) {
  Cell aliases = aliases_of(m, s);
  return aliases != NIL ? head_of(aliases) : s->file ? s->file : stream_term(m, s);
}

void io_error(Machine *m, const char *operation, const Stream *s, int error) {
  throw_with_reason(m, TERM(m, "io_error", intern_string(m, operation), name_of_stream(m, s)),
                    error);
}

void file_error(Machine *m, int error, const char *action, const char *kind, Cell file) {
  Cell type = intern_string(m, kind);
  Cell formal;
  if (error == ENOENT || error == ENOTDIR)
    formal = TERM(m, "existence_error", type, file);
  else if (error == EMFILE || error == ENFILE)
    formal = TERM(m, "resource_error", ATOM("max_files"));
  else if (error == ENAMETOOLONG)
    formal = TERM(m, "representation_error", ATOM("max_path_length"));
  else
    formal = TERM(m, "permission_error", intern_string(m, action), type, file);
  throw_with_reason(m, formal, error);
}

Stream *need_stream(Machine *m, Cell name) {
  name = need_bound(m, name);
  if (!is_atom(name) && !is_stream_term(name)) domain_error(m, "stream_or_alias", name);
  Stream *s = find_stream(m, name);
  if (!s) existence_error(m, "stream", name);
  return s;
}

static _Noreturn void refuse(Machine *m, bool input, const char *type, Cell name, const Stream *s) {
  permission_error(m, input ? "input" : "output", type, name ? name : stream_term(m, s));
}

// As in SWI-Prolog, where a byte is a character either may be asked for.
static bool serves_both_units(Machine *m, const Stream *s) {
  return (s->encoding == OCTET || s->encoding == LATIN_1) && !flag_is_true(m, ATOM("iso"));
}

static Stream *need_direction(Machine *m, Cell name, Unit unit, bool input) {
  Stream *s;
  if (!name)
    s = standard_stream(m, input ? CURRENT_INPUT : CURRENT_OUTPUT);
  else if (deref(name) == ATOM("user"))
    s = standard_stream(m, input ? USER_INPUT : USER_OUTPUT);
  else
    s = need_stream(m, name);
  if ((s->mode == MODE_READ) != input) refuse(m, input, "stream", name, s);
  if (unit != ANY_UNIT && s->binary != (unit == BYTES) && !serves_both_units(m, s))
    refuse(m, input, s->binary ? "binary_stream" : "text_stream", name, s);
  return s;
}

Stream *need_input(Machine *m, Cell name, Unit unit) {
  Stream *s = need_direction(m, name, unit, true);
  if (s->past_end && s->eof_action == EOF_ERROR && unit != ANY_UNIT)
    refuse(m, true, "past_end_of_stream", name, s);
  return s;
}

Stream *need_output(Machine *m, Cell name, Unit unit) {
  return need_direction(m, name, unit, false);
}

Cell position_term(Machine *m, Position position, int64_t byte) {
  return TERM(m, "$stream_position", make_int(position.character), make_int(position.line),
              make_int(position.column), make_int(byte));
}
