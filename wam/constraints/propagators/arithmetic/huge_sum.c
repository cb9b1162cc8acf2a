// Sums of integers of any size, and their truth, by GMP. It is the last resort for a linear
// constraint: one with huge factors or values, or a reified one on infinite domains.
//
// Links: the variables, their factors as bound Vars, and the Var of the truth.
#include "constraints/propagators/arithmetic/sums.h"
#include "prolog/arithmetic/rational.h"

HugeSum huge_sum_of(Machine *m, const Linear *l, const HugeAddend *more, size_t count) {
  HugeSum s = {scratch_alloc(m, (l->count + count + 1) * sizeof *more), 0, l->relation};
  for (const Addend *a = l->addends; a < l->addends + l->count; a++)
    if (a->factor) s.addends[s.count++] = (HugeAddend){make_int(a->factor), a->var};
  for (size_t n = 0; n < count; n++) s.addends[s.count++] = more[n];
  if (l->constant)
    s.addends[s.count++] = (HugeAddend){make_integer(m, l->constant), (Var *)&known_one};
  return s;
}

// The end of the domain at which sign * the addend is least, or 0 if it has none.
static Cell least_end(const HugeAddend *a, int sign) {
  if (is_known(a->var)) return known_integer(a->var);
  int64_t end = sign == rational_sign(a->factor) ? a->var->min : a->var->max;
  return magnitude(end) == SUP ? 0 : make_int(greater(lesser(end, MAX_VALUE), -MAX_VALUE));
}

static void add_product(mpz_ptr total, int sign, Cell a, Cell b) {
  IntegerView views[2];
  (sign > 0 ? mpz_addmul : mpz_submul)(total, view_integer(a, &views[0]),
                                       view_integer(b, &views[1]));
}

// Makes `total` the least value of sign * the sum, less the addends that have none, and counts
// those.
static size_t least_total(const HugeSum *s, int sign, mpz_ptr total) {
  size_t endless = 0;
  mpz_init(total);
  for (const HugeAddend *a = s->addends; a < s->addends + s->count; a++) {
    Cell end = least_end(a, sign);
    if (end) add_product(total, sign, a->factor, end);
    endless += !end;
  }
  return endless;
}

// The sign of the least value of sign * the sum.
static int least_sign(const HugeSum *s, int sign) {
  mpz_t total;
  int result = least_total(s, sign, total) ? -1 : mpz_sgn(total);
  mpz_clear(total);
  return result;
}

static int64_t clamped(mpz_srcptr n) {
  return mpz_fits_slong_p(n) ? clamp(mpz_get_si(n)) : mpz_sgn(n) * SUP;
}

// Prunes by sign * the sum + gap <= 0. Nothing may throw while a number of GMP's lives.
static bool limit_sum(Machine *m, const HugeSum *s, int sign, unsigned long gap) {
  int64_t *most = scratch_alloc(m, s->count * sizeof *most); // of each variable, or of its negative
  mpz_t total, room;
  size_t endless = least_total(s, sign, total);
  mpz_add_ui(total, total, gap);
  bool possible = endless || mpz_sgn(total) <= 0;
  mpz_init(room);
  for (size_t n = 0; n < s->count; n++) {
    const HugeAddend *a = &s->addends[n];
    Cell end = least_end(a, sign);
    most[n] = SUP;
    if (is_known(a->var) || endless > !end) continue;
    IntegerView view;
    mpz_neg(room, total);
    if (end) add_product(room, sign, a->factor, end);
    if (rational_sign(a->factor) < 0) mpz_neg(room, room);
    mpz_fdiv_q(room, room, view_integer(a->factor, &view));
    most[n] = clamped(room);
  }
  mpz_clears(total, room, NULL);
  for (size_t n = 0; n < s->count && possible; n++) {
    const HugeAddend *a = &s->addends[n];
    if (most[n] == SUP) continue;
    possible = sign == rational_sign(a->factor) ? set_max(m, a->var, most[n])
                                                : set_min(m, a->var, -most[n]);
  }
  return possible;
}

// The value of the last variable that makes the sum 0, or 0 if that is no integer.
static Cell root_of(Machine *m, const HugeSum *s, const HugeAddend *last) {
  mpz_t rest;
  IntegerView view;
  mpz_srcptr factor = view_integer(last->factor, &view);
  mpz_init(rest);
  for (const HugeAddend *a = s->addends; a < s->addends + s->count; a++)
    if (a != last) add_product(rest, -1, a->factor, known_integer(a->var));
  bool divides = mpz_divisible_p(rest, factor);
  mpz_tdiv_q(rest, rest, factor);
  Cell root = take_integer(m, rest);
  return divides ? root : 0;
}

// Whether the bounds settle the constraint, and if so how.
static bool is_settled(const HugeSum *s, bool *holds) {
  int low = least_sign(s, 1), high = -least_sign(s, -1);
  *holds = holds_for(s->relation, high);
  return low == high || (s->relation >= IS_AT_MOST && high <= 0);
}

