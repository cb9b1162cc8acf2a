// Walking the tree: deciding, propagating, going back from conflicts, and giving answers.
#include <stdlib.h>

#include "constraints/search/clock.h"
#include "constraints/search/control.h"
#include "constraints/search/costs.h"
#include "constraints/search/search.h"
#include "core/observer.h"
#include "core/stack.h"

INLINE State going_if(bool consistent) { return consistent ? GOING : CLASH; }

INLINE bool holds(const Search *s, Statement statement) {
  return s->learning ? learner_holds(s->learner, statement) : is_entailed(statement);
}
INLINE bool is_open(const Search *s, Statement statement) {
  return !holds(s, statement) && !holds(s, negated(statement));
}
INLINE bool narrow(Search *s, Statement statement, Motive motive) {
  return s->learning ? learner_impose(s->learner, statement, motive)
                     : apply_statement(s->m, statement);
}

// ---- Steps

static bool never_redone(Machine *m __attribute__((unused)), Cell *a __attribute__((unused))) {
  return false;
}

static void push_fork(Search *s) {
  push_redo(s->m, never_redone, 0);
  APPEND(s->m, s->forks, {s->m->B, s->path.count, s->term, s->assumption});
}

static void go_blind(Search *s) {
  if (s->blind == NOT_BLIND) s->blind = depth_of(s), s->sighted = s->path.count;
}

static float share_of(Statement s) {
  float one = 1 / (float)domain_size(s.x);
  return s.claim == EQUALS ? one : s.claim == DIFFERS ? 1 - one : 0.5F;
}

static bool decide(Search *s, Statement statement, bool inner) {
  if (s->model.vars.count && !in_model(&s->model, statement.x)) go_blind(s);
  if (unlikely(s->checked) && s->learning && s->blind == NOT_BLIND) explain_level(s->learner);
  push_fork(s);
  APPEND(s->m, s->path, {statement, .share = share_of(statement), .inner = inner});
  if (s->learning) open_level(s->learner);
  s->nodes++, s->m->counts.nodes++;
  return narrow(s, statement, AS_DECISION);
}

static bool deduce(Search *s, Step step) {
  APPEND(s->m, s->path, step);
  return narrow(s, step.statement, BY_DECISIONS);
}

void undo_choice(Machine *m, Choice *choice, bool fail) {
  cut(m, choice);
  m->counts.fails += fail && m->observer;
  if (fail) OBSERVE(m, EVENT_FAIL);
  if (!fail) OBSERVE(m, EVENT_RETREAT);
  OBSERVE(m, EVENT_BACKTRACK);
  backtrack(m);
  pop_choice(m);
}

static void go_back(Search *s, uint32_t level, bool fail) {
  if (level == depth_of(s)) return;
  const Fork *fork = &s->forks.items[level + 1];
  undo_choice(s->m, fork->choice, fail);
  s->forks.count = level + 1;
  s->path.count = fork->step, s->term = fork->term, s->assumption = fork->assumption;
  if (level < s->floor) s->floor = level;
  if (level < s->blind) s->blind = NOT_BLIND;
  if (!s->learning) return;
  return_to_level(s->learner, level);
  if (s->checked && !level && !s->rewired) check_reasons(s->learner);
}

INLINE Step other_side(const Search *s, uint32_t level) {
  Step step = s->path.items[s->forks.items[level].step];
  step.statement = negated(step.statement), step.flipped = true;
  return step;
}

// ---- Going back from a conflict

static void note_rewiring(Search *s) {
  if (!s->learning || !take_rewiring(s->learner)) return;
  if (!depth_of(s))
    s->rewired = true;
  else
    go_blind(s);
}

static State learn(Search *s, bool by_decisions) {
  Lesson lesson = analyse_conflict(s->learner, by_decisions);
  note_lesson(s, lesson);
  if (!lesson.level) {
    if (s->checked) go_back(s, 0, false);
    return FINISHED;
  }
  if (lesson.level <= s->base) return IDLE;
  bool flips = lesson.level <= s->floor;
  Step other = other_side(s, lesson.level);
  uint32_t level = flips ? lesson.level - 1 : (uint32_t)greater(lesson.target, s->floor);
  s->m->counts.jumps += level + 1 < depth_of(s);
  if (level < s->run.kept_levels && !s->run.escapes--) s->run.fails = 0;
  if (flips) s->paused.count = 0;
  go_back(s, level, true);
  if (flips) APPEND(s->m, s->path, other);
  return going_if(keep_lesson(s->learner) && (!flips || narrow(s, other.statement, BY_DECISIONS)));
}

