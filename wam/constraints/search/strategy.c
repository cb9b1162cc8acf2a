// Planning a run: how long it lasts, which values it prefers, and what it assumes.
#include <math.h>
#include <stdlib.h>

#include "constraints/search/neighbourhoods.h"
#include "constraints/search/turns.h"
#include "prolog/arithmetic/random.h"

enum {
  RESTART_FAILS = 100,      // times Luby's sequence
  NEIGHBOURHOOD_FAILS = 40, // and more while none has a better solution
  TARGET_RUNS = 8,          // before any assignment may become the target again
  EASY = 20,                // fails before a solution
  SHORT_TURN = 30000,       // in work: about a millisecond
};

typedef struct Strategy {
  Turns turns;
  uint64_t runs[RUN_KINDS];
  uint64_t work;   // of the search, as this run began
  uint64_t fails;  // likewise, or at its last solution
  int64_t stride;  // by how much more than 1 the next solution is asked to be better
  uint64_t misses; // neighbourhoods since the last that had a better solution
  Neighbourhoods *neighbourhoods;
  // What recent neighbourhoods have gained and cost, without greed and with it.
  struct Yield {
    double gain, work, clock;
  } yields[2];
  bool greedy;  // this run
  int64_t best; // as it began
} Strategy;

void free_strategy(Strategy *strategy) {
  if (strategy) free_neighbourhoods(strategy->neighbourhoods);
  free(strategy);
}

// What it costs to go from plain search to learning, or back.
static double switch_work(const Search *s) {
  return 2.0 * ((double)s->model.vars.count + s->model.records.count) + 1000;
}

void note_lesson(Search *s, Lesson lesson) { count_lesson(&s->strategy->turns, s, lesson); }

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
  if (!s->improving || s->freedom != FREE) return;
  g->stride = s->fails - g->fails < EASY ? lesser(2 * g->stride + 1, MAX_VALUE) : g->stride / 2;
  g->fails = s->fails;
  if (s->run.kind == NEAR_BEST)
    aim_probe(s);
  else if (s->learning)
    s->run.fails = 0;
}

static void begin_run(Search *s, RunKind kind, double fails, double work) {
  Strategy *g = s->strategy;
  g->work = work_done(s), g->fails = s->fails;
  s->run = (Run){.kind = kind,
                 .fails = s->fails + (uint64_t)fmax(1, fmin(fails, 1e18)),
                 .work = g->work + (uint64_t)fmin(work, 1e18)};
  s->assumptions.count = 0;
  if (!s->solved && kind <= IN_ORDER) COPY_VECTOR(s->m, s->assumptions, s->hints);
}

// Each way gets time as it gains, but an eighth of the other's at least.
static void note_yield(Strategy *g, double gain, double work) {
  struct Yield *own = &g->yields[g->greedy], *other = &g->yields[!g->greedy];
  own->gain = 0.95 * own->gain + gain, own->work = 0.95 * own->work + work + 1;
  double edge = (own->gain + 1e-3) / own->work * other->work / (other->gain + 1e-3);
  own->clock += (work + 1) / fmax(0.35, fmin(edge, 2.8));
}

static void end_run(Search *s) {
  Strategy *g = s->strategy;
  uint64_t work = work_done(s) - g->work;
  end_turn(&g->turns, s, (double)work);
  if (!s->run.solved) g->stride /= 4;
  if (s->run.kind != NEAR_BEST) return;
  g->misses = s->run.solved ? 0 : g->misses + 1;
  Verdict verdict = s->run.solved ? IMPROVED : s->run.fails ? TOO_LARGE : EXHAUSTED;
  judge_neighbourhood(g->neighbourhoods, verdict, work);
  note_yield(g, (double)(s->sign * (g->best - s->best)), (double)work);
}

void plan_plain_run(Search *s) {
  const Turns *t = &s->strategy->turns;
  double work = SHORT_TURN + 5 * switch_work(s) + t->total / 32 * fmin(promise(t, s, PLAIN), 32);
  begin_run(s, PLAIN, INFINITY, s->restless ? 10 : work);
}

// Unless restarts are asked for, it stops only to be tidied, or to let plain search have a turn.
static void plan_ordered_run(Search *s) {
  Strategy *g = s->strategy;
  uint64_t run = ++g->runs[IN_ORDER];
  if (s->restless || s->restarts.kind)
    begin_run(s, IN_ORDER, s->restless ? (double)luby(run) : asked_fails(s->restarts, run),
              INFINITY);
  else
    begin_run(s, IN_ORDER, INFINITY,
              SHORT_TURN + 2 * switch_work(s) + g->turns.accounts[IN_ORDER].work / 2);
}

// Some runs can go on long without a fail.
static double work_allowed(const Search *s, RunKind kind) {
  const Turns *t = &s->strategy->turns;
  if (kind == IN_ORDER) return 3 * SHORT_TURN + 10 * switch_work(s) + t->total / 4;
  if (kind != RELAXED && kind != BY_CORES) return INFINITY;
  return 2 * SHORT_TURN + 5 * switch_work(s) + t->total / 8 * fmin(promise(t, s, kind), 1);
}

static void plan_free_run(Search *s, RunKind kind) {
  Strategy *g = s->strategy;
  bool goes_on = s->run.solved && s->run.kind == kind && kind != NEAR_BEST && g->runs[kind];
  uint64_t run = g->runs[kind] += !goes_on;
  double fails = kind == NEAR_BEST ? NEIGHBOURHOOD_FAILS + (double)g->misses / 4
                                   : RESTART_FAILS * (double)luby(run);
  if (s->variant > 4) fails *= 0.25 + 4 * random_fraction(s->m);
  begin_run(s, kind, s->restless ? fails / RESTART_FAILS : fails, work_allowed(s, kind));
  s->run.halves = kind != IN_ORDER;
  s->run.aimed = kind == BY_ACTIVITY && !s->solved;
  if (s->run.aimed && s->learner && run % TARGET_RUNS == 0) lower_target(s->learner);
  g->best = s->best;
  g->greedy = kind == NEAR_BEST ? g->yields[true].clock <= g->yields[false].clock
                                : kind == BY_ACTIVITY && run % 4 == 2 && !goes_on;
  if (g->greedy && s->objective.terms.count > 2) s->run.greed = s->objective.terms.count;
  if (!s->improving || !s->solved) return;
  s->run.guided = kind != IN_ORDER && (kind != NEAR_BEST || run % 2);
  if (kind != RELAXED && kind != BY_CORES) aim_probe(s);
  if (kind == NEAR_BEST) choose_neighbourhood(s, &g->neighbourhoods);
}

void plan_run(Search *s) {
  if (s->strategy) {
    end_run(s);
  } else {
    s->strategy = allocate_memory(s->m, NULL, sizeof(Strategy));
    open_turns(&s->strategy->turns, s);
  }
  RunKind kind = s->restless ? mix_bits(s->fails) % RUN_KINDS : next_turn(&s->strategy->turns, s);
  if (s->favoured && s->fails % 8 < 6) kind = s->favoured;
  if (!is_available(s, kind)) kind = IN_ORDER;
  if (!s->may_learn)
    begin_run(s, PLAIN, INFINITY, INFINITY);
  else if (kind == PLAIN)
    plan_plain_run(s);
  else if (s->freedom == FREE)
    plan_free_run(s, kind);
  else
    plan_ordered_run(s);
}
