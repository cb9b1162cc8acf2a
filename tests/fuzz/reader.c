// Reads the input as a source file in any encoding. Each term, once written, must read back.
#include "core/query.h"
#include "harness.h"
#include "prolog/io/encoding.h"
#include "prolog/io/read.h"
#include "prolog/io/write.h"

const char *const fuzz_program = NULL;

typedef struct {
  Stream stream;
  Cell term; // 0 at the end
} Source;

static void read_next(Machine *m, void *data) {
  Source *source = data;
  Reading how = default_reading(m);
  how.wants_variables = true;
  Cell term = read_term(m, &source->stream, &how);
  source->term = how.at_end ? 0 : term;
}

static void check_round_trip(Machine *m, Cell term, Writing how) {
  Buffer text = {0};
  write_term(m, &text, term, how);
  buffer_append(m, &text, (Text){" .", 2});
  Source again = {text_stream(buffer_text(&text)), 0};
  if (!protect(m, read_next, &again) || !again.term)
    report_fault("this does not read", buffer_text(&text));
  if (!call_once(m, TERM(m, "=@=", term, again.term), false))
    report_fault("this reads as another term", buffer_text(&text));
}

// Operators of every type, with equal priorities and shared names.
static void define_operators(Machine *m) {
  if (is_operator(find_operators(m, current_syntax(m), ATOM("fy")))) return;
  call_once(m,
            parse(m, "op(200, fy, fy), op(200, fx, fx), op(200, xf, xf), op(200, yf, [yf, !]),"
                     "op(200, yfx, yfx), op(200, xfy, xfy), op(700, fx, ['a b', @]),"
                     "op(700, xfx, ['a b', e]), op(9, yf, @)"),
            false);
}

void fuzz(Machine *m, Text input) {
  define_operators(m);
  Source source = {text_stream(input), 0};
  source.stream.guessing = true;
  source.stream.newline = NEWLINE_DOS;
  examine_stream(&source.stream);
  for (;;) {
    size_t before = source.stream.next;
    if (!protect(m, read_next, &source)) {
      if (m->ball_kind != CATCHABLE) return;
      if (source.stream.next == before) report_fault("an error makes no progress", input);
      continue;
    }
    if (!source.term) return;
    check_round_trip(m, source.term, (Writing){.quoted = true});
    check_round_trip(m, source.term, (Writing){.quoted = true, .spacing = true});
    check_round_trip(m, source.term, (Writing){.quoted = true, .ignore_ops = true});
  }
}
