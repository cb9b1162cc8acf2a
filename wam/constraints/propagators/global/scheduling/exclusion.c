// Tasks that may not overlap: overload checking, edge finding, detectable precedences and not-last
// (Carlier and Pinson; Nuijten; Vilim), each in quadratic time.
//
// Every rule rests on a block: some tasks that start no sooner than a time, and so cannot all be
// done before that time plus their lengths. A reason states just that of them, not their own
// bounds.
#include "constraints/propagators/global/scheduling/resource.h"
#include "core/errors.h"

#define LONG_AGO (-UNLIMITED)

typedef struct {
  int64_t est, lst, ect, lct, length;
  int task;
} Job;

// Jobs by rising earliest start.
typedef struct {
  Resource *r;
  const Job *jobs, *end;
  int64_t *work_from; // room for a number each
} Group;

typedef struct {
  int64_t begin, done;
} Block;

// Adds a job that starts no sooner than those in the block.
static void extend(Block *b, const Job *job) {
  if (job->est >= b->done) b->begin = b->done = job->est;
  b->done += job->length;
}

static void because_job(const Group *g, const Job *job, int64_t begin) {
  because_from(g->r, job->task, START, begin);
  because_length(g->r, job->task, job->length);
  because_use(g->r, job->task);
}

static void because_limit(const Group *g) {
  because(g->r->m, g->r->limit, AT_MOST, g->r->limit->max);
}

// The jobs from `begin` on that are due by the deadline all end before `too_late`. Those of the
// inner block start within it.
static void because_due(const Group *g, int64_t begin, int64_t deadline, int64_t too_late,
                        int64_t inner) {
  for (const Job *job = g->jobs; job < g->end; job++) {
    if (job->est < begin || job->lct > deadline) continue;
    because_job(g, job, job->est >= inner ? inner : begin);
    because_by(g->r, job->task, END, too_late - 1);
  }
  because_limit(g);
}

// The job does not fit among those that are due by the deadline, so it follows them.
static bool follow_due(const Group *g, const Job *job, int64_t deadline, Block due) {
  if (state_reason(g->r->m)) {
    Block crowd = {LONG_AGO, LONG_AGO};
    for (const Job *other = g->jobs; other < g->end; other++) {
      if (other > job && other->lct <= deadline) crowd.done += other->length;
      if (other == job || (other < job && other->lct <= deadline)) extend(&crowd, other);
    }
    because_job(g, job, crowd.begin);
    because_due(g, crowd.begin, deadline, crowd.done, due.begin);
  }
  return keep_from(g->r, job->task, START, due.done);
}

// Looks at the jobs that must end by a deadline. They must fit; and another job that does not fit
// among them comes after them all.
static bool find_edges(const Group *g, int64_t deadline) {
  int64_t work = 0, count = g->end - g->jobs;
  Block due = {LONG_AGO, LONG_AGO};
  for (int64_t n = count; n-- > 0;) {
    const Job *job = &g->jobs[n];
    if (job->lct <= deadline) {
      work += job->length;
      if (job->est + work > due.done) due = (Block){job->est, job->est + work};
      if (due.done > deadline) {
        if (state_reason(g->r->m)) because_due(g, due.begin, deadline, due.done, due.begin);
        return false;
      }
    }
    g->work_from[n] = work;
  }
  int64_t done_from_earlier = LONG_AGO;
  for (int64_t n = 0; n < count && g->jobs[n].est < due.done; n++) {
    const Job *job = &g->jobs[n];
    int64_t done_from_here = job->est + g->work_from[n];
    if (job->lct <= deadline)
      done_from_earlier = greater(done_from_earlier, done_from_here);
    else if (greater(done_from_earlier, done_from_here) + job->length > deadline &&
             due.done > earliest(g->r, job->task, START) && !follow_due(g, job, deadline, due))
      return false;
  }
  return true;
}

// The other jobs of a block are those that must start before `time`.
static bool is_in_block(const Job *other, const Job *job, Block block, int64_t time) {
  return other != job && other->est >= block.begin && other->lst < time;
}

static int64_t last_start(const Group *g, const Job *job, Block block, int64_t time) {
  int64_t last = LONG_AGO;
  for (const Job *other = g->jobs; other < g->end; other++)
    if (is_in_block(other, job, block, time)) last = greater(last, other->lst);
  return last;
}

// The block excludes the job, and all of it starts by `last`.
static void because_block(const Group *g, const Job *job, Block block, int64_t last) {
  for (const Job *other = g->jobs; other < g->end; other++) {
    if (!is_in_block(other, job, block, last + 1)) continue;
    because_job(g, other, block.begin);
    because_by(g->r, other->task, START, last);
  }
  because_length(g->r, job->task, lesser(job->length, 1));
  because_use(g->r, job->task);
  because_limit(g);
}

// A job follows those that must start before it can end. And if those that must start before its
// latest end cannot all be done by its latest start, it ends before one of them starts.
static bool order_around(const Group *g, const Job *job) {
  Resource *r = g->r;
  Block predecessors = {LONG_AGO, LONG_AGO}, rivals = predecessors;
  for (const Job *other = g->jobs; other < g->end; other++) {
    if (other == job || other->lst >= job->lct) continue;
    extend(&rivals, other);
    if (other->lst < job->ect) extend(&predecessors, other);
  }
  if (predecessors.done > earliest(r, job->task, START)) {
    if (state_reason(r->m)) {
      int64_t last = last_start(g, job, predecessors, job->ect);
      because_block(g, job, predecessors, last);
      because_from(r, job->task, END, last + 1);
    }
    if (!keep_from(r, job->task, START, predecessors.done)) return false;
  }
  if (rivals.done <= job->lst) return true;
  int64_t last = last_start(g, job, rivals, job->lct);
  if (state_reason(r->m)) {
    because_block(g, job, rivals, last);
    because_by(r, job->task, START, rivals.done - 1);
  }
  return keep_by(r, job->task, END, last);
}

static bool order_group(const Group *g) {
  for (const Job *job = g->jobs; job < g->end; job++) {
    poll_signals(g->r->m);
    if (!find_edges(g, job->lct) || !order_around(g, job)) return false;
  }
  return true;
}

// Jobs whose times lie apart make groups that need not look at each other.
static bool order_one_way(Resource *r, bool strict) {
  const uint32_t *order = tasks_by(r, BY_EST);
  Job *next = SCRATCH(r->m, Job, r->count);
  Group g = {r, next, next, SCRATCH(r->m, int64_t, r->count)};
  int64_t horizon = LONG_AGO, work = 0;
  for (int at = 0; at < r->count; at++) {
    int n = (int)order[at];
    if (r->use[n] <= r->limit->max / 2 || !(r->length[n] || strict)) continue;
    if (r->est[n] >= horizon) {
      if (g.end - g.jobs > 1 && !order_group(&g)) return false;
      g.jobs = next;
    }
    *next = (Job){r->est[n], r->lst[n], r->ect[n], r->lct[n], r->length[n], n};
    g.end = ++next;
    horizon = greater(horizon, r->lct[n]);
    if ((work += r->length[n]) <= MAX_VALUE / 4) continue;
    if (strict) representation_error(r->m, "total_duration");
    return true;
  }
  return g.end - g.jobs <= 1 || order_group(&g);
}

bool order_exclusive(Resource *r, bool strict) {
  for (int way = 0; way < 2; way++, turn_round(r))
    if (!order_one_way(r, strict)) return false;
  return true;
}
