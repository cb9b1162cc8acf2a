// From a conflict to a clause.
//
// The facts that the conflict needs are replaced by their reasons, the latest first, until only one
// is left on the highest level: the first unique implication point. Those that follow from the
// others are dropped. What remains cannot all hold, and its negation is the clause.
#include "constraints/learning/learner.h"
#include "core/errors.h"
#include "core/observer.h"

enum {
  MAX_DEPTH = 24,       // of the search for a proof that a fact follows from the others
  FEW_LINKS = 4,        // a record with more is too costly to ask for such a proof
  NARROW_SPAN = 1 << 9, // on a wider domain, only the statements of clauses gain activity
};

INLINE Premise needed_of(const Learner *l, uint32_t at) {
  return (Premise){at, l->log.items[at].needed_claim, l->log.items[at].needed};
}

// The weakest form of a bound's fact that gives a premise.
INLINE int64_t bound_for(const Fact *f, Claim claim, int64_t value) {
  return claim != DIFFERS ? value : f->claim == AT_LEAST ? value + 1 : value - 1;
}

INLINE bool covers(const Fact *f, Premise p) {
  if (f->boolean || f->claim >= EQUALS) return true;
  if (f->needed_claim == DIFFERS) return p.claim == DIFFERS && p.value == f->needed;
  int64_t bound = bound_for(f, p.claim, p.value);
  return f->claim == AT_LEAST ? f->needed >= bound : f->needed <= bound;
}

INLINE void set_standing(Learner *l, Premise p, Standing standing) {
  Fact *f = &l->log.items[p.at];
  f->standing = standing, f->needed_claim = p.claim, f->needed = p.value;
  APPEND(l->m, l->seen, p.at);
}

INLINE uint32_t *needed_on_level(const Learner *l, const Fact *f) {
  return &l->levels.items[f->level].needed;
}

// Takes the premises from `first` on off their stack, and marks their facts as needed.
static void need_premises(Learner *l, uint32_t first) {
  for (uint32_t n = first; n < l->premises.count; n++) {
    Premise p = l->premises.items[n];
    Fact *f = &l->log.items[p.at];
    if (!f->level) continue;
    if (!f->standing) {
      set_standing(l, p, NEEDED);
      ++*needed_on_level(l, f);
    } else if (!covers(f, p)) {
      int64_t had = bound_for(f, f->needed_claim, f->needed), more = bound_for(f, p.claim, p.value);
      f->needed_claim = f->claim;
      f->needed = f->claim == AT_LEAST ? greater(had, more) : lesser(had, more);
    }
  }
  l->work += l->premises.count - first;
  l->premises.count = first;
}

static __attribute__((noinline)) void note_arrows(Learner *l, uint32_t first, uint32_t to) {
  for (uint32_t n = first; n < l->premises.count; n++)
    if (l->log.items[l->premises.items[n].at].level)
      APPEND(l->m, l->arrows, {l->premises.items[n].at, to});
}

static void resolve(Learner *l, Premise p) {
  Fact *f = &l->log.items[p.at];
  uint32_t first = l->premises.count;
  poll_signals(l->m);
  if (cause_kind(f->cause) == A_CLAUSE) bump_clause(l, clause_at(l, cause_number(f->cause)));
  explain_fact(l, p);
  f->standing = RESOLVED;
  --*needed_on_level(l, f);
  if (unlikely(l->watched)) note_arrows(l, first, p.at);
  need_premises(l, first);
}

INLINE bool is_speakable(const Learner *l, const Fact *f) {
  if (f->claim == GAP) return false;
  // A labelled variable may have been unified with a mute one, and a decision has no reason.
  return !(l->manner.exact && l->tracks.items[f->track].mute) ||
         f->cause == make_cause(A_MOTIVE, AS_DECISION);
}

// Returns the implication point, or 0 if the conflict needs no decision.
static uint32_t find_implication_point(Learner *l) {
  uint32_t at = l->log.count - 1;
  for (; at > 0; at--) {
    const Fact *f = &l->log.items[at];
    if (f->standing != NEEDED) continue;
    if (*needed_on_level(l, f) == 1 && is_speakable(l, f)) break;
    resolve(l, needed_of(l, at));
  }
  for (uint32_t n = 0; n < l->seen.count; n++) {
    const Fact *f = &l->log.items[l->seen.items[n]];
    if (f->standing == NEEDED && !is_speakable(l, f))
      resolve(l, (Premise){l->seen.items[n], f->claim, f->value});
  }
  return at;
}

// ---- Dropping what follows from the rest

static bool is_cheap(Cause cause) {
  if (cause_kind(cause) != A_RECORD)
    return cause_kind(cause) != A_MOTIVE && cause_kind(cause) != AN_INEQUALITY;
  return link_count((Delay *)cause) <= FEW_LINKS;
}

// Whether all the premises of a premise are in the clause, or follow from it in the same way.
// NOLINTNEXTLINE(misc-no-recursion): it goes MAX_DEPTH deep
static bool is_implied(Learner *l, Premise p, int depth) {
  if (depth == MAX_DEPTH || !is_cheap(l->log.items[p.at].cause)) return false;
  uint32_t first = l->premises.count;
  explain_fact(l, p);
  bool implied = true;
  for (uint32_t n = first, end = l->premises.count; implied && n < end; n++) {
    Premise part = l->premises.items[n];
    const Fact *f = &l->log.items[part.at];
    if (!f->level) continue;
    if (f->standing) {
      implied = (f->standing == NEEDED || f->standing == IMPLIED) && covers(f, part);
    } else {
      implied = *needed_on_level(l, f) && is_implied(l, part, depth + 1);
      set_standing(l, part, implied ? IMPLIED : NOT_IMPLIED);
    }
  }
  l->work += l->premises.count - first;
  l->premises.count = first;
  return implied;
}

