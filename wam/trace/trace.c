// Starting and stopping a trace, and dealing out the machine's events to its parts.
#include "trace/trace.h"

#include <stdlib.h>

#include "constraints/search/costs.h"
#include "constraints/workers/timeline.h"
#include "core/opcodes.h"
#include "core/terms/atom_roots.h"

enum { MAX_LABELS = 30000 };

// A call that goes on with its choice point's continuation, as member/2 does when it recurses, may
// yet give that node another branch.
INLINE void drop_finished_nodes(Machine *m, Trace *t, bool returning) {
  while (unlikely(t->top->choice > m->B) && (returning || t->top->CP != m->CP)) t->top--;
}

INLINE void count_wake(Trace *t, Source *source) {
  source->wakes++;
  t->removed = 0;
  add_step(t, source->ink);
}

static void on_call(Machine *m, Trace *t, const Event *event) {
  const Instr *i = event->instruction;
  add_step(t, CALL);
  if (m->testing) return;
  if (i && i->user) t->idle = false;
  drop_finished_nodes(m, t, i && i->plain == OP_call);
  if (!i) {
    note_interpreted_call(m, t, event->procedure);
  } else if (i->user) {
    t->site = (Site){hide_pointer(i), event->procedure, 0, 0};
    t->site_at = m->in_program;
    t->renewing = NULL;
  }
}

static void on_proceed(Machine *m, Trace *t, const Event *event) {
  add_step(t, CALL);
  if (event->instruction->user) t->idle = false;
  drop_finished_nodes(m, t, true);
}

static void on_exception(Machine *m, Trace *t, const Event *event) {
  (void)event;
  add_step(t, EXCEPTION);
  t->exception = m->E;
  t->woken_sources = 0;
}

static void on_fail(Machine *m, Trace *t, const Event *event) {
  if (unlikely(t->exception) && t->conflict.kind != EVENT_CONFLICT && goal_source(m, t) &&
      (void *)m->B < (void *)t->exception) {
    t->woken->fails++;
    t->conflict.kind = EVENT_CONFLICT;
  }
  note_fail(m, t, event->instruction);
}

static void on_retreat(Machine *m, Trace *t, const Event *event) {
  (void)event;
  note_retreat(m, t);
}

// No catch/3 stops a halt or an interrupt, so the run ends here.
static void on_throw(Machine *m, Trace *t, const Event *event) {
  (void)event;
  t->throws++;
  if (m->ball_kind != CATCHABLE && t->in_moment) end_moment(m, t, "consistent", NULL);
}

// The loop's own answers are those of the top level, or of a nested query.
static void on_answer(Machine *m, Trace *t, const Event *event) {
  if (!event->instruction) note_answer(m, t);
}

static void on_post(Machine *m, Trace *t, const Event *event) {
  if (!m->wake.running && class_of(event->delay) != &stand_in) note_decision(m, t, event);
  Source *source = adopt_delay(m, t, event->delay, true);
  if (needs_register(t)) register_delay(m, event->delay);
  source->posts++;
  if (m->wake.running || class_of(event->delay)->level == GOAL) return;
  t->removed = 0;
  add_step(t, source->ink);
}

// What most wakes have no need of.
static __attribute__((noinline)) void follow_wake(Machine *m, Trace *t, const Delay *d) {
  Source *source = source_of(m, t, d);
  count_wake(t, source);
  if (class_of(d)->level == GOAL && (!t->woken_sources || source != t->woken))
    t->woken = t->woken_sources++ ? NULL : source;
  if (class_of(d) == &stand_in) t->renewing = t->woken = source;
  if (keeps_moment(t)) mark_woken(m, t, d);
}

INLINE void on_wake(Machine *m, Trace *t, const Event *event) {
  size_t n = event->delay->origin - 1;
  if (unlikely(n >= t->source_count || !t->sources[n].propagates || keeps_moment(t)))
    follow_wake(m, t, event->delay);
  else
    count_wake(t, &t->sources[n]);
}

static void on_rule(Machine *m, Trace *t, const Event *event) {
  count_wake(t, rule_source(m, t, event->instruction));
}

INLINE void count_removed(Source *source, uint64_t removed) {
  if (__builtin_add_overflow(source->removed, removed, &source->removed))
    source->removed = UINT64_MAX;
}

