// format/1, format/2 and format/3. The text is made whole in memory, and then written.
#include "builtins/arithmetic.h"
#include "builtins/text.h"
#include "emulator/builtin.h"
#include "io/capture.h"
#include "io/columns.h"
#include "io/format_number.h"
#include "io/stream_table.h"
#include "io/utf8.h"
#include "io/write.h"

enum { NO_COUNT = -1, MAX_COUNT = 100000000, DEFAULT_DIGITS = 6, DEFAULT_WIDTH = 8, MAX_BASE = 36 };

typedef struct {
  Machine *m;
  const char *cursor, *end; // what is left of the template
  Cell arguments;           // a list of those that are left
  Cell module;              // for the goals of ~@
  Columns out;
} Formatter;

static _Noreturn void format_error(Machine *m, const char *message) {
  throw_error(m, TERM(m, "format", intern_string(m, message)));
}

static _Noreturn void bad_argument(Machine *m, int directive, Cell culprit) {
  need_bound(m, culprit);
  throw_error(m, TERM(m, "format_argument_type", make_character(m, directive), culprit));
}

static Cell next_argument(Formatter *f) {
  if (f->arguments == NIL) format_error(f->m, "too few arguments");
  Cell first = head_of(f->arguments);
  f->arguments = tail_of(f->arguments);
  return first;
}

static int next_character(Formatter *f) {
  if (f->cursor == f->end) format_error(f->m, "truncated format specification");
  return utf8_decode(&f->cursor);
}

static bool skip(Formatter *f, char expected) {
  bool found = f->cursor < f->end && *f->cursor == expected;
  f->cursor += found;
  return found;
}

// What stands between the tilde and the directive: digits, * or `c.
static int read_count(Formatter *f) {
  int64_t count = NO_COUNT;
  if (skip(f, '`')) return next_character(f);
  if (skip(f, '*')) {
    Cell given = next_argument(f);
    if (!is_int(given) || int_of(given) < 0)
      format_error(f->m, "no or negative integer for `*' argument");
    count = int_of(given);
  } else {
    while (count <= MAX_COUNT && f->cursor < f->end && *f->cursor >= '0' && *f->cursor <= '9')
      count = (count == NO_COUNT ? 0 : 10 * count) + *f->cursor++ - '0';
  }
  if (count > MAX_COUNT) format_error(f->m, "a count may be at most 100,000,000");
  return (int)count;
}

static int count_or(int count, int otherwise) { return count == NO_COUNT ? otherwise : count; }

static Text text_argument(Formatter *f, int directive, unsigned shapes) {
  Cell term = next_argument(f);
  Text text;
  if (!get_text(f->m, term, shapes, &text)) bad_argument(f->m, directive, term);
  return text;
}

static Cell integer_argument(Formatter *f, int directive) {
  Cell term = next_argument(f);
  Cell value = is_compound(term) ? evaluate(f->m, term) : term;
  if (!is_integer(value)) bad_argument(f->m, directive, term);
  return value;
}

static int checked_code(Machine *m, int directive, Cell code) {
  if (!is_int(code) || int_of(code) < 0 || int_of(code) > MAX_CHARACTER)
    bad_argument(m, directive, code);
  return (int)int_of(code);
}

static void write_in_base(Formatter *f, int directive, int base) {
  if (base == NO_COUNT) format_error(f->m, "r,R requires radix");
  if (base < 2 || base > MAX_BASE) domain_error(f->m, "radix", make_int(base));
  write_integer(f->m, &f->out.text, integer_argument(f, directive), directive == 'r' ? base : -base);
}

static void end_lines(Formatter *f, int count) {
  append_repeated(f->m, &f->out.text, '\n', (size_t)count);
  f->out.stop = 0;
}

static _Noreturn void unknown_directive(Machine *m, int directive) {
  Buffer message = {0};
  buffer_append(m, &message, atom_text(m, ATOM("unknown directive: ~")));
  utf8_append(m, &message, directive);
  throw_error(m, TERM(m, "format", intern(m, buffer_text(&message))));
}

