// The table of char_conversion/2, which the reader applies outside quotes.
#include <stdlib.h>

#include "core/builtin.h"
#include "prolog/io/text.h"
#include "prolog/io/tokens.h"
#include "prolog/system/flags.h"
#include "prolog/system/solutions.h"

// Characters from `count` on stand for themselves.
typedef struct {
  int *becomes;
  int count;
} Conversions;

static void close_conversions(Machine *m __attribute__((unused)), void *state) {
  free(((Conversions *)state)->becomes);
}

PART(Conversions, conversions, NULL, close_conversions)

int convert_character(Machine *m, int code) {
  const Conversions *table = conversions(m);
  return code >= 0 && code < table->count ? table->becomes[code] : code;
}

bool conversions_apply(Machine *m) {
  if (!conversions(m)->count) return false;
  Cell flag = flag_value(m, ATOM("char_conversion"));
  return flag == ATOM("true") || flag == ATOM("on");
}

STANDARD(char_conversion, "char_conversion(+From, +To)",
         "While the flag char_conversion is true, the reader takes From as To outside quotes.") {
  int from = character_of(m, need_bound(m, a[0]));
  int to = character_of(m, need_bound(m, a[1]));
  if (from < 0 || to < 0) representation_error(m, "character");
  Conversions *table = conversions(m);
  if (from >= table->count)
    table->becomes = allocate_memory(m, table->becomes, (from + 1) * sizeof(int));
  for (; table->count <= from; table->count++) table->becomes[table->count] = table->count;
  table->becomes[from] = to;
  return true;
}

STANDARD(current_char_conversion, "current_char_conversion(?From, ?To)",
         "The table of char_conversion/2 takes From to To.") {
  enum { ALWAYS_LISTED = 256 };
  for (int n = 0; n < 2; n++)
    if (!is_var(a[n]) && character_of(m, a[n]) < 0) type_error(m, "character", a[n]);
  if (!is_var(a[0]))
    return unify(m, a[1], make_character(m, convert_character(m, character_of(m, a[0]))));
  Cell pairs = NIL;
  for (int from = conversions(m)->count + ALWAYS_LISTED; from--;) {
    int to = convert_character(m, from);
    if (from < ALWAYS_LISTED || to != from)
      pairs = make_pair(m, TERM(m, "-", make_character(m, from), make_character(m, to)), pairs);
  }
  return unify_with_each(m, a, TERM(m, "-", a[0], a[1]), pairs);
}
