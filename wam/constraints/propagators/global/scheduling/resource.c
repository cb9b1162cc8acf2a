// cumulative and disjunctive: one record for a resource, which runs the rules from cheap to costly.
// A disjunctive resource has a limit of 1, and each task uses it all.
//
// Links: start, length, end and use for each task, and last the limit.
#include "constraints/propagators/global/scheduling/resource.h"

#include <stdlib.h>

#include "constraints/propagators/arithmetic/linear.h"
#include "constraints/propagators/global/pace.h"

enum { MOST_FOR_ENERGY = 200 }; // that rule takes quadratic time

typedef struct {
  int64_t effort; // an Effort
  bool strict;
  bool exclusive; // enough tasks may exclude each other for that rule to find something
  bool shared;    // some tasks may run side by side
  int64_t paired; // each two tasks have been given an order, which does the profile's work
  Pace exclusion, energy;
  uint32_t orders[]; // one for each Key and direction
} State;

const uint32_t *tasks_by(const Resource *r, Key key) {
  const int64_t *keys[KEYS] = {r->est, r->lst, r->ect, r->lct};
  uint32_t *order = r->orders + (size_t)r->count * (r->backwards ? KEYS + key : key);
  sort_order(order, keys[key], r->count);
  return order;
}

static void mirror_times(int64_t *early, int64_t *late, int count) {
  for (int n = 0; n < count; n++) {
    int64_t time = early[n];
    early[n] = -late[n], late[n] = -time;
  }
}

void turn_round(Resource *r) {
  r->backwards = !r->backwards;
  mirror_times(r->est, r->lct, r->count);
  mirror_times(r->lst, r->ect, r->count);
  for (int low = 0, high = r->step_count - 1; low <= high; low++, high--) {
    Step first = r->steps[low];
    r->steps[low].time = -r->steps[high].time, r->steps[high].time = -first.time;
    if (low == high) break;
    r->steps[low].height = r->steps[high - 1].height, r->steps[high - 1].height = first.height;
  }
}

static bool keep_edge(Resource *r, int task, Side side, int64_t time, bool later) {
  Edge e = edge_of(r, task, side);
  int64_t bound = (r->backwards ? -time : time) - e.offset, width = e.x->max - e.x->min;
  if (!(later != r->backwards ? set_min(r->m, e.x, bound) : set_max(r->m, e.x, bound)))
    return false;
  if (e.x->max - e.x->min == width) return true; // an outer stretch cannot be cut
  const Task *t = &r->tasks[task];
  r->pruned = true;
  r->reshape |= has_own_end(t) || t->start->max - t->start->min < t->length->min;
  return true;
}

bool keep_from(Resource *r, int task, Side side, int64_t time) {
  return keep_edge(r, task, side, time, true);
}

bool keep_by(Resource *r, int task, Side side, int64_t time) {
  return keep_edge(r, task, side, time, false);
}

static Resource read_resource(Machine *m, const Delay *d) {
  size_t count = link_count(d) / 4;
  int64_t *space = SCRATCH(m, int64_t, 6 * count);
  Resource r = {.m = m,
                .tasks = (Task *)delay_vars(d),
                .count = (int)count,
                .limit = delay_vars(d)[4 * count],
                .est = space,
                .lst = space + count,
                .ect = space + 2 * count,
                .lct = space + 3 * count,
                .length = space + 4 * count,
                .use = space + 5 * count,
                .orders = ((State *)delay_raw(d))->orders};
  for (int n = 0; n < r.count; n++) {
    const Task *t = &r.tasks[n];
    Edge end = edge_of(&r, n, END);
    r.est[n] = t->start->min, r.ect[n] = end.x->min + end.offset;
    r.lst[n] = t->start->max, r.lct[n] = end.x->max + end.offset;
    r.length[n] = t->length->min, r.use[n] = t->use->min;
  }
  return r;
}

// Where tasks run side by side, the costly rules shave a little off some bound all the time, and
// only their conflicts are worth the cost.
static bool paced(const State *s, Pace *pace, const Resource *r, bool consistent) {
  note_outcome(pace, !consistent || (r->pruned && !s->shared), (int64_t)r->count * r->count);
  return consistent;
}

