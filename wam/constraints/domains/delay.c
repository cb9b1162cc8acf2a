// Making, posting and killing delay records.
#include "constraints/domains/change.h"

void *new_delay(Machine *m, const DelayClass *class, Cell goal, size_t links, size_t raw) {
  Delay *d = new_box(m, BOX_DELAY, links, raw);
  *d =
      (Delay){(uintptr_t) class, NULL, m->observer ? m->observer->origin : 0, 0, goal ? goal : NIL};
  return d;
}

// Moves the live watchers to a new vector, which has as much room again.
static Delay **grow_vector(Machine *m, Delay *const *old) {
  size_t count = watcher_count(old), live = 0;
  for (size_t n = 0; n < count; n++) live += !is_dead(old[n]);
  size_t room = live ? 2 * live : 2;
  Delay **vector = new_box(m, BOX_DATA, room + 1, room + 1);
  int64_t *data = watcher_data(vector);
  for (size_t n = 0; n < count; n++) {
    if (is_dead(old[n])) continue;
    vector[data[-1]] = old[n];
    data[data[-1]++] = watcher_data(old)[n];
  }
  return vector;
}

void watch(Machine *m, Delay *d, Var *x, Change change, int64_t datum) {
  if (is_fixed(x)) return;
  Delay **vector = x->watchers[change];
  if (!vector || watcher_count(vector) + 1 == header_links(header_of(vector))) {
    vector = grow_vector(m, vector);
    trail_link(m, &x->watchers[change]);
    x->watchers[change] = vector;
  }
  int64_t *data = watcher_data(vector), count = data[-1];
  trail_link(m, &vector[count]);
  vector[count] = d;
  data[count] = datum;
  set_raw(m, &data[-1], count + 1);
}

void drop_dead_watchers(Machine *m, Var *x) {
  for (Change change = 0; change < CHANGES; change++) {
    size_t live = 0;
    FOR_WATCHERS(d, x, change) live += !is_dead(d);
    if (live == watcher_count(x->watchers[change])) continue;
    Delay **vector = live ? grow_vector(m, x->watchers[change]) : NULL;
    trail_link(m, &x->watchers[change]);
    x->watchers[change] = vector;
  }
}

void watch_all(Machine *m, Delay *d, size_t count, Change change) {
  for (size_t n = 0; n < count; n++) watch(m, d, delay_vars(d)[n], change, (int64_t)n);
}

void schedule(Machine *m, Delay *d) {
  if (is_dead(d) || d->next) return;
  enqueue(m, d, class_of(d)->level);
  m->trigger = NULL;
}

bool post(Machine *m, Delay *d) {
  OBSERVE(m, EVENT_POST, .delay = d);
  if (class_of(d)->level == GOAL) return true;
  if (m->wake.running || d->next) {
    schedule(m, d);
    return true;
  }
  char *top = m->scratch_top;
  d->next = d;
  bool consistent = run_delay(m, d);
  if (consistent) m->wake.running = NULL;
  m->scratch_top = top;
  return consistent;
}

void kill_delay(Machine *m, Delay *d) {
  if (is_dead(d)) return;
  retire(m, d);
  OBSERVE(m, EVENT_KILL, .delay = d);
}

void wake_goal(Machine *m, Cell goal) {
  static const DelayClass woken = {.name = "goal", .level = GOAL};
  schedule(m, new_delay(m, &woken, goal, 0, 0));
}

bool ends_with_goal(const Delay *d, Cell goal) {
  return goal == (has_functor(d->goal, FUNCTOR(",", 2)) ? argument(d->goal, 1) : d->goal);
}

void add_goal(Machine *m, Delay *d, Cell goal) {
  if (unlikely(m->learner)) log_rewiring(m);
  if (goal && !ends_with_goal(d, goal)) set_cell(m, &d->goal, TERM(m, ",", d->goal, goal));
}

bool refuse_merge(Machine *m __attribute__((unused)), Delay *d __attribute__((unused))) {
  return false;
}

uint64_t fingerprint(const Delay *d) {
  uint64_t total = 0;
  for (size_t n = 0; n < link_count(d); n++) {
    const Var *x = delay_vars(d)[n];
    total += (uint64_t)(x->max - x->min) * 0x9E3779B97F4A7C15U + x->bits + x->value;
  }
  return total;
}

Status status_after(const Machine *m, const Delay *d, uint64_t before) {
  if (fingerprint(d) == before) return AT_FIXPOINT;
  for (size_t n = 0; n < link_count(d); n++)
    if (is_creeping(m, delay_vars(d)[n])) return AT_FIXPOINT;
  return NOT_AT_FIXPOINT;
}

Cell show_no_goal(Machine *m __attribute__((unused)), const Delay *d __attribute__((unused))) {
  return 0;
}

size_t count_nothing(const Delay *d __attribute__((unused)), bool active __attribute__((unused))) {
  return 0;
}

static Cell qualified(Machine *m, Cell module, Cell goal) {
  return has_functor(deref(goal), FUNCTOR(":", 2)) ? goal : TERM(m, ":", module, goal);
}

Cell shown_goal(Machine *m, const Delay *d) {
  const DelayClass *class = class_of(d);
  Cell goal = class->show ? class->show(m, d) : d->goal, shown, *place = &shown;
  if (!goal || goal == NIL) return 0;
  if (!class->module) return goal;
  Cell module = intern_string(m, class->module);
  for (goal = deref(goal); has_functor(goal, FUNCTOR(",", 2)); goal = argument(goal, 0)) {
    *place = TERM(m, ",", NIL, qualified(m, module, argument(goal, 1)));
    place = arguments_of(*place);
  }
  *place = qualified(m, module, goal);
  return shown;
}