static State retreat(Search *s, State state) {
  uint32_t depth = depth_of(s);
  if (depth == s->base) return depth ? IDLE : FINISHED;
  s->fails++;
  s->ahead.count = 0, s->ahead_leads = UNKNOWN;
  if (s->improving)
    s->m->counts.dead_ends++, note_progress(s->m, depth);
  else
    count_fail(s->m, s->control, depth);
  note_rewiring(s);
  if (s->learning && depth <= s->blind) return learn(s, state == SPENT || depth == s->blind);
  Step other = other_side(s, depth);
  go_back(s, depth - 1, true);
  return going_if(deduce(s, other));
}

// ---- Runs

static bool open_root(Search *s) {
  s->forks.count = s->path.count = s->floor = s->term = s->assumption = 0;
  s->taken = s->base = s->job_end = 0;
  s->blind = NOT_BLIND;
  s->learning = s->run.kind != PLAIN;
  if (s->learning && !s->learner) {
    Manner manner = {.exact = s->freedom == LEARNING || s->freedom == TAKING_OVER,
                     .adopt = s->adopting,
                     .projected = !s->improving && !s->model.pure,
                     .checked = s->checked};
    open_learner(s->m, &s->learner, &s->model, manner);
  }
  push_fork(s);
  return !s->learning || attach_learner(s->learner);
}

static void take_again(Search *s, const Path *path, uint32_t count, uint32_t below_floor) {
  s->ahead.count = 0;
  for (uint32_t n = count; n-- > 0;) APPEND(s->m, s->ahead, path->items[n]);
  s->loose = count - below_floor;
}

INLINE uint32_t steps_to_floor(const Search *s) {
  return s->floor < depth_of(s) ? s->forks.items[s->floor + 1].step : s->path.count;
}

static void close_root(Search *s) {
  go_back(s, 0, false);
  if (s->learning) detach_learner(s->learner);
  undo_choice(s->m, s->forks.items->choice, false);
}

// Undoes all that the search has done, and begins again with the steps ahead.
static State start_over(Search *s) {
  close_root(s);
  return open_root(s) ? GOING : FINISHED;
}

static State next_run(Search *s) {
  bool was_plain = !s->learning;
  plan_run(s);
  bool plain = s->run.kind == PLAIN;
  if (plain && was_plain) return GOING;
  uint32_t committed = steps_to_floor(s);
  if (!plain && !was_plain && !(s->model.pure && is_untidy(s->learner))) {
    s->m->counts.restarts++;
    if (depth_of(s) > s->floor) OBSERVE(s->m, EVENT_RESTART);
    go_back(s, s->floor, false);
    s->assumption = 0;
    if (!s->floor && is_untidy(s->learner)) tidy_learner(s->learner);
    return GOING;
  }
  if (was_plain) COPY_VECTOR(s->m, s->paused, s->path);
  if (was_plain) s->paused_floor = committed;
  if (plain && s->freedom == TAKING_OVER) { // all that lies to the left has been ruled out
    s->paused.count = 0;
    add_position(s->m, &s->paused, s->terms.items, s->labelled,
                 direction_of(s->phases.items->branching));
    take_again(s, &s->paused, s->paused.count, s->paused.count);
  } else if (plain && s->paused.count) {
    take_again(s, &s->paused, s->paused.count, s->paused_floor);
  } else {
    take_again(s, &s->path, committed, committed);
  }
  OBSERVE(s->m, EVENT_RESTART);
  return start_over(s);
}

INLINE bool is_run_over(const Search *s) {
  return (s->fails >= s->run.fails || work_done(s) >= s->run.work) && !s->ahead.count &&
         !s->ahead_leads && s->blind == NOT_BLIND;
}

void add_position(Machine *m, Path *path, const Cell *terms, size_t count, int direction) {
  for (size_t n = 0; n < count; n++) {
    Var *x = cell_var(terms[n]);
    int64_t value = direction > 0 ? x->min : x->max;
    APPEND(m, *path, {{x, direction > 0 ? AT_LEAST : AT_MOST, value}, .flipped = true});
    if (!is_fixed(x)) return;
    APPEND(m, *path, {{x, EQUALS, value}, .flipped = false});
  }
}

// ---- Jobs

void suspend_walk(Search *s) {
  COPY_VECTOR(s->m, s->paused, s->path);
  s->paused.count = steps_to_floor(s);
  close_root(s);
}

