// Every change of a domain ends here, where it is trailed, reported and told to the watchers.
#include "constraints/domains/change.h"
#include "constraints/domains/set.h"
#include "core/errors.h"

enum { CREEP_LIMIT = 100, CREEP_BITS = 8 };

// The entries are always written, and kept only if they are needed: that is quicker than a branch.
INLINE void save_domain(Machine *m, Var *x) {
  TrailEntry *top = m->TR;
  if (unlikely((char *)top >= m->trail.limit)) memory_exhausted(m, "trail");
  top[0] = (TrailEntry){(uintptr_t)&x->min + TRAILED_RAW, (Cell)x->min};
  top[1] = (TrailEntry){(uintptr_t)&x->max + TRAILED_RAW, (Cell)x->max};
  top[2] = (TrailEntry){(uintptr_t)&x->bits + TRAILED_RAW, x->bits};
  m->TR = top + (3 & -(size_t)((x->stamp != m->epoch) & ((Cell *)x < m->HB)));
  x->stamp = m->epoch;
}

INLINE bool is_watched(const Machine *m) { return (uintptr_t)m->observer | (uintptr_t)m->learner; }

bool wipe_out(Machine *m, Var *x) {
  if (unlikely(m->learner)) log_failure(m, (Statement){x, FAILS, 0});
  if (m->wake.running)
    m->wake.emptied = x;
  else
    OBSERVE(m, EVENT_CONFLICT, .variable = tagged(x, VAR));
  return false;
}

INLINE void queue_binding(Machine *m, Var *x) {
  if (!x->watchers[ON_VALUE] && !x->watchers[ON_IDENTITY] && x->attributes == NIL) return;
  WakeList *w = &m->wake;
  x->next = NULL;
  *(w->first_bound ? &w->last_bound->next : &w->first_bound) = x;
  w->last_bound = x;
}

INLINE void store_domain(Machine *m, Var *x, int64_t min, int64_t max, uint64_t bits) {
  save_domain(m, x);
  x->min = min, x->max = max, x->bits = bits;
  m->trigger = NULL;
  if (min == max && x->value == tagged(x, VAR)) { // a shadow is bound through its original
    if ((Cell *)x < m->HB) *m->TR++ = (TrailEntry){(uintptr_t)x, x->value};
    x->value = value_cell(min);
  }
}

INLINE void tell_watchers(Machine *m, Var *x, bool bounds_moved) {
  if (bounds_moved) {
    if (is_fixed(x)) queue_binding(m, x);
    notify(m, x->watchers[ON_BOUNDS]);
  }
  notify(m, x->watchers[ON_DOMAIN]);
}

bool is_infinite(const Var *x) { return x->min <= INF || (x->max >= SUP && has_value(x, SUP)); }

bool is_creeping(const Machine *m, const Var *x) {
  return is_infinite(x) && x->bits == (m->wake.round << CREEP_BITS | CREEP_LIMIT);
}

// An infinite domain has no size to keep, so it counts its changes in this round instead.
static uint64_t count_change(const Machine *m, uint64_t count) {
  uint64_t none = m->wake.round << CREEP_BITS;
  if (!m->wake.running || count - none > CREEP_LIMIT) return none;
  return count + (count - none < CREEP_LIMIT);
}

void commit_domain(Machine *m, Var *x, int64_t min, int64_t max, uint64_t bits, uint64_t *set) {
  bool first = !has_domain(x), moved = min != x->min || max != x->max;
  bool infinite = !is_bounded(x) && is_infinite(x);
  uint64_t count = x->bits, before = m->observer && !infinite ? domain_size(x) : 0;
  if (set != x->set) trail_link(m, &x->set), x->set = set;
  store_domain(m, x, min, max, bits);
  if (unlikely(m->learner)) log_outcome(m, x);
  if (!first)
    OBSERVE(m, EVENT_PRUNE, .delay = m->wake.running, .variable = tagged(x, VAR),
            .removed = infinite ? 0 : before - domain_size(x));
  if (unlikely(infinite) && is_infinite(x)) {
    x->bits = count_change(m, count);
    if (is_creeping(m, x)) return;
  }
  tell_watchers(m, x, moved);
  if (first && !is_fixed(x)) notify(m, x->watchers[ON_IDENTITY]);
}

__attribute__((noinline)) static bool narrow_watched(Machine *m, Var *x, uint64_t bits) {
  int low = lowest_bit(bits);
  int64_t min = x->min + low, max = x->min + highest_bit(bits);
  uint64_t lost = x->bits & ~bits;
  bool moved = low | (max != x->max);
  store_domain(m, x, min, max, bits >> low);
  if (m->learner) log_outcome(m, x);
  OBSERVE(m, EVENT_PRUNE, .delay = m->wake.running, .variable = tagged(x, VAR),
          .removed = count_bits(lost));
  tell_watchers(m, x, moved);
  return true;
}

INLINE bool fix_value(Machine *m, Var *x, int64_t value) {
  store_domain(m, x, value, value, 1);
  tell_watchers(m, x, true);
  return true;
}

