// Making, posting and killing delay records.
#include "domains/change.h"

void *new_delay(Machine *m, const DelayClass *class, Cell goal, size_t links, size_t raw) {
  Delay *d = new_box(m, BOX_DELAY, links, raw);
  *d = (Delay){(uintptr_t) class, NULL, m->observer ? m->observer->origin : 0, 0, goal};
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
  trail_raw(m, &d->kind);
  d->kind |= 1;
  OBSERVE(m, EVENT_KILL, .delay = d);
}

void wake_goal(Machine *m, Cell goal) {
  static const DelayClass woken = {.name = "goal", .level = GOAL};
  schedule(m, new_delay(m, &woken, goal, 0, 0));
}

Cell shown_goal(Machine *m, const Delay *d) {
  const DelayClass *class = class_of(d);
  Cell goal = class->show ? class->show(m, d) : d->goal;
  return goal && class->module ? TERM(m, ":", intern_string(m, class->module), goal) : goal;
}
