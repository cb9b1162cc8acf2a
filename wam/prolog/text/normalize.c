// Bringing text to one case, or to single spaces.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/capture.h"
#include "prolog/io/text.h"
#include "prolog/text/unicode.h"

static bool change_case(Machine *m, const Cell *a, int (*change)(int), TextShape shape) {
  Text text = need_text(m, a[0], is_pair(a[0]) && shape == TEXT_STRING ? TEXT_ANY : TEXT_ATOMIC);
  Buffer changed = {0};
  for (const char *next = text.bytes; next < text.bytes + text.length;)
    utf8_append(m, &changed, change(utf8_decode(&next)));
  return unify_text(m, a[1], buffer_text(&changed), shape);
}

BUILTIN(upcase_atom, "upcase_atom(+Text, -Atom)", "Atom is Text in capital letters.") {
  return change_case(m, a, upper_case, TEXT_ATOM);
}

BUILTIN(downcase_atom, "downcase_atom(+Text, -Atom)", "Atom is Text in small letters.") {
  return change_case(m, a, lower_case, TEXT_ATOM);
}

BUILTIN(string_upper, "string_upper(+Text, -String)", "String is Text in capital letters.") {
  return change_case(m, a, upper_case, TEXT_STRING);
}

BUILTIN(string_lower, "string_lower(+Text, -String)", "String is Text in small letters.") {
  return change_case(m, a, lower_case, TEXT_STRING);
}

BUILTIN(normalize_space, "normalize_space(+Sink, +Text)",
        "Writes Text with one space between its words, and none around, as format/3 would.") {
  Text text = need_text(m, a[1], TEXT_ANY);
  Buffer words = {0};
  bool gap = false;
  for (const char *next = text.bytes; next < text.bytes + text.length;) {
    int c = utf8_decode(&next);
    if (gap && !is_space(c) && words.length) utf8_append(m, &words, ' ');
    gap = is_space(c);
    if (!gap) utf8_append(m, &words, c);
  }
  if (is_sink(a[0])) return unify_sink(m, a[0], buffer_text(&words));
  Cell goal = TERM(m, "write", a[0], make_string(m, buffer_text(&words)));
  return continue_with(m, goal, ATOM("system"), m->B);
}
