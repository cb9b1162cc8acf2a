// A literal that becomes true when a term is ground.
//
// Links: the literal's Var, and the Vars of the term. Raw: the value that makes the literal true,
// and how many of those Vars are unbound.
#include "constraints/ccfd/combinators.h"

typedef struct {
  int64_t when, open;
} State;

static bool count_binding(Machine *m, Delay *d, int64_t datum __attribute__((unused))) {
  State *s = delay_raw(d);
  set_raw(m, &s->open, s->open - 1);
  return !s->open;
}

// A Var without a domain may be bound to a term that has variables of its own.
static Status run_fixed(Machine *m, Delay *d) {
  const State *s = delay_raw(d);
  if (s->open) return AT_FIXPOINT;
  Cell terms = NIL;
  for (size_t n = 1; n < link_count(d); n++)
    if (is_compound(var_term(delay_vars(d)[n])))
      terms = make_pair(m, delay_vars(d)[n]->value, terms);
  return entailed_if(post_fixed(m, d->goal, terms, (BoolLiteral){delay_vars(d)[0], s->when}));
}

bool post_fixed(Machine *m, Cell goal, Cell term, BoolLiteral truth) {
  static const DelayClass fixed = {.name = "fixed",
                                   .run = run_fixed,
                                   .opaque = true,
                                   .advise = count_binding,
                                   .module = "clpfd",
                                   .exact = true};
  Buffer variables = {0};
  rename_variables(m, term, &variables);
  size_t count = COUNT(&variables, Renamed);
  truth = current_literal(m, truth);
  if (!count) return set_truth(m, truth, true);
  Delay *d = new_delay(m, &fixed, goal, count + 1, WORDS(sizeof(State)));
  *(State *)delay_raw(d) = (State){truth.when, (int64_t)count};
  delay_vars(d)[0] = truth.var;
  for (size_t n = 0; n < count; n++) {
    delay_vars(d)[n + 1] = var_of(m, ITEMS(&variables, Renamed)[n].original);
    watch(m, d, delay_vars(d)[n + 1], ON_VALUE, 0);
  }
  return post(m, d);
}
