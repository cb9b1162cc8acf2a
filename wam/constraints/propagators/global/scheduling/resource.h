// A resource and its tasks, as the rules of scheduling see them.
//
// A rule reads the bounds that the tasks had when the run began, which stay true. It is written for
// one direction of time, and runs again with time turned round: then a task's end is its start.
#pragma once

#include "constraints/propagators/global/record.h"

// The profile has this height from this time up to the next step.
typedef struct {
  int64_t time, height;
} Step;

typedef struct {
  Machine *m;
  const Task *tasks; // the greatest use first. If a task's length is constant, its end is that Var
  int count;
  Var *limit;
  bool backwards;
  // For each task: its earliest start, latest start, earliest end ("completion time") and latest
  // end, and its least length and use. It surely runs from its lst up to its ect.
  int64_t *est, *lst, *ect, *lct, *length, *use;
  uint32_t *orders; // one for each Key
  // What the tasks surely use, from -UNLIMITED to a last step at UNLIMITED.
  Step *steps;
  int step_count;
  int64_t peak;
  bool pruned;  // a rule has narrowed a domain,
  bool reshape; // and that changes the profile
} Resource;

typedef enum { BY_EST, BY_LST, BY_ECT, BY_LCT, KEYS } Key;

// The indexes of the tasks in rising order of a key.
const uint32_t *tasks_by(const Resource *r, Key key);
void turn_round(Resource *r);

// The rules. Each returns false on a conflict.
bool build_profile(Resource *r);
bool fit_to_profile(Resource *r);
// Removes the starts and ends within a task's bounds that the profile forbids. It gives no reasons.
bool make_holes(Resource *r);
// It needs the profile.
bool weigh_energy(Resource *r);
// Orders the tasks that use more than half of the limit. If `strict`, those of no length too.
bool order_exclusive(Resource *r, bool strict);

// Whether the pairs of tasks that cannot overlap are few enough; and giving each a Boolean for its
// order. Unless `all` are wanted, that leaves out those that seem to have one.
bool can_pair(const Resource *r);
bool pair_tasks(const Resource *r, Cell goal, bool all);

INLINE bool has_own_end(const Task *t) { return t->end != t->length; }

// An edge of a task is a Var plus an offset.
typedef struct {
  Var *x;
  int64_t offset;
} Edge;

typedef enum { START, END } Side;

INLINE Edge edge_of(const Resource *r, int task, Side side) {
  const Task *t = &r->tasks[task];
  if (side == r->backwards) return (Edge){t->start, 0};
  return has_own_end(t) ? (Edge){t->end, 0} : (Edge){t->start, t->length->min};
}

// The earliest time of an edge now.
INLINE int64_t earliest(const Resource *r, int task, Side side) {
  Edge e = edge_of(r, task, side);
  return r->backwards ? -(e.x->max + e.offset) : e.x->min + e.offset;
}

// Parts of a reason: an edge is at a time or later, or at a time or sooner; a task is so long.
INLINE void because_from(const Resource *r, int task, Side side, int64_t time) {
  Edge e = edge_of(r, task, side);
  because(r->m, e.x, r->backwards ? AT_MOST : AT_LEAST,
          r->backwards ? -time - e.offset : time - e.offset);
}
INLINE void because_by(const Resource *r, int task, Side side, int64_t time) {
  Edge e = edge_of(r, task, side);
  because(r->m, e.x, r->backwards ? AT_LEAST : AT_MOST,
          r->backwards ? -time - e.offset : time - e.offset);
}
INLINE void because_length(const Resource *r, int task, int64_t length) {
  if (has_own_end(&r->tasks[task])) because(r->m, r->tasks[task].length, AT_LEAST, length);
}
INLINE void because_use(const Resource *r, int task) {
  because(r->m, r->tasks[task].use, AT_LEAST, r->use[task]);
}

// These prune: an edge is at a time or later, or at a time or sooner.
bool keep_from(Resource *r, int task, Side side, int64_t time);
bool keep_by(Resource *r, int task, Side side, int64_t time);
