// A search learns far more from "a comes before b" than from the times at which they start. So
// before it begins, each two tasks that cannot overlap get a Boolean for their order.
#include "constraints/propagators/arithmetic/linear.h"
#include "constraints/propagators/global/scheduling/resource.h"

enum { MOST_TASKS = 300, MOST_PAIRS = 2500 };

// Two tasks of constant length. `first` is the number of the one that goes first.
typedef struct {
  Delay delay;
  Var *start[2], *first;
  int64_t length[2];
} Pair;

static bool may_lead(const Pair *p, int n) {
  return p->start[n]->min + p->length[n] <= p->start[!n]->max;
}

static Status run_pair(Machine *m, Delay *d) {
  const Pair *p = (Pair *)d;
  if (!is_fixed(p->first)) {
    if (may_lead(p, 0) && may_lead(p, 1)) return AT_FIXPOINT;
    if (!set_value(m, p->first, !may_lead(p, 0))) return CONFLICT;
  }
  Var *early = p->start[p->first->min], *late = p->start[!p->first->min];
  int64_t length = p->length[p->first->min];
  if (!set_min(m, late, early->min + length) || !set_max(m, early, late->max - length))
    return CONFLICT;
  return early->max + length <= late->min ? ENTAILED : AT_FIXPOINT;
}

static bool explain_pair(Machine *m, Delay *d, Statement s) {
  const Pair *p = (Pair *)d;
  int64_t n = p->first->min;
  if (s.x == p->first) {
    int64_t overrun = weigh(m, p->start[!n], 1) + p->length[!n] + weigh(m, p->start[n], -1);
    return because_weights(m, overrun - 1);
  }
  if (s.claim >= EQUALS) return false;
  because(m, p->first, EQUALS, n);
  if (s.claim == AT_LEAST)
    because(m, p->start[n], AT_LEAST, s.value - p->length[n]);
  else
    because(m, p->start[!n], AT_MOST, s.value + p->length[n]);
  return true;
}

// The literal implies that one task ends before another starts.
static bool post_before(Machine *m, Cell goal, const Task *a, const Task *b, BoolLiteral truth) {
  Addend addends[] = {{1, has_own_end(a) ? a->end : a->start}, {-1, b->start}};
  Linear before = {addends, 2, has_own_end(a) ? 0 : a->length->min, IS_AT_MOST};
  return post_implied(m, goal, before, truth);
}

static bool post_pair(Machine *m, Cell goal, const Task *a, const Task *b) {
  static const DelayClass pair = {.name = "task_order",
                                  .run = run_pair,
                                  .explain = explain_pair,
                                  .defines = LAST_LINK,
                                  .show = show_no_goal};
  BoolLiteral order = new_literal(m);
  if (has_own_end(a) || has_own_end(b))
    return post_before(m, goal, a, b, order) && post_before(m, goal, b, a, opposite(order));
  Pair *p = NEW_DELAY(m, &pair, goal, Pair, 3);
  p->start[0] = a->start, p->start[1] = b->start, p->first = order.var;
  p->length[0] = a->length->min, p->length[1] = b->length->min;
  watch_all(m, &p->delay, 3, ON_BOUNDS);
  return post(m, &p->delay);
}

// Whether a record joins just these two, and perhaps a Boolean. Then the model, or another
// resource, has most likely given or named their order already.
static bool are_paired(const Var *a, const Var *b) {
  FOR_WATCHERS(d, a, ON_BOUNDS) {
    for (size_t n = 0; link_count(d) <= 3 && n < link_count(d); n++)
      if (delay_vars(d)[n] == b && !is_dead(d)) return true;
  }
  return false;
}

static bool need_order(const Resource *r, int a, int b) {
  return r->length[a] && r->length[b] && r->use[a] + r->use[b] > r->limit->max &&
         r->lct[a] > r->est[b] && r->lct[b] > r->est[a];
}

bool can_pair(const Resource *r) {
  int pairs = 0;
  if (r->count > MOST_TASKS) return false;
  for (int a = 0; a < r->count; a++) {
    if (!is_bounded(r->tasks[a].start)) return false;
    for (int b = 0; b < a; b++) pairs += need_order(r, a, b);
  }
  return pairs <= MOST_PAIRS;
}

bool pair_tasks(const Resource *r, Cell goal, bool all) {
  for (int a = 0; a < r->count; a++)
    for (int b = 0; b < a; b++)
      if (need_order(r, a, b) && (all || !are_paired(r->tasks[a].start, r->tasks[b].start)) &&
          !post_pair(r->m, goal, &r->tasks[a], &r->tasks[b]))
        return false;
  return true;
}
