// A literal that tells whether one of some others is true. With negated literals, this is every
// connective but equivalence.
//
// Links: the Vars of the literals, and last that of the truth.
#include "constraints/propagators/literal.h"

const Var known_one = {.min = 1, .max = 1, .bits = 1};

typedef struct {
  int64_t open; // literals that are not known to be false
  uint8_t when[];
} State;

INLINE BoolLiteral literal_at(const Delay *d, size_t n) {
  return (BoolLiteral){delay_vars(d)[n], ((State *)delay_raw(d))->when[n]};
}

static bool advise_disjunction(Machine *m, Delay *d, int64_t n) {
  State *s = delay_raw(d);
  if ((size_t)n + 1 == link_count(d) || is_true(literal_at(d, (size_t)n))) return true;
  set_raw(m, &s->open, s->open - 1);
  return s->open <= 1;
}

static Status run_disjunction(Machine *m, Delay *d) {
  size_t count = link_count(d) - 1, open = 0, last = 0;
  BoolLiteral truth = literal_at(d, count);
  for (size_t n = 0; n < count; n++) {
    BoolLiteral l = literal_at(d, n);
    if (is_true(l)) return entailed_if(set_truth(m, truth, true));
    if (!is_fixed(l.var)) open++, last = n;
  }
  if (!open) return entailed_if(set_truth(m, truth, false));
  if (is_false(truth)) {
    for (size_t n = 0; n < count; n++) set_truth(m, literal_at(d, n), false);
    return ENTAILED;
  }
  if (open > 1 || !is_true(truth)) return AT_FIXPOINT;
  return entailed_if(set_truth(m, literal_at(d, last), true));
}

bool post_disjunction(Machine *m, Cell goal, const BoolLiteral *literals, size_t count,
                      BoolLiteral truth) {
  static const DelayClass disjunction = {.name = "disjunction",
                                         .run = run_disjunction,
                                         .advise = advise_disjunction,
                                         .module = "clpfd"};
  Delay *d = new_delay(m, &disjunction, goal, count + 1, 1 + WORDS(count + 1));
  State *s = delay_raw(d);
  for (size_t n = 0; n <= count; n++) {
    BoolLiteral l = current_literal(m, n < count ? literals[n] : truth);
    delay_vars(d)[n] = l.var;
    s->when[n] = (uint8_t)l.when;
    s->open += n < count && !is_false(l);
  }
  separate(m, delay_vars(d), count + 1);
  watch_all(m, d, count + 1, ON_BOUNDS);
  return post(m, d);
}
