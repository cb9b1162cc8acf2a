// The loop of a search: propagate, decide, and go back, until there is an answer or a goal to run.
#include "constraints/search/walk.h"

#include <stdlib.h>

#include "constraints/search/costs.h"

static bool keep_improving(Search *s) {
  if (!s->solved || !s->cost) return true;
  Statement better = {current_var(s->m, s->cost), s->sign > 0 ? AT_MOST : AT_LEAST,
                      s->best - s->sign};
  return is_entailed(better) || narrow(s, better, AS_GIVEN);
}

// What holds at level 0 holds for all solutions that are still wanted.
static void report_bound(Search *s) {
  if (!s->improving || depth_of(s)) return;
  const Var *cost = current_var(s->m, s->cost);
  s->bound = s->sign > 0 ? cost->min : cost->max;
  if (labs(s->bound) <= MAX_VALUE) note_bound(s->m, make_int(s->bound));
}

INLINE bool reach_fixpoint(Search *s) {
  do {
    if (!propagate(s->m)) return false;
  } while (s->learning && catch_up_learner(s->learner));
  return true;
}

// The relaxation is made outside all decisions, where it may take the rest of the run.
static bool settle_relaxed(Search *s) {
  enum { NODE_WORK = 20000 };
  if (!s->relaxation && !depth_of(s))
    open_relaxation(s->m, &s->relaxation, s->learner, &s->posted, objective_of(s));
  uint64_t done = work_done(s), left = s->run.work > done ? s->run.work - done : 0;
  if (!s->relaxation || !left) return true;
  return relax(s->relaxation, depth_of(s) ? NODE_WORK : left, &s->chores) && reach_fixpoint(s);
}

static bool settle(Search *s) {
  if (s->learning) catch_up_learner(s->learner);
  if (!keep_improving(s) || !reach_fixpoint(s)) return false;
  if (unlikely(s->run.kind == RELAXED) && !settle_relaxed(s)) return false;
  note_rewiring(s);
  report_bound(s);
  return true;
}

// ---- Woken goals

// The goals run as the built-in returns. If they fail, the search hears of it through its choice
// point. If they leave choices, it must try those before it jumps anywhere.
enum { SEARCH, STEPS, TERM, GUARD, GOAL_REGISTERS };

static Search *back_from_goals(const Cell *a) {
  Search *s = cell_search(a[SEARCH]);
  s->path.count = (uint32_t)int_of(a[STEPS]), s->term = (uint32_t)int_of(a[TERM]);
  return s;
}

static bool goals_failed(Machine *m __attribute__((unused)), Cell *a) {
  return walk(back_from_goals(a), SPENT);
}

static bool goals_succeeded(Machine *m, Cell *a) {
  Search *s = back_from_goals(a);
  if (m->B == cell_choice(m, a[GUARD]))
    pop_choice(m);
  else
    go_blind(s);
  return walk(s, GOING);
}

static bool run_goals(Search *s) {
  Machine *m = s->m;
  Cell *a = m->X + 1;
  a[SEARCH] = search_cell(s), a[STEPS] = make_int(s->path.count), a[TERM] = make_int(s->term);
  push_pinning_redo(m, goals_failed, GUARD);
  a[GUARD] = choice_cell(m, m->B);
  push_continuation(m, goals_succeeded, a, GOAL_REGISTERS);
  return true;
}

// ---- The loop

static bool go_on(Search *s, State state) {
  Machine *m = s->m;
  for (char *top = m->scratch_top;; m->scratch_top = top) {
    if (state == FINISHED) {
      if (s->improving && s->solved) note_bound(m, make_int(s->best));
      if (s->learning) m->learner = NULL;
      cut(m, s->forks.items->choice->previous);
      return false;
    }
    if (state != GOING && state != IDLE && m->B != LAST(s->forks).choice) {
      if (s->learning) expect_backtracking(s->learner);
      return false; // to the choices that woken goals have left
    }
    poll_signals(m);
    bool in_job = s->taken == s->job.count;
    if (state != GOING) {
      state = state == IDLE ? s->partner->find_job(s) : retreat(s, state);
    } else if ((in_job || s->learning) && !settle(s)) {
      state = CLASH;
    } else if (m->wake.first[GOAL] && (in_job || !s->taken)) {
      return run_goals(s);
    } else if (!in_job) {
      state = take_job(s);
    } else if (s->partner && s->partner->attend(s, &state)) {
      continue;
    } else if (s->ahead.count) {
      state = going_if(step_ahead(s));
    } else if (s->ahead_leads) {
      bool answered = s->ahead_leads == ANSWERED;
      s->ahead_leads = UNKNOWN;
      if (!answered) return give_answer(s);
      state = leave_answer(s);
    } else if (is_run_over(s)) {
      state = next_run(s);
    } else if (!descend(s, &state)) {
      if (s->ground || !needs_plain_answer(s)) return give_answer(s);
      state = return_plainly(s, false);
    }
  }
}

bool walk(Search *s, State state) {
  s->m->walking = true;
  bool succeeds = go_on(s, state);
  s->m->walking = false;
  return succeeds;
}

bool begin_walk(Search *s) {
  if (s->improving) begin_costs(s->m, NIL);
  read_control(s);
  plan_run(s);
  return walk(s, open_root(s) ? GOING : FINISHED);
}

bool resume_walk(Search *s) { return walk(s, open_root(s) ? IDLE : FINISHED); }
