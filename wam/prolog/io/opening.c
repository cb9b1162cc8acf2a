// The built-ins that open and close streams, and choose the current ones.
#include "core/builtin.h"
#include "core/query.h"
#include "prolog/io/encoding.h"
#include "prolog/io/paths.h"
#include "prolog/io/stream_settings.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"
#include "prolog/system/flags.h"

// Applies the options of open/4. Returns whether they ask for a byte-order mark.
static bool configure(Machine *m, Stream *s, Options o) {
  bool wants_mark = false;
  s->eof_action = flag_is_true(m, ATOM("iso")) ? EOF_ERROR : EOF_CODE;
  while (next_option(m, &o)) {
    if (o.name == ATOM("alias")) {
      if (!is_atom(need_bound(m, o.value))) bad_option(m, &o);
      Stream *named = find_stream(m, o.value);
      if (named && named != s) permission_error(m, "open", "source_sink", o.term);
      if (s->number >= 0) set_alias(m, o.value, s);
    } else if (o.name == ATOM("reposition")) {
      if (option_flag(m, &o) && s->mode == MODE_APPEND)
        permission_error(m, "open", "source_sink", o.term);
    } else if (o.name == ATOM("bom")) {
      wants_mark = option_flag(m, &o);
      if (!wants_mark) s->unexamined = false;
    } else if (!apply_setting(m, s, &o)) {
      unknown_option(m, &o);
    }
  }
  return wants_mark;
}

static void write_mark(Machine *m, Stream *s) {
  if (s->mode != MODE_WRITE || (s->encoding != UTF8 && s->encoding < UTF16_BIG)) return;
  stream_put(m, s, BYTE_ORDER_MARK);
  s->position = (Position){.line = 1};
  s->has_bom = true;
}

static bool open_with_options(Machine *m, const Cell *a, Cell list) {
  need_bound(m, a[0]);
  int mode = find_name(m, need_atom(m, a[1]), mode_names);
  Options options = options_of(m, list, "stream_option");
  if (!is_var(a[2])) throw_error(m, TERM(m, "uninstantiation_error", a[2]));
  if (is_number(a[0]) || !get_text(m, a[0], TEXT_ANY, &(Text){0}))
    domain_error(m, "source_sink", a[0]);
  if (mode < 0) domain_error(m, "io_mode", a[1]);
  // A bad option must show before the file is emptied.
  configure(m, &(Stream){.number = -1, .mode = mode}, options);
  Stream *s = open_file(m, need_path(m, a[0]), mode);
  if (configure(m, s, options)) write_mark(m, s);
  return unify(m, a[2], stream_term(m, s));
}

STANDARD(open_3, "open(+File, +Mode, -Stream)", "Opens File to read, write, append or update.") {
  return open_with_options(m, a, NIL);
}
STANDARD(open_4, "open(+File, +Mode, -Stream, +Options)",
         "As open/3, with options such as type(binary), alias(A), encoding(E) and bom(true).") {
  return open_with_options(m, a, a[3]);
}
BUILTIN(open_string, "open_string(+Text, -Stream)", "Stream reads Text.") {
  return unify(m, a[1], stream_term(m, open_text(m, need_text(m, a[0], TEXT_ANY))));
}
BUILTIN(open_null_stream, "open_null_stream(-Stream)", "Stream discards what is written to it.") {
  return unify(m, a[0], stream_term(m, open_file(m, "/dev/null", MODE_WRITE)));
}

static void run_close(Machine *m, void *stream) { close_stream(m, stream); }

STANDARD(close_1, "close(+Stream)", "Closes Stream. Output that cannot be written is an error.") {
  close_stream(m, need_stream(m, a[0]));
  return true;
}
STANDARD(close_2, "close(+Stream, +Options)", "As close/1. With force(true), errors are ignored.") {
  need_bound(m, a[0]);
  bool force = false;
  for (Options o = options_of(m, a[1], "close_option"); next_option(m, &o);)
    if (o.name == ATOM("force"))
      force = option_flag(m, &o);
    else
      unknown_option(m, &o);
  if (!protect(m, run_close, need_stream(m, a[0])) && (!force || m->ball_kind != CATCHABLE))
    rethrow(m);
  return true;
}

