// all_different except for one value: any other value of a bound variable leaves the others.
#include "constraints/propagators/global/record.h"

typedef struct {
  int64_t exception;
  int64_t open;     // the variables whose values have not been taken
  uint32_t order[]; // the indexes of the variables, those first
} State;

static Status run_except(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  int64_t open = s->open;
  for (int64_t n = open; n-- > 0;) {
    uint32_t index = s->order[n];
    Var *x = delay_vars(d)[index];
    if (!is_fixed(x)) continue;
    s->order[n] = s->order[--open], s->order[open] = index;
    if (x->min == s->exception) continue;
    if (state_reason(m)) because(m, x, EQUALS, x->min);
    for (int64_t other = 0; other < open; other++) {
      Var *y = delay_vars(d)[s->order[other]];
      if (!remove_value(m, y, x->min)) return CONFLICT;
      if (is_fixed(y)) n = open;
    }
  }
  set_raw(m, &s->open, open);
  return open > 1 ? AT_FIXPOINT : ENTAILED;
}

bool post_different_except(Machine *m, Cell goal, Vars xs, int64_t value) {
  static const DelayClass except = {
      .name = "all_different_except_0", .run = run_except, .module = "clpfd"};
  Delay *d = new_global(m, &except, goal, xs, NO_VARS, sizeof(State) + 4 * xs.count, ON_VALUE);
  State *s = delay_raw(d);
  s->exception = value, s->open = (int64_t)xs.count;
  start_order(s->order, xs.count);
  return post(m, d);
}
