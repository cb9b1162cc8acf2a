// The types of characters, and the built-ins on case and white space. All follow Unicode.
#include <wctype.h>

#include "builtins/text.h"
#include "emulator/builtin.h"
#include "io/capture.h"
#include "io/characters.h"
#include "io/utf8.h"

enum { NO = -2, END_OF_FILE = -1 };

static int upper_case(int c) { return (int)towupper_l(c, unicode_locale()); }
static int lower_case(int c) { return (int)towlower_l(c, unicode_locale()); }
static bool is_one_of(int c, const char *set) { return c > 0 && c < 128 && strchr(set, c); }
static bool is_space(int c) { return iswspace_l(c, unicode_locale()); }
static bool is_word(int c) { return c == '_' || iswalnum_l(c, unicode_locale()); }
static bool is_digit(int c) { return c >= '0' && c <= '9'; }

static int hexadecimal_weight(int c) {
  return is_digit(c) ? c - '0' : is_one_of(c, "abcdefABCDEF") ? (c | 0x20) - 'a' + 10 : NO;
}

static int closing_bracket(int c) { return c == '(' ? ')' : is_one_of(c, "[{") ? c + 2 : NO; }

// Each type is an expression in the character c. For a type with an argument it gives the
// argument, or NO.
#define PLAIN_TYPES(X)                                                                             \
  X(alnum, iswalnum_l(c, unicode_locale()))                                                        \
  X(alpha, is_word(c) && !is_digit(c) && c != '_')                                                 \
  X(csym, is_word(c))                                                                              \
  X(csymf, is_word(c) && !is_digit(c))                                                             \
  X(prolog_var_start, class_of(c) == CHAR_UPPER)                                                   \
  X(prolog_atom_start, class_of(c) == CHAR_LOWER)                                                  \
  X(prolog_identifier_continue, is_alphanumeric(c))                                                \
  X(prolog_symbol, class_of(c) == CHAR_SYMBOL)                                                     \
  X(ascii, c >= 0 && c < 128)                                                                      \
  X(white, c == ' ' || c == '\t')                                                                  \
  X(cntrl, iswcntrl_l(c, unicode_locale()))                                                        \
  X(digit, is_digit(c))                                                                            \
  X(space, is_space(c))                                                                            \
  X(print, iswprint_l(c, unicode_locale()))                                                        \
  X(graph, iswgraph_l(c, unicode_locale()))                                                        \
  X(lower, iswlower_l(c, unicode_locale()))                                                        \
  X(upper, iswupper_l(c, unicode_locale()))                                                        \
  X(punct, iswpunct_l(c, unicode_locale()))                                                        \
  X(end_of_file, c == END_OF_FILE)                                                                 \
  X(end_of_line, c >= '\n' && c <= '\r')                                                           \
  X(newline, c == '\n')                                                                            \
  X(period, is_one_of(c, ".?!"))                                                                   \
  X(quote, is_one_of(c, "'\"`"))
#define CHARACTER_TYPES(X)                                                                         \
  X(upper, iswupper_l(c, unicode_locale()) ? lower_case(c) : NO)                                   \
  X(lower, iswlower_l(c, unicode_locale()) ? upper_case(c) : NO)                                   \
  X(to_lower, upper_case(c))                                                                       \
  X(to_upper, lower_case(c))                                                                       \
  X(paren, closing_bracket(c))
#define NUMBER_TYPES(X)                                                                            \
  X(digit, is_digit(c) ? c - '0' : NO)                                                             \
  X(xdigit, hexadecimal_weight(c))                                                                 \
  X(code, c)

#define DEFINE_PLAIN(name, test)                                                                   \
  static int test_##name(int c) { return (test) ? 0 : NO; }
#define DEFINE_VALUED(name, value)                                                                 \
  static int value_##name(int c) { return c == END_OF_FILE ? NO : (value); }
PLAIN_TYPES(DEFINE_PLAIN)
CHARACTER_TYPES(DEFINE_VALUED)
NUMBER_TYPES(DEFINE_VALUED)

typedef struct {
  const char *name;
  int (*value)(int c);
  enum { PLAIN, OF_CHARACTER, OF_NUMBER } kind;
} Type;

#define PLAIN_ENTRY(name, test) {#name, test_##name, PLAIN},
#define CHARACTER_ENTRY(name, value) {#name, value_##name, OF_CHARACTER},
#define NUMBER_ENTRY(name, value) {#name, value_##name, OF_NUMBER},
static const Type types[] = {PLAIN_TYPES(PLAIN_ENTRY) CHARACTER_TYPES(CHARACTER_ENTRY)
                                 NUMBER_TYPES(NUMBER_ENTRY)};
enum { TYPES = sizeof types / sizeof *types };

