// Linear constraints whose sums may pass a machine word: those on infinite domains and on huge
// integers. A record of this kind gives way to a faster one as soon as its sum is small.
#include "constraints/domains/change.h"
#include "constraints/propagators/arithmetic/sums.h"
#include "core/terms/bigint.h"

// An addend's least value counts as no more than this, and as endless below its negative.
#define FAR ((Wide)1 << 96)

static Wide least_or_endless(int64_t a, const Var *x) {
  int64_t bound = a > 0 ? x->min : x->max;
  Wide least = (Wide)a * bound;
  return magnitude(bound) == SUP || least < -FAR ? -FAR : least > FAR ? FAR : least;
}

// The least value of sign * (the sum + constant), less the addends that have none.
static Wide least_sum(const Linear *l, int64_t sign, size_t *endless) {
  Wide total = sign * l->constant;
  *endless = 0;
  for (size_t n = 0; n < l->count; n++) {
    Wide least = least_or_endless(sign * l->addends[n].factor, l->addends[n].var);
    *endless += least == -FAR;
    total += least == -FAR ? 0 : least;
  }
  return total;
}

// Prunes by sign * (the sum + constant) <= 0.
static bool limit_sum(Machine *m, const Linear *l, int64_t sign) {
  size_t endless;
  Wide total = least_sum(l, sign, &endless);
  if (!endless && total > 0) return false;
  for (size_t n = 0; n < l->count && endless <= 1; n++) {
    int64_t a = sign * l->addends[n].factor;
    Var *x = l->addends[n].var;
    Wide own = least_or_endless(a, x), most = (own == -FAR ? 0 : own) - total;
    if (endless && own != -FAR) continue;
    if (!(a > 0 ? set_max(m, x, clamp(floor_quotient(most, a)))
                : set_min(m, x, clamp(ceiling_quotient(most, a)))))
      return false;
  }
  return true;
}

// The constant plus the addends that are bound, negated.
static void negated_rest(const Linear *l, mpz_ptr rest) {
  IntegerView value, factor;
  mpz_init_set_si(rest, -l->constant);
  for (const Addend *a = l->addends; a < l->addends + l->count; a++)
    if (is_known(a->var))
      mpz_submul(rest, view_integer(known_integer(a->var), &value),
                 view_integer(make_int(a->factor), &factor));
}

// Solves exactly for the one addend that is not bound, if there is one.
static Status solve_for(Machine *m, const Linear *l, const Addend *last) {
  mpz_t rest;
  negated_rest(l, rest);
  int64_t sign = -mpz_sgn(rest);
  bool divides = !last || !mpz_fdiv_q_ui(rest, rest, (unsigned long)magnitude(last->factor));
  if (last && last->factor < 0) mpz_neg(rest, rest);
  int64_t outer = mpz_sgn(rest) * SUP;
  Cell exact = take_integer(m, rest);
  if (!last) return entailed_if(holds_for(l->relation, sign));

  Var *x = last->var;
  int64_t value = is_value(exact) ? int_of(exact) : outer;
  if (l->relation == IS_EQUAL) return entailed_if(divides && set_integer(m, x, exact));
  if (l->relation == IS_UNEQUAL && !divides) return ENTAILED;
  if (!(l->relation == IS_UNEQUAL ? !is_value(exact) || remove_value(m, x, value)
        : last->factor > 0        ? set_max(m, x, value)
                                  : set_min(m, x, value)))
    return CONFLICT;
  return is_value(exact) || !has_value(x, value) ? ENTAILED : AT_FIXPOINT;
}

Status narrow_wide_sum(Machine *m, const Linear *l) {
  const Addend *a = l->addends, *last = NULL;
  size_t open = 0, endless;
  for (size_t n = 0; n < l->count; n++)
    if (!is_known(a[n].var)) open++, last = &a[n];
  if (open <= 1) return solve_for(m, l, last);
  if (l->relation == IS_UNEQUAL) return AT_FIXPOINT;
  if (l->relation == IS_EQUAL && l->count == 2)
    return fixpoint_if(narrow_pair(m, a[0].factor, a[0].var, a[1].factor, a[1].var, l->constant));
  if (!limit_sum(m, l, 1)) return CONFLICT;
  if (l->relation == IS_EQUAL) return fixpoint_if(limit_sum(m, l, -1));
  return least_sum(l, -1, &endless) >= 0 && !endless ? ENTAILED : AT_FIXPOINT;
}

static Status run_wide_sum(Machine *m, Delay *d) {
  Linear l = linear_of(m, d, link_count(d));
  normalize_linear(m, &l);
  if (is_small_sum(&l)) {
    kill_delay(m, d);
    set_raw(m, &((Sum *)delay_raw(d))->state, true);
    return entailed_if(post_linear(m, d->goal, l));
  }
  uint64_t before = fingerprint(d);
  Status status = narrow_wide_sum(m, &l);
  return status == AT_FIXPOINT ? status_after(m, d, before) : status;
}

// The state tells that it has given way, and its successor counts in its place.
static size_t count_wide_sum(const Delay *d, bool active __attribute__((unused))) {
  return !((Sum *)delay_raw(d))->state;
}

bool post_wide_sum(Machine *m, Cell goal, Linear l) {
  static const DelayClass wide_sum = {.name = "wide_sum",
                                      .run = run_wide_sum,
                                      .merged = repost_sum,
                                      .count = count_wide_sum,
                                      .module = "clpfd",
                                      .exact = true};
  Delay *d = new_sum(m, &wide_sum, goal, l, 0);
  watch_all(m, d, l.count, l.relation == IS_EQUAL ? ON_DOMAIN : ON_BOUNDS);
  return post(m, d);
}