static bool is_current(Machine *m, Cell name, Role role) {
  Stream *current = standard_stream(m, role);
  if (is_var(name)) return unify(m, name, stream_term(m, current));
  if (!find_stream(m, name)) domain_error(m, "stream", name);
  return find_stream(m, name) == current;
}

STANDARD(current_input, "current_input(?Stream)", "Stream is the current input.") {
  return is_current(m, a[0], CURRENT_INPUT);
}
STANDARD(current_output, "current_output(?Stream)", "Stream is the current output.") {
  return is_current(m, a[0], CURRENT_OUTPUT);
}
STANDARD(set_input, "set_input(+Stream)", "Makes Stream the current input.") {
  set_standard_stream(m, CURRENT_INPUT, need_input(m, a[0], ANY_UNIT));
  return true;
}
STANDARD(set_output, "set_output(+Stream)", "Makes Stream the current output.") {
  set_standard_stream(m, CURRENT_OUTPUT, need_output(m, a[0], ANY_UNIT));
  return true;
}

// In the Edinburgh style a file's name stands for the stream that see/1 or tell/1 opened on it.
static Stream *stream_for(Machine *m, Cell name, Mode mode) {
  if (need_bound(m, name) == ATOM("user") || is_stream_term(name) || find_stream(m, name))
    return mode == MODE_READ ? need_input(m, name, ANY_UNIT) : need_output(m, name, ANY_UNIT);
  const char *path = need_path(m, name);
  Cell file = intern_string(m, path);
  for (Stream *s = stream_after(m, -1); s; s = stream_after(m, s->number))
    if (s->named_by_file && s->file == file && (s->mode == MODE_READ) == (mode == MODE_READ))
      return s;
  Stream *s = open_file(m, path, mode);
  s->named_by_file = true;
  return s;
}

static bool switch_to(Machine *m, Cell name, Mode mode) {
  Role role = mode == MODE_READ ? CURRENT_INPUT : CURRENT_OUTPUT;
  Stream *s = stream_for(m, name, mode);
  Stream *previous = standard_stream(m, role);
  if (s != previous) s->replaced = previous->number;
  set_standard_stream(m, role, s);
  return true;
}

static bool switch_back(Machine *m, Role role) {
  Stream *s = standard_stream(m, role);
  Stream *previous = find_stream(m, TERM(m, "$stream", make_int(s->replaced)));
  if (previous && (previous->mode == MODE_READ) == (role == CURRENT_INPUT))
    set_standard_stream(m, role, previous);
  close_stream(m, s);
  return true;
}

static bool names_current(Machine *m, Cell name, Role role, Role user) {
  Stream *s = standard_stream(m, role);
  return unify(m, name, s == standard_stream(m, user) ? ATOM("user") : stream_term(m, s));
}

BUILTIN(see, "see(+Source)", "Makes a file or a stream the current input.") {
  return switch_to(m, a[0], MODE_READ);
}
BUILTIN(tell, "tell(+Sink)", "Makes a file or a stream the current output.") {
  return switch_to(m, a[0], MODE_WRITE);
}
BUILTIN(append, "append(+File)", "As tell/1, but adds to the end of File.") {
  return switch_to(m, a[0], MODE_APPEND);
}
BUILTIN(seen, "seen", "Closes the current input, and goes back to the one before see/1.") {
  return switch_back(m, CURRENT_INPUT);
}
BUILTIN(told, "told", "Closes the current output, and goes back to the one before tell/1.") {
  return switch_back(m, CURRENT_OUTPUT);
}
BUILTIN(seeing, "seeing(-Source)", "Source is the current input, or `user`.") {
  return names_current(m, a[0], CURRENT_INPUT, USER_INPUT);
}
BUILTIN(telling, "telling(-Sink)", "Sink is the current output, or `user`.") {
  return names_current(m, a[0], CURRENT_OUTPUT, USER_OUTPUT);
}
