// The built-ins that read terms, from a stream or from text.
#include "core/builtin.h"
#include "core/query.h"
#include "core/terms/record.h"
#include "prolog/io/read.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"
#include "prolog/io/write.h"
#include "prolog/system/options.h"

// What to do about a syntax error. All but the first and `quiet` print it; dec10 then reads on.
typedef enum { ON_ERROR_THROW, ON_ERROR_FAIL, ON_ERROR_QUIET, ON_ERROR_DEC10 } OnError;

typedef struct {
  Stream *stream; // or NULL to read the text
  Text text;
  Reading how;
  OnError on_error;
  Cell term;
} Request;

static Cell option_shape(Machine *m, const Options *o) {
  option_choice(m, o, (const char *[]){"codes", "chars", "atom", "string", NULL});
  return o->value;
}

static const Cell *variable_list(const Reading *how, Cell option) {
  if (option == ATOM("variable_names")) return &how->variable_names;
  if (option == ATOM("singletons")) return &how->singletons;
  return option == ATOM("variables") ? &how->variables : NULL;
}

static void set_read_option(Machine *m, Request *request, const Options *o) {
  Reading *how = &request->how;
  if (variable_list(how, o->name))
    how->wants_variables = true;
  else if (o->name == ATOM("module"))
    how->syntax.module = need_atom(m, o->value);
  else if (o->name == ATOM("fido") || o->name == ATOM("fido_syntax"))
    how->syntax.fido = option_flag(m, o);
  else if (o->name == ATOM("double_quotes"))
    how->double_quotes = option_shape(m, o);
  else if (o->name == ATOM("back_quotes"))
    how->back_quotes = option_shape(m, o);
  else if (o->name == ATOM("syntax_errors"))
    request->on_error =
        option_choice(m, o, (const char *[]){"error", "fail", "quiet", "dec10", NULL});
  else if (o->name != ATOM("term_position"))
    unknown_option(m, o);
}

static void run_request(Machine *m, void *data) {
  Request *request = data;
  request->term = request->stream ? read_term(m, request->stream, &request->how)
                                  : read_term_from_text(m, request->text, &request->how);
}

// Returns false after a syntax error that is not to be thrown.
static bool serve(Machine *m, Request *request) {
  if (request->on_error == ON_ERROR_THROW) {
    run_request(m, request);
    return true;
  }
  Cell stream = request->stream ? stream_term(m, request->stream) : 0;
  while (!protect(m, run_request, request)) {
    Cell ball = recall_term(m, m->ball);
    if (!has_functor(ball, FUNCTOR("error", 2)) ||
        !has_functor(argument(ball, 0), FUNCTOR("syntax_error", 1)))
      rethrow(m);
    if (request->on_error != ON_ERROR_QUIET)
      call_once(m, TERM(m, "print_message", ATOM("error"), ball), false);
    if (request->on_error != ON_ERROR_DEC10 || !stream) return false;
    request->stream = need_stream(m, stream);
  }
  return true;
}

static bool read_with_options(Machine *m, Request request, Cell term, Cell list) {
  const Options options = options_of(m, list, "read_option");
  request.how = default_reading(m);
  for (Options o = options; next_option(m, &o);) set_read_option(m, &request, &o);
  if (!serve(m, &request)) return false;
  for (Options o = options; next_option(m, &o);) {
    const Cell *variables = variable_list(&request.how, o.name);
    if (variables && !unify(m, o.value, *variables)) return false;
    if (o.name == ATOM("term_position") &&
        !unify(m, o.value, position_term(m, request.how.start, request.how.start_byte)))
      return false;
  }
  return unify(m, term, request.term);
}

static bool read_stream(Machine *m, Cell stream, Cell term, Cell options) {
  return read_with_options(m, (Request){.stream = need_input(m, stream, CHARACTERS)}, term,
                           options);
}

static bool read_text(Machine *m, Cell text, Cell term, Cell options) {
  unsigned shapes = text == NIL ? TEXT_ATOM : TEXT_ANY;
  return read_with_options(m, (Request){.text = need_text(m, text, shapes)}, term, options);
}

static bool convert(Machine *m, Cell term, Cell text, TextShape shape, Cell options) {
  if (!is_var(text)) return read_text(m, text, term, options);
  Buffer written = {0};
  write_with_options(m, &written, term, make_pair(m, TERM(m, "quoted", ATOM("true")), options));
  return unify(m, text, make_text(m, buffer_text(&written), shape));
}

STANDARD(read_1, "read(-Term)", "Reads a term that ends in a full stop, or end_of_file.") {
  return read_stream(m, 0, a[0], NIL);
}
STANDARD(read_2, "read(+Stream, -Term)", "As read/1, from Stream.") {
  return read_stream(m, a[0], a[1], NIL);
}
STANDARD(read_term_2, "read_term(-Term, +Options)",
         "Reads a term, with options such as variable_names(Names) and term_position(Position).") {
  return read_stream(m, 0, a[0], a[1]);
}
STANDARD(read_term_3, "read_term(+Stream, -Term, +Options)", "As read_term/2, from Stream.") {
  return read_stream(m, a[0], a[1], a[2]);
}
BUILTIN(read_clause, "read_clause(+Stream, -Term, +Options)",
        "As read_term/3, but it prints a syntax error and reads on.") {
  return read_stream(m, a[0], a[1], make_pair(m, TERM(m, "syntax_errors", ATOM("dec10")), a[2]));
}
BUILTIN(read_term_from_atom, "read_term_from_atom(+Text, -Term, +Options)",
        "As read_term/2, from Text, which needs no full stop.") {
  return read_text(m, a[0], a[1], a[2]);
}
BUILTIN(atom_to_term, "atom_to_term(+Text, -Term, -Bindings)",
        "Reads Term from Text. Bindings is a list of Name = Variable.") {
  return read_text(m, a[0], a[1], make_pair(m, TERM(m, "variable_names", a[2]), NIL));
}
BUILTIN(term_to_atom, "term_to_atom(?Term, ?Atom)", "Reads Term from Atom, or else writes it.") {
  return convert(m, a[0], a[1], TEXT_ATOM, NIL);
}
BUILTIN(term_string_2, "term_string(?Term, ?String)",
        "Reads Term from String, or else writes it.") {
  return convert(m, a[0], a[1], TEXT_STRING, NIL);
}
BUILTIN(term_string_3, "term_string(?Term, ?String, +Options)",
        "As term_string/2, with the options of read_term/2 or write_term/2.") {
  return convert(m, a[0], a[1], TEXT_STRING, a[2]);
}
