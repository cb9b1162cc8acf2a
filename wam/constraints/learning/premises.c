// What a propagator calls to give a reason: each statement becomes a premise.
#include <stdlib.h>

#include "constraints/learning/learner.h"

// Two domains that overlap by more are not compared value by value.
enum { MAX_OVERLAP = 256 };

void add_decisions(Learner *l, uint32_t level) {
  for (; level > 0; level--) {
    uint32_t at = l->levels.items[level].fact;
    if (at >= l->now || at == l->log.count) continue; // the decision failed
    add_premise(l, (Premise){at, l->log.items[at].claim, l->log.items[at].value});
  }
}

// The track of a Var that a reason speaks of. One that is new since the search began has none, and
// is as it is because of the decisions.
INLINE const Track *reason_track(Learner *l, const Var *x) {
  const Track *t = track_of(l, x);
  if (unlikely(!t) && x->number != CONSTANT) add_decisions(l, present_level(l));
  return t;
}

void because(Machine *m, const Var *x, Claim claim, int64_t value) {
  Learner *l = m->learner;
  const Track *t = reason_track(l, x);
  if (!t) return;
  Premise p = {first_fact(l, t, claim, value), claim, value};
  bool held = p.at < l->now && is_entailed((Statement){t->x, claim, value});
  assert(held);
  if (likely(held))
    add_premise(l, p);
  else // a propagator's mistake must not cost a solution
    add_decisions(l, present_level(l));
}

void add_holes(Learner *l, const Track *t, int64_t low, int64_t high) {
  const Fact *log = l->log.items;
  for (uint32_t at = t->last[DIFFERS]; at; at = log[at].previous)
    if (at < l->now && log[at].value >= low && log[at].value <= high)
      add_premise(l, (Premise){at, DIFFERS, log[at].value});
  for (uint32_t at = t->last[GAP]; at; at = log[at].previous)
    if (at < l->now && log[at].old >= low && log[at].value <= high)
      add_premise(l, (Premise){at, GAP, log[at].value});
}

void because_outside(Machine *m, const Var *x, int64_t low, int64_t high) {
  const Track *t = reason_track(m->learner, x);
  if (!t || low > high) return;
  int64_t min = past_min(m, x), max = past_max(m, x);
  if (low == high) {
    because(m, x, DIFFERS, low);
    return;
  }
  if (low < min) because(m, x, AT_LEAST, lesser(min, high + 1));
  if (high > max) because(m, x, AT_MOST, greater(max, low - 1));
  add_holes(m->learner, t, greater(low, min), lesser(high, max));
}

void because_domain(Machine *m, const Var *x) {
  Learner *l = m->learner;
  const Track *t = reason_track(l, x);
  if (!t) return;
  int64_t min = past_min(m, x), max = past_max(m, x);
  if (min == max) {
    because(m, x, EQUALS, min);
  } else if (!t->boolean) {
    because(m, x, AT_LEAST, min);
    because(m, x, AT_MOST, max);
    add_holes(l, t, min, max);
  }
}

// A bound as it was, and the fact that gave it.
INLINE int64_t past_bound(const Learner *l, const Track *t, Claim claim, uint32_t *at) {
  int64_t bound = claim == AT_LEAST ? t->min : t->max;
  if (t->boolean) {
    int64_t present = claim == AT_LEAST ? t->x->min : t->x->max;
    *at = present != bound && t->last[EQUALS] < l->now ? t->last[EQUALS] : 0;
    return t->last[EQUALS] < l->now ? present : bound;
  }
  for (*at = t->last[claim]; *at >= l->now;) {
    const Fact *f = &l->log.items[*at];
    bound = f->old;
    *at = f->far >= l->now ? f->far : f->previous;
  }
  return bound;
}

int64_t past_min(const Machine *m, const Var *x) {
  const Track *t = track_of(m->learner, x);
  return t ? past_bound(m->learner, t, AT_LEAST, &(uint32_t){0}) : x->min;
}

int64_t past_max(const Machine *m, const Var *x) {
  const Track *t = track_of(m->learner, x);
  return t ? past_bound(m->learner, t, AT_MOST, &(uint32_t){0}) : x->max;
}

