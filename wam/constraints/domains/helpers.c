// Making helpers, and killing the records that only served one.
#include "constraints/domains/helpers.h"

Var *new_helper(Machine *m, int64_t min, int64_t max) {
  Var *x = new_var(m, min, max);
  *heap_alloc(m, 1) = true;
  ((Word *)x)[-1] = make_header(BOX_VAR, VAR_LINKS, VAR_RAW + 1);
  return x;
}

static void add_helpers(Machine *m, const Delay *d, const Var *defined, Buffer *helpers) {
  size_t count;
  Var *const *vars = scope_of(m, d, &count);
  for (Var *const *x = vars; x < vars + count; x++)
    if (*x != defined && is_helper(*x)) PUSH(m, helpers, Var *, *x);
}

// What a search has decided or learnt may speak of a helper, so then its definition stays.
void release_helper(Machine *m, const Delay *reader, Var *x) {
  if (m->learner || m->walking) return;
  for (Buffer helpers = {0};; x = POP(&helpers, Var *)) {
    for (Change change = 0; change < CHANGES; change++) {
      FOR_WATCHERS(d, x, change) {
        if (d == reader || is_dead(d)) continue;
        kill_delay(m, d);
        add_helpers(m, d, x, &helpers);
      }
    }
    if (!helpers.length) return;
  }
}
