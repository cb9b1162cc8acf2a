// The cardinality combinator #(Low, Constraints, High).
//
// Each constraint gets a literal, which its own entailment test decides. The record here counts the
// literals that are true and those that still may be, so a change costs one step of a counter.
//
// Links: the Vars of the literals, and last the Var that stands for the number of true ones.
#include "constraints/ccfd/combinators.h"
#include "core/errors.h"

typedef struct {
  int64_t sure, possible;
  bool own_number; // nothing else reads the number, so its bounds need not follow the counters
  bool whole_goal; // it is no part of a larger formula
  uint8_t when[];
} Counters;

INLINE BoolLiteral literal_at(const Delay *d, size_t n) {
  return (BoolLiteral){delay_vars(d)[n], ((Counters *)delay_raw(d))->when[n]};
}

INLINE bool is_safe(const Counters *c, const Var *number) {
  return number->min <= c->sure && c->possible <= number->max;
}

static bool count_literal(Machine *m, Delay *d, int64_t n) {
  Counters *c = delay_raw(d);
  size_t count = link_count(d) - 1;
  const Var *number = delay_vars(d)[count];
  if ((size_t)n < count && is_true(literal_at(d, (size_t)n)))
    set_raw(m, &c->sure, c->sure + 1);
  else if ((size_t)n < count)
    set_raw(m, &c->possible, c->possible - 1);
  if (c->sure >= number->max || c->possible <= number->min) return true;
  return c->own_number ? is_safe(c, number) : c->sure > number->min || c->possible < number->max;
}

// Gives as the reason the literals that have this truth, and perhaps the bound that they press on.
static void state_count(Machine *m, const Delay *d, bool truth, bool with_bound) {
  if (!state_reason(m)) return;
  size_t count = link_count(d) - 1;
  for (size_t n = 0; n < count; n++) {
    BoolLiteral l = literal_at(d, n);
    if (is_true(truth ? l : opposite(l))) because(m, l.var, EQUALS, l.var->min);
  }
  const Var *number = delay_vars(d)[count];
  if (with_bound) because(m, number, truth ? AT_MOST : AT_LEAST, truth ? number->max : number->min);
}

static Status run_cardinality(Machine *m, Delay *d) {
  const Counters *c = delay_raw(d);
  size_t count = link_count(d) - 1;
  Var *number = delay_vars(d)[count];
  if (c->sure > number->max || c->possible < number->min) {
    state_count(m, d, c->sure > number->max, true);
    return CONFLICT;
  }
  if (c->own_number && is_safe(c, number)) {
    if (c->whole_goal) withdraw_goal(m, d->goal);
    return ENTAILED;
  }
  if (!c->own_number && c->sure > number->min) {
    state_count(m, d, true, false);
    set_min(m, number, c->sure);
  }
  if (!c->own_number && c->possible < number->max) {
    state_count(m, d, false, false);
    if (!set_max(m, number, c->possible)) return CONFLICT;
  }
  bool full = c->sure == number->max;
  if (!full && c->possible != number->min) return AT_FIXPOINT;
  state_count(m, d, full, true);
  for (size_t n = 0; n < count; n++)
    if (!is_fixed(delay_vars(d)[n])) set_truth(m, literal_at(d, n), !full);
  return ENTAILED;
}

static bool post_counters(Machine *m, Cell goal, const BoolLiteral *literals, size_t count,
                          Var *number, const Counters *start) {
  static const DelayClass cardinality = {.name = "cardinality",
                                         .run = run_cardinality,
                                         .defines = LAST_LINK,
                                         .advise = count_literal,
                                         .module = "clpfd"};
  Delay *d = new_delay(m, &cardinality, goal, count + 1, WORDS(sizeof(Counters) + count));
  Counters *c = delay_raw(d);
  *c = *start;
  for (size_t n = 0; n < count; n++) {
    BoolLiteral l = current_literal(m, literals[n]);
    delay_vars(d)[n] = l.var;
    c->when[n] = (uint8_t)l.when;
    c->sure += is_true(l), c->possible += !is_false(l);
  }
  delay_vars(d)[count] = number;
  separate(m, delay_vars(d), count + 1);
  watch_all(m, d, count + 1, ON_BOUNDS);
  return post(m, d);
}

// A variable of 0s and 1s is its own literal for being equal to either.
static BoolLiteral counted_literal(Posting *p, Cell formula) {
  Comparison c;
  if (find_comparison(formula, &c) && c.relation < IS_AT_MOST) {
    Cell x = argument(formula, 0), value = argument(formula, 1);
    if (tag_of(x) == VAR && cell_var(x)->min == 0 && cell_var(x)->max == 1 &&
        (value == make_int(0) || value == make_int(1)))
      return (BoolLiteral){cell_var(x), int_of(value) ^ (c.relation == IS_UNEQUAL)};
  }
  return literal_for(p, formula);
}

// The Var for the number of true constraints, which is kept between the bounds if `truth` is true.
static Var *number_between(Posting *p, Cell low, Cell high, int64_t count, BoolLiteral truth,
                           Counters *start) {
  Machine *m = p->m;
  if (is_true(truth) && is_int(low) && is_int(high)) {
    int64_t least = greater(int_of(low), 0), most = lesser(int_of(high), count);
    start->own_number = true;
    return least <= most ? new_var(m, least, most) : NULL;
  }
  if (is_true(truth) && is_var(low) && low == high) {
    Var *number = integer_var(m, low);
    return number && set_bounds(m, number, 0, count) ? number : NULL;
  }
  Var *number = new_var(m, 0, count);
  Cell n = number->value;
  if (is_int(low) && is_int(high) && is_value(low) && is_value(high))
    plan(p, TERM(m, "in", n, TERM(m, "..", low, high)), truth);
  else if (identical(m, low, high))
    plan(p, TERM(m, "#=", n, low), truth);
  else
    plan(p, TERM(m, "#/\\", TERM(m, "#=<", low, n), TERM(m, "#=<", n, high)), truth);
  return number;
}

bool post_cardinality(Posting *p, Cell formula, BoolLiteral truth) {
  Machine *m = p->m;
  Cell low = argument(formula, 0), last = argument(formula, 2);
  bool list_last = is_pair(last) || last == NIL;
  Cell high = list_last ? argument(formula, 1) : last;
  size_t count;
  const Cell *members = need_list(m, list_last ? last : argument(formula, 1), &count);
  if (count == 1 && is_true(truth) && is_var(low) && low == high) { // #(B, [C], B) names C's truth
    plan(p, TERM(m, "#<==>", low, members[0]), truth);
    return true;
  }
  BoolLiteral *literals = scratch_alloc(m, (count + 1) * sizeof *literals);
  for (size_t n = 0; n < count; n++) {
    literals[n] = counted_literal(p, deref(members[n]));
    if (!literals[n].var) return false;
  }
  low = low == ATOM("*") ? make_int(0) : deref(low);
  high = high == ATOM("*") ? make_int((int64_t)count) : deref(high);
  Counters start = {.whole_goal =
                        has_functor(p->goal, FUNCTOR(":", 2)) && argument(p->goal, 1) == formula};
  Var *number = number_between(p, low, high, (int64_t)count, current_literal(m, truth), &start);
  return number && post_counters(m, p->goal, literals, count, number, &start);
}
