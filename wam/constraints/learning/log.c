// The log of changes, and the propositions that each change decides.
#include "constraints/domains/log.h"

#include "constraints/domains/change.h"
#include "constraints/learning/learner.h"

// ---- Propositions

// Clauses are the cheapest of constraints, so their record goes to the front of the wake list.
static void wake_clauses(Learner *l) {
  WakeList *w = &l->m->wake;
  Delay *d = l->record;
  d->next = w->first[CHEAP] ? w->first[CHEAP] : (w->last[CHEAP] = d);
  w->first[CHEAP] = d;
  l->m->trigger = NULL;
}

// The latest fact makes an open literal true.
INLINE void assign(Learner *l, Lit a) {
  if (truth_of_literal(l, a)) return;
  Proposition *p = proposition_of(l, a);
  l->truth.items[a] = 1, l->truth.items[a ^ 1] = -1;
  p->at = l->log.count - 1;
  p->was_false = a & 1;
  if (!l->watches.items[a].count) return;
  APPEND(l->m, l->queue, a);
  if (!l->record->next && !l->astray) wake_clauses(l);
}

// The latest fact is being undone.
INLINE void release(Learner *l, Lit a) {
  const Proposition *p = proposition_of(l, a);
  if (p->at != l->log.count - 1) return;
  l->truth.items[a] = l->truth.items[a ^ 1] = 0;
  if (p->taken) offer_again(l, a >> 1);
}

// ---- Adding facts

INLINE Fact *add_fact(Learner *l, uint32_t track, Claim claim, int64_t value, Cause cause) {
  RESERVE(l->m, l->log, (size_t)l->log.count + 1);
  Fact *f = &l->log.items[l->log.count++];
  *f = (Fact){.value = value, .cause = cause, .track = track, .claim = claim};
  f->level = cause == make_cause(A_MOTIVE, AS_GIVEN) ? 0 : present_level(l);
  return f;
}

INLINE Fact *add_to_track(Learner *l, Track *t, Claim claim, int64_t value, Cause cause) {
  Fact *f = add_fact(l, (uint32_t)t->x->number, claim, value, cause);
  f->previous = t->last[claim];
  t->last[claim] = l->log.count - 1;
  return f;
}

// A Boolean's fact keeps the claim that was made, for that is what its record can explain.
static void log_boolean(Learner *l, Track *t, Claim claim, int64_t value, bool greater) {
  Fact *f = add_fact(l, (uint32_t)t->x->number, claim, value, present_cause(l));
  f->boolean = true;
  t->last[EQUALS] = l->log.count - 1;
  assign(l, f->literal = t->boolean ^ !greater);
}

void log_dormant(Learner *l, Lit a, Cause cause) {
  Premise p = literal_premise(l, a);
  Fact *f = add_fact(l, proposition_of(l, a)->track, p.claim, p.value, cause);
  f->boolean = true;
  assign(l, f->literal = a);
}

// The nth fact of a bound reaches back as many facts as the lowest bit of n says.
INLINE void add_bound(Learner *l, Track *t, Claim claim, int64_t value, int64_t old, Cause cause) {
  Fact *f = add_to_track(l, t, claim, value, cause);
  f->old = old, f->far = f->previous;
  for (uint32_t n = ++t->moves[claim]; !(n & 1); n >>= 1) f->far = l->log.items[f->far].far;
}

static void raise_min(Learner *l, Track *t, int64_t value, Cause cause) {
  add_bound(l, t, AT_LEAST, value, t->min, cause);
  t->min = value;
  const Mark *mark = t->marks.items + t->low;
  for (; mark->value < value; mark++) assign(l, mark->at_least), assign(l, mark->equals ^ 1);
  if (mark->value == value) assign(l, mark->at_least);
  l->passed += (size_t)(mark - t->marks.items) - t->low;
  t->low = (uint32_t)(mark - t->marks.items);
}

static void lower_max(Learner *l, Track *t, int64_t value, Cause cause) {
  add_bound(l, t, AT_MOST, value, t->max, cause);
  t->max = value;
  const Mark *mark = t->marks.items + t->high;
  for (; mark->value > value; mark--) assign(l, mark->at_least ^ 1), assign(l, mark->equals ^ 1);
  l->passed += t->high - (size_t)(mark - t->marks.items);
  t->high = (uint32_t)(mark - t->marks.items);
}

static void fix(Learner *l, Track *t, int64_t value, Cause cause) {
  add_to_track(l, t, EQUALS, value, cause);
  const Mark *mark = find_mark(t, value);
  if (mark->value == value) assign(l, mark->equals);
}

// ---- Undoing them

static void undo_fact(Learner *l, const Fact *f) {
  if (f->boolean) {
    release(l, f->literal);
    return;
  }
  Track *t = &l->tracks.items[f->track];
  t->last[f->claim] = f->previous;
  if (f->claim < EQUALS) t->moves[f->claim]--;
  const Mark *mark;
  switch (f->claim) {
  case AT_LEAST:
    mark = t->marks.items + t->low;
    release(l, mark->at_least);
    for (t->min = f->old; (--mark)->value >= t->min; t->low--)
      release(l, mark->at_least), release(l, mark->equals);
    break;
  case AT_MOST:
    mark = t->marks.items + t->high;
    for (t->max = f->old; (++mark)->value <= t->max; t->high++)
      release(l, mark->at_least), release(l, mark->equals);
    break;
  case EQUALS: release(l, find_mark(t, f->value)->equals); break;
  case DIFFERS: release(l, f->literal); break;
  default:
    for (mark = find_mark(t, f->value); mark->value <= f->old; mark++) release(l, mark->equals);
  }
}