static void on_prune(Machine *m, Trace *t, const Event *event) {
  if (event->delay) {
    count_removed(source_of(m, t, event->delay), event->removed);
    shade_step(t, event->removed);
  } else {
    count_removed(program_source(m, t), event->removed);
    note_decision(m, t, event);
  }
}

static void on_conflict(Machine *m, Trace *t, const Event *event) {
  if (m->testing) return;
  if (!event->delay) note_decision(m, t, event);
  (event->delay ? source_of(m, t, event->delay) : program_source(m, t))->fails++;
  t->conflict = *event;
}

static void on_learn(Machine *m, Trace *t, const Event *event) {
  (void)event;
  t->lessons++;
  note_lesson_graph(m, t);
}

static void on_restart(Machine *m, Trace *t, const Event *event) {
  (void)m, (void)event;
  last_branch(t)->restarts++;
}

typedef void Listener(Machine *m, Trace *t, const Event *event);
static Listener *const listeners[] = {
    [EVENT_CALL] = on_call,       [EVENT_PROCEED] = on_proceed,     [EVENT_FAIL] = on_fail,
    [EVENT_ANSWER] = on_answer,   [EVENT_EXCEPTION] = on_exception, [EVENT_POST] = on_post,
    [EVENT_WAKE] = on_wake,       [EVENT_PRUNE] = on_prune,         [EVENT_CONFLICT] = on_conflict,
    [EVENT_RETREAT] = on_retreat, [EVENT_RULE] = on_rule,           [EVENT_THROW] = on_throw,
    [EVENT_LEARN] = on_learn,     [EVENT_RESTART] = on_restart,
};

static void record(Observer *self, Machine *m, const Event *event) {
  if (event->kind == EVENT_WAKE) // the commonest by far
    on_wake(m, (Trace *)self, event);
  else
    listeners[event->kind](m, (Trace *)self, event);
}

static void free_trace(Machine *m, void *state) {
  (void)m;
  Trace *t = *(Trace **)state;
  if (!t) return;
  for (size_t n = 0; n < t->snapshot_count; n++) free(t->snapshots[n]);
  free((void *)t->snapshots);
  free(t->nodes);
  free(t->before);
  free(t->graph);
  free(t);
  *(Trace **)state = NULL;
}

PART(Trace *, current_trace, NULL, free_trace)

// A trace may name anything that the run has seen.
ATOM_HOLDER(trace) {
  if (*current_trace(m)) mark_every_atom(marks);
}

void start_trace(Machine *m, Wishes wishes) {
  free_trace(m, (void *)current_trace(m));
  Trace *t = *current_trace(m) = allocate_memory(m, NULL, sizeof *t);
  t->snapshots = (Record **)allocate_memory(m, NULL, (wishes.moments + 1) * sizeof(Record *));
  t->top = t->nodes = allocate_memory(m, NULL, sizeof(Node));
  t->node_room = t->span = t->branch_count = t->branches[0].width = 1;
  t->wishes = wishes;
  t->jumps = m->counts.jumps;
  t->column = t->columns;
  t->in_order = t->in_moment = true;
  t->ink_count = ACTIONS;
  t->labels = MAX_LABELS;
  t->site.origin = NOWHERE;
  t->observer.notify = record;
  for (size_t kind = 0; kind < sizeof listeners / sizeof listeners[0]; kind++)
    if (listeners[kind]) t->observer.wanted |= 1U << kind;
  begin_costs(m, NIL);
  clear_timeline(m);
  t->gate = install_gate(m, &t->observer);
}

Cell counts_term(Machine *m, const uint64_t *counts, size_t length) {
  Cell list = NIL;
  while (length-- > 0) list = make_pair(m, count_term(m, counts[length]), list);
  return list;
}

Cell trace_term(Machine *m) {
  Trace *t = *current_trace(m);
  return TERM(m, "trace", columns_term(m, t), sources_term(m, t), branches_term(m, t),
              count_term(m, t->moment), moments_term(m, t), graph_term(m, t), history_term(m),
              timeline_term(m));
}

bool is_tracing(Machine *m) { return m->observer && *current_trace(m); }

void stop_trace(Machine *m) {
  remove_gate(m);
  free_trace(m, (void *)current_trace(m));
}
