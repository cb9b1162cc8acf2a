// Reads the input as FlatZinc, after some declarations that it may use, and posts it. An error must
// have its place.
#include "core/query.h"
#include "core/terms/record.h"
#include "core/terms/utf8.h"
#include "harness.h"
#include "prolog/io/stream.h"

const char *const fuzz_program = NULL;

static const char declarations[] =
    "var 1..9: x; var -70..70: y; var int: z; var {1,3,99}: h; var bool: a; var bool: b;"
    "var 0..1: i; array [1..3] of var int: V = [x,y,i]; array [1..3] of var bool: B = [a,b,a];"
    "array [1..3] of int: I = [2,-1,1152921504606846975]; set of int: S = {1,3};\n";

static void load(Machine *m, void *stream) {
  Cell goal = TERM(m, "$flatzinc_load", stream_term(m, stream), ATOM("fuzz.fzn"), new_variable(m));
  call_once(m, goal, false);
}

void fuzz(Machine *m, Text input) {
  static const char *const openings[] = {"", "constraint "}, *const endings[] = {"",
                                                                                 ";solve satisfy;"};
  size_t frame = choose(&input, 4);
  const char *parts[] = {declarations, openings[frame & 1], endings[frame >> 1]};
  Buffer text = {0};
  for (size_t n = 0; n < 3; n++) {
    if (n == 2) buffer_append(m, &text, utf8_from_bytes(m, input));
    buffer_append(m, &text, (Text){parts[n], strlen(parts[n])});
  }
  Stream *stream = open_text(m, buffer_text(&text));
  bool refused = !protect(m, load, stream) && m->ball_kind == CATCHABLE;
  Cell ball = refused ? recall_term(m, m->ball) : 0;
  close_stream(m, stream);
  if (refused && !has_functor(argument(ball, 1), FUNCTOR("place", 3)) &&
      !has_functor(argument(ball, 0), FUNCTOR("resource_error", 1)))
    report_fault("this error has no place", buffer_text(&text));
}
