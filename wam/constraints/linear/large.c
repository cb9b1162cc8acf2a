// When to guess, and what to make of a guess.
#include "constraints/linear/large.h"

#include <math.h>

#include "constraints/linear/proof.h"
#include "constraints/linear/steps.h"
#include "core/trail.h"

// A job that turns out long leaves no trace, since its pivots would only have filled the rows. All
// that it changes is trailed, as if there were a choice point; unless an alarm or the stepper has
// run a query meanwhile, and then the pivots stay.
static Progress try_job(Machine *m, Job *job) {
  Cell *H = m->H, *HB = m->HB;
  TrailEntry *TR = m->TR;
  m->HB = H;
  Progress progress = begin_job(m, job);
  if (m->HB != H) return progress;
  m->HB = HB;
  if (progress == GOING) undo_trail(m, TR), m->H = H;
  return progress;
}

static Guess open_guess(Machine *m, Buffer *unknowns) {
  add_connected(m, unknowns, 0);
  return (Guess){.unknowns = ITEMS(unknowns, Entry), .count = COUNT(unknowns, Entry)};
}

// Moves the nonbasic unknowns to fractions near the guessed values. The exact simplex will repair
// any stray that this leaves.
static void move_to_guess(Machine *m, Job *job, const Guess *guess) {
  enum { FRACTION_BITS = 30 };
  for (size_t n = 0; n < guess->count; n++) {
    Unknown *u = cell_unknown(guess->unknowns[n].unknown);
    if (u->row != NIL || !isfinite(ldexp(guess->values[n], FRACTION_BITS))) continue;
    Cell numerator = simplest_rational(m, round(ldexp(guess->values[n], FRACTION_BITS)));
    Point old = u->point;
    set_point(m, u, (Point){over(m, numerator, make_int(1 << FRACTION_BITS)), ZERO});
    Point new = is_beyond(u, BELOW) || is_beyond(u, ABOVE) ? old : u->point;
    set_point(m, u, old);
    move(m, column_of(m, u), point_minus(m, new, old));
  }
  for (const Entry *e = guess->unknowns; e < guess->unknowns + guess->count; e++)
    if (is_basic(cell_unknown(e->unknown))) job->strays = make_pair(m, e->unknown, job->strays);
}

// A stray that is stuck short of its limit is a conflict, and one that is stuck on it makes
// equations. If it can get past, the margin was too wide.
static Progress use_guess(Machine *m, Job *job, Guess guess, double margin) {
  if (!guess_inside(m, &guess, margin)) return GOING;
  if (guess.values) {
    move_to_guess(m, job, &guess);
    return DONE;
  }
  Proof proof = open_proof(m, guess);
  Cell bound = prove_bound(&proof);
  int room = bound ? compare_scalars(bound, guess.target->limit[!guess.towards]) *
                         sign_of_side(guess.towards)
                   : 1;
  if (room == 0) job->equations = binding_equations(&proof, false);
  return room < 0 ? IMPOSSIBLE : room == 0 ? DONE : GOING;
}

bool repair(Machine *m, Job *job) {
  static const double margins[] = {1e-3, 1e-6};
  if (job->equations != NIL || job->strays == NIL) return run_job(m, job);
  Progress progress = try_job(m, job);
  if (progress != GOING) return progress == DONE;
  Buffer unknowns = {0};
  for (Cell list = job->strays; list != NIL; list = tail_of(list))
    add_unknown(m, &unknowns, cell_unknown(head_of(list)));
  Guess guess = open_guess(m, &unknowns);
  for (size_t n = 0; n < sizeof margins / sizeof *margins && progress == GOING; n++)
    progress = use_guess(m, job, guess, margins[n]);
  return progress != IMPOSSIBLE && run_job(m, job);
}

static bool prove_optimum(Machine *m, Unknown *objective, Optimum *optimum) {
  Buffer unknowns = {0};
  add_unknown(m, &unknowns, objective);
  Guess guess = open_guess(m, &unknowns);
  guess.target = objective, guess.towards = BELOW;
  if (!guess_optimum(m, &guess)) return false;
  Proof proof = open_proof(m, guess);
  if (!prove_bound(&proof) || !prove_vertex(&proof)) return false;
  *optimum = (Optimum){guess.unknowns, guess.count, binding_equations(&proof, true)};
  return true;
}

bool find_optimum(Machine *m, Unknown *objective, Optimum *optimum) {
  Job *job = new_job(m);
  job->objective = unknown_cell(objective);
  Progress progress = try_job(m, job);
  if (progress == GOING && prove_optimum(m, objective, optimum)) return true;
  if (progress == GOING ? !run_job(m, job) : progress == IMPOSSIBLE) return false;
  *optimum = (Optimum){.equations = NIL};
  add_equation(m, &optimum->equations, objective, objective->point.value);
  return true;
}
