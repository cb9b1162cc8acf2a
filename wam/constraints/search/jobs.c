// Jobs: the parts of the tree that a search with a partner takes, and gives away.
#include "constraints/search/walk.h"

void suspend_walk(Search *s) {
  COPY_VECTOR(s->m, s->paused, s->path);
  s->paused.count = steps_to_floor(s);
  close_root(s);
}

bool reopen_walk(Search *s) { return open_root(s); }

void leave_job(Search *s) {
  go_back(s, 0, false);
  s->job.count = s->taken = s->base = s->job_end = 0;
  s->ahead.count = s->paused.count = s->assumption = s->run.kept_levels = 0;
  s->ahead_leads = UNKNOWN, s->solves = false;
}

void retrace(Search *s, const Path *path) { take_again(s, path, path->count, path->count); }

// The learner needs a level for each statement. Woken goals wait until all have been taken.
State take_job(Search *s) {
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
  if (s->solves) reset_trigger(s->m);
  return going_if(consistent);
}

static void add_to_job(Search *s, uint32_t end) {
  for (uint32_t n = s->job_end; n < end; n++) APPEND(s->m, s->job, s->path.items[n].statement);
}

bool narrow_job(Search *s) {
  uint32_t level = s->base + 1;
  if (s->run.kept_levels) return false;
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
