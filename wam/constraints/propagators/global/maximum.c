// The maximum or the minimum of any number of variables, by bounds. The code speaks of the maximum:
// with a sign of -1 it reads and prunes the negated variables.
//
// Links: the variables, and last their maximum.
#include "constraints/propagators/global/record.h"

typedef struct {
  int64_t sign;
  int64_t top;    // a variable that can be as great as the maximum can
  int64_t second; // another that can be as great as the maximum must; or the same, if there is none
} State;

INLINE int64_t floor_of(const Var *x, int64_t sign) { return sign > 0 ? x->min : -x->max; }
INLINE int64_t ceiling_of(const Var *x, int64_t sign) { return sign > 0 ? x->max : -x->min; }
// AT_LEAST or AT_MOST, said of the negated variable if need be.
INLINE Statement signed_bound(Var *x, Claim claim, int64_t value, int64_t sign) {
  return (Statement){x, claim ^ (sign < 0), sign * value};
}

// Moves a support on to another variable that can reach a value. Going round from where it was
// keeps the searches of one descent linear together.
static bool replace(Machine *m, Delay *d, int64_t *support, int64_t other, int64_t value) {
  int64_t count = (int64_t)link_count(d) - 1, sign = ((State *)delay_raw(d))->sign;
  for (int64_t n = *support, left = count - 1; left > 0; left--) {
    n = n + 1 < count ? n + 1 : 0;
    if (n == other || ceiling_of(delay_vars(d)[n], sign) < value) continue;
    set_raw(m, support, n);
    return true;
  }
  return false;
}

static bool advise_maximum(Machine *m, Delay *d, int64_t n) {
  State *s = delay_raw(d);
  const Var *x = delay_vars(d)[n], *z = delay_vars(d)[link_count(d) - 1];
  int64_t floor = floor_of(z, s->sign), ceiling = ceiling_of(z, s->sign);
  if (d->next || x == z || floor_of(x, s->sign) > floor) return true;
  if (n == s->top)
    return ceiling_of(x, s->sign) < ceiling && !replace(m, d, &s->top, s->second, ceiling);
  return n == s->second && ceiling_of(x, s->sign) < floor &&
         !replace(m, d, &s->second, s->top, floor);
}

static Status run_maximum(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  int64_t count = (int64_t)link_count(d) - 1, sign = s->sign, top = 0, second = -1, floor = INF;
  Var **xs = delay_vars(d), *z = xs[count];
  for (int64_t n = 0; n < count; n++) {
    Var *x = xs[n];
    if (ceiling_of(x, sign) > ceiling_of(z, sign) &&
        !apply_statement(m, signed_bound(x, AT_MOST, ceiling_of(z, sign), sign)))
      return CONFLICT;
    floor = greater(floor, floor_of(x, sign));
    if (ceiling_of(x, sign) > ceiling_of(xs[top], sign))
      second = top, top = n;
    else if (n && (second < 0 || ceiling_of(x, sign) > ceiling_of(xs[second], sign)))
      second = n;
  }
  if (!apply_statement(m, signed_bound(z, AT_LEAST, floor, sign)) ||
      !apply_statement(m, signed_bound(z, AT_MOST, ceiling_of(xs[top], sign), sign)))
    return CONFLICT;
  if (second < 0 || ceiling_of(xs[second], sign) < floor_of(z, sign)) {
    if (!apply_statement(m, signed_bound(xs[top], AT_LEAST, floor_of(z, sign), sign)))
      return CONFLICT;
    floor = floor_of(xs[second = top], sign);
  }
  if (floor > floor_of(z, sign) || ceiling_of(xs[top], sign) > ceiling_of(z, sign))
    return NOT_AT_FIXPOINT; // a bound has jumped a hole
  if (top != s->top) set_raw(m, &s->top, top);
  if (second != s->second) set_raw(m, &s->second, second);
  return floor == ceiling_of(z, sign) ? ENTAILED : AT_FIXPOINT;
}

static int64_t past_floor(const Machine *m, const Var *x, int64_t sign) {
  return sign > 0 ? past_min(m, x) : -past_max(m, x);
}

static bool because_bound(Machine *m, Var *x, Claim claim, int64_t value, int64_t sign) {
  Statement bound = signed_bound(x, claim, value, sign);
  because(m, x, bound.claim, bound.value);
  return true;
}

// Only this variable could reach the least that the maximum was.
static bool explain_winner(Machine *m, Vars xs, const Var *winner, int64_t value, int64_t sign) {
  Var *z = xs.at[xs.count];
  for (size_t n = 0; n < xs.count; n++)
    if (xs.at[n] != winner) value = greater(value, 1 - past_floor(m, xs.at[n], -sign));
  if (past_floor(m, z, sign) < value) return false;
  for (size_t n = 0; n < xs.count; n++)
    if (xs.at[n] != winner) because_bound(m, xs.at[n], AT_MOST, value - 1, sign);
  return because_bound(m, z, AT_LEAST, value, sign);
}

static bool explain_maximum(Machine *m, Delay *d, Statement st) {
  if (st.claim >= EQUALS) return false;
  Vars xs = {delay_vars(d), link_count(d) - 1};
  Var *z = xs.at[xs.count];
  int64_t sign = ((State *)delay_raw(d))->sign, value = sign * st.value;
  bool raised = (st.claim == AT_LEAST) == (sign > 0);
  if (st.x != z)
    return raised ? explain_winner(m, xs, st.x, value, sign)
                  : because_bound(m, z, AT_MOST, value, sign);
  for (size_t n = 0; n < xs.count; n++) {
    if (!raised)
      because_bound(m, xs.at[n], AT_MOST, value, sign);
    else if (floor_of(xs.at[n], sign) >= value && past_floor(m, xs.at[n], sign) >= value)
      return because_bound(m, xs.at[n], AT_LEAST, value, sign);
  }
  return !raised;
}

static void relax_maximum(Rows *r, const Delay *d) {
  int64_t sign = ((State *)delay_raw(d))->sign;
  for (size_t n = 0, last = link_count(d) - 1; n < last; n++) {
    add_var_term(r, sign, delay_vars(d)[n]), add_var_term(r, -sign, delay_vars(d)[last]);
    give_at_most(r, 0);
  }
}

static bool post_extreme(Machine *m, Cell goal, Vars xs, Var *z, int64_t sign) {
  static const DelayClass maximum = {.name = "maximum",
                                     .run = run_maximum,
                                     .advise = advise_maximum,
                                     .explain = explain_maximum,
                                     .as_rows = relax_maximum,
                                     .defines = LAST_LINK,
                                     .module = "clpfd"};
  if (!xs.count) return false;
  Delay *d = new_global(m, &maximum, goal, xs, (Vars){&z, 1}, sizeof(State), ON_BOUNDS);
  ((State *)delay_raw(d))->sign = sign;
  return post(m, d);
}

bool post_maximum(Machine *m, Cell goal, Vars xs, Var *maximum) {
  return post_extreme(m, goal, xs, maximum, 1);
}

bool post_minimum(Machine *m, Cell goal, Vars xs, Var *minimum) {
  return post_extreme(m, goal, xs, minimum, -1);
}
