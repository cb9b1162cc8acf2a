// Conversions between atoms, strings, numbers and lists of characters.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/read.h"
#include "prolog/io/text.h"
#include "prolog/system/flags.h"
#include "prolog/terms/lists.h"
#include "prolog/text/positions.h"

// Here [] is an atom like any other, though other lists are text.
static Text need_any_text(Machine *m, Cell term) {
  return term == NIL ? atom_text(m, NIL) : need_text(m, term, TEXT_ANY);
}

// The standard wants a list of one kind. Without the flag iso, any list of text or string will do.
static Text need_spelling(Machine *m, Cell list, TextShape shape) {
  Text text;
  if (get_text(m, list, shape, &text)) return text;
  if (!is_strictly_iso(m) && get_text(m, list, TEXT_LIST | TEXT_STRING, &text)) return text;
  return need_text(m, list, shape);
}

static bool unify_spelling(Machine *m, Cell list, Text text, TextShape shape) {
  if (!is_string(list)) check_partial_list(m, list);
  return unify_text(m, list, text, shape);
}

static bool spell_atom(Machine *m, Cell *a, TextShape shape) {
  if (is_var(a[0])) return unify(m, a[0], intern_unpinned(m, need_spelling(m, a[1], shape)));
  return unify_spelling(m, a[1], need_atomic_text(m, a[0]), shape);
}

STANDARD(atom_codes, "atom_codes(?Atom, ?Codes)", "Codes are the character codes of Atom.") {
  return spell_atom(m, a, TEXT_CODES);
}

STANDARD(atom_chars, "atom_chars(?Atom, ?Chars)", "Chars are the characters of Atom.") {
  return spell_atom(m, a, TEXT_CHARS);
}

static Cell need_numeral(Machine *m, Text text) {
  Cell number = parse_number(m, text, true);
  if (!number) syntax_error(m, "illegal_number");
  return number;
}

// A whole list is read even if the number is known, since 1 is also spelt 01.
static bool spell_number(Machine *m, Cell *a, TextShape shape) {
  if (!is_var(a[0]) && !is_number(a[0])) type_error(m, "number", a[0]);
  if (is_var(a[0]) || get_text(m, a[1], TEXT_LIST | TEXT_STRING, &(Text){0}))
    return unify(m, a[0], need_numeral(m, need_spelling(m, a[1], shape)));
  check_partial_list(m, a[1]);
  for (Cell list = a[1]; is_pair(list); list = tail_of(list))
    if (!is_var(head_of(list))) need_text(m, make_pair(m, head_of(list), NIL), shape);
  return unify(m, a[1], make_text(m, need_text(m, a[0], TEXT_NUMBER), shape));
}

STANDARD(number_codes, "number_codes(?Number, ?Codes)", "The character codes spell Number.") {
  return spell_number(m, a, TEXT_CODES);
}

STANDARD(number_chars, "number_chars(?Number, ?Chars)", "The characters spell Number.") {
  return spell_number(m, a, TEXT_CHARS);
}

STANDARD(char_code, "char_code(?Char, ?Code)", "Code is the Unicode code point of Char.") {
  int32_t code = character_of(m, a[0]);
  if (!is_var(a[0]) && code < 0) type_error(m, "character", a[0]);
  if (code >= 0 && is_var(a[1])) return unify(m, a[1], make_int(code));
  int64_t given = is_bigint(a[1]) ? -1 : need_int(m, a[1]);
  if (!is_character_code(given)) representation_error(m, "character_code");
  return unify(m, a[0], make_character(m, (int32_t)given));
}

static bool unify_length(Machine *m, Cell *a, Text text) {
  check_count(m, a[1]);
  size_t count = is_atom(a[0]) || is_string(a[0]) ? character_count(m, a[0]) : utf8_length(text);
  return unify(m, a[1], make_int((int64_t)count));
}

STANDARD(atom_length, "atom_length(+Atom, ?Length)", "Atom has Length characters.") {
  return unify_length(m, a, need_atomic_text(m, a[0]));
}

BUILTIN(string_length, "string_length(+Text, ?Length)", "Text has Length characters.") {
  return unify_length(m, a, need_any_text(m, a[0]));
}

BUILTIN(name, "name(?Atomic, ?Codes)", "Codes spell Atomic, which is a number if it can be.") {
  if (!is_var(a[0])) return unify_spelling(m, a[1], need_text(m, a[0], TEXT_ATOMIC), TEXT_CODES);
  Text text = need_spelling(m, a[1], TEXT_CODES);
  Cell number = parse_number(m, text, false);
  return unify(m, a[0], number ? number : intern_unpinned(m, text));
}

BUILTIN(atom_number, "atom_number(?Atom, ?Number)",
        "Atom spells Number; fails if it spells none.") {
  if (!is_var(a[0])) {
    Cell number = parse_number(m, need_text(m, a[0], TEXT_ATOM | TEXT_STRING), false);
    return number && unify(m, a[1], number);
  }
  if (!is_number(need_bound(m, a[1]))) type_error(m, "number", a[1]);
  return unify(m, a[0], intern_unpinned(m, need_text(m, a[1], TEXT_NUMBER)));
}

BUILTIN(number_string, "number_string(?Number, ?String)",
        "String spells Number, with any white space around; fails if it spells none.") {
  if (is_var(a[1])) {
    if (!is_number(need_bound(m, a[0]))) type_error(m, "number", a[0]);
    return unify(m, a[1], make_string(m, need_text(m, a[0], TEXT_NUMBER)));
  }
  Text text = need_text(m, a[1], TEXT_ANY);
  while (text.length && strchr(" \t\r\n", text.bytes[text.length - 1])) text.length--;
  Cell number = parse_number(m, text, true);
  return number && unify(m, a[0], number);
}

// Two arguments have the same text. Whichever is unbound gets the shape given for it.
static bool convert(Machine *m, Cell *a, TextShape first, TextShape second) {
  if (!is_var(a[0])) return unify_text(m, a[1], need_any_text(m, a[0]), second);
  return unify(m, a[0], make_text(m, need_text(m, a[1], TEXT_ANY), first));
}

BUILTIN(atom_string, "atom_string(?Atom, ?String)", "Atom and String have the same text.") {
  return convert(m, a, TEXT_ATOM, TEXT_STRING);
}

BUILTIN(string_to_atom, "string_to_atom(?String, ?Atom)", "String and Atom have the same text.") {
  return convert(m, a, TEXT_STRING, TEXT_ATOM);
}

BUILTIN(string_codes, "string_codes(?String, ?Codes)", "Codes are the character codes of String.") {
  return convert(m, a, TEXT_STRING, TEXT_CODES);
}

BUILTIN(string_chars, "string_chars(?String, ?Chars)", "Chars are the characters of String.") {
  return convert(m, a, TEXT_STRING, TEXT_CHARS);
}

BUILTIN(text_to_string, "text_to_string(+Text, -String)",
        "String has the text of an atom, a string, or a list of codes or characters.") {
  return unify_text(m, a[1], need_text(m, a[0], TEXT_ANY & ~TEXT_NUMBER), TEXT_STRING);
}
