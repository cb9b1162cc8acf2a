// Delay records: one for each constraint or suspended goal, and how to write a new kind.
//
//   typedef struct { Delay delay; Var *x, *y; int64_t gap; } Before;   // links first, then raw
//   static Status run_before(Machine *m, Delay *d) { ... set_min(m, y, x->min + gap) ... }
//   static const DelayClass before = {.name = "before", .run = run_before};
//
//   Before *p = NEW_DELAY(m, &before, goal, Before, 2);
//   p->x = x, p->y = y, p->gap = gap;
//   watch_all(m, &p->delay, 2, ON_BOUNDS);
//   return post(m, &p->delay);
//
// Records are moved and copied by their headers, so they hold no pointer into the middle of
// anything. State that changes is trailed (set_raw). A record watches every unfixed Var that it
// links to, and links to none twice (separate). Unifying two Vars rewrites links, so they are never
// reordered: permute indexes instead.
#pragma once

#include "constraints/domains/domain.h"
#include "core/trail.h"

typedef enum {
  CONFLICT,        // the constraint cannot hold
  AT_FIXPOINT,     // running it again would change nothing. Its own pruning does not wake it
  NOT_AT_FIXPOINT, // it goes back on the wake list
  ENTAILED,        // it holds whatever happens, and dies
} Status;

// Which of its Vars a record fixes once all the others are fixed.
typedef enum { NO_LINK, FIRST_LINK, LAST_LINK, ANY_LINK } Defines;

struct Statement;
struct Rows;

typedef struct {
  const char *name;
  Level level;
  // Prunes. Scratch memory is given back afterwards. It may throw, run a nested query, post and
  // call wake_goal(). A record at the GOAL level has none.
  Status (*run)(Machine *m, Delay *d);

  // All the rest is optional.

  // The firing test. It is called at each change that the record watches, its own too, with the
  // datum given to watch(). It may update the record but not prune, and says whether to wake it.
  bool (*advise)(Machine *m, Delay *d, int64_t datum);
  // Does what `run` would about one Var that is now bound and was watched ON_VALUE, without the
  // wake list. False is a conflict. It dies by retire().
  bool (*shortcut)(Machine *m, Delay *d, Var *bound, int64_t datum);
  // Two of its Vars have been unified. One of them is now a shadow, so the record stays correct;
  // this may kill it and post something stronger. False is a conflict.
  bool (*merged)(Machine *m, Delay *d);
  // At the GOAL level: the module-qualified goal to run now, or 0. It may watch and kill, but not
  // prune. Without it, the record dies and its goal runs.
  Cell (*body)(Machine *m, Delay *d);
  // The goal that answers show, or 0 for none. Without it, the record's goal is shown.
  Cell (*show)(Machine *m, const Delay *d);
  // How many constraints it stands for on each of its variables, if not one: all that were posted,
  // or those that are still active. Search heuristics ask.
  size_t (*count)(const Delay *d, bool active);
  const char *module; // put before the goal that is shown
  // It copes with a Var that is bound to a huge integer, and so keeps a whole outer stretch as its
  // domain. Otherwise such a binding is a representation error. The GOAL level always copes.
  bool exact;

  // For a search that learns (constraints/domains/reason.h).

  bool opaque;  // its pruning depends on more than the domains of its Vars
  bool meddles; // it may unify Vars or wake goals
  Defines defines;
  // Says why the statement followed, by calling because(). It may decline, and return false.
  bool (*explain)(Machine *m, Delay *d, struct Statement s);
  // Its Vars, if they are not just those among its links. They may be in scratch memory.
  Var *const *(*scope)(Machine *m, const Delay *d, size_t *count);
  // Gives clauses that follow from the constraint. If it returns true, they prune in its place.
  bool (*as_clauses)(Machine *m, const Delay *d);
  // Called once before a free search, and may post what helps one. False is a conflict.
  bool (*prepare)(Machine *m, Delay *d);

  // For the linear relaxation (constraints/domains/rows.h). The first gives rows once. The second
  // gives those that its optimum violates, at any node, so it must go by the first_ functions.
  void (*as_rows)(struct Rows *r, const Delay *d);
  void (*cut)(struct Rows *r, const Delay *d);
} DelayClass;

struct Delay {
  uintptr_t kind;  // its class, plus 1 while it is dead
  Delay *next;     // not NULL while it is on the wake list or running
  uint32_t origin; // where the observer says it was posted
  uint32_t weight; // how often it has failed; never undone
  Cell goal;       // the constraint as the program wrote it. Its parts may share one
};