static Status run_resource(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  bool thorough = !is_thrifty(m, (Effort)s->effort),
       ground = all_fixed(delay_vars(d), link_count(d));
  bool exclusion = s->exclusive && (thorough || (ground && s->strict) || is_due(&s->exclusion));
  if (s->paired && !exclusion) return AT_FIXPOINT;
  Resource r = read_resource(m, d);
  if (!s->paired && !(build_profile(&r) && fit_to_profile(&r))) return CONFLICT;
  if (thorough && !s->paired && !r.pruned && !make_holes(&r)) return CONFLICT;
  if (r.pruned) return r.reshape || thorough ? NOT_AT_FIXPOINT : AT_FIXPOINT;
  if (exclusion && !paced(s, &s->exclusion, &r, order_exclusive(&r, s->strict))) return CONFLICT;
  if (ground) return ENTAILED;
  if (!r.pruned && s->shared && r.count <= MOST_FOR_ENERGY && (thorough || is_due(&s->energy)) &&
      !paced(s, &s->energy, &r, weigh_energy(&r)))
    return CONFLICT;
  return r.pruned ? NOT_AT_FIXPOINT : AT_FIXPOINT;
}

// Whether the order of each two tasks is all that the resource asks for.
static bool is_pairwise(const Resource *r) {
  for (int n = 0; n < r->count; n++)
    if (!r->length[n] || r->use[n] <= r->limit->max / 2 || r->tasks[n].use->max > r->limit->min)
      return false;
  return true;
}

static bool prepare_resource(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  Resource r = read_resource(m, d);
  set_raw(m, &s->effort, THRIFTY);
  if (s->paired || !can_pair(&r)) return true;
  set_raw(m, &s->paired, !s->shared && is_pairwise(&r));
  return pair_tasks(&r, d->goal, s->paired);
}

static int by_falling_use(const void *a, const void *b) {
  return by_value(&((const Task *)b)->use->min, &((const Task *)a)->use->min);
}

// Gives a task its end. False is a conflict.
static bool complete_task(Machine *m, Cell goal, Task *t) {
  if (is_fixed(t->length))
    t->end = t->length;
  else if (!t->end)
    t->end = sum_var(m, goal, (Linear){(Addend[3]){{1, t->start}, {1, t->length}}, 2, 0, IS_EQUAL});
  return t->end;
}

static void classify(State *s, const Task *tasks, size_t count, const Var *limit) {
  size_t large = 0;
  for (const Task *t = tasks; t < tasks + count; t++) {
    large += t->use->max > limit->max / 2;
    s->shared |= t->use->max > t->use->min ? limit->max > 1 : t->use->min <= limit->max / 2;
  }
  s->exclusive = large > 2 || !s->shared;
}

// It may reorder and overwrite the tasks.
static bool post_resource(Machine *m, const DelayClass *class, Cell goal, Task *tasks, size_t count,
                          Var *limit, bool strict, Effort effort) {
  size_t kept = 0;
  if (count && !set_min(m, limit = current_var(m, limit), 0)) return false;
  for (size_t n = 0; n < count; n++) {
    Task t = {current_var(m, tasks[n].start), current_var(m, tasks[n].length), tasks[n].end,
              current_var(m, tasks[n].use)};
    if (!set_min(m, t.length, 0) || !set_min(m, t.use, 0)) return false;
    if (!t.use->max || (!t.length->max && !strict)) continue;
    if (!complete_task(m, goal, &t)) return false;
    tasks[kept++] = t;
  }
  if (!kept) return true;
  qsort(tasks, kept, sizeof *tasks, by_falling_use);
  Delay *d = new_global(m, class, goal, (Vars){(Var **)tasks, 4 * kept}, (Vars){&limit, 1},
                        sizeof(State) + kept * 2 * KEYS * sizeof(uint32_t), ON_BOUNDS);
  State *s = delay_raw(d);
  s->effort = effort, s->strict = strict;
  classify(s, tasks, kept, limit);
  for (int n = 0; n < 2 * KEYS; n++) start_order(s->orders + n * kept, kept);
  return post(m, d);
}

#define RESOURCE(title)                                                                            \
  {                                                                                                \
    .name = (title), .level = COSTLY, .run = run_resource, .prepare = prepare_resource,            \
    .module = "clpfd"                                                                              \
  }

bool post_cumulative(Machine *m, Cell goal, const Task *tasks, size_t count, Var *limit,
                     Effort effort) {
  static const DelayClass cumulative = RESOURCE("cumulative");
  Task *own = SCRATCH(m, Task, count);
  for (size_t n = 0; n < count; n++) own[n] = tasks[n];
  return post_resource(m, &cumulative, goal, own, count, limit, false, effort);
}

bool post_disjunctive(Machine *m, Cell goal, const Task *tasks, size_t count, bool strict,
                      Effort effort) {
  static const DelayClass disjunctive = RESOURCE("serialized");
  Task *own = SCRATCH(m, Task, count);
  Var *one = new_var(m, 1, 1);
  for (size_t n = 0; n < count; n++)
    own[n] = (Task){tasks[n].start, tasks[n].length, tasks[n].end, one};
  return post_resource(m, &disjunctive, goal, own, count, one, strict, effort);
}
