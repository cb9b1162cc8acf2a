// Solving the relaxation at a node of the search.
#include <math.h>

#include "constraints/relaxation/programme.h"

enum {
  STEPS_A_UNIT = 40, // of the simplex's work, in one of the search's
  SWEEP_EVERY = 32,  // solves
  NODE_ROUNDS = 3,   // of waking rows, under a decision
  STALE_ROUNDS = 3,  // of cuts that hardly raise the bound
  MOST_ROUNDS = 40,
};

void open_relaxation(Machine *m, Relaxation **place, Learner *l, const Records *records,
                     const Objective *objective) {
  Relaxation *r = *place = allocate_memory(m, NULL, sizeof *r);
  r->m = r->simplex.m = r->given.m = m, r->learner = l, r->objective = objective;
  r->given.truth = relaxed_truth;
  encode_model(r, records);
  reset_simplex(&r->simplex);
  r->record.first = !objective->cost ? 0
                                     : (double)(objective->sign > 0 ? objective->cost->min
                                                                    : -objective->cost->max);
  r->record.bound = r->rounded_bound = -INFINITY;
}

void close_relaxation(Relaxation *r) {
  if (!r) return;
  free_simplex(&r->simplex), free_rows(&r->given);
  void *const parts[] = {r->meanings.items,   r->columns.items,    r->same.items,
                         r->line_of[0].items, r->line_of[1].items, r->cutters.items,
                         r->listed.items,     r->losses.items,     r};
  for (size_t n = 0; n < sizeof parts / sizeof *parts; n++) free(parts[n]);
}

const RelaxationRecord *relaxation_record(const Relaxation *r) { return &r->record; }

static void read_bounds(Relaxation *r) {
  const Learner *l = r->learner;
  FOR_ITEMS(c, r->columns) {
    int64_t low = c->x ? c->x->min : truth_of_literal(l, c->truth) > 0;
    int64_t high = c->x ? c->x->max : truth_of_literal(l, c->truth) >= 0;
    if (!present_level(l)) meaning_of(r, c->line)->low = low, meaning_of(r, c->line)->high = high;
    if (low == c->low && high == c->high) continue;
    double unit = meaning_of(r, c->line)->unit;
    c->low = low, c->high = high;
    bound_column(&r->simplex, c->line, (double)low / unit, (double)high / unit);
  }
  r->simplex.inverse.work += 3 * (uint64_t)r->columns.count;
}

static bool add_records_cuts(Relaxation *r) {
  uint32_t count = r->meanings.count;
  FOR_ITEMS(d, r->cutters) {
    char *top = r->m->scratch_top;
    class_of(*d)->cut(&r->given, *d);
    keep_given_rows(r);
    r->m->scratch_top = top;
    r->simplex.inverse.work += 20 * link_count(*d) * link_count(*d);
  }
  return r->meanings.count > count;
}

// Rounding goes on while it closes a fair part of the gap. It is tried again whenever the work has
// doubled, since the gap and the domains will have shrunk.
static bool may_round(Relaxation *r, double most) {
  double bound = least_cost(r), gap = fmin(most - bound, fabs(bound) + 1);
  uint64_t work = r->simplex.inverse.work;
  if (!r->objective->cost || work < r->next_rounds) return r->record.solved = true, false;
  r->stale_rounds += bound - r->rounded_bound <= 0.01 * gap + 1e-6;
  r->rounded_bound = bound;
  if (r->stale_rounds < STALE_ROUNDS && ++r->cut_rounds % MOST_ROUNDS) return true;
  r->record.solved = true, r->next_rounds = 2 * work, r->stale_rounds = 1;
  return false;
}

// Returns whether the optimum is cut off by rows that were asleep, or are new.
static bool add_rows(Relaxation *r, double most) {
  if (wake_rows(&r->simplex) || (add_records_cuts(r) && wake_rows(&r->simplex))) return true;
  if (present_level(r->learner)) return false;
  while (may_round(r, most)) {
    add_rounding_cuts(r);
    sweep_rows(&r->simplex);
    if (wake_rows(&r->simplex)) return true;
  }
  return false;
}

// Under decisions, looking for rows gets a third of the time at most.
static Outcome solve(Relaxation *r, uint64_t work) {
  Simplex *x = &r->simplex;
  const Objective *o = r->objective;
  double most = !o->cost ? INFINITY : (double)(o->sign > 0 ? o->cost->max : -o->cost->min);
  double cutoff = (most - r->cost_base + 1e-3) / r->cost_unit;
  uint64_t until = x->inverse.work + work * STEPS_A_UNIT;
  for (int round = 0;; round++) {
    Outcome outcome = solve_dual(x, cutoff + 1e-9 * fabs(cutoff), until);
    uint64_t before = x->inverse.work;
    bool enough =
        present_level(r->learner) && (round == NODE_ROUNDS || (!round && before < r->next_check));
    if (outcome != OPTIMAL || enough) return outcome;
    bool added = add_rows(r, most);
    r->next_check = x->inverse.work + (added ? 1 : 3) * (x->inverse.work - before);
    if (!added) return outcome;
  }
}

bool relax(Relaxation *r, uint64_t work, uint64_t *done) {
  char *top = r->m->scratch_top;
  read_bounds(r);
  if (++r->solves % SWEEP_EVERY == 0) sweep_rows(&r->simplex);
  Outcome outcome = solve(r, work);
  r->optimal = outcome == OPTIMAL;
  if (!present_level(r->learner)) r->record.bound = fmax(r->record.bound, least_cost(r));
  bool consistent =
      outcome == IMPOSSIBLE ? prove_impossible(r) : !r->objective->cost || prove_least_cost(r);
  note_loss(r, !consistent);
  consistent = consistent && propagate(r->m);
  r->record.conflicts += !consistent;
  *done += r->simplex.inverse.work / STEPS_A_UNIT - r->record.work;
  r->record.work = r->simplex.inverse.work / STEPS_A_UNIT;
  r->m->scratch_top = top;
  return consistent;
}