static void undo_log(Learner *l, uint32_t length) {
  l->work += l->log.count - length;
  for (; l->log.count > length; l->log.count--) undo_fact(l, &LAST(l->log));
}

// ---- Levels

void follow_machine(Learner *l) {
  if (likely(l->m->B == l->choice && !l->astray)) return;
  if (!l->astray) *l->length = l->log.count;
  l->astray = true;
  undo_log(l, (uint32_t)*l->length);
}

bool catch_up_learner(Learner *l) {
  if (unlikely(l->astray || l->m->B != l->choice)) {
    follow_machine(l);
    set_raw(l->m, l->length, l->log.count); // for a return to a choice point that a goal has left
    l->astray = false;
    l->choice = l->m->B;
  }
  if (l->queue.count && !l->record->next) wake_clauses(l);
  return l->queue.count;
}

static void forget_conflict(Learner *l) {
  l->queue.count = l->queue_start = 0;
  l->cause = make_cause(A_MOTIVE, BY_DECISIONS);
  l->failed.x = NULL, l->clash = ALWAYS;
  l->stated.record = NULL;
}

void expect_backtracking(Learner *l) {
  forget_conflict(l);
  l->astray = true;
}

void open_level(Learner *l) {
  if (!present_level(l)) l->root_top = l->m->H;
  APPEND(l->m, l->levels, {l->log.count, l->premises.count, l->inequalities.count, 0});
  l->choice = l->m->B;
}

void return_to_level(Learner *l, uint32_t level) {
  undo_log(l, l->levels.items[level + 1].fact);
  l->premises.count = l->levels.items[level + 1].premise;
  l->inequalities.count = l->levels.items[level + 1].inequality;
  l->levels.count = level + 1;
  l->choice = l->m->B;
  l->astray = l->rewired = false;
  forget_conflict(l);
}

const uint32_t *changed_on_level(const Learner *l, size_t *count) {
  const Fact *first = l->log.items + LAST(l->levels).fact;
  *count = l->log.count - LAST(l->levels).fact;
  uint32_t *numbers = scratch_alloc(l->m, *count * sizeof *numbers);
  for (size_t n = 0; n < *count; n++) numbers[n] = first[n].track;
  return numbers;
}

bool take_rewiring(Learner *l) {
  bool rewired = l->rewired;
  l->rewired = false;
  return rewired;
}

// ---- What changes of domains report

Cause present_cause(const Learner *l) {
  const Delay *d = l->m->wake.running;
  if (!d || d == l->record) return l->cause;
  if (d != l->stated.record || l->m->counts.wakes != l->stated.wake) return (Cause)d;
  return make_cause(A_STATED, (uint64_t)l->stated.start << 30 | l->premises.count);
}

INLINE Track *begin_change(Learner *l, const Var *x) {
  if (unlikely(l->m->B != l->choice || l->astray)) follow_machine(l);
  return track_of(l, x);
}

INLINE void end_change(Learner *l) {
  if (unlikely(l->astray)) set_raw(l->m, l->length, l->log.count);
}

void log_holes(Machine *m, const Var *x, int64_t base, uint64_t bits) {
  Learner *l = m->learner;
  Track *t = begin_change(l, x);
  for (; t && bits; bits &= bits - 1) {
    int64_t value = base + lowest_bit(bits);
    if (t->boolean) {
      log_boolean(l, t, DIFFERS, value, value == t->min);
    } else {
      Lit a = literal_saying(l, t, DIFFERS, value);
      assign(l, add_to_track(l, t, DIFFERS, value, present_cause(l))->literal = a);
    }
  }
  end_change(l);
}

void log_gap(Machine *m, const Var *x, int64_t low, int64_t high) {
  if (high - low < 64) {
    log_holes(m, x, low, domain_window(x, low) & bits_up_to(high - low));
    return;
  }
  Learner *l = m->learner;
  Track *t = begin_change(l, x);
  if (!t) return;
  add_to_track(l, t, GAP, low, present_cause(l))->old = high;
  for (const Mark *mark = find_mark(t, low); mark->value <= high; mark++)
    assign(l, mark->equals ^ 1);
  end_change(l);
}

void log_value(Machine *m, const Var *x, int64_t value) {
  Learner *l = m->learner;
  Track *t = begin_change(l, x);
  if (!t) return;
  if (t->boolean)
    log_boolean(l, t, EQUALS, value, value == t->max);
  else
    fix(l, t, value, present_cause(l));
  end_change(l);
}

void log_bounds(Machine *m, const Var *x, int64_t low, int64_t high) {
  Learner *l = m->learner;
  Track *t = begin_change(l, x);
  if (!t) return;
  if (t->boolean) {
    log_boolean(l, t, low > t->min ? AT_LEAST : AT_MOST, low > t->min ? low : high, low > t->min);
  } else {
    if (low > t->min) raise_min(l, t, low, present_cause(l));
    if (high < t->max) lower_max(l, t, high, present_cause(l));
  }
  end_change(l);
}

void log_outcome(Machine *m, const Var *x) {
  Learner *l = m->learner;
  Track *t = track_of(l, x);
  if (!t || t->boolean) return;
  Cause cause = make_cause(THE_DOMAIN, t->last[EQUALS] ? THE_VALUE : THE_HOLES);
  if (x->min > t->min) raise_min(l, t, x->min, cause);
  if (x->max < t->max) lower_max(l, t, x->max, cause);
  if (is_fixed(x) && !t->last[EQUALS]) fix(l, t, x->min, make_cause(THE_DOMAIN, THE_BOUNDS));
  end_change(l);
}

void log_failure(Machine *m, Statement s) {
  Learner *l = m->learner;
  if (m->B == l->choice && track_of(l, s.x)) l->failed = s;
}

void log_rewiring(Machine *m) { m->learner->rewired = true; }
