// Keeps the machine's standard output and error in step with Lisp's.
//
// If Lisp's stream is the process's own, both write to the descriptor and flush at each crossing.
// Otherwise, as under SLIME or WITH-OUTPUT-TO-STRING, the machine's stream is cut off from its
// descriptor for the while, and what gathers in its buffer goes to Lisp.
#include <unistd.h>

#include "bridge/bridge.h"
#include "core/terms/utf8.h"
#include "prolog/io/stream.h"

typedef struct {
  Stream *stream;
  int descriptor;
} Channel;

typedef struct {
  Channel output, errors;
} Channels;

static void open_channels(Machine *m, void *state) {
  *(Channels *)state = (Channels){{standard_stream(m, USER_OUTPUT), STDOUT_FILENO},
                                  {standard_stream(m, USER_ERROR), STDERR_FILENO}};
}

PART(Channels, channels, open_channels, NULL)

static cl_object final_stream(cl_object stream) {
  for (;;) {
    if (ECL_ANSI_STREAM_TYPE_P(stream, ecl_smm_synonym))
      stream = ecl_symbol_value(stream->stream.object0);
    else if (ECL_ANSI_STREAM_TYPE_P(stream, ecl_smm_two_way))
      stream = stream->stream.object1;
    else
      return stream;
  }
}

static void to_machine(const Channel *channel, cl_object variable, cl_object own) {
  Stream *s = channel->stream;
  cl_object stream = final_stream(ecl_symbol_value(variable));
  s->descriptor = stream == own ? channel->descriptor : -1;
  if (stream == own) s->position.column = (int64_t)own->stream.column;
}

static cl_object to_lisp_stream(Machine *m, const Channel *channel, cl_object own) {
  Stream *s = channel->stream;
  if (s->descriptor >= 0) own->stream.column = (cl_index)s->position.column;
  if (s->length == 0) return ECL_NIL;
  if (s->descriptor >= 0) {
    stream_flush(m, s);
    return ECL_NIL;
  }
  cl_object text = lisp_string(utf8_from_bytes(m, stream_contents(s)));
  s->length = 0;
  return text;
}

void output_to_machine(Machine *m) {
  to_machine(&channels(m)->output, SYMBOL("*STANDARD-OUTPUT*"), cl_core.standard_output);
  to_machine(&channels(m)->errors, SYMBOL("*ERROR-OUTPUT*"), cl_core.error_output);
}

Written output_to_lisp(Machine *m) {
  cl_object output = to_lisp_stream(m, &channels(m)->output, cl_core.standard_output);
  return (Written){output, to_lisp_stream(m, &channels(m)->errors, cl_core.error_output)};
}
