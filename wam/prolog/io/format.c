// format/1, format/2 and format/3. The text is laid out in memory, and then written.
#include "core/builtin.h"
#include "core/terms/utf8.h"
#include "prolog/arithmetic/arithmetic.h"
#include "prolog/io/capture.h"
#include "prolog/io/columns.h"
#include "prolog/io/format_number.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"
#include "prolog/io/write.h"

enum { NO_COUNT = -1, MAX_COUNT = 100000000, DEFAULT_DIGITS = 6, DEFAULT_WIDTH = 8 };
enum { DEFAULT_BASE = 8, MAX_BASE = 36 };

typedef struct {
  Machine *m;
  const char *cursor, *end; // what is left of the template
  Cell arguments;           // a list of those that are left
  Cell module;              // for the goals of ~@
  Cell output;              // a sink, a stream, or 0 for the current output
  Columns out;
} Formatter;

static bool writes_to_sink(const Formatter *f) { return f->output && is_sink(f->output); }

// The stream is looked up each time, since a goal in the arguments may have closed it.
static void send_text(Formatter *f) {
  if (!writes_to_sink(f))
    stream_write(f->m, need_output(f->m, f->output, CHARACTERS), take_text(&f->out));
}

static _Noreturn void refuse(Formatter *f, Cell formal) {
  send_text(f);
  throw_error(f->m, formal);
}

static _Noreturn void format_error(Formatter *f, const char *message) {
  refuse(f, TERM(f->m, "format", intern_string(f->m, message)));
}

static _Noreturn void bad_argument(Formatter *f, int directive, Cell culprit) {
  refuse(f, TERM(f->m, "format_argument_type", make_character(f->m, directive), culprit));
}

static Cell next_argument(Formatter *f) {
  if (f->arguments == NIL) format_error(f, "not enough arguments");
  Cell first = head_of(f->arguments);
  f->arguments = tail_of(f->arguments);
  return first;
}

static int next_character(Formatter *f) {
  if (f->cursor == f->end) format_error(f, "truncated format specification");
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
      format_error(f, "no or negative integer for `*' argument");
    count = int_of(given);
  } else {
    while (count <= MAX_COUNT && f->cursor < f->end && *f->cursor >= '0' && *f->cursor <= '9')
      count = (count == NO_COUNT ? 0 : 10 * count) + *f->cursor++ - '0';
  }
  if (count > MAX_COUNT) format_error(f, "a count may be at most 100,000,000");
  return (int)count;
}

static int count_or(int count, int otherwise) { return count == NO_COUNT ? otherwise : count; }

static Text text_argument(Formatter *f, int directive, unsigned shapes) {
  Cell term = next_argument(f);
  Text text;
  if (!get_text(f->m, term, shapes, &text)) bad_argument(f, directive, term);
  return text;
}

static Cell integer_argument(Formatter *f, int directive) {
  Cell term = next_argument(f);
  Cell value = evaluate(f->m, term);
  if (!is_integer(value)) bad_argument(f, directive, term);
  return value;
}

static int checked_code(Formatter *f, int directive, Cell code) {
  if (!is_int(code) || !is_character_code(int_of(code))) bad_argument(f, directive, code);
  return (int)int_of(code);
}

static void write_in_base(Formatter *f, int directive, int base) {
  if (base < 2 || base > MAX_BASE) domain_error(f->m, "radix", make_int(base));
  write_integer(f->m, &f->out.text, integer_argument(f, directive),
                directive == 'r' ? base : -base);
}

static bool run_goal(Formatter *f) {
  Cell goal = TERM(f->m, ":", f->module, next_argument(f));
  if (!f->out.fills.length) send_text(f);
  return capture_output(f->m, &f->out.text, goal);
}

// Only ~@ can fail.
static bool run_directive(Formatter *f) {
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
  case 's':
    buffer_append(m, text, text_argument(f, directive, TEXT_LIST | TEXT_STRING | TEXT_ATOM));
    break;
  case 'c':
    append_repeated(m, text, checked_code(f, directive, next_argument(f)), count_or(count, 1));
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
  case 'R': write_in_base(f, directive, count_or(count, DEFAULT_BASE)); break;
  case 'e':
  case 'f':
  case 'g':
    format_float(m, text, evaluate(m, next_argument(f)), (char)directive,
                 count_or(count, DEFAULT_DIGITS));
    break;
  case '@': return run_goal(f);
  case 'i': next_argument(f); break;
  case '~': PUSH(m, text, char, '~'); break;
  case 'n': append_repeated(m, text, '\n', count_or(count, 1)); break;
  case 'N': append_repeated(m, text, '\n', current_column(&f->out) > 0); break;
  case 't': add_fill(m, &f->out, checked_code(f, directive, make_int(count_or(count, ' ')))); break;
  case '|': stop_at(m, &f->out, count == NO_COUNT ? current_column(&f->out) : count); break;
  case '+': stop_at(m, &f->out, f->out.stop + count_or(count, DEFAULT_WIDTH)); break;
  default:
    refuse(f, TERM(m, "existence_error", ATOM("format_character"), make_character(m, directive)));
  }
  return true;
}

// The arguments are a list, or else one argument alone. Only the first module is the caller's: in
// format("~w", a:b), a:b is the argument.
static void take_arguments(Formatter *f, Cell arguments) {
  bool qualified = has_functor(arguments, FUNCTOR(":", 2));
  f->module = qualified ? argument(arguments, 0) : ATOM("user");
  f->arguments = qualified ? argument(arguments, 1) : arguments;
  Cell end;
  skip_list(f->arguments, &end);
  if (end != NIL) f->arguments = make_pair(f->m, f->arguments, NIL);
}

static bool format_to(Machine *m, Cell output, Cell template, Cell arguments) {
  Formatter f = {.m = m, .output = output};
  if (!writes_to_sink(&f)) f.out.position = need_output(m, output, CHARACTERS)->position;
  Text text = need_text(m, template, TEXT_ANY & ~TEXT_NUMBER);
  f.cursor = text.bytes;
  f.end = text.bytes + text.length;
  take_arguments(&f, arguments);
  while (f.cursor < f.end) {
    if (!skip(&f, '~'))
      PUSH(m, &f.out.text, char, *f.cursor++);
    else if (!run_directive(&f))
      return false;
  }
  if (f.arguments != NIL) format_error(&f, "too many arguments");
  send_text(&f);
  return !writes_to_sink(&f) || unify_sink(m, output, take_text(&f.out));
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
  return format_to(m, a[0], a[1], a[2]);
}
