// Opening, running and closing queries.
#include "core/query.h"

#include <stdlib.h>

#include "collector/globals.h"
#include "constraints/search/clock.h"
#include "core/memory.h"
#include "core/observer.h"
#include "core/opcodes.h"
#include "core/stack.h"
#include "core/terms/atom_roots.h"
#include "emulator/loop.h"
#include "emulator/unwind.h"

typedef struct Suspended {
  Cell goal;
  Frame *E;
  const Instr *CP, *P;
  Origin caller;
  Choice *guard;
  Procedure *builtin;
  WakeList wake;
  bool triggered;
  size_t registers;
  Cell X[];
} Suspended;

ATOM_HOLDER(queries) {
  for (const Query *query = m->query; query; query = query->outer)
    mark_atoms(marks, query->suspended,
               sizeof(Suspended) + query->suspended->registers * sizeof(Cell));
}

// Every query ends in one of these. The first is there because CP[-1] must be an instruction.
static const Instr endings[] = {OWN_INSTRUCTION(has_failed), OWN_INSTRUCTION(has_succeeded)};

Query *query_open(Machine *m, Cell goal) {
  size_t depth = m->query ? m->query->depth + 1 : 0, registers = m->registers_used;
  if (depth >= MAX_QUERY_DEPTH) resource_error(m, "nested_queries");
  stack_top(m); // if the stack is full, throw before anything has changed
  Query *query = malloc(sizeof *query + sizeof(Suspended) + registers * sizeof(Cell));
  if (!query) memory_exhausted(m, "memory");
  Suspended *s = (Suspended *)(query + 1);
  *s = (Suspended){goal,     m->E,       m->CP,   m->P,        m->caller,
                   m->guard, m->builtin, m->wake, !m->trigger, registers};
  memcpy(s->X, m->X + 1, registers * sizeof(Cell));
  m->wake = (WakeList){0};
  m->trigger = NULL;

  push_choice(m, &endings[0], 0);
  m->E = m->B->E = (Frame *)m->stack.base; // the environments of the outer query are out of sight
  m->CP = m->B->CP = &endings[1];
  m->guard = m->B;
  m->caller = NOWHERE;
  *query = (Query){.outer = m->query, .base = m->B, .depth = depth, .suspended = s};
  return m->query = query;
}

static void cut_choices(Machine *m, void *query) { cut_to(m, ((Query *)query)->base); }

// What follows the outermost query. No handler may be left by then, and this too can lack memory.
static void settle(Machine *m, Cell *floor, bool keep) {
  settle_globals(m, floor, keep);
  reclaim_code(m);
  keep_spare(&m->spare);
}
static void settle_keeping(Machine *m, void *floor) { settle(m, floor, true); }
static void settle_undoing(Machine *m, void *floor) { settle(m, floor, false); }

bool query_close(Machine *m, Query *query, bool keep) {
  bool quiet = true;
  while (m->query != query) quiet &= query_close(m, m->query, keep);
  while (m->guard != query->base) quiet &= protect(m, cut_choices, query);
  m->B = query->base;
  if (!keep) backtrack(m);
  reset_trigger(m);
  m->B0 = m->B->B0;
  pop_choice(m);

  const Suspended *s = query->suspended;
  m->E = s->E;
  m->CP = s->CP;
  m->P = s->P;
  m->caller = s->caller;
  m->guard = s->guard;
  m->builtin = s->builtin;
  m->wake = s->wake;
  if (s->triggered) m->trigger = NULL;
  memcpy(m->X + 1, s->X, s->registers * sizeof(Cell));
  m->query = query->outer;
  if (!m->query) quiet &= protect(m, keep ? settle_keeping : settle_undoing, query->base->H);
  free(query);
  return quiet;
}

bool protect(Machine *m, void (*action)(Machine *, void *), void *data) {
  Handler handler;
  handler.outer = m->handler;
  char *scratch = m->scratch_top;
  const Query *query = m->query;
  unsigned testing = m->testing;
  m->handler = &handler;
  if (_setjmp(handler.jump) == 0) {
    action(m, data);
    m->handler = handler.outer;
    m->scratch_top = scratch;
    return true;
  }
  m->handler = handler.outer;
  m->scratch_top = scratch;
  m->testing = testing;
  while (m->query && query != m->query && (!query || m->query->depth > query->depth))
    query_close(m, m->query, false);
  return false;
}

static void run(Machine *m, const Instr *start) {
  (m->observer ? run_observed : run_fast)(m, start);
}

static void search(Machine *m, void *data) {
  Query *query = data;
  start_clock(m);
  if (query->started) {
    run(m, NULL);
    return;
  }
  query->started = true;
  continue_with(m, checked_body(m, query->suspended->goal), ATOM("user"), query->base);
  run(m, m->P);
}

// Sets *caught if the ball finds a catch/3.
static void recover(Machine *m, void *caught) {
  m->builtin = NULL;
  reset_trigger(m);
  OBSERVE(m, EVENT_THROW);
  const Instr *recovery = unwind(m);
  *(bool *)caught = recovery;
  if (recovery) run(m, recovery);
}

Outcome query_next(Machine *m, Query *query) {
  assert(query == m->query);
  if (query->finished) return FAILED;
  bool caught = true;
  if (!protect(m, search, query))
    while (!protect(m, recover, &caught)) continue;
  stop_clock(m);
  if (caught) return query->finished ? FAILED : SUCCEEDED;
  query->finished = true;
  backtrack(m);
  return m->ball_kind == HALTING ? HALTED : THREW;
}

bool query_has_choices(const Machine *m, const Query *query) {
  return !query->finished && m->B != query->base;
}

bool call_once(Machine *m, Cell goal, bool keep) {
  Query *query = query_open(m, goal);
  Outcome outcome = query_next(m, query);
  bool quiet = query_close(m, query, keep && outcome == SUCCEEDED);
  if (!quiet || outcome == THREW || outcome == HALTED) rethrow(m);
  return outcome == SUCCEEDED;
}
