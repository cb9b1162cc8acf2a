// What each kind of run promises. Plain search does a unit of work in about a quarter of the time
// that the others take, and the numbers allow for that.
#include "constraints/search/turns.h"

#include <math.h>

#include "constraints/search/cores.h"

enum { RECENT_LESSONS = 4000, ENOUGH_LESSONS = 50 };
// Plain search is near its end if it needs at most so many times the work so far. Its estimate is
// usually far too high.
static const double NEAR = 20;
// After so much work, some seconds' worth, a proof is unlikely and good solutions matter more.
static const double LONG_SEARCH = 1e8;

void open_turns(Turns *t, const Search *s) {
  t->accounts[PLAIN].clock = s->freedom == TAKING_OVER; // it has had its turn
  t->plain_left = INFINITY;
}

void count_lesson(Turns *t, const Search *s, Lesson lesson) {
  Account *a = &t->accounts[s->run.kind];
  a->conflicts++, a->lessons++, a->levels += lesson.levels, a->depths += depth_of(s);
  if (a->lessons >= RECENT_LESSONS) a->lessons /= 2, a->levels /= 2, a->depths /= 2;
}

// The part of the tree that lies to the left of the path, if all values were alike.
static double part_searched(const Path *path) {
  double done = 0, rest = 1;
  FOR_ITEMS(step, *path) {
    if (step->flipped) done += rest * step->share;
    rest *= step->flipped ? 1 - step->share : step->share;
  }
  return done;
}

static double mean_levels(const Account *a) { return (a->levels + 1) / (a->lessons + 1); }

static bool wins_lately(const Turns *t, RunKind kind) {
  return t->accounts[kind].last_win > 0.6 * t->total;
}

// A clause that mentions nearly all the decisions says little more than backtracking does.
typedef enum { PAYS, DOUBTFUL, FUTILE } Learning;
static Learning learning_in_order(const Turns *t) {
  const Account *a = &t->accounts[IN_ORDER];
  if (a->levels < 0.5 * a->depths) return PAYS;
  return a->lessons > ENOUGH_LESSONS && a->levels > 0.8 * a->depths ? FUTILE : DOUBTFUL;
}

// The relaxation pays if its bound is near the best solution, or if it finds most conflicts.
static double relaxed_promise(const Turns *t, const Search *s) {
  if (!s->relaxation) return 1;
  const RelaxationRecord *r = relaxation_record(s->relaxation);
  double found = (double)r->conflicts / (t->accounts[RELAXED].conflicts + 10), closed = 0;
  if (s->improving && s->solved) {
    double best = (double)(s->sign * s->best), gap = fmax(best - r->bound, 0);
    closed = fmax(1 - gap / (best - r->first), 0);
    if (closed > 0.5) closed = fmax(closed, 1 - gap / (fabs(best) + 1));
  }
  double least = wins_lately(t, RELAXED) ? 0.5
                 : !s->improving         ? 0.02
                 : r->solved             ? 0.08
                 : closed > 0            ? 0.5
                                         : 0.15;
  return least + 2 * found * found + 5 * pow(closed, 12);
}

static double cores_promise(const Turns *t) {
  return fmax(0.08, fmin(2 * t->total / (t->cores_left + 1), 2));
}

static double free_promise(const Turns *t, const Search *s, RunKind kind) {
  bool futile = learning_in_order(t) == FUTILE;
  switch (kind) {
  case PLAIN:
    if (!s->improving && wins_lately(t, PLAIN)) return 16;
    return t->plain_left > NEAR * t->total ? 0.15 : futile ? 4 : 1.5;
  case IN_ORDER: {
    double edge = mean_levels(&t->accounts[BY_ACTIVITY]) / mean_levels(&t->accounts[IN_ORDER]);
    return futile ? 0.25 : wins_lately(t, IN_ORDER) ? 0.6 : fmin(0.25 * edge, 1);
  }
  case NEAR_BEST:
    if (t->accounts[kind].last_win > 0.95 * t->total) return 8;
    return wins_lately(t, NEAR_BEST) ? 3 : 0.12 + fmin(t->total / LONG_SEARCH, 1);
  case RELAXED: return relaxed_promise(t, s);
  case BY_CORES: return cores_promise(t);
  default: return 1;
  }
}

// Searches that race together each favour some kinds of run. Variant 0 is alone.
static double leaning(const Search *s, RunKind kind) {
  static const double leanings[][RUN_KINDS] = {{3, 3, 1, 3, 3, 0.1},
                                               {0.02, 0.1, 1, 0.3, 0.02, 1},
                                               {0.02, 0.3, 1, 30, 0.02, 0.1},
                                               {0.02, 10, 1, 1, 0.02, 0.1}};
  return s->variant ? leanings[(s->variant - 1) % 4][kind] : 1;
}

double promise(const Turns *t, const Search *s, RunKind kind) {
  static const double taking_over[] = {[PAYS] = 1.5, [DOUBTFUL] = 200, [FUTILE] = 200};
  static const double following[] = {[PAYS] = 0.3, [DOUBTFUL] = 4, [FUTILE] = 16};
  if (s->freedom == FREE) return free_promise(t, s, kind) * leaning(s, kind);
  if (kind != PLAIN) return 1;
  return (s->freedom == TAKING_OVER ? taking_over : following)[learning_in_order(t)];
}

void end_turn(Turns *t, const Search *s, double work) {
  RunKind kind = s->run.kind;
  Account *a = &t->accounts[kind];
  a->work += work, t->total += work;
  if (s->run.solved) a->last_win = t->total;
  if (kind == PLAIN) {
    double done = part_searched(&s->path);
    t->plain_left = done > 0 ? a->work * (1 - done) / done : INFINITY;
  }
  if (kind == BY_CORES) t->cores_left = cores_left(s, a->work);
  a->owed += work + 1;
}

bool is_available(const Search *s, RunKind kind) {
  bool free = s->freedom == FREE;
  switch (kind) {
  case PLAIN: return s->model.pure && s->freedom != LEARNING && (free || !s->restarts.kind);
  case BY_ACTIVITY: return free;
  case NEAR_BEST: return free && s->improving && s->solved;
  case BY_CORES: return s->posted.count && s->improving && !s->base && !s->coreless;
  case RELAXED: return s->posted.count && !s->floor;
  default: return true;
  }
}

RunKind next_turn(Turns *t, const Search *s) {
  RunKind next = IN_ORDER;
  double least = INFINITY;
  for (RunKind kind = 0; kind < RUN_KINDS; kind++) {
    if (!is_available(s, kind)) continue;
    double due = t->accounts[kind].clock + t->accounts[kind].owed / promise(t, s, kind);
    if (due < least) next = kind, least = due;
  }
  t->now = fmax(t->now, least); // one that had to wait has no turns to catch up
  t->accounts[next].clock = t->now, t->accounts[next].owed = 0;
  return next;
}