bool past_has(const Machine *m, const Var *x, int64_t value) {
  if (has_value(x, value)) return true;
  const Track *t = track_of(m->learner, x);
  return t && first_fact(m->learner, t, DIFFERS, value) >= m->learner->now;
}

int64_t first_min(const Machine *m, const Var *x) {
  const Track *t = track_of(m->learner, x);
  return t ? t->least : x->min;
}

int64_t first_max(const Machine *m, const Var *x) {
  const Track *t = track_of(m->learner, x);
  return t ? t->most : x->max;
}

bool first_has(const Machine *m, const Var *x, int64_t value) {
  const Track *t = track_of(m->learner, x);
  return t ? had_value(t, value) : has_value(x, value);
}

void because_apart(Machine *m, const Var *x, const Var *y, int64_t offset) {
  int64_t x_min = past_min(m, x), y_min = past_min(m, y) + offset;
  int64_t x_max = past_max(m, x), y_max = past_max(m, y) + offset;
  if (x_min == x_max || y_min == y_max) {
    int64_t value = x_min == x_max ? x_min : y_min;
    because(m, x, x_min == x_max ? EQUALS : DIFFERS, value);
    because(m, y, x_min == x_max ? DIFFERS : EQUALS, value - offset);
    return;
  }
  int64_t low = greater(x_min, y_min), high = lesser(x_max, y_max);
  if (high - low > MAX_OVERLAP) {
    because_domain(m, x), because_domain(m, y);
    return;
  }
  if (low > high) low = high + 1;
  because(m, x_min >= low ? x : y, AT_LEAST, x_min >= low ? low : low - offset);
  because(m, x_max <= high ? x : y, AT_MOST, x_max <= high ? high : high - offset);
  for (int64_t value = low; value <= high; value++) {
    if (!first_has(m, y, value - offset)) continue;
    bool in_x = past_has(m, x, value);
    because(m, in_x ? y : x, DIFFERS, in_x ? value - offset : value);
  }
}

int64_t weigh(Machine *m, const Var *x, int64_t factor) {
  Learner *l = m->learner;
  Weight w = {reason_track(l, x), 0, factor > 0 ? AT_LEAST : AT_MOST, labs(factor), 0};
  if (!w.track) return factor * (factor > 0 ? x->min : x->max);
  w.value = past_bound(l, w.track, w.claim, &w.at);
  if (w.at) APPEND(m, l->weights, w);
  return factor * w.value;
}

// Steps back to earlier bounds while the slack pays for it. One that the conflict needs anyway is
// not worth paying for.
static void relax(const Learner *l, Weight *w, int64_t *slack) {
  for (const Fact *f; (f = &l->log.items[w->at])->level && f->standing != NEEDED;) {
    Wide price = (Wide)w->size * (f->boolean || !w->track ? 1 : labs(w->value - f->old));
    if (price > *slack) return;
    *slack -= (int64_t)price;
    w->value = f->old, w->at = w->track ? f->previous : 0;
  }
}

bool because_weights(Machine *m, int64_t slack) {
  Learner *l = m->learner;
  if (slack < 0) l->weights.count = 0;
  for (size_t n = l->weights.count; n-- > 0 && slack;) relax(l, &l->weights.items[n], &slack);
  FOR_ITEMS(w, l->weights) {
    const Fact *f = &l->log.items[w->at];
    if (slack >= w->size && f->level && !f->boolean && w->track) {
      int64_t steps = lesser(slack / w->size, labs(w->value - f->old) - 1);
      slack -= steps * w->size;
      w->value += w->claim == AT_LEAST ? -steps : steps;
    }
    add_premise(l, (Premise){w->at, w->claim, w->value});
  }
  l->weights.count = 0;
  return slack >= 0;
}

void begin_reason(Machine *m) {
  Learner *l = m->learner;
  follow_machine(l);
  l->now = UINT32_MAX;
  l->weights.count = 0;
  l->stated.record = m->wake.running;
  l->stated.wake = m->counts.wakes;
  l->stated.start = l->premises.count;
  APPEND(m, l->premises, {.value = (int64_t)m->wake.running}); // the first says who stated it
  if (m->wake.running && needs_decisions(l, m->wake.running)) add_decisions(l, present_level(l));
}

void end_reason(Machine *m) {
  if (m->learner) m->learner->stated.record = NULL;
}
