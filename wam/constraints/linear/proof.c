// The two systems of a proof.
#include "constraints/linear/proof.h"

#include "constraints/linear/simplex.h"

INLINE Unknown *unknown_at(const Proof *p, size_t n) {
  return cell_unknown(p->guess.unknowns[n].unknown);
}
INLINE size_t place_of(const Entry *e) { return (size_t)int_of(cell_unknown(e->unknown)->place); }
INLINE bool is_tight_row(const Proof *p, size_t n) {
  return p->helpers[n] && is_basic(unknown_at(p, n));
}

static void equate_sum(Proof *p, Job *job, const Buffer *sum, Cell value) {
  Unknown *slack = new_slack(p->m, p->guess.target->field, ITEMS(sum, Entry), COUNT(sum, Entry));
  add_equation(p->m, &job->equations, slack, value);
}

// How far a row's sum goes, given the values so far.
static Cell change_of(const Proof *p, const Row *row) {
  Machine *m = p->m;
  Cell sum = ZERO;
  FOR_ENTRIES(e, row) {
    Cell change =
        minus(m, p->guess.unknowns[place_of(e)].factor, cell_unknown(e->unknown)->point.value);
    sum = plus(m, sum, scaled(m, change, e->factor));
  }
  return sum;
}

static bool is_within_limits(const Unknown *u, Cell value) {
  return (u->limit[BELOW] == NIL || compare_scalars(value, u->limit[BELOW]) >= 0) &&
         (u->limit[ABOVE] == NIL || compare_scalars(value, u->limit[ABOVE]) <= 0);
}

bool prove_vertex(Proof *p) {
  Machine *m = p->m;
  Job *job = new_job(m);
  for (size_t n = 0; n < p->guess.count; n++) {
    if (!is_tight_row(p, n)) continue;
    const Unknown *u = unknown_at(p, n);
    Buffer sum = {0};
    FOR_ENTRIES(e, row_of(u)) {
      if (p->helpers[place_of(e)])
        PUSH(m, &sum, Entry, {unknown_cell(p->helpers[place_of(e)]), e->factor});
    }
    Cell gap = scaled(m, minus(m, p->guess.unknowns[n].factor, u->point.value), row_of(u)->scale);
    equate_sum(p, job, &sum, minus(m, gap, change_of(p, row_of(u))));
  }
  if (!run_job(m, job)) return false;
  for (size_t n = 0; n < p->guess.count; n++)
    if (p->helpers[n] && !is_tight_row(p, n))
      p->guess.unknowns[n].factor =
          plus(m, p->guess.unknowns[n].factor, p->helpers[n]->point.value);
  for (size_t n = 0; n < p->guess.count; n++) {
    const Unknown *u = unknown_at(p, n);
    poll_signals(m);
    if (is_basic(u) && !is_tight_row(p, n))
      p->guess.unknowns[n].factor =
          plus(m, u->point.value, over(m, change_of(p, row_of(u)), row_of(u)->scale));
    if (!is_within_limits(u, p->guess.unknowns[n].factor)) return false;
  }
  return true;
}

static bool find_prices(Proof *p) {
  Machine *m = p->m;
  Buffer *columns = scratch_zeroed(m, p->guess.count * sizeof(Buffer));
  FOR_ENTRIES(e, row_of(p->guess.target))
  p->prices[place_of(e)] = p->guess.towards == BELOW ? e->factor : minus(m, ZERO, e->factor);
  for (size_t n = 0; n < p->guess.count; n++) {
    if (!is_tight_row(p, n)) continue;
    FOR_ENTRIES(e, row_of(unknown_at(p, n)))
    PUSH(m, &columns[place_of(e)], Entry, {unknown_cell(p->helpers[n]), e->factor});
  }
  Job *job = new_job(m);
  for (size_t n = 0; n < p->guess.count; n++)
    if (p->helpers[n] && !is_tight_row(p, n)) equate_sum(p, job, &columns[n], p->prices[n]);
  if (!run_job(m, job)) return false;
  for (size_t n = 0; n < p->guess.count; n++) {
    if (p->guess.positions[n] == FOLLOWING) continue;
    if (p->helpers[n]) p->prices[n] = p->helpers[n]->point.value;
    for (size_t k = 0; k < COUNT(&columns[n], Entry); k++) {
      const Entry *e = &ITEMS(&columns[n], Entry)[k];
      p->prices[n] =
          minus(m, p->prices[n], scaled(m, cell_unknown(e->unknown)->point.value, e->factor));
    }
    int sign = scalar_sign(p->prices[n]);
    if (sign && p->guess.positions[n] != (sign > 0 ? AT_LOWER : AT_UPPER)) return false;
  }
  return true;
}

Cell prove_bound(Proof *p) {
  if (!find_prices(p)) return 0;
  Machine *m = p->m;
  Cell fall = ZERO;
  for (size_t n = 0; n < p->guess.count; n++) {
    if (p->guess.positions[n] == FOLLOWING) continue;
    const Unknown *u = unknown_at(p, n);
    Cell change = minus(m, u->point.value, p->guess.unknowns[n].factor);
    if (is_basic(u)) change = scaled(m, change, row_of(u)->scale);
    fall = plus(m, fall, scaled(m, change, p->prices[n]));
  }
  const Unknown *target = p->guess.target;
  Cell gain = scaled(m, fall, make_int(sign_of_side(p->guess.towards)));
  return plus(m, target->point.value, over(m, gain, row_of(target)->scale));
}

Cell binding_equations(const Proof *p, bool proved) {
  const Position *positions = p->guess.positions;
  bool unique = proved;
  for (size_t n = 0; n < p->guess.count; n++)
    unique &= positions[n] == FOLLOWING || p->prices[n] != ZERO;
  Cell equations = NIL;
  for (size_t n = 0; n < p->guess.count; n++)
    if (unique ? unknown_at(p, n)->row == NIL : positions[n] != FOLLOWING && p->prices[n] != ZERO)
      add_equation(p->m, &equations, unknown_at(p, n), p->guess.unknowns[n].factor);
  return equations;
}

Proof open_proof(Machine *m, Guess guess) {
  Proof p = {m, guess, scratch_alloc(m, guess.count * sizeof *p.helpers),
             scratch_alloc(m, guess.count * sizeof *p.prices)};
  for (size_t n = 0; n < guess.count; n++) {
    const Unknown *u = unknown_at(&p, n);
    Position position = guess.positions[n];
    guess.unknowns[n].factor = position < UNMOVED ? u->limit[position] : u->point.value;
    p.helpers[n] =
        (u->row == NIL) == (position == FOLLOWING) ? new_unknown(m, u->field, NIL) : NULL;
    p.prices[n] = ZERO;
  }
  return p;
}
