// char_type/2 and code_type/2: the types of characters, which follow Unicode.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/io/text.h"
#include "prolog/text/unicode.h"

enum { NO = -2, END_OF_FILE = -1 };

static bool is_one_of(int c, const char *set) { return c > 0 && c < 128 && strchr(set, c); }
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
  const Cell *known = functors(m)->of_type, functor = is_callable(type) ? functor_of(type) : 0;
  for (int n = 0; n < TYPES; n++)
    if (known[n] == functor) return n;
  type_error(m, "char_type", type);
}

// Both built-ins take a character as a code, an atom or a string.
static int need_character(Machine *m, Cell c) {
  if (is_int(c) && (int_of(c) == END_OF_FILE || is_character_code(int_of(c))))
    return (int)int_of(c);
  if (c == ATOM("end_of_file")) return END_OF_FILE;
  Text text;
  if (!get_text(m, c, TEXT_ATOM | TEXT_STRING, &text) || utf8_length(text) != 1)
    type_error(m, "character", c);
  return utf8_decode(&text.bytes);
}

// The arguments, and the state that follows them while there may be more answers.
enum { CHARACTER, TYPE, AS_CODES, KNOWN, WANTED, NEXT, LAST, STATE };

static Cell character_term(Machine *m, const Cell *a, int c) {
  if (int_of(a[AS_CODES])) return make_int(c);
  return c == END_OF_FILE ? ATOM("end_of_file") : make_character(m, c);
}

// The value that the type's argument asks for, or NO if any will do.
static int wanted_value(Machine *m, Cell term, const Type *type) {
  if (type->kind == PLAIN || is_var(argument(term, 0))) return NO;
  if (type->kind == OF_CHARACTER) return need_character(m, argument(term, 0));
  int64_t number = need_int(m, argument(term, 0));
  return number >= 0 && number <= MAX_CHARACTER ? (int)number : END_OF_FILE;
}

typedef struct {
  int first, last;
} Span;

static Span only(int n) { return (Span){n, n}; }

// The characters that may be of a type with the wanted value.
static Span candidates(const Type *type, int wanted) {
  int (*value)(int) = type->value;
  if (value == test_digit || value == value_digit || value == value_xdigit || value == value_paren)
    return (Span){0, 127};
  if (wanted == NO) return (Span){END_OF_FILE, MAX_CHARACTER};
  if (value == value_code) return only(wanted);
  return only(value == value_lower || value == value_to_lower ? lower_case(wanted)
                                                              : upper_case(wanted));
}

// to_lower(Other) says that c is Other in lower case, which both a and A may be.
static bool has_value(const Type *type, int c, int wanted) {
  if (c != END_OF_FILE && !is_character_code(c)) return false;
  if (wanted == NO) return type->value(c) != NO;
  if (type->value == value_to_lower) return c == lower_case(wanted);
  if (type->value == value_to_upper) return c == upper_case(wanted);
  return type->value(c) == wanted;
}

// One of the character and the type is known, so the answers lie along the other: `next` runs over
// the characters if the type is known, and over the types if not.
static bool next_answer(Machine *m, Cell *a) {
  bool over_types = is_var(a[TYPE]);
  int next = (int)int_of(a[NEXT]), last = (int)int_of(a[LAST]);
  int known = (int)int_of(a[KNOWN]), wanted = (int)int_of(a[WANTED]);
  while (next <= last &&
         !has_value(&types[over_types ? next : known], over_types ? known : next, wanted))
    next++;
  if (next > last) return false;
  a[NEXT] = make_int(next + 1);
  if (next < last) push_redo(m, next_answer, STATE);
  int type = over_types ? next : known, c = over_types ? known : next;
  Cell functor = functors(m)->of_type[type], found = functor_name(functor);
  if (types[type].kind != PLAIN) {
    int value = types[type].value(c);
    Cell term = types[type].kind == OF_NUMBER ? make_int(value) : character_term(m, a, value);
    found = wanted == NO ? make_compound(m, functor, &term) : a[TYPE];
  }
  return (!is_var(a[CHARACTER]) || unify(m, a[CHARACTER], character_term(m, a, c))) &&
         unify(m, a[TYPE], found);
}

static bool classify(Machine *m, Cell *a, bool as_codes) {
  int c = is_var(a[CHARACTER]) ? NO : need_character(m, a[CHARACTER]), known = c, wanted = NO;
  Span span = {0, TYPES - 1};
  if (c == NO || !is_var(a[TYPE])) {
    known = need_type(m, need_bound(m, a[TYPE]));
    wanted = wanted_value(m, a[TYPE], &types[known]);
    span = c == NO ? candidates(&types[known], wanted) : only(c);
  }
  a[AS_CODES] = make_int(as_codes);
  a[KNOWN] = make_int(known);
  a[WANTED] = make_int(wanted);
  a[NEXT] = make_int(span.first);
  a[LAST] = make_int(span.last);
  return next_answer(m, a);
}

BUILTIN(char_type, "char_type(?Char, ?Type)",
        "Char is of a type such as alpha, space, punct, digit(Weight) or upper(Lower).") {
  return classify(m, a, false);
}

BUILTIN(code_type, "code_type(?Code, ?Type)", "The same as char_type/2, with codes in answers.") {
  return classify(m, a, true);
}
