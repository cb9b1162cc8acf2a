// The built-ins that write terms.
#include "core/builtin.h"
#include "core/terms/seen.h"
#include "prolog/io/spelling.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"
#include "prolog/io/write.h"
#include "prolog/system/options.h"

// Lists a term's variables in order, and leaves in the table whether each occurs once or more.
static Buffer count_variables(Machine *m, Cell term, SeenTable *visits) {
  Buffer variables = {0};
  Buffer waiting = {0};
  PUSH(m, &waiting, Cell, deref(term));
  while (waiting.length) {
    Cell next = POP(&waiting, Cell);
    if (is_atomic(next)) continue;
    Cell count = ++*seen_entry(m, visits, next);
    if (is_var(next) && count == 1) PUSH(m, &variables, Cell, next);
    if (is_var(next) || count > 2) continue; // a second visit shows that all within is repeated
    for (size_t n = arity_of(next); n--;) PUSH(m, &waiting, Cell, argument(next, n));
  }
  return variables;
}

// A, B, ... for the variables that are repeated, and _ for the others.
static Cell canonical_names(Machine *m, Cell term) {
  SeenTable visits = {0};
  Buffer variables = count_variables(m, term, &visits);
  Buffer name = {0};
  Cell bindings = NIL;
  int64_t named = 0;
  for (size_t n = 0; n < COUNT(&variables, Cell); n++) {
    Cell variable = ITEMS(&variables, Cell)[n];
    name.length = 0;
    if (*seen_entry(m, &visits, variable) == 1)
      PUSH(m, &name, char, '_');
    else
      write_term(m, &name, TERM(m, "$VAR", make_int(named++)), AS_WRITE);
    bindings =
        make_pair(m, TERM(m, "=", intern_unpinned(m, buffer_text(&name)), variable), bindings);
  }
  return bindings;
}

void write_canonical(Machine *m, Buffer *buffer, Cell term) {
  Writing how = {.quoted = true, .ignore_ops = true, .variable_names = canonical_names(m, term)};
  write_term(m, buffer, term, how);
}

static Cell checked_names(Machine *m, const Options *o) {
  Cell end;
  skip_list(o->value, &end);
  if (need_bound(m, end) != NIL) bad_option(m, o);
  for (Cell rest = o->value; rest != NIL; rest = tail_of(rest)) {
    Cell binding = need_bound(m, head_of(rest));
    if (!has_functor(binding, FUNCTOR("=", 2)) || !is_atom(need_bound(m, argument(binding, 0))))
      bad_option(m, o);
  }
  return o->value;
}

static int64_t option_up_to(Machine *m, const Options *o, int64_t most) {
  Cell value = need_bound(m, o->value);
  if (!is_int(value) || int_of(value) < 0 || int_of(value) > most) bad_option(m, o);
  return int_of(value);
}

typedef struct {
  Writing how;
  bool full_stop, new_line;
} WriteOptions;

static bool *flag_named(WriteOptions *all, Cell name) {
  const struct {
    Cell name;
    bool *place;
  } flags[] = {
      {ATOM("quoted"), &all->how.quoted},         {ATOM("ignore_ops"), &all->how.ignore_ops},
      {ATOM("numbervars"), &all->how.numbervars}, {ATOM("portray"), &all->how.portray},
      {ATOM("dotlists"), &all->how.dot_lists},    {ATOM("brace_terms"), &all->how.brace_terms},
      {ATOM("fido"), &all->how.syntax.fido},      {ATOM("fido_syntax"), &all->how.syntax.fido},
      {ATOM("fullstop"), &all->full_stop},        {ATOM("nl"), &all->new_line}};
  for (size_t n = 0; n < sizeof flags / sizeof *flags; n++)
    if (flags[n].name == name) return flags[n].place;
  return NULL;
}

