// The settings of a stream: stream_property/2 and set_stream/2.
#include "prolog/io/stream_settings.h"

#include "core/builtin.h"
#include "prolog/io/stream_table.h"
#include "prolog/system/solutions.h"

// Each is in the order of its enumeration.
const char *const mode_names[] = {"read", "write", "append", "update", NULL};
static const char *const type_names[] = {"text", "binary", NULL};
static const char *const newline_names[] = {"posix", "dos", "mac", "detect", NULL};
static const char *const eof_action_names[] = {"eof_code", "error", "reset", NULL};
static const char *const buffering_names[] = {"full", "line", "false", NULL};
static const char *const encoding_names[] = {"utf8",  "iso_latin_1", "windows_1252", "ascii",
                                             "octet", "utf16be",     "utf16le",      NULL};

static void set_encoding(Machine *m, Stream *s, Cell name) {
  static const char *const other_names[] = {"text",       "UTF-8",      "utf-8", "ISO-8859-1",
                                            "unicode_be", "unicode_le", NULL};
  static const Encoding others[] = {UTF8, UTF8, UTF8, LATIN_1, UTF16_BIG, UTF16_LITTLE};
  if (need_atom(m, name) == ATOM("default")) return;
  int own = find_name(m, name, encoding_names);
  int other = find_name(m, name, other_names);
  if (own < 0 && other < 0) domain_error(m, "encoding", name);
  if (s->has_bom && s->mode == MODE_READ) return; // the mark knows better
  s->encoding = own < 0 ? others[other] : (Encoding)own;
  s->guessing = false;
  if (s->encoding == OCTET) s->newline = NEWLINE_POSIX;
}

static void set_type(Stream *s, bool binary) {
  if (s->binary == binary) return;
  s->binary = binary;
  s->encoding = binary ? OCTET : UTF8;
  s->newline = NEWLINE_POSIX;
}

static void set_newline(Stream *s, int choice) {
  Newline detected = s->mode == MODE_READ ? NEWLINE_DOS : NEWLINE_POSIX;
  s->newline = choice > NEWLINE_MAC ? detected : (Newline)choice;
}

bool apply_setting(Machine *m, Stream *s, const Options *o) {
  if (o->name == ATOM("type"))
    set_type(s, option_choice(m, o, type_names));
  else if (o->name == ATOM("encoding"))
    set_encoding(m, s, o->value);
  else if (o->name == ATOM("newline"))
    set_newline(s, option_choice(m, o, newline_names));
  else if (o->name == ATOM("eof_action"))
    s->eof_action = option_choice(m, o, eof_action_names);
  else if (o->name == ATOM("buffer"))
    s->buffering = option_choice(m, o, buffering_names);
  else
    return false;
  return true;
}

BUILTIN(set_stream, "set_stream(+Stream, +Setting)",
        "Changes a setting, such as alias(A), encoding(E), buffer(B) or eof_action(A).") {
  Stream *s = need_stream(m, a[0]);
  Options o = options_of(m, make_pair(m, a[1], NIL), "stream_property");
  next_option(m, &o);
  if (o.name == ATOM("alias"))
    set_alias(m, need_atom(m, o.value), s);
  else if (o.name == ATOM("line_position"))
    s->position.column = (int64_t)need_natural(m, o.value);
  else if (o.name == ATOM("file_name"))
    s->file = need_atom(m, o.value);
  else if (o.name == ATOM("tty"))
    s->terminal = option_flag(m, &o);
  else if (!apply_setting(m, s, &o))
    bad_option(m, &o);
  return true;
}

// Asking must not wait for a terminal or a pipe.
static Cell end_state(Machine *m, Stream *s) {
  if (s->past_end) return ATOM("past");
  if (s->repositions) stream_fill(m, s, 1);
  return s->drained && !stream_has_input(s) ? ATOM("at") : ATOM("not");
}

