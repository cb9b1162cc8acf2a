// What the next run is to be.
//
// No way of searching wins on all problems, so the kinds of run take turns. Each has a clock, which
// runs as it works, and more slowly the more it promises. The one that is furthest behind goes
// next. Time is counted as work, so a search is the same on every machine.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "constraints/search/neighbourhoods.h"
#include "prolog/arithmetic/random.h"

#define TUNE(name, value)                                                                          \
  ({                                                                                               \
    static double v = -1;                                                                          \
    if (v < 0) v = getenv(name) ? atof(getenv(name)) : (value);                                    \
    v;                                                                                             \
  })

enum { EASY = 20 }; // fails before a solution

typedef struct {
  uint64_t runs;
  double work, clock;
  double last_win;                // the search's work when this kind last found a solution
  double lessons, levels, depths; // sums over its recent conflicts
} Account;

typedef struct Strategy {
  Account accounts[RUN_KINDS];
  uint64_t first_work;
  uint64_t work, fails; // as the last run began
  uint64_t restarts;
  int64_t stride;    // by how much more than 1 the next solution is asked to be better
  double plain_left; // the work that plain search seems to need still
  uint64_t misses;   // neighbourhoods since the last that had a better solution
  Neighbourhoods *neighbourhoods;
} Strategy;

uint64_t luby(uint64_t n) {
  for (;; n -= ((uint64_t)1 << highest_bit(n)) - 1)
    if (!(n & (n + 1))) return (n + 1) / 2;
}

void free_strategy(Strategy *strategy) {
  if (strategy && getenv("DBG")) {
    printf("DBG");
    for (int k = 0; k < RUN_KINDS; k++) {
      Account *a = &strategy->accounts[k];
      printf(" %c:%.1fM/%.0f/%.0f", "POAN"[k], a -> work / 1e6, a -> levels / fmax(a->lessons, 1),
             a -> depths / fmax(a->lessons, 1));
    }
    printf(" left=%.0e\n", strategy->plain_left);
    fflush(stdout);
  }
  if (strategy) free_neighbourhoods(strategy->neighbourhoods);
  free(strategy);
}

static double total_work(const Search *s) {
  return (double)(work_done(s) - s->strategy->first_work);
}

// What it costs to go from plain search to learning, or back.
static double switch_work(const Search *s) {
  return 2.0 * ((double)s->model.vars.count + s->model.records.count) + 1000;
}

void note_lesson(Search *s, Lesson lesson) {
  Account *a = &s->strategy->accounts[s->run.kind];
  a->lessons++, a->levels += lesson.levels, a->depths += depth_of(s);
  if (a->lessons >= 4000) a->lessons /= 2, a->levels /= 2, a->depths /= 2;
}

// Solutions that come easily are a sign of a wide cost. Then a run first asks for much more.
static void aim_probe(Search *s) {
  Strategy *g = s->strategy;
  g->stride = lesser(g->stride, s->sign * (s->best - s->bound) / 2);
  int64_t target = s->best - s->sign * (1 + g->stride);
  bool useful = g->stride > 0 && labs(target) <= MAX_VALUE;
  s->run.probe = (Statement){useful ? s->cost : NULL, s->sign > 0 ? AT_MOST : AT_LEAST, target};
}

// A run ends with a better solution, but a neighbourhood is searched for its best.
void note_solution(Search *s) {
  Strategy *g = s->strategy;
  s->run.solved = true;
  g->accounts[s->run.kind].last_win = total_work(s);
  if (!s->improving || s->freedom != FREE) return;
  g->stride = s->fails - g->fails < EASY ? 2 * g->stride + 1 : g->stride / 2;
  g->fails = s->fails;
  if (s->run.kind == NEAR_BEST)
    aim_probe(s);
  else if (s->learning)
    s->run.fails = 0;
}

// ---- How much each kind promises

// The part of the tree that lies to the left of the path, if all values were alike.
static double part_searched(const Path *path) {
  double done = 0, rest = 1;
  FOR_ITEMS(step, *path) {
    if (step->flipped) done += rest * step->share;
    rest *= step->flipped ? 1 - step->share : step->share;
  }
  return done;
}

