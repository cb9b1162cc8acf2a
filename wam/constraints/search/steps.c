// Taking steps, and going back from conflicts.
#include "constraints/search/clock.h"
#include "constraints/search/control.h"
#include "constraints/search/walk.h"
#include "core/observer.h"

static bool never_redone(Machine *m __attribute__((unused)), Cell *a __attribute__((unused))) {
  return false;
}

void push_fork(Search *s) {
  push_redo(s->m, never_redone, 0);
  APPEND(s->m, s->forks, {s->m->B, s->path.count, s->term, s->assumption});
}

void go_blind(Search *s) {
  if (s->blind == NOT_BLIND) s->blind = depth_of(s), s->sighted = s->path.count;
}

static float share_of(Statement s) {
  float one = 1 / (float)domain_size(s.x);
  return s.claim == EQUALS ? one : s.claim == DIFFERS ? 1 - one : 0.5F;
}

bool decide(Search *s, Statement statement, bool inner) {
  if (s->model.vars.count && !in_model(&s->model, statement.x) &&
      !(s->learning && is_learners_var(s->learner, statement.x)))
    go_blind(s);
  if (unlikely(s->checked) && s->learning && s->blind == NOT_BLIND) explain_level(s->learner);
  push_fork(s);
  APPEND(s->m, s->path,
         {statement, .share = s->may_learn ? share_of(statement) : 0, .inner = inner});
  if (s->learning) open_level(s->learner);
  s->nodes++, s->m->counts.nodes++;
  return narrow(s, statement, AS_DECISION);
}

// Inlined below, since passing a step through memory stalls each fail.
__attribute__((always_inline)) inline bool deduce(Search *s, Step step) {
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

void go_back(Search *s, uint32_t level, bool fail) {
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
  return flip(s->path.items[s->forks.items[level].step]);
}

// ---- Going back from a conflict

void note_rewiring(Search *s) {
  if (!s->learning || !take_rewiring(s->learner)) return;
  if (!depth_of(s))
    s->rewired = true;
  else
    go_blind(s);
}

static State learn(Search *s, bool by_decisions) {
  Lesson lesson = analyse_conflict(s->learner, by_decisions);
  note_lesson(s, lesson);
  if (s->run.aimed) raise_target(s->learner);
  if (!lesson.level) {
    if (s->checked) go_back(s, 0, false);
    return FINISHED;
  }
  if (lesson.level <= s->base) return IDLE;
  bool flips = lesson.level <= s->floor;
  Step other = other_side(s, lesson.level);
  uint32_t kept = s->run.kept_levels, lowest = (uint32_t)greater(s->floor, kept);
  uint32_t level = flips ? lesson.level - 1 : (uint32_t)greater(lesson.target, lowest);
  if (lesson.level <= kept) { // the neighbourhood has nothing to give
    s->run.fails = s->run.kept_levels = 0;
    if (!flips) level = s->floor;
  }
  s->m->counts.jumps += level + 1 < depth_of(s);
  if (flips) s->paused.count = 0;
  go_back(s, level, true);
  if (flips) APPEND(s->m, s->path, other);
  return going_if(keep_lesson(s->learner) && (!flips || narrow(s, other.statement, BY_DECISIONS)));
}

State retreat(Search *s, State state) {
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