static Cell properties_of(Machine *m, Stream *s) {
  Buffer all = {0};
  bool input = s->mode == MODE_READ;
  if (input) PUSH(m, &all, Cell, TERM(m, "end_of_stream", end_state(m, s)));
  if (s->file) PUSH(m, &all, Cell, TERM(m, "file_name", s->file));
  PUSH(m, &all, Cell, TERM(m, "mode", intern_string(m, mode_names[s->mode])));
  PUSH(m, &all, Cell, input ? ATOM("input") : ATOM("output"));
  for (Cell aliases = aliases_of(m, s); aliases != NIL; aliases = tail_of(aliases))
    PUSH(m, &all, Cell, TERM(m, "alias", head_of(aliases)));
  if (s->descriptor >= 0) PUSH(m, &all, Cell, TERM(m, "file_no", make_int(s->descriptor)));
  PUSH(m, &all, Cell, TERM(m, "eof_action", intern_string(m, eof_action_names[s->eof_action])));
  PUSH(m, &all, Cell, TERM(m, "position", position_term(m, s->position, byte_count(s))));
  PUSH(m, &all, Cell, TERM(m, "reposition", truth(s->repositions)));
  PUSH(m, &all, Cell, TERM(m, "type", intern_string(m, type_names[s->binary])));
  PUSH(m, &all, Cell, TERM(m, "encoding", intern_string(m, encoding_names[s->encoding])));
  PUSH(m, &all, Cell, TERM(m, "bom", truth(s->has_bom)));
  PUSH(m, &all, Cell, TERM(m, "newline", intern_string(m, newline_names[s->newline])));
  if (!input)
    PUSH(m, &all, Cell, TERM(m, "buffer", intern_string(m, buffering_names[s->buffering])));
  if (s->terminal) PUSH(m, &all, Cell, TERM(m, "tty", ATOM("true")));
  return make_list(m, ITEMS(&all, Cell), COUNT(&all, Cell), NIL);
}

static bool is_property(Machine *m, Cell term) {
  static const char *const names[] = {
      "end_of_stream", "file_name", "mode", "alias",   "file_no", "eof_action", "position", "tty",
      "reposition",    "type",      "bom",  "newline", "buffer",  "encoding",   NULL};
  if (is_structure(term)) return arity_of(term) == 1 && find_name(m, name_of(term), names) >= 0;
  return is_var(term) || term == ATOM("input") || term == ATOM("output");
}

STANDARD(stream_property, "stream_property(?Stream, ?Property)",
         "The open Stream has Property, such as alias(A), mode(M), file_name(F) or position(P).") {
  bool named = is_stream_term(a[0]) || (is_atom(a[0]) && find_stream(m, a[0]));
  if (!named && !is_var(a[0])) domain_error(m, "stream", a[0]);
  if (!is_property(m, a[1])) domain_error(m, "stream_property", a[1]);
  Buffer found = {0};
  for (Stream *s = named ? need_stream(m, a[0]) : stream_after(m, -1); s;
       s = named ? NULL : stream_after(m, s->number)) {
    Cell stream = named ? a[0] : stream_term(m, s);
    for (Cell rest = properties_of(m, s); rest != NIL; rest = tail_of(rest))
      if (!is_structure(a[1]) || !is_atom(argument(a[1], 0)) || identical(m, a[1], head_of(rest)))
        PUSH(m, &found, Cell, TERM(m, "-", stream, head_of(rest)));
  }
  Cell list = make_list(m, ITEMS(&found, Cell), COUNT(&found, Cell), NIL);
  return unify_with_each(m, a, TERM(m, "-", a[0], a[1]), list);
}

BUILTIN(is_stream, "is_stream(@Term)", "Term names an open stream.") {
  return !is_var(a[0]) && find_stream(m, a[0]);
}

BUILTIN(current_stream, "current_stream(?File, ?Mode, ?Stream)",
        "Stream is open on File in Mode.") {
  Buffer found = {0};
  for (const Stream *s = stream_after(m, -1); s; s = stream_after(m, s->number)) {
    Cell mode = s->mode == MODE_READ ? ATOM("read") : ATOM("write");
    if (s->file) PUSH(m, &found, Cell, TERM(m, "open", s->file, mode, stream_term(m, s)));
  }
  Cell list = make_list(m, ITEMS(&found, Cell), COUNT(&found, Cell), NIL);
  return unify_with_each(m, a, TERM(m, "open", a[0], a[1], a[2]), list);
}