bool is_subsumed(const Learner *l, uint32_t at) {
  const Fact *log = l->log.items, *f = &log[at];
  if (f->boolean || f->claim == EQUALS) return false;
  const Track *t = &l->tracks.items[f->track];
  if (log[t->last[EQUALS]].standing == NEEDED) return true;
  for (Claim claim = AT_LEAST; claim <= AT_MOST; claim++) {
    if (f->claim != claim && f->claim != DIFFERS) continue;
    for (uint32_t later = t->last[claim]; later > at; later = log[later].previous)
      if (log[later].standing == NEEDED && covers(&log[later], needed_of(l, at))) return true;
  }
  return false;
}

// ---- The clause

static Lit needed_literal(Learner *l, const Fact *f) {
  return f->literal ? f->literal
                    : literal_saying(l, &l->tracks.items[f->track], f->needed_claim, f->needed);
}

static void bump_seen(Learner *l, uint32_t count) {
  for (uint32_t n = 0; n < count; n++) {
    const Fact *f = &l->log.items[l->seen.items[n]];
    const Track *t = &l->tracks.items[f->track];
    if (!is_speakable(l, f) || (l->manner.projected && t->mute)) continue;
    if (f->literal || f->standing == NEEDED || t->most - t->least < NARROW_SPAN)
      bump_proposition(l, needed_literal(l, f) >> 1);
  }
  decay_activities(l);
}

// Puts the implication point first, and a fact of the next highest level second.
static Lesson write_clause(Learner *l, uint32_t point, uint32_t count) {
  const Fact *log = l->log.items;
  Lesson lesson = {log[point].level, 0, 1};
  APPEND(l->m, l->lesson, needed_literal(l, &log[point]) ^ 1);
  for (uint32_t n = 0; n < count; n++) {
    uint32_t at = l->seen.items[n];
    if (at == point || log[at].standing != NEEDED || is_subsumed(l, at)) continue;
    APPEND(l->m, l->lesson, needed_literal(l, &log[at]) ^ 1);
    lesson.levels += *needed_on_level(l, &log[at]) != 0;
    *needed_on_level(l, &log[at]) = 0;
    if (log[at].level <= lesson.target) continue;
    lesson.target = log[at].level;
    Lit highest = LAST(l->lesson);
    LAST(l->lesson) = l->lesson.items[1], l->lesson.items[1] = highest;
  }
  return lesson;
}

static void forget_standings(Learner *l) {
  FOR_ITEMS(at, l->seen) {
    l->log.items[*at].standing = UNSEEN;
    *needed_on_level(l, &l->log.items[*at]) = 0;
  }
  l->seen.count = 0;
}

Lesson analyse_conflict(Learner *l, bool by_decisions) {
  Machine *m = l->m;
  follow_machine(l);
  uint32_t first = l->premises.count;
  l->now = l->log.count;
  if (by_decisions)
    add_decisions(l, present_level(l));
  else
    explain_conflict(l);
  l->watched = m->observer && m->observer->wanted >> EVENT_LEARN & 1;
  l->by_decisions = by_decisions, l->arrows.count = 0;
  if (l->watched) note_arrows(l, first, 0);
  need_premises(l, first);
  uint32_t point = find_implication_point(l), count = l->seen.count;
  for (uint32_t n = 0; n < count; n++) {
    uint32_t at = l->seen.items[n];
    if (at != point && l->log.items[at].standing == NEEDED && is_implied(l, needed_of(l, at), 0))
      l->log.items[at].standing = IMPLIED;
  }
  l->lesson.count = 0;
  Lesson lesson = point ? write_clause(l, point, count) : (Lesson){0};
  l->lesson_levels = lesson.levels;
  bump_seen(l, count);
  m->counts.conflicts++;
  OBSERVE(m, EVENT_LEARN, .delay = m->wake.running);
  forget_standings(l);
  return lesson;
}

size_t blame_levels(Learner *l, Statement s, uint32_t *levels) {
  uint32_t first = l->premises.count;
  size_t count = 0;
  l->now = l->log.count, l->watched = false;
  because(l->m, s.x, s.claim, s.value);
  need_premises(l, first);
  for (uint32_t at = l->log.count - 1; present_level(l) && at >= l->levels.items[1].fact; at--) {
    const Fact *f = &l->log.items[at];
    if (f->standing != NEEDED) continue;
    if (f->cause == make_cause(A_MOTIVE, AS_DECISION))
      levels[count++] = f->level;
    else
      resolve(l, needed_of(l, at));
  }
  forget_standings(l);
  return count;
}

bool keep_lesson(Learner *l) {
  if (has_too_many_clauses(l)) forget_clauses(l);
  l->m->counts.clauses++;
  Cause cause = add_clause(l, l->lesson.items, l->lesson.count, l->lesson_levels);
  bool prunes = l->lesson.count == 1 || truth_of_literal(l, l->lesson.items[1]) < 0;
  return !prunes || enforce(l, l->lesson.items[0], cause);
}
