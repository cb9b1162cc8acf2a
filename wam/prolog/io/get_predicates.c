// The built-ins that read characters, bytes and strings.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/characters.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"

typedef enum { GET, PEEK } Access;

static int next_character(Machine *m, Cell stream, Access access) {
  Stream *s = need_input(m, stream, CHARACTERS);
  return access == PEEK ? stream_peek(m, s, 0) : stream_get(m, s);
}

static bool input_char(Machine *m, Cell stream, Cell result, Access access) {
  if (!is_var(result) && result != ATOM("end_of_file") && character_of(m, result) < 0)
    type_error(m, "in_character", result);
  int code = next_character(m, stream, access);
  return unify(m, result, code == END_OF_FILE ? ATOM("end_of_file") : make_character(m, code));
}

static bool is_input_up_to(Cell c, int most) {
  return is_var(c) || (is_int(c) && int_of(c) >= END_OF_FILE && int_of(c) <= most);
}

static bool input_code(Machine *m, Cell stream, Cell result, Access access) {
  if (!is_var(result) && !is_integer(result)) type_error(m, "integer", result);
  if (!is_input_up_to(result, MAX_CHARACTER)) representation_error(m, "in_character_code");
  return unify(m, result, make_int(next_character(m, stream, access)));
}

static bool input_byte(Machine *m, Cell stream, Cell result, Access access) {
  if (!is_input_up_to(result, UINT8_MAX)) type_error(m, "in_byte", result);
  Stream *s = need_input(m, stream, BYTES);
  if (access == GET) return unify(m, result, make_int(stream_get_byte(m, s)));
  return unify(m, result,
               make_int(stream_fill(m, s, 1) ? (uint8_t)s->bytes[s->next] : END_OF_FILE));
}

static bool input_visible(Machine *m, Cell stream, Cell result) {
  Stream *s = need_input(m, stream, CHARACTERS);
  int code;
  do code = stream_get(m, s);
  while (class_of(code) == CHAR_LAYOUT);
  return unify(m, result, make_int(code));
}

static bool skip_past(Machine *m, Cell stream, Cell character) {
  int64_t wanted = is_atom(character) ? character_of(m, character) : need_int(m, character);
  Stream *s = need_input(m, stream, CHARACTERS);
  int code;
  do code = stream_get(m, s);
  while (code != wanted && code != END_OF_FILE);
  return true;
}

static bool at_end(Machine *m, Cell stream) {
  return !stream_fill(m, need_input(m, stream, ANY_UNIT), 1);
}

STANDARD(get_char_1, "get_char(-Char)", "Reads a character, or end_of_file.") {
  return input_char(m, 0, a[0], GET);
}
STANDARD(get_char_2, "get_char(+Stream, -Char)", "As get_char/1, from Stream.") {
  return input_char(m, a[0], a[1], GET);
}
STANDARD(peek_char_1, "peek_char(-Char)", "As get_char/1, but leaves it to be read again.") {
  return input_char(m, 0, a[0], PEEK);
}
STANDARD(peek_char_2, "peek_char(+Stream, -Char)", "As peek_char/1, from Stream.") {
  return input_char(m, a[0], a[1], PEEK);
}
STANDARD(get_code_1, "get_code(-Code)", "Reads a character's code, or -1 at the end.") {
  return input_code(m, 0, a[0], GET);
}
STANDARD(get_code_2, "get_code(+Stream, -Code)", "As get_code/1, from Stream.") {
  return input_code(m, a[0], a[1], GET);
}
STANDARD(peek_code_1, "peek_code(-Code)", "As get_code/1, but leaves it to be read again.") {
  return input_code(m, 0, a[0], PEEK);
}
STANDARD(peek_code_2, "peek_code(+Stream, -Code)", "As peek_code/1, from Stream.") {
  return input_code(m, a[0], a[1], PEEK);
}
STANDARD(get_byte_1, "get_byte(-Byte)", "Reads a byte, or -1 at the end.") {
  return input_byte(m, 0, a[0], GET);
}
STANDARD(get_byte_2, "get_byte(+Stream, -Byte)", "As get_byte/1, from Stream.") {
  return input_byte(m, a[0], a[1], GET);
}
STANDARD(peek_byte_1, "peek_byte(-Byte)", "As get_byte/1, but leaves it to be read again.") {
  return input_byte(m, 0, a[0], PEEK);
}
STANDARD(peek_byte_2, "peek_byte(+Stream, -Byte)", "As peek_byte/1, from Stream.") {
  return input_byte(m, a[0], a[1], PEEK);
}
BUILTIN(get0_1, "get0(-Code)", "The same as get_code/1.") { return input_code(m, 0, a[0], GET); }
BUILTIN(get0_2, "get0(+Stream, -Code)", "As get0/1, from Stream.") {
  return input_code(m, a[0], a[1], GET);
}
BUILTIN(get_1, "get(-Code)", "As get_code/1, but skips white space.") {
  return input_visible(m, 0, a[0]);
}
BUILTIN(get_2, "get(+Stream, -Code)", "As get/1, from Stream.") {
  return input_visible(m, a[0], a[1]);
}
BUILTIN(skip_1, "skip(+Char)", "Reads up to and including Char.") { return skip_past(m, 0, a[0]); }
BUILTIN(skip_2, "skip(+Stream, +Char)", "As skip/1, from Stream.") {
  return skip_past(m, a[0], a[1]);
}
STANDARD(at_end_of_stream_0, "at_end_of_stream", "The current input has no more to read.") {
  return at_end(m, 0);
}
STANDARD(at_end_of_stream_1, "at_end_of_stream(+Stream)", "As at_end_of_stream/0, for Stream.") {
  return at_end(m, a[0]);
}

