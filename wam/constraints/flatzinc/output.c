// Solutions in FlatZinc's output format. The latest is kept until it is due to be printed.
#include <stdlib.h>

#include "constraints/flatzinc/model.h"
#include "core/builtin.h"
#include "prolog/io/stream.h"
#include "prolog/io/write.h"
#include "prolog/system/alarms.h"

typedef struct {
  char *bytes;
  size_t length;
} Kept;

static void close_kept(Machine *m __attribute__((unused)), void *state) {
  free(((Kept *)state)->bytes);
}

PART(Kept, kept, NULL, close_kept)

static void append(Machine *m, Buffer *text, const char *string) {
  buffer_append(m, text, (Text){string, strlen(string)});
}

// NOLINTNEXTLINE(misc-no-recursion): an array holds sets, and a set holds numbers
static void write_value(Machine *m, Buffer *text, Cell value, bool boolean) {
  bool set = has_functor(value, FUNCTOR("set", 1));
  if (is_number(value) && boolean) {
    append(m, text, value == make_int(0) ? "false" : "true");
  } else if (is_number(value)) {
    write_number(m, text, value);
  } else if (value == ATOM("inf") || value == ATOM("sup")) {
    append(m, text, value == ATOM("inf") ? "-infinity" : "infinity");
  } else if (has_functor(value, FUNCTOR("..", 2))) {
    write_value(m, text, argument(value, 0), false);
    append(m, text, "..");
    write_value(m, text, argument(value, 1), false);
  } else {
    append(m, text, set ? "{" : "[");
    for (Cell list = set ? argument(value, 0) : need_bound(m, value); list != NIL;) {
      write_value(m, text, head_of(list), boolean);
      list = tail_of(list);
      if (list != NIL) append(m, text, ", ");
    }
    append(m, text, set ? "}" : "]");
  }
}

// As in  x = 3;  or  b = array2d(0..0, 1..2, [true, false]);
static void write_output(Machine *m, Buffer *text, Cell output) {
  Cell dimensions = argument(output, 2), end;
  bool array = is_pair(dimensions);
  buffer_append(m, text, atom_text(m, argument(output, 0)));
  append(m, text, array ? " = array" : " = ");
  if (array) {
    write_number(m, text, make_int((int64_t)skip_list(dimensions, &end)));
    append(m, text, "d(");
  }
  for (; is_pair(dimensions); dimensions = tail_of(dimensions)) {
    write_value(m, text, head_of(dimensions), false);
    append(m, text, ", ");
  }
  write_value(m, text, argument(output, 3), argument(output, 1) == ATOM("bool"));
  append(m, text, array ? ");\n" : ";\n");
}

BUILTIN(flatzinc_keep, "$flatzinc_keep(+Outputs)", "Keeps a solution, in place of the last.") {
  Buffer text = {0};
  for (Cell list = deref(a[0]); list != NIL; list = tail_of(list))
    write_output(m, &text, head_of(list));
  append(m, &text, "----------\n");
  Kept *k = kept(m);
  k->bytes = memcpy(allocate_memory(m, k->bytes, text.length), text.bytes, text.length);
  k->length = text.length;
  return true;
}

BUILTIN(flatzinc_print, "$flatzinc_print", "Prints the solution that is kept, if any, just once.") {
  Kept *k = kept(m);
  Text text = {k->bytes, k->length};
  k->length = 0;
  if (text.length) stream_write(m, standard_stream(m, USER_OUTPUT), text);
  stream_flush(m, standard_stream(m, USER_OUTPUT));
  return true;
}

BUILTIN(flatzinc_gently, "$flatzinc_stop_gently", "Has the next interrupt act as a time limit.") {
  on_next_interrupt(m, time_is_up, NULL);
  return true;
}