INLINE const DelayClass *class_of(const Delay *d) {
  return (DelayClass *)(d->kind & ~(uintptr_t)1);
}
INLINE bool is_dead(const Delay *d) { return d->kind & 1; }
INLINE size_t link_count(const Delay *d) { return header_links(header_of(d)); }
INLINE Var **delay_vars(const Delay *d) { return (Var **)(d + 1); }
INLINE void *delay_raw(const Delay *d) { return delay_vars(d) + link_count(d); }
// The Vars that a record constrains. Some of the array's elements may be other boxes, or NULL.
INLINE Var *const *scope_of(Machine *m, const Delay *d, size_t *count) {
  *count = link_count(d);
  return class_of(d)->scope ? class_of(d)->scope(m, d, count) : delay_vars(d);
}

// Returns a record whose links and raw words are 0. A goal of 0 is none, and is kept as [].
void *new_delay(Machine *m, const DelayClass *class, Cell goal, size_t links, size_t raw);
#define WORDS(bytes) (((bytes) + sizeof(Cell) - 1) / sizeof(Cell))
#define NEW_DELAY(m, class, goal, Type, links)                                                     \
  ((Type *)new_delay(m, class, goal, links, WORDS(sizeof(Type) - sizeof(Delay)) - (links)))

// Has a change of x wake the record. It does nothing if x is fixed.
void watch(Machine *m, Delay *d, Var *x, Change change, int64_t datum);
// The datum for a Var that the record watches already, for another change.
enum { AGAIN = -1 };
// Watches the first `count` links, each with its index as the datum.
void watch_all(Machine *m, Delay *d, size_t count, Change change);
// Gives a Var vectors that hold only its live watchers, or none if there are none.
void drop_dead_watchers(Machine *m, Var *x);
// Announces a finished record. A propagator runs once at once (or next, if another is running), and
// false is a conflict. What that wakes runs at the next wake point, or in propagate().
bool post(Machine *m, Delay *d);
// Puts a live record on the wake list, unless it is there or running.
void schedule(Machine *m, Delay *d);
// Marks a record dead, until backtracking.
void kill_delay(Machine *m, Delay *d);
// The same within a shortcut, whose caller tells the observer.
INLINE void retire(Machine *m, Delay *d) {
  trail_raw(m, &d->kind);
  d->kind |= 1;
}
// Puts a module-qualified goal on the wake list.
void wake_goal(Machine *m, Cell goal);
// Makes the record's goal a conjunction, when it takes on another constraint.
void add_goal(Machine *m, Delay *d, Cell goal);
bool ends_with_goal(const Delay *d, Cell goal);
// Has answers leave out a goal Module:Goal that is settled, although records that share it live on.
INLINE void withdraw_goal(Machine *m, Cell goal) {
  trail_cell(m, arguments_of(goal));
  arguments_of(goal)[0] = NIL;
}
INLINE bool is_withdrawn(Cell goal) {
  return has_functor(goal, FUNCTOR(":", 2)) && argument(goal, 0) == NIL;
}
// The `merged` of a constraint whose variables must all differ.
bool refuse_merge(Machine *m, Delay *d);
// For a propagator that cannot tell when it is done, and links to Vars alone: a number that changes
// with their domains, and the status of a run that began with that number.
uint64_t fingerprint(const Delay *d);
Status status_after(const Machine *m, const Delay *d, uint64_t before);
// The `count` and the `show` of a record that only serves others.
size_t count_nothing(const Delay *d, bool active);
Cell show_no_goal(Machine *m, const Delay *d);
// The goal that an answer shows for a record, or 0.
Cell shown_goal(Machine *m, const Delay *d);

// These overwrite a word of the heap, until backtracking.
INLINE void set_cell(Machine *m, Cell *place, Cell value) {
  trail_cell(m, place);
  *place = value;
}
INLINE void push_on(Machine *m, Cell *list, Cell item) {
  set_cell(m, list, make_pair(m, item, *list));
}
INLINE void set_raw(Machine *m, int64_t *place, int64_t value) {
  trail_raw(m, place);
  *place = value;
}

INLINE Status entailed_if(bool holds) { return holds ? ENTAILED : CONFLICT; }
INLINE Status fixpoint_if(bool holds) { return holds ? AT_FIXPOINT : CONFLICT; }

// A vector of watchers is a BOX_DATA:  | records ... NULL ... | their number | a datum each |
INLINE int64_t *watcher_data(Delay *const *vector) {
  return (int64_t *)(vector + header_links(header_of(vector))) + 1;
}
INLINE size_t watcher_count(Delay *const *vector) {
  return vector ? (size_t)watcher_data(vector)[-1] : 0;
}
// The record that last began to watch a change, which may be dead; or NULL.
INLINE Delay *latest_watcher(const Var *x, Change change) {
  size_t count = watcher_count(x->watchers[change]);
  return count ? x->watchers[change][count - 1] : NULL;
}

// Visits the records, dead ones too, that watch one change of a Var.
#define FOR_WATCHERS(d, x, change)                                                                 \
  for (Delay **d##_at = (x)->watchers[change], *(d); d##_at && ((d) = *d##_at); d##_at++)
