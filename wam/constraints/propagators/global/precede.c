// value_precede: if one value occurs in a list, another occurs before it. It is domain consistent
// (Law and Lee, 2004).
#include "constraints/propagators/global/record.h"

typedef struct {
  int64_t earlier, later;
  int64_t first, second; // the first two positions that may have the earlier value
} State;

static bool is_just(const Var *x, int64_t value) { return is_fixed(x) && x->min == value; }

static void because_absent(Machine *m, const Delay *d, int64_t end, int64_t but) {
  for (int64_t n = 0; n < end; n++)
    if (n != but) because(m, delay_vars(d)[n], DIFFERS, ((State *)delay_raw(d))->earlier);
}

static Status run_precede(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  Var **xs = delay_vars(d);
  int64_t count = (int64_t)link_count(d), first = s->first;
  for (;; first++) {
    if (first == count) return ENTAILED;
    if (has_value(xs[first], s->later)) {
      if (state_reason(m)) because_absent(m, d, first, first);
      if (!remove_value(m, xs[first], s->later)) return CONFLICT;
    }
    if (has_value(xs[first], s->earlier)) break;
  }
  if (is_fixed(xs[first])) return ENTAILED;
  int64_t second = greater(first + 1, s->second);
  for (int64_t n = first + 1; n <= second && n < count; n++) {
    if (is_just(xs[n], s->later)) {
      if (state_reason(m)) because_absent(m, d, n, first), because(m, xs[n], EQUALS, s->later);
      return entailed_if(set_value(m, xs[first], s->earlier));
    }
    second += n == second && !has_value(xs[n], s->earlier);
  }
  if (first != s->first) set_raw(m, &s->first, first);
  if (second != s->second) set_raw(m, &s->second, second);
  return AT_FIXPOINT;
}

static bool advise_precede(Machine *m __attribute__((unused)), Delay *d, int64_t n) {
  const State *s = delay_raw(d);
  const Var *x = delay_vars(d)[n];
  if (n < s->first || n > s->second) return false;
  return is_fixed(x) || ((n == s->first || n == s->second) && !has_value(x, s->earlier));
}

bool post_value_precede(Machine *m, Cell goal, Vars xs, int64_t earlier, int64_t later) {
  static const DelayClass precede = {.name = "value_precede_chain",
                                     .run = run_precede,
                                     .advise = advise_precede,
                                     .module = "clpfd"};
  Delay *d = new_global(m, &precede, goal, xs, NO_VARS, sizeof(State), ON_DOMAIN);
  *(State *)delay_raw(d) = (State){earlier, later, 0, 0};
  return post(m, d);
}