bool reopen_walk(Search *s) { return open_root(s); }

void leave_job(Search *s) {
  go_back(s, 0, false);
  s->job.count = s->taken = s->base = s->job_end = 0;
  s->ahead.count = s->paused.count = s->assumption = 0;
  s->ahead_leads = UNKNOWN;
}

void retrace(Search *s, const Path *path) { take_again(s, path, path->count, path->count); }

// The learner needs a level for each statement. Woken goals wait until all have been taken.
static State take_job(Search *s) {
  Statement next = s->job.items[s->taken++];
  next.x = current_var(s->m, next.x);
  if (s->learning && !is_open(s, next)) return holds(s, next) ? GOING : IDLE;
  bool consistent = decide(s, next, false);
  s->base = s->floor = depth_of(s), s->job_end = s->path.count;
  while (consistent && !s->learning && s->taken < s->job.count) {
    next = s->job.items[s->taken++];
    next.x = current_var(s->m, next.x);
    consistent = apply_statement(s->m, next);
  }
  return going_if(consistent);
}

static void add_to_job(Search *s, uint32_t end) {
  for (uint32_t n = s->job_end; n < end; n++) APPEND(s->m, s->job, s->path.items[n].statement);
}

bool narrow_job(Search *s) {
  uint32_t level = s->base + 1;
  if (level > depth_of(s) || level > s->blind || s->ahead.count || s->ahead_leads) return false;
  uint32_t end = s->forks.items[level].step + 1;
  for (uint32_t n = s->job_end; n < end; n++)
    if (!in_model(&s->model, s->path.items[n].statement.x)) return false;
  const Var *x = s->path.items[end - 1].statement.x; // else one answer may lie on both sides
  if (!s->improving && !s->model.determined.items[x->number]) return false;
  add_to_job(s, end);
  s->taken = s->job.count, s->base = level, s->job_end = end;
  s->floor = (uint32_t)greater(s->floor, level);
  s->paused.count = 0;
  return true;
}

void skip_blind_part(Search *s) {
  add_to_job(s, s->sighted);
  go_back(s, s->blind, false);
  cut(s->m, LAST(s->forks).choice);
  s->floor = depth_of(s);
  s->paused.count = 0;
}

// ---- Going down

// Clauses may have ruled out a side because its answers were given, which the path must still say.
static bool abandon_steps(Search *s, Step refuted) {
  bool below_floor = s->ahead.count >= s->loose;
  s->ahead.count = 0, s->ahead_leads = UNKNOWN;
  if (below_floor) s->floor = depth_of(s);
  refuted.statement = negated(refuted.statement), refuted.flipped = true;
  return deduce(s, refuted);
}

static bool step_ahead(Search *s) {
  Step step = s->ahead.items[--s->ahead.count];
  bool consistent = true;
  if (step.flipped)
    consistent = deduce(s, step);
  else if (is_open(s, step.statement))
    consistent = decide(s, step.statement, step.inner);
  else if (!holds(s, step.statement))
    consistent = abandon_steps(s, step);
  if (s->ahead.count >= s->loose) s->floor = depth_of(s);
  return consistent;
}

static bool needs_value(const Search *s, uint32_t n) {
  Cell term = deref(s->terms.items[n]);
  if (!is_var(term)) return false;
  if (n < s->labelled) return true;
  Var *x = cell_var(term);
  if (domain_size(x) == INFINITE_SIZE)
    return s->ground || (s->improving && n + 1 == s->terms.count);
  return !s->learning || is_open(s, (Statement){x, EQUALS, x->min});
}

// What the phases would try next, or a statement without a Var if they are done.
static Statement by_phases(Search *s) {
  while (s->term < s->terms.count && !needs_value(s, s->term)) s->term++;
  if (s->term == s->terms.count) return (Statement){0};
  const Phase *phase = s->phases.items;
  while (phase->end <= s->term) phase++;
  const Cell *terms = s->terms.items + (phase->ranking ? phase->first : s->term);
  size_t chosen = phase->ranking
                      ? select_by_ranking(s->m, phase->ranking, terms)
                      : select_variable(s->m, phase->selection, terms, phase->end - s->term);
  Var *x = cell_var(deref(terms[chosen]));
  if (s->run.guided && in_model(&s->model, x) && x != s->cost) {
    int64_t value = s->guide.items[x->number];
    if (is_value(value_cell(value)) && has_value(x, value) && labs(value) != SUP)
      return (Statement){x, EQUALS, value};
  }
  int direction = s->run.halves && !is_word(x) ? direction_of(phase->branching) : 0;
  return first_branch(s->m,
                      !direction      ? phase->branching
                      : direction > 0 ? LOWER_HALF
                                      : UPPER_HALF,
                      x);
}

