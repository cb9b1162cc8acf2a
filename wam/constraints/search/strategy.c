// What the next run is to be.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "constraints/search/search.h"

#define TUNE(name, value)                                                                          \
  ({                                                                                               \
    static double v = -1;                                                                          \
    if (v < 0) v = getenv(name) ? atof(getenv(name)) : (value);                                    \
    v;                                                                                             \
  })

typedef struct Strategy {
  uint64_t runs[RUN_KINDS], spent[RUN_KINDS];
  uint64_t work, fails; // as the last run began
  uint64_t restarts;
  int64_t stride;
  double progress;
  uint64_t lessons, levels, depths;
} Strategy;

uint64_t luby(uint64_t n) {
  for (;; n -= ((uint64_t)1 << highest_bit(n)) - 1)
    if (!(n & (n + 1))) return (n + 1) / 2;
}

void free_strategy(Strategy *strategy) { free(strategy); }

void note_lesson(Search *s, Lesson lesson) {
  Strategy *g = s->strategy;
  g->lessons++, g->levels += lesson.levels, g->depths += depth_of(s);
}

void note_solution(Search *s) {
  s->run.solved = true;
  if (s->improving && s->learning && s->freedom == FREE) s->run.fails = 0;
}

static void begin(Search *s, RunKind kind, double fails, double work) {
  Strategy *g = s->strategy;
  g->spent[s->run.kind] += work_done(s) - g->work;
  g->work = work_done(s), g->fails = s->fails;
  g->runs[kind]++;
  s->run = (Run){.kind = kind,
                 .fails = s->fails + (uint64_t)fmax(1, fmin(fails, 1e18)),
                 .work = g->work + (uint64_t)fmin(work, 1e18)};
  s->assumptions.count = 0;
  if (!s->solved && kind <= IN_ORDER) COPY_VECTOR(s->m, s->assumptions, s->hints);
}

static double model_size(const Search *s) {
  return (double)s->model.vars.count + s->model.records.count;
}

void plan_plain_run(Search *s) {
  begin(s, PLAIN, INFINITY, s->restless ? 10 : 1e5 + 20 * model_size(s));
}

static double restart_fails(Search *s) {
  double n = (double)++s->strategy->restarts, scale = s->restarts.scale;
  switch (s->restarts.kind) {
  case CONSTANT_RESTARTS: return scale + n / 1000;
  case LINEAR_RESTARTS: return scale * n;
  case LUBY: return scale * (double)luby((uint64_t)n);
  case GEOMETRIC: return scale * pow(s->restarts.base, n - 1) + n / 1000;
  default: return INFINITY;
  }
}

void plan_run(Search *s) {
  if (!s->strategy) {
    s->strategy = allocate_memory(s->m, NULL, sizeof(Strategy));
    s->strategy->work = work_done(s);
  }
  Strategy *g = s->strategy;
  int only = (int)TUNE("ONLY", 9);
  if (!s->may_learn || only == 0) return begin(s, PLAIN, INFINITY, INFINITY);
  if (s->restless) {
    uint64_t n = ++g->restarts;
    RunKind kind = (n * 0x9E3779B97F4A7C15U >> 40) % (s->freedom == FREE ? 3 : 2);
    begin(s, kind == PLAIN && !s->model.pure ? IN_ORDER : kind, luby(n), INFINITY);
    s->run.guided = s->improving && s->solved && n % 2;
    return;
  }
  if (s->freedom == FOLLOWING && s->model.pure && !s->restarts.kind && !g->runs[PLAIN])
    return plan_plain_run(s);
  if (s->freedom != FREE || only == 1) return begin(s, IN_ORDER, restart_fails(s), INFINITY);
  if (only == 9 && s->model.pure && !g->runs[PLAIN]) return plan_plain_run(s);
  bool solved = s->run.solved, quick = solved && s->fails - g->fails < 20;
  g->stride = quick ? 2 * g->stride + 1 : g->stride / 4;
  RunKind kind = only == 2 || g->runs[IN_ORDER] > g->runs[BY_ACTIVITY] ? BY_ACTIVITY : IN_ORDER;
  if (solved && s->run.kind != PLAIN) kind = s->run.kind, g->runs[kind]--;
  begin(s, kind, TUNE("LUBY", 100) * (double)luby(g->runs[kind] + 1), INFINITY);
  s->run.halves = kind == BY_ACTIVITY;
  s->run.guided = s->improving && s->solved && kind == BY_ACTIVITY && TUNE("GUIDE", 1);
  if (s->improving && s->solved && g->stride) {
    g->stride = lesser(g->stride, MAX_VALUE / 4);
    int64_t target = greater(-MAX_VALUE, lesser(MAX_VALUE, s->best - s->sign * (1 + g->stride)));
    APPEND(s->m, s->assumptions, {s->cost, s->sign > 0 ? AT_MOST : AT_LEAST, target});
  }
}
