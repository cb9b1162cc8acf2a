// The wake list: running what changes of variables have woken.
#include "constraints/domains/change.h"
#include "core/errors.h"

static bool conflict(Machine *m, Delay *d) {
  d->weight += d->weight != UINT32_MAX;
  OBSERVE(m, EVENT_CONFLICT, .delay = d,
          .variable = m->wake.emptied ? tagged(m->wake.emptied, VAR) : 0);
  m->trigger = NULL; // so that backtracking clears the list
  return false;
}

INLINE bool tell_value(Machine *m, Var *x, bool observed) {
  Delay *const *vector = x->watchers[ON_VALUE];
  bool shortcuts = is_fixed(x);
  const int64_t *data = watcher_data(vector);
  for (size_t n = 0; vector[n]; n++) {
    Delay *d = vector[n];
    if (is_dead(d)) continue;
    const DelayClass *class = (DelayClass *)d->kind;
    if (!class->shortcut || !shortcuts) {
      fire(m, vector, n);
      continue;
    }
    m->counts.wakes++;
    if (observed) OBSERVE(m, EVENT_WAKE, .delay = d);
    m->wake.running = d;
    if (!class->shortcut(m, d, x, data[n])) return conflict(m, d);
    if (observed && is_dead(d)) OBSERVE(m, EVENT_KILL, .delay = d);
    if (observed) OBSERVE(m, EVENT_RAN, .delay = d);
  }
  return true;
}

// The part of a binding's news that waits on the wake list. False is a conflict.
INLINE bool tell_bound(Machine *m, Var *x, bool observed) {
  if (unlikely(x->attributes != NIL)) wake_attribute_hooks(m, x);
  if (x->watchers[ON_VALUE] && !tell_value(m, x, observed)) return false;
  notify(m, x->watchers[ON_IDENTITY]);
  return true;
}

// The record stays marked as if it were on the list.
INLINE Delay *dequeue(WakeList *w, Level level) {
  Delay *d = w->first[level];
  w->first[level] = d->next == d ? NULL : d->next;
  return d;
}

INLINE bool run(Machine *m, Delay *d, bool observed) {
  const DelayClass *class = class_of(d);
  m->wake.running = d;
  Status status = class->run(m, d);
  if (status == CONFLICT) return conflict(m, d);
  d->next = NULL;
  if (status == AT_FIXPOINT) return true;
  if (status == NOT_AT_FIXPOINT)
    schedule(m, d);
  else if (observed)
    kill_delay(m, d);
  else
    retire(m, d);
  return true;
}

bool run_delay(Machine *m, Delay *d) { return run(m, d, true); }

INLINE bool run_all(Machine *m, bool observed) {
  WakeList *w = &m->wake;
  char *top = m->scratch_top;
  w->round++;
  for (;; m->scratch_top = top) {
    Var *x = w->first_bound;
    if (x) {
      if (!tell_bound(m, x, observed)) break;
      w->first_bound = x->next;
      continue;
    }
    if (!w->first[CHEAP] && !w->first[COSTLY]) {
      w->running = NULL;
      return true;
    }
    poll_signals(m);
    Delay *d = w->first[CHEAP] ? dequeue(w, CHEAP) : dequeue(w, COSTLY);
    if (unlikely(is_dead(d))) {
      d->next = NULL;
      continue;
    }
    m->counts.wakes++;
    if (observed) OBSERVE(m, EVENT_WAKE, .delay = d);
    if (!run(m, d, observed)) break;
    if (observed) OBSERVE(m, EVENT_RAN, .delay = d);
  }
  m->scratch_top = top;
  return false;
}

__attribute__((noinline)) static bool run_all_observed(Machine *m) { return run_all(m, true); }

bool propagate(Machine *m) {
  return unlikely(m->observer) ? run_all_observed(m) : run_all(m, false);
}

static Cell woken_goal(Machine *m, Delay *d) {
  if (is_dead(d)) return 0;
  m->counts.wakes++;
  OBSERVE(m, EVENT_WAKE, .delay = d);
  if (class_of(d)->body) return class_of(d)->body(m, d);
  kill_delay(m, d);
  return d->goal;
}

Cell take_woken_goals(Machine *m) {
  Cell goals = 0, *last = &goals;
  while (m->wake.first[GOAL]) {
    Delay *d = dequeue(&m->wake, GOAL);
    d->next = NULL;
    Cell goal = woken_goal(m, d);
    if (!goal) continue;
    if (*last) {
      *last = TERM(m, ",", *last, goal);
      last = &arguments_of(*last)[1];
    } else {
      *last = goal;
    }
  }
  return goals;
}

void clear_wake_list(Machine *m) {
  WakeList *w = &m->wake;
#pragma GCC unroll 3
  for (Level level = CHEAP; level < LEVELS; level++)
    while (w->first[level]) dequeue(w, level)->next = NULL;
  if (w->running) w->running->next = NULL;
  w->running = NULL;
  w->first_bound = w->emptied = NULL;
}
