// Time-tabling: the times that tasks surely take make a profile of the resource's use, and no task
// may lie where it would lift that above the limit.
//
// A reason speaks of one point in time, which makes it as general as can be (Schutt, Feydy, Stuckey
// and Wallace, 2011). So a task that is pushed across a long step goes in hops of its own length.
#include "constraints/propagators/global/scheduling/resource.h"
#include "core/errors.h"

enum { MOST_HOPS = 8, NOBODY = -1 };

// States that tasks other than one use more than `room` at each time from first to last. Returns
// how much they use.
static int64_t because_crowded(const Resource *r, int64_t first, int64_t last, int other_than,
                               int64_t room) {
  int64_t height = 0;
  for (int n = 0; n < r->count && height <= room; n++) {
    if (r->lst[n] > first || r->ect[n] <= last || n == other_than || !r->use[n]) continue;
    because_by(r, n, START, first);
    because_from(r, n, END, last + 1);
    because_use(r, n);
    height += r->use[n];
  }
  return height;
}

static bool raise_limit(Resource *r, Step peak) {
  if (peak.height <= r->limit->min) return true;
  if (peak.height > MAX_VALUE && r->limit->max == SUP) representation_error(r->m, "domain_value");
  int64_t needed = lesser(peak.height, r->limit->max + 1);
  if (state_reason(r->m)) needed = because_crowded(r, peak.time, peak.time, NOBODY, needed - 1);
  return set_min(r->m, r->limit, needed);
}

// The times at which the tasks that surely use something begin, or cease, to do so.
static const Step *changes(const Resource *r, Key key) {
  const uint32_t *order = tasks_by(r, key);
  const int64_t *times = key == BY_LST ? r->lst : r->ect;
  Step *first = SCRATCH(r->m, Step, r->count + 1), *next = first;
  for (int at = 0; at < r->count; at++) {
    uint32_t n = order[at];
    *next = (Step){times[n], r->use[n]};
    next += r->lst[n] < r->ect[n];
  }
  next->time = UNLIMITED;
  return first;
}

bool build_profile(Resource *r) {
  const Step *rise = changes(r, BY_LST), *fall = changes(r, BY_ECT);
  Step *step = r->steps = SCRATCH(r->m, Step, 2 * r->count + 2), peak = {0, 0};
  *step = (Step){-UNLIMITED, 0};
  while (fall->time != UNLIMITED) {
    Step next = {lesser(rise->time, fall->time), step->height};
    for (; fall->time == next.time; fall++) next.height -= fall->height;
    for (; rise->time == next.time && next.height <= SUP; rise++) next.height += rise->height;
    if (next.height > r->limit->max) { // the middle of the step says least about either side
      next.time += (greater(lesser(rise->time, fall->time) - 1, next.time) - next.time) / 2;
      return raise_limit(r, next);
    }
    if (next.height > peak.height) peak = next;
    *++step = next;
  }
  *++step = (Step){UNLIMITED, 0};
  r->step_count = (int)(step - r->steps) + 1;
  r->peak = peak.height;
  return raise_limit(r, peak);
}

static const Step *step_at(const Resource *r, int64_t time) {
  const Step *step = r->steps;
  for (int count = r->step_count; count > 1; count -= count / 2)
    if (step[count / 2].time <= time) step += count / 2;
  return step;
}

static bool is_part_of(const Resource *r, const Step *step, int task) {
  return step->time >= r->lst[task] && step->time < r->ect[task];
}

// The task reaches beyond `first`, and cannot run at any time from there to `last`.
static void explain_push(const Resource *r, int task, int64_t first, int64_t last) {
  if (earliest(r, task, END) > first) {
    because_from(r, task, END, first + 1);
    if (last > first) because_length(r, task, 1);
  } else {
    because_from(r, task, START, first + 1 - r->length[task]);
    because_length(r, task, r->length[task]);
  }
  int64_t height = because_crowded(r, first, last, task, r->limit->max - r->use[task]);
  because_use(r, task);
  because(r->m, r->limit, AT_MOST, height + r->use[task] - 1);
}

