// serialized/2: tasks of fixed lengths that may not overlap. It does overload checking, edge
// finding, detectable precedences and not-last (Carlier and Pinson; Nuijten; Vilim), each in
// quadratic time. Every rule is written for one direction, and runs again with time turned round.
//
// Links: the starts. Raw: the lengths, and for each direction the last order by earliest start.
#include "constraints/propagators/global/global.h"

typedef struct {
  int64_t start, end, length; // the earliest start and the latest end
  int64_t new_start, new_end;
} Task;

static int64_t earliest_end(const Task *t) { return t->start + t->length; }
static int64_t latest_start(const Task *t) { return t->end - t->length; }
#define LONG_AGO (-UNLIMITED)

// When a set of tasks can be done at the earliest, after adding one that starts no sooner than any.
static int64_t extend(int64_t done, const Task *t) { return greater(done, t->start) + t->length; }

// Looks at the tasks that must end by `deadline`. They must fit; and another task that does not fit
// among them comes after them all.
static bool find_edges(Task *tasks, int count, int64_t deadline, int64_t *work_from) {
  int64_t work = 0, done = LONG_AGO;
  for (int n = count; n-- > 0;) {
    if (tasks[n].end <= deadline) {
      work += tasks[n].length;
      done = greater(done, tasks[n].start + work);
    }
    work_from[n] = work;
  }
  if (done > deadline) return false;
  int64_t done_from_earlier = LONG_AGO;
  for (int n = 0; n < count; n++) {
    Task *t = &tasks[n];
    int64_t done_from_here = t->start + work_from[n];
    if (t->end <= deadline)
      done_from_earlier = greater(done_from_earlier, done_from_here);
    else if (greater(done_from_earlier, done_from_here) + t->length > deadline)
      t->new_start = greater(t->new_start, done);
  }
  return true;
}

// A task follows those that must start before it can end. And if those that must start before its
// latest end cannot all be done by its latest start, it ends before one of them starts.
static void order_around(const Task *tasks, int count, Task *t) {
  int64_t predecessors_done = LONG_AGO, rivals_done = LONG_AGO, last_rival_start = LONG_AGO;
  for (const Task *other = tasks; other < tasks + count; other++) {
    if (other == t || latest_start(other) >= t->end) continue;
    rivals_done = extend(rivals_done, other);
    last_rival_start = greater(last_rival_start, latest_start(other));
    if (latest_start(other) < earliest_end(t)) predecessors_done = extend(predecessors_done, other);
  }
  t->new_start = greater(t->new_start, predecessors_done);
  if (rivals_done > latest_start(t)) t->new_end = last_rival_start;
}

// The order changes little between runs, so insertion sort is quick.
static void sort_by_start(Task *tasks, int64_t *order, int count) {
  for (int n = 1; n < count; n++) {
    Task task = tasks[n];
    int64_t index = order[n];
    int to = n;
    for (; to > 0 && tasks[to - 1].start > task.start; to--) {
      tasks[to] = tasks[to - 1];
      order[to] = order[to - 1];
    }
    tasks[to] = task;
    order[to] = index;
  }
}

static bool prune_one_way(Machine *m, Delay *d, bool backwards) {
  int count = (int)link_count(d);
  Var **starts = delay_vars(d);
  int64_t *lengths = delay_raw(d), *order = lengths + count * (1 + backwards);
  Task *tasks = scratch_alloc(m, count * sizeof *tasks);
  int64_t *work_from = scratch_alloc(m, count * sizeof *work_from);
  for (int n = 0; n < count; n++) {
    int64_t length = lengths[order[n]], first = starts[order[n]]->min;
    int64_t last = starts[order[n]]->max + length;
    tasks[n] = backwards ? (Task){-last, -first, length, -last, -first}
                         : (Task){first, last, length, first, last};
  }
  sort_by_start(tasks, order, count);
  for (int n = 0; n < count; n++) {
    poll_signals(m);
    if (!find_edges(tasks, count, tasks[n].end, work_from)) return false;
    order_around(tasks, count, &tasks[n]);
  }
  for (int n = 0; n < count; n++) {
    const Task *t = &tasks[n];
    int64_t first = backwards ? -t->new_end : t->new_start;
    int64_t last = backwards ? -t->new_start : t->new_end;
    if (!set_bounds(m, starts[order[n]], first, last - t->length)) return false;
  }
  return true;
}

// No task may lie across the time that another surely takes. This is what makes holes.
static bool avoid_sure_times(Machine *m, Delay *d) {
  Var **starts = delay_vars(d);
  const int64_t *lengths = delay_raw(d);
  for (size_t n = 0, count = link_count(d); n < count; n++) {
    int64_t from = starts[n]->max, to = starts[n]->min + lengths[n];
    for (size_t other = 0; from <= to && other < count; other++)
      if (other != n && !forbid(m, starts[other], from - lengths[other] + 1, to - 1)) return false;
  }
  return true;
}

static Status run_serialized(Machine *m, Delay *d) {
  uint64_t width = total_width(delay_vars(d), link_count(d));
  if (!prune_one_way(m, d, false) || !prune_one_way(m, d, true) || !avoid_sure_times(m, d))
    return CONFLICT;
  return status_since(d, width);
}

BUILTIN(serialized, "$serialized(+Goal, +Starts, +Lengths)", "Posts serialized/2.") {
  static const DelayClass serialized = {
      .name = "serialized", .level = COSTLY, .run = run_serialized, .module = "clpfd"};
  size_t count, total = 0;
  const Cell *lengths = need_list(m, a[2], &count);
  Delay *d = new_global(m, &serialized, a, 0, 3, ON_BOUNDS);
  if (!d || count != link_count(d)) return false;
  int64_t *raw = delay_raw(d);
  for (size_t n = 0; n < count; n++) {
    raw[n] = (int64_t)need_natural(m, lengths[n]);
    raw[count + n] = raw[2 * count + n] = (int64_t)n;
    if ((total += raw[n]) > MAX_VALUE / 4) representation_error(m, "total_duration");
  }
  return post(m, d);
}
