// Time-table edge finding (Vilim, 2011; Schutt, Feydy and Stuckey, 2013), in quadratic time. Energy
// is use times length. A window of time must hold the profile's energy there, and the rest of the
// energy of the tasks that lie within it. What is left may be too little for a task to start early.
#include "constraints/propagators/global/scheduling/resource.h"
#include "core/errors.h"

enum { NOBODY = -1 };

// From `begin` up to `end`.
typedef struct {
  int64_t begin, end;
} Window;

// A new earliest start, and the window that gives it.
typedef struct {
  int64_t start;
  Window window;
} Push;

// How long a task surely runs within a window.
static int64_t overlap(const Resource *r, int task, Window w) {
  int64_t most = lesser(r->length[task], w.end - w.begin);
  return greater(0, lesser(most, lesser(r->ect[task] - w.begin, w.end - r->lst[task])));
}

static void because_within(const Resource *r, int task, Window w, int64_t time) {
  because_from(r, task, END, w.begin + time);
  because_length(r, task, time);
  because_use(r, task);
}

// States that the tasks other than one leave less than `wanted` of a window's energy. What they
// take beyond that goes into leaving tasks out, or saying less of them.
static void because_full(const Resource *r, Window w, int other_than, int64_t wanted) {
  int64_t spare = wanted - 1 - r->limit->max * (w.end - w.begin);
  for (int n = 0; n < r->count; n++)
    if (n != other_than) spare += r->use[n] * overlap(r, n, w);
  for (int n = r->count; n-- > 0;) {
    int64_t time = overlap(r, n, w);
    if (n == other_than || !time || !r->use[n]) continue;
    int64_t waived = lesser(time, spare / r->use[n]);
    spare -= waived * r->use[n];
    if (waived == time) continue;
    because_within(r, n, w, time - waived);
    because_by(r, n, START, w.end - (time - waived));
  }
  because(r->m, r->limit, AT_MOST, r->limit->max);
}

// For each task, the profile's energy before one of its times.
static int64_t *energy_before(const Resource *r, const uint32_t *order, const int64_t *times) {
  int64_t *energies = SCRATCH(r->m, int64_t, r->count), energy = 0;
  const Step *step = r->steps;
  for (int at = 0; at < r->count; at++) {
    int64_t time = times[order[at]];
    for (; step[1].time <= time; step++) energy += step->height * (step[1].time - step->time);
    energies[order[at]] = energy + step->height * (time - step->time);
  }
  return energies;
}

// The tasks that have energy outside the profile, by falling earliest start.
typedef struct {
  int task;
  int64_t est, lst, ect, lct, use;
  int64_t loose;  // the part of its length that is not in the profile
  int64_t before; // the profile's energy before its est
} Loose;

// Tries each window that ends here. `before` is the profile's energy up to then.
static bool try_windows(const Resource *r, const Loose *tasks, int count, int64_t end,
                        int64_t before, Push *pushes) {
  int64_t energy = before, limit = r->limit->max, most_extra = 0;
  const Loose *greediest = NULL; // it would take most_extra more if it started at once
  for (const Loose *t = tasks; t < tasks + count; t++) {
    if (t->est >= end) continue;
    if (t->lct <= end) {
      energy += t->use * t->loose;
    } else {
      int64_t sure = greater(0, end - greater(t->lst, t->ect));
      int64_t extra = t->use * (lesser(t->loose, end - t->est) - sure);
      energy += t->use * lesser(sure, t->loose);
      if (extra > most_extra) most_extra = extra, greediest = t;
    }
    Window w = {t->est, end};
    int64_t left = limit * (end - t->est) - (energy - t->before);
    if (left >= most_extra) continue;
    if (left < 0) {
      if (state_reason(r->m)) because_full(r, w, NOBODY, 0);
      return false;
    }
    int64_t start = end - overlap(r, greediest->task, w) - left / greediest->use;
    if (start > pushes[greediest->task].start) pushes[greediest->task] = (Push){start, w};
  }
  return true;
}

static bool weigh_one_way(Resource *r) {
  const uint32_t *by_est = tasks_by(r, BY_EST), *by_lct = tasks_by(r, BY_LCT);
  const int64_t *before_est = energy_before(r, by_est, r->est);
  const int64_t *before_lct = energy_before(r, by_lct, r->lct);
  Loose *tasks = SCRATCH(r->m, Loose, r->count);
  Push *pushes = SCRATCH(r->m, Push, r->count);
  int count = 0;
  for (int at = r->count; at-- > 0;) {
    int n = (int)by_est[at];
    int64_t loose = r->length[n] - greater(0, r->ect[n] - r->lst[n]);
    pushes[n].start = r->est[n];
    if (loose > 0 && r->use[n])
      tasks[count++] =
          (Loose){n, r->est[n], r->lst[n], r->ect[n], r->lct[n], r->use[n], loose, before_est[n]};
  }
  for (const Loose *t = tasks; t < tasks + count; t++)
    if (!try_windows(r, tasks, count, t->lct, before_lct[t->task], pushes)) return false;
  for (int n = 0; n < r->count; n++) {
    if (pushes[n].start <= earliest(r, n, START) || pushes[n].start == r->est[n]) continue;
    if (state_reason(r->m)) {
      int64_t too_long = pushes[n].window.end - pushes[n].start + 1;
      because_within(r, n, pushes[n].window, too_long);
      because_full(r, pushes[n].window, n, r->use[n] * too_long);
    }
    if (!keep_from(r, n, START, pushes[n].start)) return false;
  }
  return true;
}

// Whether no sum of energies can overflow, and the bounds of each task agree with its length.
static bool is_weighable(const Resource *r) {
  int64_t first = SUP, last = INF, energy;
  for (int n = 0; n < r->count; n++) {
    if (r->ect[n] < r->est[n] + r->length[n] || r->lct[n] < r->lst[n] + r->length[n] ||
        r->ect[n] - r->lst[n] > r->length[n])
      return false;
    first = lesser(first, r->est[n]), last = greater(last, r->lct[n]);
  }
  return !__builtin_mul_overflow(last - first, r->limit->max, &energy) &&
         energy < MAX_VALUE / r->count;
}

bool weigh_energy(Resource *r) {
  if (!is_weighable(r)) return true;
  for (int way = 0; way < 2; way++, turn_round(r))
    if (!weigh_one_way(r)) return false;
  return true;
}