INLINE bool narrow_word(Machine *m, Var *x, uint64_t bits) {
  if (!bits) return wipe_out(m, x);
  if (unlikely(m->observer)) return narrow_watched(m, x, bits);
  int low = lowest_bit(bits);
  int64_t min = x->min + low, max = x->min + highest_bit(bits);
  if (min == max) return fix_value(m, x, min);
  // All ones if a bound moves. That is hard to foretell, and needs no branch if nobody watches it.
  uintptr_t moved = (uintptr_t)((max - min - (x->max - x->min)) >> 63);
  store_domain(m, x, min, max, bits >> low);
  if ((uintptr_t)x->watchers[ON_BOUNDS] & moved) notify(m, x->watchers[ON_BOUNDS]);
  notify(m, x->watchers[ON_DOMAIN]);
  return true;
}

// Scheduling lives on intervals, so a finite one has a way of its own.
static bool narrow_wide(Machine *m, Var *x, int64_t low, int64_t high) {
  int64_t min = greater(low, x->min), max = lesser(high, x->max);
  if (x->set || !is_bounded(x) || m->observer) return change_wide_bounds(m, x, low, high);
  if (min > max) return wipe_out(m, x);
  store_domain(m, x, min, max, max - min < 64 ? bits_up_to(max - min) : (uint64_t)(max - min) + 1);
  if (unlikely(m->learner)) log_outcome(m, x);
  tell_watchers(m, x, true);
  return true;
}

INLINE uint64_t bits_between(const Var *x, int64_t low, int64_t high) {
  low = greater(low, x->min) - x->min, high = lesser(high, x->max) - x->min;
  return low > high ? 0 : x->bits & bits_up_to(high) & ~(uint64_t)0 << low;
}

// ---- While a search learns, it is told what was asked for before the change is made.

static bool refuse(Machine *m, Statement s) {
  wipe_out(m, s.x);
  log_failure(m, s);
  return false;
}

static bool narrow_logged(Machine *m, Var *x, int64_t low, int64_t high) {
  return is_word(x) ? narrow_watched(m, x, bits_between(x, low, high))
                    : narrow_wide(m, x, low, high);
}

// NOLINTNEXTLINE(misc-no-recursion): bounds that cross are set one at a time
__attribute__((noinline)) static bool change_bounds_logged(Machine *m, Var *x, int64_t low,
                                                           int64_t high) {
  if (low > x->max) return refuse(m, (Statement){x, AT_LEAST, x->max + 1});
  if (high < x->min) return refuse(m, (Statement){x, AT_MOST, x->min - 1});
  if (low > x->min && high < x->max && next_value(x, low - 1) > high)
    return set_min(m, x, low) && set_max(m, x, high);
  log_bounds(m, x, outer_low(low), outer_high(high));
  return narrow_logged(m, x, low, high);
}

__attribute__((noinline)) static bool change_value_logged(Machine *m, Var *x, int64_t value) {
  if (outer_low(value) != outer_high(value)) return change_bounds_logged(m, x, value, value);
  if (!has_value(x, value)) return refuse(m, (Statement){x, EQUALS, value});
  log_value(m, x, value);
  return narrow_logged(m, x, value, value);
}

// If all values are to go, it is the least that cannot.
__attribute__((noinline)) static bool change_word_logged(Machine *m, Var *x, uint64_t bits) {
  if (x->bits != (bits ? bits : 1)) {
    log_holes(m, x, x->min, x->bits & ~(bits ? bits : 1));
    narrow_watched(m, x, bits ? bits : 1);
  }
  return bits || refuse(m, (Statement){x, DIFFERS, x->min});
}

// ---- The three changes

bool change_value(Machine *m, Var *x, int64_t value) {
  if (unlikely((!is_word(x) && !is_bounded(x)) || is_watched(m)))
    return m->learner ? change_value_logged(m, x, value) : change_bounds(m, x, value, value);
  return has_value(x, value) ? fix_value(m, x, value) : wipe_out(m, x);
}

bool change_word(Machine *m, Var *x, uint64_t bits) {
  return unlikely(m->learner) ? change_word_logged(m, x, bits) : narrow_word(m, x, bits);
}

bool change_bounds(Machine *m, Var *x, int64_t low, int64_t high) {
  if (unlikely(m->learner)) return change_bounds_logged(m, x, low, high);
  return is_word(x) ? narrow_word(m, x, bits_between(x, low, high)) : narrow_wide(m, x, low, high);
}

static void need_exact_watchers(Machine *m, const Var *x) {
  for (Change change = 0; change < CHANGES; change++) {
    FOR_WATCHERS(d, x, change) {
      if (!is_dead(d) && class_of(d)->level != GOAL && !class_of(d)->exact)
        representation_error(m, "domain_value");
    }
  }
}

void announce_binding(Machine *m, Var *x) {
  if (unlikely(m->learner) && has_domain(x)) log_rewiring(m);
  if (has_domain(x)) need_exact_watchers(m, x);
  m->trigger = NULL;
  queue_binding(m, x);
  notify(m, x->watchers[ON_BOUNDS]);
  notify(m, x->watchers[ON_DOMAIN]);
}
