// The first bytes choose arguments, and the rest is a template. The result must be UTF-8.
#include "core/query.h"
#include "core/terms/utf8.h"
#include "harness.h"

const char *const fuzz_program = NULL;

static const char *const samples =
    "[0, 3, -7, 65, 55296, 1114112, 1152921504606846975, -123456789012345678901234567890,"
    " 1.5, -0.0, 1.0e308, 5.0e-324, 1.0Inf, 1.5NaN, a, '', 'é→😀', 'a\\nb\\tc\\b', \"text\","
    " `codes`, [a, b], [a|_], [], _, f(_, 'A'), 1 + 2, 1 / 0, 10 ** 400, '$VAR'(1),"
    " [55296], true, fail, nl, write(é), throw(ball), put_code(55296), format(\"~t~9|\"),"
    " (current_output(S), close(S)),"
    " [quoted(true), max_depth(2)], [fullstop(true)], [priority(0)], cyclic]";

static Cell choose_argument(Machine *m, Text *input, Cell choices) {
  Cell chosen = choose_from(m, input, choices);
  if (chosen != ATOM("cyclic")) return chosen;
  Cell pair = make_pair(m, make_int('a'), NIL);
  return arguments_of(pair)[1] = pair;
}

void fuzz(Machine *m, Text input) {
  enum { MAX_ARGUMENTS = 6 };
  Cell choices = parse(m, samples);
  Cell arguments = NIL;
  for (size_t n = choose(&input, MAX_ARGUMENTS); n--;)
    arguments = make_pair(m, choose_argument(m, &input, choices), arguments);
  Cell template = make_string(m, utf8_from_bytes(m, input));
  Cell result = new_variable(m);
  if (!call_once(m, TERM(m, "format", TERM(m, "string", result), template, arguments), true))
    return;
  Text text = string_text(deref(result));
  if (utf8_from_bytes(m, text).bytes != text.bytes) report_fault("this is not UTF-8", text);
}