static void run_directive(Formatter *f) {
  Machine *m = f->m;
  Buffer *text = &f->out.text;
  int count = read_count(f);
  skip(f, ':'); // asks for the locale's digit groups, and our locale has none
  int directive = next_character(f);
  switch (directive) {
  case 'w': write_term(m, text, next_argument(f), AS_WRITE); break;
  case 'q': write_term(m, text, next_argument(f), AS_WRITEQ); break;
  case 'p': write_term(m, text, next_argument(f), AS_PRINT); break;
  case 'k': write_canonical(m, text, next_argument(f)); break;
  case 'W': {
    Cell term = next_argument(f);
    write_with_options(m, text, term, next_argument(f));
    break;
  }
  case 'a': buffer_append(m, text, text_argument(f, directive, TEXT_ATOMIC)); break;
  case 's': buffer_append(m, text, text_argument(f, directive, TEXT_LIST | TEXT_STRING | TEXT_ATOM)); break;
  case 'c':
    append_repeated(m, text, checked_code(m, directive, next_argument(f)), count_or(count, 1));
    break;
  case 'd':
  case 'D':
    format_integer(m, text, integer_argument(f, directive),
                   (Grouping){count_or(count, 0), 3, directive == 'D' ? ',' : 0});
    break;
  case 'I':
    format_integer(m, text, integer_argument(f, directive),
                   (Grouping){0, count_or(count, 3), count ? '_' : 0});
    break;
  case 'r':
  case 'R': write_in_base(f, directive, count); break;
  case 'e':
  case 'f':
  case 'g':
    format_float(m, text, evaluate(m, next_argument(f)), (char)directive,
                 count_or(count, DEFAULT_DIGITS));
    break;
  case '@': capture_output(m, text, TERM(m, ":", f->module, next_argument(f))); break;
  case 'i': next_argument(f); break;
  case '~': PUSH(m, text, char, '~'); break;
  case 'n': end_lines(f, count_or(count, 1)); break;
  case 'N': end_lines(f, current_column(&f->out) > 0); break;
  case 't': add_fill(m, &f->out, checked_code(m, directive, make_int(count_or(count, ' ')))); break;
  case '|': stop_at(m, &f->out, count == NO_COUNT ? current_column(&f->out) : count); break;
  case '+': stop_at(m, &f->out, f->out.stop + count_or(count, DEFAULT_WIDTH)); break;
  default: unknown_directive(m, directive);
  }
}

// The arguments are a list, or else one argument alone.
static Text format_text(Machine *m, int64_t column, Cell template, Cell arguments) {
  Text text = need_text(m, template, TEXT_ANY);
  Formatter f = {m, text.bytes, text.bytes + text.length, .module = ATOM("user"),
                 .out.position.column = column};
  // Only the first module is the caller's: in format("~w", a:b), a:b is the argument.
  f.arguments = arguments;
  if (has_functor(arguments, FUNCTOR(":", 2))) {
    f.module = argument(arguments, 0);
    f.arguments = argument(arguments, 1);
  }
  Cell end;
  skip_list(f.arguments, &end);
  if (end != NIL) f.arguments = make_pair(m, f.arguments, NIL);
  while (f.cursor < f.end) {
    char next = *f.cursor++;
    if (next == '~')
      run_directive(&f);
    else if (next == '\n')
      end_lines(&f, 1);
    else
      PUSH(m, &f.out.text, char, next);
  }
  if (f.arguments != NIL) format_error(m, "too many arguments");
  return buffer_text(&f.out.text);
}

// The stream is looked up again, since a goal in the arguments may have closed it.
static bool format_to(Machine *m, Cell stream, Cell template, Cell arguments) {
  int64_t column = need_output(m, stream, CHARACTERS)->position.column;
  Text text = format_text(m, column, template, arguments);
  stream_write(m, need_output(m, stream, CHARACTERS), text);
  return true;
}

BUILTIN(format_1, "format(+Template)", "As format/2, with no arguments.") {
  return format_to(m, 0, a[0], NIL);
}
BUILTIN(format_2, "format(+Template, :Arguments)",
        "Writes Template, with Arguments in place of directives such as ~w, ~a, ~d and ~2f.") {
  return format_to(m, 0, a[0], a[1]);
}
BUILTIN(format_3, "format(+Output, +Template, :Arguments)",
        "As format/2, to a stream or into atom(A), string(S), codes(Cs) or chars(Cs).") {
  Cell output = a[0];
  return is_sink(output) ? unify_sink(m, output, format_text(m, 0, a[1], a[2]))
                         : format_to(m, output, a[1], a[2]);
}
