// A small programme is solved in the tableau. A large one is guessed at (scout.h), and the guess is
// proved by two systems of equations, which are far sparser than the tableau at that vertex:
//
//   the vertex   how far the FOLLOWING columns move, so that the tight rows reach their limits
//   the prices   the multiples of the tight rows that cancel those columns in the objective
//
// The vertex must lie within all limits, and no limit may have a price of the wrong sign.
#include "constraints/linear/optimum.h"

#include "constraints/linear/scout.h"

// The arrays are by place. A place is `changed` if it is a column now and not at the vertex, or the
// other way round, and each of those has a helper: an unknown in one of the two systems.
typedef struct {
  Machine *m;
  const Unknown *objective;
  Entry *unknowns; // their factors become the values at the vertex
  size_t count;
  const Position *positions;
  Unknown **helpers;
  Cell *prices;
} Proof;

INLINE Unknown *unknown_at(const Proof *p, size_t n) {
  return cell_unknown(p->unknowns[n].unknown);
}
INLINE size_t place_of(const Entry *e) { return (size_t)int_of(cell_unknown(e->unknown)->place); }
INLINE bool is_tight_row(const Proof *p, size_t n) {
  return p->helpers[n] && is_basic(unknown_at(p, n));
}

static void add_equation(Machine *m, Cell *equations, const Unknown *u, Cell value) {
  *equations = make_pair(m, TERM(m, "=", unknown_cell(u), value), *equations);
}

static void equate_sum(Proof *p, Job *job, const Buffer *sum, Cell value) {
  Unknown *slack = new_slack(p->m, p->objective->field, ITEMS(sum, Entry), COUNT(sum, Entry));
  add_equation(p->m, &job->equations, slack, value);
}

// How far a row's sum goes, given the values so far.
static Cell change_of(const Proof *p, const Row *row) {
  Machine *m = p->m;
  Cell sum = ZERO;
  FOR_ENTRIES(e, row) {
    Cell change = minus(m, p->unknowns[place_of(e)].factor, cell_unknown(e->unknown)->point.value);
    sum = plus(m, sum, scaled(m, change, e->factor));
  }
  return sum;
}

static bool is_within_limits(const Unknown *u, Cell value) {
  return (u->limit[BELOW] == NIL || compare_scalars(value, u->limit[BELOW]) >= 0) &&
         (u->limit[ABOVE] == NIL || compare_scalars(value, u->limit[ABOVE]) <= 0);
}

static bool find_vertex(Proof *p) {
  Machine *m = p->m;
  Job *job = new_job(m);
  for (size_t n = 0; n < p->count; n++) {
    if (!is_tight_row(p, n)) continue;
    const Unknown *u = unknown_at(p, n);
    Buffer sum = {0};
    FOR_ENTRIES(e, row_of(u)) {
      if (p->helpers[place_of(e)])
        PUSH(m, &sum, Entry, {unknown_cell(p->helpers[place_of(e)]), e->factor});
    }
    Cell gap = scaled(m, minus(m, p->unknowns[n].factor, u->point.value), row_of(u)->scale);
    equate_sum(p, job, &sum, minus(m, gap, change_of(p, row_of(u))));
  }
  if (!run_job(m, job)) return false;
  for (size_t n = 0; n < p->count; n++)
    if (p->helpers[n] && !is_tight_row(p, n))
      p->unknowns[n].factor = plus(m, p->unknowns[n].factor, p->helpers[n]->point.value);
  for (size_t n = 0; n < p->count; n++) {
    const Unknown *u = unknown_at(p, n);
    poll_signals(m);
    if (is_basic(u) && !is_tight_row(p, n))
      p->unknowns[n].factor =
          plus(m, u->point.value, over(m, change_of(p, row_of(u)), row_of(u)->scale));
    if (!is_within_limits(u, p->unknowns[n].factor)) return false;
  }
  return true;
}

