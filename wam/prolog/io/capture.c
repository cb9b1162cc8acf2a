// Output that goes into a term instead of a file.
#include "prolog/io/capture.h"

#include "core/builtin.h"
#include "core/query.h"
#include "core/terms/utf8.h"
#include "prolog/io/stream_table.h"
#include "prolog/io/text.h"

typedef struct {
  Cell goal;
  bool succeeded;
} Call;

static void run_call(Machine *m, void *data) {
  Call *call = data;
  call->succeeded = call_once(m, call->goal, true);
}

bool capture_output(Machine *m, Buffer *buffer, Cell goal) {
  Call call = {goal, false};
  Cell previous = stream_term(m, standard_stream(m, CURRENT_OUTPUT));
  Stream *memory = open_memory(m);
  set_standard_stream(m, CURRENT_OUTPUT, memory);
  memory->users++;
  bool finished = protect(m, run_call, &call);
  memory->users--;
  Stream *restored = find_stream(m, previous);
  if (restored) set_standard_stream(m, CURRENT_OUTPUT, restored);
  if (call.succeeded) buffer_append(m, buffer, utf8_from_bytes(m, stream_contents(memory)));
  close_stream(m, memory);
  if (!finished) rethrow(m);
  return call.succeeded;
}

static TextShape shape_of_sink(Cell term) {
  if (!is_structure(term)) return 0;
  if (functor_of(term) == FUNCTOR("atom", 1)) return TEXT_ATOM;
  if (functor_of(term) == FUNCTOR("string", 1)) return TEXT_STRING;
  if (arity_of(term) > 2) return 0;
  return name_of(term) == ATOM("codes")   ? TEXT_CODES
         : name_of(term) == ATOM("chars") ? TEXT_CHARS
                                          : 0;
}

bool is_sink(Cell term) { return shape_of_sink(term) != 0; }

bool unify_sink(Machine *m, Cell sink, Text text) {
  TextShape shape = shape_of_sink(sink);
  Cell result = arity_of(sink) == 1 ? make_text(m, text, shape)
                                    : make_text_list(m, text, shape, argument(sink, 1));
  return unify(m, argument(sink, 0), result);
}

BUILTIN(with_output_to, "with_output_to(+Sink, :Goal)",
        "Runs Goal once, and gives its output as atom(A), string(S), codes(Cs) or chars(Cs).") {
  Cell sink = need_bound(m, a[0]);
  if (!is_sink(sink)) domain_error(m, "output_sink", sink);
  Buffer output = {0};
  return capture_output(m, &output, a[1]) && unify_sink(m, sink, buffer_text(&output));
}