// A clause that mentions nearly all the decisions says little more than backtracking does.
static bool clauses_are_short(const Account *a) {
  return a->levels < TUNE("SHORT", 0.5) * a->depths;
}

static bool wins_lately(const Search *s, RunKind kind) {
  return s->strategy->accounts[kind].last_win > 0.6 * total_work(s);
}

static double mean_levels(const Account *a) { return (a->levels + 1) / (a->lessons + 1); }

static double promise(const Search *s, RunKind kind) {
  const Strategy *g = s->strategy;
  const Account *in_order = &g->accounts[IN_ORDER];
  bool nearly_done = g->plain_left < TUNE("NEAR", 20) * total_work(s);
  bool futile = in_order->lessons > 50 && in_order->levels > 0.8 * in_order->depths;
  if (s->freedom == TAKING_OVER) return kind == PLAIN ? 1 : clauses_are_short(in_order) ? 2 : 0.005;
  double edge = mean_levels(&g->accounts[BY_ACTIVITY]) / mean_levels(in_order);
  switch (kind) {
  case PLAIN:
    if (s->freedom != FREE) return clauses_are_short(in_order) ? 0.3 : futile ? 16 : 4;
    if (!s->improving && wins_lately(s, PLAIN)) return 16;
    return nearly_done ? (futile ? TUNE("P2", 4) : TUNE("P1", 1.5)) : TUNE("P0", 0.15);
  case IN_ORDER:
    if (s->freedom != FREE) return 1;
    return futile ? 0.25 : wins_lately(s, kind) ? 0.6 : fmin(TUNE("O0", 0.25) * edge, 1);
  case BY_ACTIVITY: return 1;
  default: return wins_lately(s, kind) ? TUNE("N1", 2) : TUNE("N0", 0.12);
  }
}

// Searches that race together each favour some kinds of run. Variant 0 is alone.
static double leaning(const Search *s, RunKind kind) {
  static const double leanings[][RUN_KINDS] = {
      {3, 3, 1, 3}, {0.02, 0.1, 1, 0.3}, {0.02, 0.3, 1, 30}, {0.02, 10, 1, 1}};
  return s->variant ? leanings[(s->variant - 1) % 4][kind] : 1;
}

static bool is_available(const Search *s, RunKind kind) {
  if (TUNE("ONLY", 9) < 9) return kind == TUNE("ONLY", 9);
  if (kind == PLAIN)
    return s->model.pure && s->freedom != LEARNING && (s->freedom == FREE || !s->restarts.kind);
  return kind == IN_ORDER ||
         (s->freedom == FREE && (kind == BY_ACTIVITY || (s->improving && s->solved)));
}

static void settle_account(Search *s) {
  Strategy *g = s->strategy;
  Account *a = &g->accounts[s->run.kind];
  uint64_t work = work_done(s) - g->work;
  a->work += (double)work;
  if (s->run.kind == PLAIN) {
    double done = part_searched(&s->path);
    g->plain_left = done > 0 ? a->work * (1 - done) / done : INFINITY;
  } else if (s->run.kind == NEAR_BEST) {
    g->misses = s->run.solved ? 0 : g->misses + 1;
    judge_neighbourhood(g->neighbourhoods,
                        s->run.solved  ? IMPROVED
                        : s->run.fails ? TOO_LARGE
                                       : EXHAUSTED,
                        work);
  }
  g->work = work_done(s);
}

static RunKind next_kind(Search *s) {
  RunKind next = IN_ORDER;
  double least = INFINITY;
  for (RunKind kind = 0; kind < RUN_KINDS; kind++) {
    Account *a = &s->strategy->accounts[kind];
    if (is_available(s, kind) && a->clock < least) next = kind, least = a->clock;
  }
  for (RunKind kind = 0; kind < RUN_KINDS; kind++) // one that had to wait has no turns to catch up
    s->strategy->accounts[kind].clock = fmax(s->strategy->accounts[kind].clock, least);
  return next;
}

// ---- The runs