static bool find_prices(Proof *p) {
  Machine *m = p->m;
  Buffer *columns =
      memset(scratch_alloc(m, p->count * sizeof(Buffer)), 0, p->count * sizeof(Buffer));
  FOR_ENTRIES(e, row_of(p->objective)) p->prices[place_of(e)] = e->factor;
  for (size_t n = 0; n < p->count; n++) {
    if (!is_tight_row(p, n)) continue;
    FOR_ENTRIES(e, row_of(unknown_at(p, n)))
    PUSH(m, &columns[place_of(e)], Entry, {unknown_cell(p->helpers[n]), e->factor});
  }
  Job *job = new_job(m);
  for (size_t n = 0; n < p->count; n++)
    if (p->helpers[n] && !is_tight_row(p, n)) equate_sum(p, job, &columns[n], p->prices[n]);
  if (!run_job(m, job)) return false;
  for (size_t n = 0; n < p->count; n++) {
    if (p->positions[n] == FOLLOWING) continue;
    if (is_tight_row(p, n)) p->prices[n] = p->helpers[n]->point.value;
    for (size_t k = 0; k < COUNT(&columns[n], Entry); k++) {
      const Entry *e = &ITEMS(&columns[n], Entry)[k];
      p->prices[n] =
          minus(m, p->prices[n], scaled(m, cell_unknown(e->unknown)->point.value, e->factor));
    }
    int sign = scalar_sign(p->prices[n]);
    if (sign && p->positions[n] != (sign > 0 ? AT_LOWER : AT_UPPER)) return false;
  }
  return true;
}

// The limits that have a price must be met. If all have one, the vertex is the only optimum, and
// the values of the columns say so more simply.
static Cell optimal_equations(const Proof *p) {
  bool unique = true;
  for (size_t n = 0; n < p->count; n++)
    unique &= p->positions[n] == FOLLOWING || p->prices[n] != ZERO;
  Cell equations = NIL;
  for (size_t n = 0; n < p->count; n++)
    if (unique ? unknown_at(p, n)->row == NIL
               : p->positions[n] != FOLLOWING && p->prices[n] != ZERO)
      add_equation(p->m, &equations, unknown_at(p, n), p->unknowns[n].factor);
  return equations;
}

static bool prove_guess(Machine *m, Unknown *objective, Optimum *optimum) {
  Buffer connected = {0};
  add_unknown(m, &connected, objective);
  add_connected(m, &connected, 0);
  Proof p = {m, objective, ITEMS(&connected, Entry), COUNT(&connected, Entry), NULL, NULL, NULL};
  p.positions = guess_optimum(m, objective, p.unknowns, p.count);
  if (!p.positions) return false;
  p.helpers = scratch_alloc(m, p.count * sizeof *p.helpers);
  p.prices = scratch_alloc(m, p.count * sizeof *p.prices);
  for (size_t n = 0; n < p.count; n++) {
    const Unknown *u = unknown_at(&p, n);
    bool changed = (u->row == NIL) == (p.positions[n] == FOLLOWING);
    p.unknowns[n].factor = p.positions[n] < UNMOVED ? u->limit[p.positions[n]] : u->point.value;
    p.helpers[n] = changed ? new_unknown(m, u->field, NIL) : NULL;
    p.prices[n] = ZERO;
  }
  if (!find_vertex(&p) || !find_prices(&p)) return false;
  *optimum = (Optimum){p.unknowns, p.count, optimal_equations(&p)};
  return true;
}

bool find_optimum(Machine *m, Unknown *objective, Optimum *optimum) {
  Job *job = new_job(m);
  job->objective = unknown_cell(objective);
  Progress progress = begin_job(m, job);
  if (progress == GOING && prove_guess(m, objective, optimum)) return true;
  if (progress == GOING ? !run_job(m, job) : progress == IMPOSSIBLE) return false;
  *optimum = (Optimum){.equations = NIL};
  add_equation(m, &optimum->equations, objective, objective->point.value);
  return true;
}