static void set_write_option(Machine *m, WriteOptions *all, const Options *o) {
  bool *flag = flag_named(all, o->name);
  if (flag)
    *flag = option_flag(m, o);
  else if (o->name == ATOM("max_depth"))
    all->how.max_depth = (size_t)option_up_to(m, o, INT_CELL_MAX);
  else if (o->name == ATOM("priority"))
    all->how.below = MAX_PRIORITY - (int)option_up_to(m, o, MAX_PRIORITY);
  else if (o->name == ATOM("spacing"))
    all->how.spacing = option_choice(m, o, (const char *[]){"standard", "next_argument", NULL});
  else if (o->name == ATOM("variable_names"))
    all->how.variable_names = checked_names(m, o);
  else if (o->name == ATOM("module"))
    all->how.syntax.module = need_atom(m, o->value);
  else if (o->name != ATOM("cycles"))
    unknown_option(m, o);
}

void write_with_options(Machine *m, Buffer *buffer, Cell term, Cell options) {
  WriteOptions all = {.how.syntax = current_syntax(m)};
  for (Options o = options_of(m, options, "write_option"); next_option(m, &o);)
    set_write_option(m, &all, &o);
  write_term(m, buffer, term, all.how);
  if (all.full_stop) {
    int last = buffer->length ? buffer->bytes[buffer->length - 1] : ' ';
    if (last < 0 || would_join(last, '.')) PUSH(m, buffer, char, ' ');
    PUSH(m, buffer, char, '.');
  }
  if (all.full_stop || all.new_line) PUSH(m, buffer, char, all.new_line ? '\n' : ' ');
}

// The stream is looked up again, since portray/1 may have closed it.
static bool send(Machine *m, Cell stream, const Buffer *text) {
  stream_write(m, need_output(m, stream, CHARACTERS), buffer_text(text));
  return true;
}

static bool send_term(Machine *m, Cell stream, Cell term, Writing how, bool new_line) {
  Buffer text = {0};
  write_term(m, &text, term, how);
  if (new_line) PUSH(m, &text, char, '\n');
  return send(m, stream, &text);
}

static bool send_canonical(Machine *m, Cell stream, Cell term) {
  Buffer text = {0};
  write_canonical(m, &text, term);
  return send(m, stream, &text);
}

static bool send_with_options(Machine *m, Cell stream, Cell term, Cell options) {
  Buffer text = {0};
  need_output(m, stream, CHARACTERS);
  write_with_options(m, &text, term, options);
  return send(m, stream, &text);
}

STANDARD(write_1, "write(+Term)", "Writes Term with operators and without quotes.") {
  return send_term(m, 0, a[0], AS_WRITE, false);
}
STANDARD(write_2, "write(+Stream, +Term)", "As write/1, to Stream.") {
  return send_term(m, a[0], a[1], AS_WRITE, false);
}
BUILTIN(writeln_1, "writeln(+Term)", "Writes Term as write/1 does, and ends the line.") {
  return send_term(m, 0, a[0], AS_WRITE, true);
}
BUILTIN(writeln_2, "writeln(+Stream, +Term)", "As writeln/1, to Stream.") {
  return send_term(m, a[0], a[1], AS_WRITE, true);
}
STANDARD(writeq_1, "writeq(+Term)", "Writes Term with the quotes that reading it back needs.") {
  return send_term(m, 0, a[0], AS_WRITEQ, false);
}
STANDARD(writeq_2, "writeq(+Stream, +Term)", "As writeq/1, to Stream.") {
  return send_term(m, a[0], a[1], AS_WRITEQ, false);
}
BUILTIN(print_1, "print(+Term)", "As writeq/1, but the program's portray/1 may write any part.") {
  return send_term(m, 0, a[0], AS_PRINT, false);
}
BUILTIN(print_2, "print(+Stream, +Term)", "As print/1, to Stream.") {
  return send_term(m, a[0], a[1], AS_PRINT, false);
}
STANDARD(write_canonical_1, "write_canonical(+Term)", "Writes Term with quotes and no operators.") {
  return send_canonical(m, 0, a[0]);
}
STANDARD(write_canonical_2, "write_canonical(+Stream, +Term)", "As write_canonical/1, to Stream.") {
  return send_canonical(m, a[0], a[1]);
}
STANDARD(write_term_2, "write_term(+Term, +Options)",
         "Writes Term with options such as quoted(true), max_depth(N) and variable_names(Names).") {
  return send_with_options(m, 0, a[0], a[1]);
}
STANDARD(write_term_3, "write_term(+Stream, +Term, +Options)", "As write_term/2, to Stream.") {
  return send_with_options(m, a[0], a[1], a[2]);
}