static void begin(Search *s, RunKind kind, double fails, double work) {
  Strategy *g = s->strategy;
  g->work = work_done(s), g->fails = s->fails;
  s->run = (Run){.kind = kind,
                 .fails = s->fails + (uint64_t)fmax(1, fmin(fails, 1e18)),
                 .work = g->work + (uint64_t)fmin(work, 1e18)};
  s->assumptions.count = 0;
  if (!s->solved && kind <= IN_ORDER) COPY_VECTOR(s->m, s->assumptions, s->hints);
}

void plan_plain_run(Search *s) {
  double work = TUNE("W0", 3e4) + TUNE("W1", 5) * switch_work(s) +
                total_work(s) / 32 * fmin(promise(s, PLAIN), 8);
  if (s->freedom == TAKING_OVER && !clauses_are_short(&s->strategy->accounts[IN_ORDER]))
    work += 4 * total_work(s);
  begin(s, PLAIN, INFINITY, s->restless ? 10 : work);
}

// Even constant restarts grow a little, so that the search ends.
static double asked_fails(Search *s) {
  double n = (double)++s->strategy->restarts, scale = s->restarts.scale;
  switch (s->restarts.kind) {
  case CONSTANT_RESTARTS: return scale + n / 1000;
  case LINEAR_RESTARTS: return scale * n;
  case LUBY: return scale * (double)luby((uint64_t)n);
  case GEOMETRIC: return scale * pow(s->restarts.base, n - 1) + n / 1000;
  default: return INFINITY;
  }
}

static void plan_free_run(Search *s, RunKind kind) {
  Strategy *g = s->strategy;
  Account *a = &g->accounts[kind];
  bool again = s->run.solved && s->run.kind == kind;
  a->runs += !again || !a->runs;
  double fails = kind == NEAR_BEST ? TUNE("NF", 50) + (double)g->misses / 4
                                   : (kind == IN_ORDER ? TUNE("OL", 100) : TUNE("LUBY", 100)) *
                                         (double)luby(a->runs);
  if (s->variant > 4) fails *= 0.25 + 4 * random_fraction(s->m);
  begin(s, kind, s->restless ? fails / 100 : fails,
        kind == IN_ORDER ? 10 * switch_work(s) + total_work(s) / 4 + 1e5 : INFINITY);
  s->run.halves = kind != IN_ORDER;
  s->run.guided =
      s->improving && s->solved && kind != IN_ORDER && a->runs % (uint64_t)(kind == NEAR_BEST ? TUNE("UNN", 2) : TUNE("UNG", 1000));
  if (s->improving && s->solved) aim_probe(s);
  if (kind != NEAR_BEST) return;
  choose_neighbourhood(s, &g->neighbourhoods);
}

void plan_run(Search *s) {
  if (!s->strategy) {
    s->strategy = allocate_memory(s->m, NULL, sizeof(Strategy));
    s->strategy->work = s->strategy->first_work = work_done(s);
    s->strategy->accounts[PLAIN].clock = s->freedom == TAKING_OVER;
    s->strategy->plain_left = INFINITY;
  } else {
    Strategy *g = s->strategy;
    double work = (double)(work_done(s) - g->work);
    settle_account(s);
    g->accounts[s->run.kind].clock +=
        (work + 1) / (promise(s, s->run.kind) * leaning(s, s->run.kind));
    if (!s->run.solved) g->stride /= 4;
  }
  RunKind kind = s->restless ? (s->fails * 0x9E3779B97F4A7C15U >> 40) % RUN_KINDS : next_kind(s);
  if (!is_available(s, kind)) kind = IN_ORDER;
  if (!s->may_learn)
    begin(s, PLAIN, INFINITY, INFINITY);
  else if (kind == PLAIN)
    plan_plain_run(s);
  else if (s->freedom == FREE)
    plan_free_run(s, kind);
  else if (s->restless)
    begin(s, kind, (double)luby(++s->strategy->restarts), INFINITY);
  else if (s->restarts.kind)
    begin(s, kind, asked_fails(s), INFINITY);
  else // it stops now and then, to be tidied or to let plain search have a turn
    begin(s, kind, INFINITY, 2e4 + 2 * switch_work(s) + s->strategy->accounts[kind].work / 2);
}
