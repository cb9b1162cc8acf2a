// cumulative/1,2 by time-tabling: the times that tasks surely take make a profile of the resource's
// use, and no task may lie where it would lift that above the limit. Overloads are found by energy.
//
// Links: start, length, end and use for each task, and last the limit.
#include <stdlib.h>

#include "constraints/propagators/global/global.h"

typedef struct {
  Var *start, *length, *end, *use;
} Task;

// The profile has this height from this time up to the next step.
typedef struct {
  int64_t time;
  __int128 height;
} Step;

typedef struct {
  Machine *m;
  const Task *tasks;
  size_t count;
  Var *limit;
  Step *steps;
  size_t step_count;
} Resource;

static int earlier_step(const void *a, const void *b) {
  int64_t x = ((const Step *)a)->time, y = ((const Step *)b)->time;
  return (x > y) - (x < y);
}

// For a few, insertion is much quicker than the C library.
static void sort_steps(Step *steps, size_t count) {
  if (count > 64) qsort(steps, count, sizeof *steps, earlier_step);
  for (size_t n = 1; n < count; n++) {
    Step step = steps[n];
    size_t to = n;
    for (; to > 0 && steps[to - 1].time > step.time; to--) steps[to] = steps[to - 1];
    steps[to] = step;
  }
}

// Returns the profile's peak.
static __int128 build_profile(Resource *r) {
  Step *changes = r->steps = scratch_alloc(r->m, 2 * r->count * sizeof(Step));
  size_t count = 0;
  for (const Task *t = r->tasks; t < r->tasks + r->count; t++) {
    if (t->start->max >= t->end->min) continue;
    changes[count++] = (Step){t->start->max, t->use->min};
    changes[count++] = (Step){t->end->min, -t->use->min};
  }
  sort_steps(changes, count);
  __int128 height = 0, peak = 0;
  for (size_t n = 0; n < count; n++) {
    height += changes[n].height;
    if (n + 1 < count && changes[n + 1].time == changes[n].time) continue;
    r->steps[r->step_count++] = (Step){changes[n].time, height};
    if (height > peak) peak = height;
  }
  return peak;
}

// The first step that lasts beyond this time.
static size_t step_at(const Resource *r, int64_t time) {
  size_t low = 0;
  for (size_t high = r->step_count; low + 1 < high;) {
    size_t middle = (low + high) / 2;
    if (r->steps[middle].time <= time)
      low = middle;
    else
      high = middle;
  }
  return low;
}

static bool fit_task(const Resource *r, const Task *t) {
  Machine *m = r->m;
  int64_t sure_from = t->start->max, sure_to = t->end->min;
  int64_t use = t->use->min, length = t->length->min;
  if (!set_max(m, t->use, r->limit->max) || !set_min(m, r->limit, use)) return false;
  if (is_fixed(t->start) && is_fixed(t->end) && is_fixed(t->use)) return true;
  for (size_t n = step_at(r, t->start->min); n + 1 < r->step_count; n++) {
    int64_t from = r->steps[n].time, to = r->steps[n + 1].time;
    int64_t room = r->limit->max - (int64_t)r->steps[n].height;
    if (from >= t->end->max) break;
    if (from >= sure_from && to <= sure_to) {
      if (!set_max(m, t->use, use + room)) return false;
    } else if (use > room) {
      if (!forbid(m, t->start, from - length + 1, to - 1) ||
          !forbid(m, t->end, from + 1, to + length - 1))
        return false;
    }
  }
  return true;
}

typedef struct {
  int64_t start, end;
  __int128 energy;
} Demand;

// Whether the tasks that lie within some stretch of time need more than it offers.
static bool is_overloaded(const Resource *r) {
  Demand *sorted = scratch_alloc(r->m, r->count * sizeof *sorted); // the latest start first
  for (size_t n = 0; n < r->count; n++) {
    const Task *t = &r->tasks[n];
    size_t to = n;
    for (; to > 0 && sorted[to - 1].start < t->start->min; to--) sorted[to] = sorted[to - 1];
    sorted[to] = (Demand){t->start->min, t->end->max, (__int128)t->length->min * t->use->min};
  }
  for (const Task *last = r->tasks; last < r->tasks + r->count; last++) {
    int64_t deadline = last->end->max;
    __int128 energy = 0;
    if (is_fixed(last->start)) continue;
    for (const Demand *t = sorted; t < sorted + r->count; t++) {
      if (t->end > deadline) continue;
      energy += t->energy;
      if (energy > (__int128)r->limit->max * (deadline - t->start)) return true;
    }
  }
  return false;
}

static Status run_cumulative(Machine *m, Delay *d) {
  enum { MOST_FOR_ENERGY = 200 }; // that check takes quadratic time
  size_t links = link_count(d);
  Resource r = {m, (Task *)delay_vars(d), links / 4, delay_vars(d)[links - 1], NULL, 0};
  uint64_t width = total_width(delay_vars(d), links);
  __int128 peak = build_profile(&r);
  if (peak > r.limit->max || !set_min(m, r.limit, (int64_t)peak)) return CONFLICT;
  for (size_t n = 0; n < r.count; n++)
    if (!fit_task(&r, &r.tasks[n])) return CONFLICT;
  Status status = status_since(d, width);
  return status == AT_FIXPOINT && r.count <= MOST_FOR_ENERGY && is_overloaded(&r) ? CONFLICT
                                                                                  : status;
}

BUILTIN(cumulative, "$cumulative(+Goal, +Vars)",
        "Posts cumulative/2, where each end is a start plus a length.") {
  static const DelayClass cumulative = {
      .name = "cumulative", .level = COSTLY, .run = run_cumulative, .module = "clpfd"};
  Delay *d = new_global(m, &cumulative, a, 0, 0, ON_BOUNDS);
  return d && link_count(d) % 4 == 1 && post(m, d);
}
