// Ending one run and beginning the next. Between plain search and learning, all is undone and the
// path is taken again, since the learner has taken over some of the records.
#include "constraints/search/cores.h"
#include "constraints/search/walk.h"
#include "core/observer.h"

// A phase from the left asks the learner whether a Boolean is open. A ranking keeps it awake.
static bool reads_no_booleans(const Search *s) {
  FOR_ITEMS(phase, s->phases) {
    for (uint32_t n = phase->first; n < phase->end && phase->selection != LEFTMOST; n++) {
      const Var *x = cell_var(s->terms.items[n]);
      if (!phase->ranking && in_model(&s->model, x) && x->max - x->min == 1) return false;
    }
  }
  return s->freedom == FREE;
}

bool open_root(Search *s) {
  s->forks.count = s->path.count = s->floor = s->term = s->assumption = 0;
  s->taken = s->base = s->job_end = 0;
  s->blind = NOT_BLIND;
  s->learning = s->run.kind != PLAIN;
  if (s->learning && !s->learner) {
    Manner manner = {.exact = s->freedom == LEARNING || s->freedom == TAKING_OVER,
                     .adopt = s->adopting,
                     .unread = reads_no_booleans(s),
                     .cost = s->cost,
                     .projected = !s->improving && !s->model.pure,
                     .checked = s->checked};
    open_learner(s->m, &s->learner, &s->model, manner);
  }
  push_fork(s);
  if (s->learning) return attach_learner(s->learner) && post_cores_again(s);
  return !s->learner || !s->improving || s->freedom != FREE || recall_domains(s->learner);
}

void take_again(Search *s, const Path *path, uint32_t count, uint32_t below_floor) {
  s->ahead.count = 0;
  for (uint32_t n = count; n-- > 0;) APPEND(s->m, s->ahead, path->items[n]);
  s->loose = count - below_floor;
}

void close_root(Search *s) {
  go_back(s, 0, false);
  if (s->learning) detach_learner(s->learner);
  undo_choice(s->m, s->forks.items->choice, false);
}

State start_over(Search *s) {
  close_root(s);
  return open_root(s) ? GOING : FINISHED;
}

State next_run(Search *s) {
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
    return going_if(s->floor || post_new_cost(s));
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
  s->m->counts.restarts++;
  OBSERVE(s->m, EVENT_RESTART);
  return start_over(s);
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