static Status solve_for(Machine *m, const HugeSum *s, const HugeAddend *last) {
  Cell root = root_of(m, s, last);
  if (s->relation == IS_EQUAL) return entailed_if(root && set_integer(m, last->var, root));
  if (!root) return ENTAILED;
  if (is_value(root)) return entailed_if(remove_value(m, last->var, int_of(root)));
  return has_value(last->var, rational_sign(root) * SUP) ? AT_FIXPOINT : ENTAILED;
}

Status narrow_huge_sum(Machine *m, const HugeSum *s) {
  const HugeAddend *last = NULL;
  size_t open = 0;
  for (const HugeAddend *a = s->addends; a < s->addends + s->count; a++)
    if (!is_known(a->var)) open++, last = a;
  if (open == 1 && s->relation < IS_AT_MOST) return solve_for(m, s, last);
  bool above = s->relation == IS_ABOVE, holds;
  if (s->relation != IS_UNEQUAL && !limit_sum(m, s, above ? -1 : 1, above)) return CONFLICT;
  if (s->relation == IS_EQUAL && !limit_sum(m, s, -1, 0)) return CONFLICT;
  return is_settled(s, &holds) ? entailed_if(holds) : AT_FIXPOINT;
}

typedef struct {
  Relation relation;
  int64_t when;
  int64_t replaced; // its successor counts in its place
} State;

static BoolLiteral truth_of(const Delay *d) {
  return (BoolLiteral){delay_vars(d)[link_count(d) - 1], ((State *)delay_raw(d))->when};
}

static HugeSum sum_of(Machine *m, const Delay *d) {
  size_t count = link_count(d) / 2;
  HugeSum s = {scratch_alloc(m, count * sizeof(HugeAddend)), count,
               ((State *)delay_raw(d))->relation};
  for (size_t n = 0; n < count; n++)
    s.addends[n] = (HugeAddend){known_integer(delay_vars(d)[count + n]), delay_vars(d)[n]};
  return s;
}

// The sum in normal form, unless a factor is huge.
static bool as_linear(Machine *m, const HugeSum *s, Linear *l) {
  *l = (Linear){scratch_alloc(m, (s->count + 1) * sizeof(Addend)), s->count, 0, s->relation};
  for (size_t n = 0; n < s->count; n++) {
    if (!is_value(s->addends[n].factor)) return false;
    l->addends[n] = (Addend){int_of(s->addends[n].factor), s->addends[n].var};
  }
  normalize_linear(m, l);
  return true;
}

static bool replace(Machine *m, Delay *d, Linear l) {
  set_raw(m, &((State *)delay_raw(d))->replaced, true);
  return post_reified(m, d->goal, l, truth_of(d));
}

static Status run_huge_sum(Machine *m, Delay *d) {
  HugeSum s = sum_of(m, d);
  BoolLiteral truth = truth_of(d);
  bool known = is_fixed(truth.var), holds;
  if (!known && is_settled(&s, &holds)) return conclude(m, d, truth, holds);
  Linear l;
  if (!m->learner && as_linear(m, &s, &l) && (known || l.count <= 1 || is_small_sum(&l))) {
    give_way(m, d);
    return entailed_if(replace(m, d, l));
  }
  if (!known) return AT_FIXPOINT;
  if (is_false(truth)) s.relation = negation(s.relation);
  uint64_t before = fingerprint(d);
  Status status = narrow_huge_sum(m, &s);
  return status == AT_FIXPOINT ? status_after(m, d, before) : status;
}

static bool merge_huge_sum(Machine *m, Delay *d) {
  HugeSum s = sum_of(m, d);
  Linear l;
  if (!as_linear(m, &s, &l)) return true;
  kill_delay(m, d);
  return replace(m, d, l);
}

static size_t count_huge_sum(const Delay *d, bool active __attribute__((unused))) {
  return !((State *)delay_raw(d))->replaced;
}

bool post_huge_sum(Machine *m, Cell goal, HugeSum s, BoolLiteral truth) {
  static const DelayClass huge_sum = {.name = "huge_sum",
                                      .run = run_huge_sum,
                                      .merged = merge_huge_sum,
                                      .defines = LAST_LINK,
                                      .count = count_huge_sum,
                                      .module = "clpfd",
                                      .exact = true};
  Delay *d = new_delay(m, &huge_sum, goal, 2 * s.count + 1, WORDS(sizeof(State)));
  *(State *)delay_raw(d) = (State){s.relation, truth.when, false};
  for (size_t n = 0; n < s.count; n++) {
    delay_vars(d)[n] = current_var(m, on_heap(m, (BoolLiteral){s.addends[n].var, 1}).var);
    delay_vars(d)[s.count + n] = exact_var(m, s.addends[n].factor);
  }
  delay_vars(d)[2 * s.count] = current_var(m, on_heap(m, truth).var);
  separate(m, delay_vars(d), link_count(d));
  watch_all(m, d, link_count(d), ON_BOUNDS);
  return post(m, d);
}
