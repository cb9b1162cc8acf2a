// Numbers as the directives of format/2 write them.
#include "prolog/io/format_number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>

#include "core/terms/term.h"
#include "prolog/arithmetic/arithmetic.h"
#include "prolog/io/characters.h"
#include "prolog/io/columns.h"
#include "prolog/io/write.h"

void format_integer(Machine *m, Buffer *buffer, Cell integer, Grouping how) {
  if (!how.decimals && !how.separator) {
    write_number(m, buffer, integer);
    return;
  }
  Buffer written = {0};
  write_number(m, &written, integer);
  bool negative = written.bytes[0] == '-';
  Text digits = {written.bytes + negative, written.length - negative};
  size_t whole = digits.length > how.decimals ? digits.length - how.decimals : 0;
  if (negative) PUSH(m, buffer, char, '-');
  if (!whole) PUSH(m, buffer, char, '0');
  for (size_t n = 0; n < whole; n++) {
    if (how.separator && n && (whole - n) % how.group == 0) PUSH(m, buffer, char, how.separator);
    PUSH(m, buffer, char, digits.bytes[n]);
  }
  if (!how.decimals) return;
  PUSH(m, buffer, char, '.');
  append_repeated(m, buffer, '0', how.decimals - (digits.length - whole));
  buffer_append(m, buffer, (Text){digits.bytes + whole, digits.length - whole});
}

void format_float(Machine *m, Buffer *buffer, Cell number, char style, int digits) {
  if (style == 'f' && is_integer(number)) {
    write_number(m, buffer, number);
    if (digits) PUSH(m, buffer, char, '.');
    append_repeated(m, buffer, '0', (size_t)digits);
    return;
  }
  if (style == 'f' && is_ratio(number)) {
    Cell scaled = TERM(m, "*", number, TERM(m, "^", make_int(10), make_int(digits)));
    if (compare_numbers(number, make_int(0)) == LESS) PUSH(m, buffer, char, '-');
    format_integer(m, buffer, evaluate(m, TERM(m, "abs", TERM(m, "round", scaled))),
                   (Grouping){.decimals = (size_t)digits});
    return;
  }
  double value = float_of(is_float(number) ? number : evaluate(m, TERM(m, "float", number)));
  if (isnan(value)) value = fabs(value);
  size_t room = (size_t)digits + DBL_MAX_10_EXP + sizeof "-0.e+000";
  char *place = buffer_extend(m, buffer, room);
  locale_t previous = uselocale(unicode_locale());
  int length = snprintf(place, room,
                        style == 'e'   ? "%.*e"
                        : style == 'f' ? "%.*f"
                                       : "%.*g",
                        digits, value);
  uselocale(previous);
  buffer->length -= room - (size_t)(length < 0 ? 0 : length);
}
