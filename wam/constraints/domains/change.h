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

INLINE bool is_plain(const Delay *d) {
  return !((uintptr_t)class_of(d)->advise | class_of(d)->level);
}

// A choice of pointers that the compiler will not turn into a branch.
INLINE void *either(bool test, const void *yes, const void *no) {
  return (void *)((uintptr_t)no ^ (((uintptr_t)yes ^ (uintptr_t)no) & -(uintptr_t)test));
}

// Fires a whole vector. Whether a record is dead or waiting is hard to foretell, so the common kind
// is linked in without a branch, and the end of the list moves past it only if it is neither.
INLINE void notify(Machine *m, Delay *const *vector) {
  WakeList *w = &m->wake;
  for (size_t n = 0; vector && vector[n];) {
    if (!is_plain(vector[n])) {
      fire(m, vector, n++);
      continue;
    }
    Delay *last = either(w->first[CHEAP], w->last[CHEAP], NULL), *d = vector[n];
    Delay **end = either(last, (void *)((uintptr_t)last + offsetof(Delay, next)), &w->first[CHEAP]);
    do {
      bool idle = !((d->kind & 1) | (uintptr_t)d->next);
      *end = d;
      end = either(idle, &d->next, end);
      last = either(idle, d, last);
    } while ((d = vector[++n]) && is_plain(d));
    *end = w->last[CHEAP] = last;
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
