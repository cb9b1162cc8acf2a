// The built-ins that write characters and bytes.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/arithmetic/arithmetic.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"

static bool output(Machine *m, Cell stream, int code) {
  stream_put(m, need_output(m, stream, CHARACTERS), code);
  return true;
}

static int need_char(Machine *m, Cell c) {
  int code = character_of(m, need_bound(m, c));
  if (code < 0) type_error(m, "character", c);
  return code;
}

static int need_code(Machine *m, Cell c) {
  if (!is_integer(need_bound(m, c))) type_error(m, "integer", c);
  if (!is_int(c) || !is_character_code(int_of(c))) representation_error(m, "character_code");
  return (int)int_of(c);
}

static int need_either(Machine *m, Cell c) {
  return is_atom(c) ? need_char(m, c) : need_code(m, evaluate(m, c));
}

static bool output_byte(Machine *m, Cell stream, Cell byte) {
  if (!is_int(need_bound(m, byte)) || int_of(byte) < 0 || int_of(byte) > UINT8_MAX)
    type_error(m, "byte", byte);
  stream_put_byte(m, need_output(m, stream, BYTES), (int)int_of(byte));
  return true;
}

static bool output_spaces(Machine *m, Cell stream, Cell count) {
  Stream *s = need_output(m, stream, CHARACTERS);
  for (int64_t n = need_int(m, evaluate(m, count)); n > 0; n--) {
    stream_put(m, s, ' ');
    poll_signals(m);
  }
  return true;
}

static bool flush(Machine *m, Cell stream) {
  stream_flush(m, need_output(m, stream, ANY_UNIT));
  return true;
}

STANDARD(nl_0, "nl", "Ends the line.") { return output(m, 0, '\n'); }
STANDARD(nl_1, "nl(+Stream)", "As nl/0, to Stream.") { return output(m, a[0], '\n'); }
STANDARD(put_char_1, "put_char(+Char)", "Writes a character.") {
  return output(m, 0, need_char(m, a[0]));
}
STANDARD(put_char_2, "put_char(+Stream, +Char)", "As put_char/1, to Stream.") {
  return output(m, a[0], need_char(m, a[1]));
}
STANDARD(put_code_1, "put_code(+Code)", "Writes the character with that code.") {
  return output(m, 0, need_code(m, a[0]));
}
STANDARD(put_code_2, "put_code(+Stream, +Code)", "As put_code/1, to Stream.") {
  return output(m, a[0], need_code(m, a[1]));
}
STANDARD(put_byte_1, "put_byte(+Byte)", "Writes a byte.") { return output_byte(m, 0, a[0]); }
STANDARD(put_byte_2, "put_byte(+Stream, +Byte)", "As put_byte/1, to Stream.") {
  return output_byte(m, a[0], a[1]);
}
BUILTIN(put_1, "put(+Char)", "Writes a character, given as such or by its code.") {
  return output(m, 0, need_either(m, a[0]));
}
BUILTIN(put_2, "put(+Stream, +Char)", "As put/1, to Stream.") {
  return output(m, a[0], need_either(m, a[1]));
}
BUILTIN(tab_1, "tab(+Count)", "Writes Count spaces. Count is an expression.") {
  return output_spaces(m, 0, a[0]);
}
BUILTIN(tab_2, "tab(+Stream, +Count)", "As tab/1, to Stream.") {
  return output_spaces(m, a[0], a[1]);
}
STANDARD(flush_output_0, "flush_output", "Sends on the output that is waiting in the buffer.") {
  return flush(m, 0);
}
STANDARD(flush_output_1, "flush_output(+Stream)", "As flush_output/0, for Stream.") {
  return flush(m, a[0]);
}
BUILTIN(ttyflush, "ttyflush", "Flushes user_output.") { return flush(m, ATOM("user_output")); }
