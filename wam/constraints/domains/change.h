// What happens below a change of a domain: trailing, binding and telling the watchers.
#pragma once

#include "constraints/domains/delay.h"
#include "constraints/domains/log.h"
#include "core/observer.h"

INLINE void enqueue(Machine *m, Delay *d, Level level) {
  WakeList *w = &m->wake;
  d->next = d; // the last record points to itself
  *(w->first[level] ? &w->last[level]->next : &w->first[level]) = d;
  w->last[level] = d;
}

// The firing test for one place in a vector of watchers.
INLINE void fire(Machine *m, Delay *const *vector, size_t n) {
  Delay *d = vector[n];
  if (is_dead(d)) return;
  const DelayClass *class = (DelayClass *)d->kind;
  if (class->advise && !class->advise(m, d, watcher_data(vector)[n])) return;
  if (!d->next) enqueue(m, d, class->level);
}

// Whether a record is of this level, and has no firing test.
INLINE bool is_plain(const Delay *d, Level level) {
  return ((uintptr_t)class_of(d)->advise | class_of(d)->level) == level;
}

// Fires a run of such records, and returns where it ends. Whether one is dead or waiting is hard to
// foretell, so each is linked in, and the end of the list moves past it only if it is neither.
INLINE Delay *const *fire_plain(WakeList *w, Delay *const *at, Level level) {
  Delay **first = &w->first[level], **end = *first ? &w->last[level]->next : first, *d = *at;
  do {
    bool idle = !((d->kind & 1) | (uintptr_t)d->next);
    *end = d;
    end = __builtin_expect_with_probability(idle, true, 0.5) ? &d->next : end;
  } while ((d = *++at) && is_plain(d, level));
  *end = end == first ? NULL : (w->last[level] = (Delay *)((char *)end - offsetof(Delay, next)));
  return at;
}

// Fires a whole vector, which may be NULL.
INLINE void notify(Machine *m, Delay *const *vector) {
  for (Delay *const *at = vector; vector && *at;) {
    const DelayClass *class = class_of(*at);
    if (class->advise || class->level == GOAL)
      fire(m, vector, (size_t)(at++ - vector));
    else if (class->level == CHEAP)
      at = fire_plain(&m->wake, at, CHEAP);
    else
      at = fire_plain(&m->wake, at, COSTLY);
  }
}

// Reports that a domain would be empty, and returns false.
bool wipe_out(Machine *m, Var *x);
bool change_wide_bounds(Machine *m, Var *x, int64_t low, int64_t high);
// Gives a Var its new bounds, its word or count, and its set.
void commit_domain(Machine *m, Var *x, int64_t min, int64_t max, uint64_t bits, uint64_t *set);
// Tells the watchers of a Var that it is bound to something that is not a value.
void announce_binding(Machine *m, Var *x);
void wake_attribute_hooks(Machine *m, const Var *x);
// Runs a propagator that is marked as running. False is a conflict.
bool run_delay(Machine *m, Delay *d);

// Keeps the domain of a shadow equal to that of its original, which are its two links.
extern const DelayClass mirror;
Delay *post_mirror(Machine *m, Var *shadow, Var *original);

bool is_infinite(const Var *x);
// Propagation over infinite domains need not end. So one that has changed too often in this call of
// propagate() wakes nobody, until it is finite.
bool is_creeping(const Machine *m, const Var *x);
