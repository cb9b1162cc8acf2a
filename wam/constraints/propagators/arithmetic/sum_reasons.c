// The reasons and the rows that sums give.
#include "constraints/propagators/arithmetic/sums.h"

bool explain_at_most(Machine *m, const SumView *sum, int64_t sign, Statement s) {
  if (s.x && s.claim >= EQUALS) return false;
  int64_t least = sign * sum->constant, own = 0;
  for (size_t n = 0; n < sum->count; n++) {
    int64_t factor = sign * factor_at(sum, n);
    if (sum->vars[n] == s.x)
      own = factor;
    else if (factor)
      least += weigh(m, sum->vars[n], factor);
  }
  if (!s.x) return because_weights(m, least - 1);
  bool fits = s.claim == AT_MOST ? own > 0 : own < 0;
  return because_weights(m, fits ? clamp(least - 1 + (Wide)own * negated(s).value) : -1);
}

// With all the others fixed, a value goes from one variable because its partner has left another.
static bool explain_hole(Machine *m, const SumView *sum, Statement s) {
  size_t partner = sum->count;
  for (size_t n = 0; n < sum->count; n++) {
    if (sum->vars[n] == s.x || past_fixed(m, sum->vars[n])) continue;
    if (partner < sum->count) return false;
    partner = n;
  }
  if (partner == sum->count) partner = sum->vars[0] == s.x;
  int64_t rest = sum->constant, factor = factor_at(sum, partner);
  for (size_t n = 0; n < sum->count; n++) {
    const Var *x = sum->vars[n];
    if (n == partner) continue;
    rest += factor_at(sum, n) * (x == s.x ? s.value : x->min);
    if (x != s.x) because(m, x, EQUALS, x->min);
  }
  if (!factor) return rest;
  if (rest % factor) return true;
  if (past_has(m, sum->vars[partner], -rest / factor)) return false;
  because(m, sum->vars[partner], DIFFERS, -rest / factor);
  return true;
}

bool explain_equation(Machine *m, const SumView *sum, Statement s) {
  if (!s.x) return explain_at_most(m, sum, 1, s) || explain_at_most(m, sum, -1, s);
  if (s.claim >= EQUALS) return s.claim == DIFFERS && explain_hole(m, sum, s);
  size_t own = 0;
  while (sum->vars[own] != s.x) own++;
  return explain_at_most(m, sum, (factor_at(sum, own) > 0) == (s.claim == AT_MOST) ? 1 : -1, s);
}

bool explain_sum(Machine *m, Delay *d, Statement s) {
  SumView sum = view_sum(d, link_count(d));
  return ((Sum *)delay_raw(d))->relation == IS_EQUAL ? explain_equation(m, &sum, s)
                                                     : explain_at_most(m, &sum, 1, s);
}

void add_addends(Rows *r, const SumView *sum, int64_t sign) {
  for (size_t n = 0; n < sum->count; n++) add_var_term(r, sign * factor_at(sum, n), sum->vars[n]);
}

void give_sum(Rows *r, const SumView *sum, Relation relation) {
  add_addends(r, sum, 1);
  (relation == IS_EQUAL ? give_equation : give_at_most)(r, -sum->constant);
}

void relax_sum(Rows *r, const Delay *d) {
  SumView sum = view_sum(d, link_count(d));
  give_sum(r, &sum, (Relation)((Sum *)delay_raw(d))->relation);
}