static Buffer read_characters(Machine *m, Stream *s, size_t most) {
  Buffer text = {0};
  for (int code; most && (code = stream_get(m, s)) != END_OF_FILE; most--)
    utf8_append(m, &text, code);
  return text;
}

BUILTIN(read_string_3, "read_string(+Stream, ?Length, -String)",
        "Reads up to Length characters, or all that are left if Length is unbound.") {
  size_t most = is_var(a[1]) ? SIZE_MAX : need_natural(m, a[1]);
  Buffer characters = read_characters(m, need_input(m, a[0], CHARACTERS), most);
  Text text = buffer_text(&characters);
  return (!is_var(a[1]) || unify(m, a[1], make_int((int64_t)utf8_length(text)))) &&
         unify(m, a[2], make_string(m, text));
}

BUILTIN(peek_string, "peek_string(+Stream, +Length, -String)",
        "String is the next Length characters, or all that are left. They stay to be read.") {
  size_t most = need_natural(m, a[1]);
  Stream *s = need_input(m, a[0], CHARACTERS);
  Buffer text = {0};
  size_t skip = 0;
  for (int code; most && (code = stream_look(m, s, &skip)) != END_OF_FILE; most--)
    utf8_append(m, &text, code);
  return unify(m, a[2], make_string(m, buffer_text(&text)));
}

static bool contains(Text set, int code) {
  for (const char *cursor = set.bytes; cursor < set.bytes + set.length;)
    if (utf8_decode(&cursor) == code) return true;
  return false;
}

BUILTIN(read_string_5, "read_string(+Stream, +Separators, +Pad, -Separator, -String)",
        "Reads up to one of Separators, or the end (-1), and strips Pad from both ends.") {
  Stream *s = need_input(m, a[0], CHARACTERS);
  Text separators = need_text(m, a[1], TEXT_ANY);
  Text pad = need_text(m, a[2], TEXT_ANY);
  Buffer text = {0};
  size_t kept = 0;
  int code;
  do code = stream_get(m, s);
  while (contains(pad, code));
  for (; code != END_OF_FILE && !contains(separators, code); code = stream_get(m, s)) {
    utf8_append(m, &text, code);
    if (!contains(pad, code)) kept = text.length;
  }
  text.length = kept;
  return unify(m, a[3], make_int(code)) && unify(m, a[4], make_string(m, buffer_text(&text)));
}

BUILTIN(copy_stream_data, "copy_stream_data(+From, +To)",
        "Copies all that is left of From to To.") {
  Stream *from = need_input(m, a[0], ANY_UNIT);
  Stream *to = need_output(m, a[1], ANY_UNIT);
  for (int code; (code = stream_get(m, from)) != END_OF_FILE;) stream_put(m, to, code);
  return true;
}