// Returns false if there is nothing left to decide.
static bool descend(Search *s, State *state) {
  Statement next = {0};
  bool inner = false, sees = s->blind == NOT_BLIND && !s->rewired;
  while (s->assumption < s->assumptions.count && !is_open(s, s->assumptions.items[s->assumption]))
    s->assumption++;
  if (sees && s->assumption < s->assumptions.count) {
    next = s->assumptions.items[s->assumption];
    if (s->run.kind == NEAR_BEST) s->run.kept_levels = depth_of(s) + 1;
  }
  if (!next.x && sees && s->run.probe.x && is_open(s, s->run.probe)) next = s->run.probe;
  if (!next.x && sees && s->run.kind >= BY_ACTIVITY)
    next = most_active(s->learner, s->run.guided ? s->guide.items : NULL);
  if (!next.x) next = by_phases(s), inner = s->term >= s->labelled;
  if (next.x) *state = going_if(decide(s, next, inner));
  return next.x;
}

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

static bool settle(Search *s) {
  if (s->learning) catch_up_learner(s->learner);
  if (!keep_improving(s)) return false;
  do {
    if (!propagate(s->m)) return false;
  } while (s->learning && catch_up_learner(s->learner));
  note_rewiring(s);
  report_bound(s);
  return true;
}

// ---- Leaving C, and coming back

static bool walk(Search *s, State state);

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

static void read_control(Search *s) {
  if (s->improving || !s->cost || !is_int(best_so_far(s->control))) return;
  s->solved = true, s->best = int_of(best_so_far(s->control));
}

// The level at which the labelled variables had their values.
static uint32_t answer_level(const Search *s) {
  uint32_t level = depth_of(s);
  while (level && s->path.items[s->forks.items[level].step].inner) level--;
  return level;
}

// Decisions about inner variables came before the labelled ones had their values, or the records
// that an answer must show are dead. So it goes to the same values again, by plain search.
static bool needs_plain_answer(const Search *s) {
  if (!s->learning || s->improving || s->model.all_determined || !s->model.pure) return false;
  return s->run.kind >= BY_ACTIVITY || (s->adopting && !s->ground);
}

static State return_plainly(Search *s, bool answered) {
  s->paused.count = 0;
  for (uint32_t n = 0, count = steps_to_floor(s); n < count; n++)
    APPEND(s->m, s->paused, s->path.items[n]);
  for (uint32_t n = 0; n < s->labelled; n++) {
    Var *x = cell_var(s->terms.items[n]);
    APPEND(s->m, s->paused, {{x, EQUALS, x->min}, .flipped = false});
  }
  take_again(s, &s->paused, s->paused.count, s->paused.count);
  s->paused_floor = s->paused.count;
  s->ahead_leads = answered ? ANSWERED : TO_ANSWER;
  plan_plain_run(s);
  return start_over(s);
}

static State leave_answer(Search *s) {
  go_back(s, answer_level(s), false);
  s->floor = depth_of(s);
  s->paused.count = 0;
  return SPENT;
}

static bool after_answer(Machine *m, Cell *a) {
  Search *s = cell_search(a[SEARCH]);
  if (s->learning) m->learner = s->learner;
  if (s->partner && s->partner->recalled) return walk(s, IDLE);
  read_control(s);
  note_solution(s);
  if (s->improving) return walk(s, GOING);
  return walk(s, needs_plain_answer(s) ? return_plainly(s, true) : leave_answer(s));
}

static bool give_answer(Search *s) {
  Machine *m = s->m;
  if (!s->ground && !s->improving) go_back(s, answer_level(s), false);
  m->X[1] = search_cell(s);
  push_pinning_redo(m, after_answer, 1);
  if (s->learning) {
    m->learner = NULL;
    if (s->adopting) wake_booleans(s->learner);
  }
  if (!s->improving) return true;
  Cell cost = var_term(s->cost);
  if (!is_value(cost)) representation_error(m, "domain_value");
  s->solved = true, s->best = int_of(cost);
  note_cost(m, cost);
  s->guide.count = 0;
  FOR_ITEMS(x, s->model.vars) APPEND(m, s->guide, (*x)->min);
  return true;
}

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

static bool walk(Search *s, State state) {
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