static bool push_start(Resource *r, int task) {
  int64_t est = r->est[task], ect = r->ect[task], length = r->length[task];
  int64_t room = r->limit->max - r->use[task];
  for (const Step *step = step_at(r, est); step->time < ect; step++) {
    if (step->height <= room || is_part_of(r, step, task)) continue;
    for (int64_t end = step[1].time; est < end && est < ect;) {
      int64_t first = lesser(end, ect) - 1;
      bool hops = !length || (r->m->learner && (end - first) / MOST_HOPS <= length);
      int64_t last = hops ? first : end - 1;
      if (state_reason(r->m)) explain_push(r, task, first, last);
      if (!keep_from(r, task, START, last + 1)) return false;
      est = greater(last + 1, earliest(r, task, START));
      ect = greater(ect, est + length);
    }
  }
  return true;
}

// A task's use must fit beside the others where it surely runs.
static bool limit_use(Resource *r, int task) {
  Var *use = r->tasks[task].use;
  for (const Step *step = step_at(r, r->lst[task]); step->time < r->ect[task]; step++) {
    int64_t others = step->height - r->use[task];
    if (use->max <= r->limit->max - others || r->limit->max == SUP) continue;
    if (state_reason(r->m)) {
      because_by(r, task, START, step->time);
      because_from(r, task, END, step->time + 1);
      because_crowded(r, step->time, step->time, task, others - 1);
      because(r->m, r->limit, AT_MOST, r->limit->max);
    }
    if (!set_max(r->m, use, r->limit->max - others)) return false;
  }
  return true;
}

// A task alone must fit, unless it has no length.
static bool fit_alone(Resource *r, int task) {
  Machine *m = r->m;
  const Task *t = &r->tasks[task];
  if (r->use[task] > r->limit->max && t->length->max > 0) {
    if (state_reason(m)) because_use(r, task), because(m, r->limit, AT_MOST, r->use[task] - 1);
    r->pruned = r->reshape = true;
    return set_max(m, t->length, 0);
  }
  if (!r->length[task]) return true;
  if (t->use->max > r->limit->max) {
    if (state_reason(m)) because_length(r, task, 1), because(m, r->limit, AT_MOST, r->limit->max);
    if (!set_max(m, t->use, r->limit->max)) return false;
  }
  if (r->use[task] <= r->limit->min) return true;
  if (state_reason(m)) because_length(r, task, 1), because_use(r, task);
  return set_min(m, r->limit, r->use[task]);
}

static bool may_be_pushed(const Resource *r, int task) {
  return (r->est[task] < r->lst[task] || r->ect[task] < r->lct[task]) &&
         r->use[task] > r->limit->max - r->peak && r->use[task] <= r->limit->max;
}

bool fit_to_profile(Resource *r) {
  int count = 0, *movable = SCRATCH(r->m, int, r->count);
  for (int n = 0; n < r->count; n++) {
    const Var *use = r->tasks[n].use;
    if (use->max > r->limit->min && !fit_alone(r, n)) return false;
    if (!is_fixed(use) && r->lst[n] < r->ect[n] && !limit_use(r, n)) return false;
    movable[count] = n;
    count += may_be_pushed(r, n);
  }
  for (int way = 0; way < 2 && count; way++, turn_round(r))
    for (int n = 0; n < count; n++)
      if (!push_start(r, movable[n])) return false;
  return true;
}

bool make_holes(Resource *r) {
  for (int n = 0; n < r->count; n++) {
    const Task *t = &r->tasks[n];
    if (!may_be_pushed(r, n) || !r->length[n]) continue;
    for (const Step *step = step_at(r, r->est[n]); step->time < r->lct[n]; step++) {
      if (step->height <= r->limit->max - r->use[n] || is_part_of(r, step, n)) continue;
      if (!forbid(r->m, t->start, step->time - r->length[n] + 1, step[1].time - 1) ||
          (has_own_end(t) &&
           !forbid(r->m, t->end, step->time + 1, step[1].time + r->length[n] - 1)))
        return false;
    }
  }
  return true;
}