typedef struct {
  Cell of_type[TYPES];
} Functors;

static void open_functors(Machine *m, void *state) {
  for (size_t n = 0; n < TYPES; n++)
    ((Functors *)state)->of_type[n] =
        make_functor(intern_string(m, types[n].name), types[n].kind != PLAIN);
}

PART(Functors, functors, open_functors, NULL)

static int need_type(Machine *m, Cell type) {
  for (int n = 0; is_callable(type) && n < TYPES; n++)
    if (functors(m)->of_type[n] == functor_of(type)) return n;
  type_error(m, "char_type", type);
}

// Both built-ins take a character as a code, an atom or a string.
static int need_character(Machine *m, Cell c) {
  if (is_int(c) && int_of(c) >= END_OF_FILE && int_of(c) <= MAX_CHARACTER) return (int)int_of(c);
  if (c == ATOM("end_of_file")) return END_OF_FILE;
  Text text;
  if (!get_text(m, c, TEXT_ATOM | TEXT_STRING, &text) || utf8_length(text) != 1)
    type_error(m, "character", c);
  return utf8_decode(&text.bytes);
}

// The arguments, then the shape of characters in answers, then the pair that is next to be tried.
enum { CHARACTER, TYPE, AS_CODES, NEXT_CHARACTER, NEXT_TYPE, STATE };

static Cell character_term(Machine *m, const Cell *a, int c) {
  if (int_of(a[AS_CODES])) return make_int(c);
  return c == END_OF_FILE ? ATOM("end_of_file") : make_character(m, c);
}

// The value that the type's argument asks for, or NO if any will do.
static int64_t wanted_value(Machine *m, Cell type) {
  if (!is_compound(type) || is_var(argument(type, 0))) return NO;
  return types[need_type(m, type)].kind == OF_NUMBER ? need_int(m, argument(type, 0))
                                                     : need_character(m, argument(type, 0));
}

// to_lower(Other) says that c is Other in lower case, which both a and A may be.
static bool has_value(const Type *type, int c, int64_t wanted) {
  if (wanted == NO) return type->value(c) != NO;
  if (type->value == value_to_lower) return c == lower_case((int)wanted);
  if (type->value == value_to_upper) return c == upper_case((int)wanted);
  return type->value(c) == wanted;
}

// Moves on to the first pair of a character and a type that fits the arguments.
static bool find_pair(Machine *m, const Cell *a, int *c, int *type) {
  int64_t wanted = wanted_value(m, a[TYPE]);
  int first = is_var(a[TYPE]) ? 0 : need_type(m, a[TYPE]),
      last = is_var(a[TYPE]) ? TYPES - 1 : first;
  int highest = is_var(a[CHARACTER]) ? MAX_CHARACTER : *c;
  if (*type < first) *type = first;
  for (; *c <= highest; ++*c, *type = first)
    for (; *type <= last; ++*type)
      if (has_value(&types[*type], *c, wanted)) return true;
  return false;
}

static bool next_pair(Machine *m, Cell *a) {
  int c = (int)int_of(a[NEXT_CHARACTER]), type = (int)int_of(a[NEXT_TYPE]);
  if (!find_pair(m, a, &c, &type)) return false;
  a[NEXT_CHARACTER] = make_int(c);
  a[NEXT_TYPE] = make_int(type + 1);
  if (is_var(a[CHARACTER]) || is_var(a[TYPE])) push_redo(m, next_pair, STATE);
  Cell functor = functors(m)->of_type[type], found = functor_name(functor);
  if (types[type].kind != PLAIN) {
    int value = types[type].value(c);
    Cell term = types[type].kind == OF_NUMBER ? make_int(value) : character_term(m, a, value);
    found = wanted_value(m, a[TYPE]) == NO ? make_compound(m, functor, &term) : a[TYPE];
  }
  return (!is_var(a[CHARACTER]) || unify(m, a[CHARACTER], character_term(m, a, c))) &&
         unify(m, a[TYPE], found);
}

static bool classify(Machine *m, Cell *a, bool as_codes) {
  if (is_var(a[CHARACTER])) need_bound(m, a[TYPE]);
  a[AS_CODES] = make_int(as_codes);
  a[NEXT_CHARACTER] =
      make_int(is_var(a[CHARACTER]) ? END_OF_FILE : need_character(m, a[CHARACTER]));
  a[NEXT_TYPE] = make_int(0);
  return next_pair(m, a);
}

BUILTIN(char_type, "char_type(?Char, ?Type)",
        "Char is of a type such as alpha, space, punct, digit(Weight) or upper(Lower).") {
  return classify(m, a, false);
}

BUILTIN(code_type, "code_type(?Code, ?Type)", "The same as char_type/2, with codes in answers.") {
  return classify(m, a, true);
}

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
