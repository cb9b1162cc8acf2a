// Keeping memory level: forgetting clauses, and the propositions and facts that nothing needs.
#include <stdlib.h>

#include "constraints/learning/learner.h"

enum {
  GOOD_LEVELS = 3,     // a clause with so few counts as far more active than it is
  FADED = 1000,        // a proposition with so much less than one bump is not worth keeping
  LIMIT_STEP = 500,    // each forgetting allows so many more clauses,
  MAX_CLAUSES = 60000, // up to this,
  MAX_WORDS = 1 << 23, // and while they take no more room than this
  SPARE = 1 << 15,     // facts and propositions that are not worth tidying up for
  PASSES_A_WORD = 20,  // over marks, for each word that tidying goes through
};

#define FOR_CLAUSES(c, l, from)                                                                    \
  for (Clause *c = clause_at(l, from), *c##_next;                                                  \
       (c) < clause_at(l, (l)->arena.count) && (c##_next = (Clause *)((c)->literals + (c)->size)); \
       (c) = c##_next)

INLINE uint32_t place_of(const Learner *l, const Clause *c) {
  return (uint32_t)((const uint32_t *)c - l->arena.items);
}

// The fact that a clause is the cause of, or NULL.
static Fact *consequence(const Learner *l, const Clause *c) {
  Fact *f = &l->log.items[proposition_of(l, c->literals[0])->at];
  bool caused =
      truth_of_literal(l, c->literals[0]) > 0 && f->cause == make_cause(A_CLAUSE, place_of(l, c));
  return caused ? f : NULL;
}

static void unwatch_from(Learner *l, uint32_t from) {
  FOR_ITEMS(watches, l->watches) {
    uint32_t kept = 0;
    FOR_ITEMS(w, *watches) {
      if (w->clause >> 1 < from) watches->items[kept++] = *w;
    }
    watches->count = kept;
    if (kept || watches->room < 16) continue;
    free(watches->items);
    *watches = (Watches){0};
  }
}

static uint32_t move_clause(Learner *l, const Clause *c, uint32_t to) {
  uint32_t words = CLAUSE_WORDS + c->size;
  memmove(clause_at(l, to), c, words * sizeof(uint32_t));
  watch_clause(l, to);
  return to + words;
}

static float worth(const Learner *l, const Clause *c) {
  return c->levels <= GOOD_LEVELS ? l->clause_bump * 1e4F / (float)c->levels + c->activity
                                  : c->activity;
}

static int by_worth(const void *a, const void *b) {
  return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

// Under a small memory limit, a few long ones are too many.
bool has_too_many_clauses(const Learner *l) {
  size_t words = l->arena.count - l->first_learnt;
  return l->learnt_count >= l->learnt_limit ||
         (words * sizeof(uint32_t) > l->m->memory_limit / 4 && words > l->kept_words * 5UL / 4);
}

void forget_clauses(Learner *l) {
  char *top = l->m->scratch_top;
  float *worths = scratch_alloc(l->m, l->learnt_count * sizeof *worths);
  size_t count = 0;
  FOR_CLAUSES(c, l, l->first_learnt) worths[count++] = worth(l, c);
  qsort(worths, count, sizeof *worths, by_worth);
  float median = worths[count / 2];
  l->m->scratch_top = top;

  bool roomy = l->arena.count - l->first_learnt < MAX_WORDS;
  unwatch_from(l, l->first_learnt);
  uint32_t to = l->first_learnt;
  l->learnt_count = 0;
  FOR_CLAUSES(c, l, l->first_learnt) {
    Fact *f = consequence(l, c);
    if (!f && worth(l, c) <= median) continue;
    if (f) f->cause = make_cause(A_CLAUSE, to);
    to = move_clause(l, c, to);
    l->learnt_count++;
  }
  l->arena.count = to, l->kept_words = to - l->first_learnt;
  if (l->learnt_limit < MAX_CLAUSES)
    l->learnt_limit = roomy ? l->learnt_limit + LIMIT_STEP : l->learnt_limit / 8 * 7;
  l->learnt_limit = (uint32_t)greater(l->learnt_limit, l->learnt_count + LIMIT_STEP);
}

// ---- Tidying, at level 0

// Drops the clauses that hold and the literals that are false, and notes the propositions in use.
static void simplify_clauses(Learner *l, bool *used) {
  unwatch_from(l, 0);
  uint32_t to = 0;
  l->first_learnt = l->learnt_count = 0;
  FOR_CLAUSES(c, l, 0) {
    uint32_t size = 0;
    bool holds = false;
    for (uint32_t n = 0; n < c->size; n++) {
      holds |= truth_of_literal(l, c->literals[n]) > 0;
      if (!truth_of_literal(l, c->literals[n])) c->literals[size++] = c->literals[n];
    }
    if (holds || (size < 2 && c->levels)) continue;
    assert(size >= 2);
    for (uint32_t n = 0; n < size; n++) used[c->literals[n] >> 1] = true;
    c->size = size, c->searched = 2;
    bool learnt = c->levels;
    to = move_clause(l, c, to);
    l->learnt_count += learnt;
    if (!learnt) l->first_learnt = to;
  }
  l->arena.count = to;
}

static void drop_unless_used(Learner *l, Lit *a, const bool *used, bool crowded) {
  if (!*a || used[*a >> 1]) return;
  bool active = l->scores.items[*a >> 1].activity > l->bump / FADED;
  if (!truth_of_literal(l, *a) && (active || !crowded)) return;
  APPEND(l->m, l->unused, *a >> 1);
  l->scores.items[*a >> 1].activity = 0;
  *a = ALWAYS;
}

// Makes the domain as it is now the one of fact 0.
static void restart_track(Learner *l, Track *t, const bool *used, bool crowded) {
  memset(t->last, 0, sizeof t->last);
  memset(t->moves, 0, sizeof t->moves);
  if (t->boolean || t->dormant) return;
  t->least = t->min, t->most = t->max;
  t->ranges.count = 0;
  for (int64_t low = has_holes(t->x) ? t->min : NO_VALUE; low != NO_VALUE;) {
    APPEND(l->m, t->ranges, {low, range_end(t->x, low)});
    low = next_value(t->x, LAST(t->ranges).high);
  }
  uint32_t kept = t->low = 1;
  t->high = 0;
  for (Mark *mark = t->marks.items + 1; mark < &LAST(t->marks); mark++) {
    drop_unless_used(l, &mark->at_least, used, crowded);
    drop_unless_used(l, &mark->equals, used, crowded);
    bool inside = mark->value >= t->min && mark->value <= t->max;
    if (!mark->at_least && !mark->equals && !(inside && t->max - t->min < 64)) continue;
    t->low += mark->value < t->min;
    t->high += mark->value <= t->max;
    t->marks.items[kept++] = *mark;
  }
  t->marks.items[kept] = LAST(t->marks);
  t->marks.count = kept + 1;
}

static size_t size_in_use(const Learner *l) {
  return (size_t)l->propositions.count - l->unused.count +
         (present_level(l) ? l->levels.items[1].fact : l->log.count);
}

// Each mark that a bound moves over takes time, whether or not a clause needs it.
bool is_untidy(const Learner *l) {
  uint64_t effort = size_in_use(l) + l->tracks.count + l->arena.count;
  return size_in_use(l) > 2 * l->tidy_size + SPARE ||
         l->passed - l->tidy_passed > PASSES_A_WORD * effort;
}

void tidy_learner(Learner *l) {
  char *top = l->m->scratch_top;
  bool *used = memset(scratch_alloc(l->m, l->propositions.count), 0, l->propositions.count);
  bool crowded = is_untidy(l);
  simplify_clauses(l, used);
  FOR_ITEMS(t, l->tracks) used[t->boolean >> 1] = true;
  FOR_ITEMS(a, l->kept) used[*a >> 1] = true;
  FOR_ITEMS(t, l->tracks) restart_track(l, t, used, crowded);
  FOR_ITEMS(p, l->propositions) p->at = 0;
  l->log.count = 1;
  l->premises.count = l->inequalities.count = 0;
  l->stated.record = NULL;
  rebuild_heap(l);
  l->tidy_passed = l->passed;
  l->tidy_size = size_in_use(l) + l->tracks.count;
  l->work += l->tidy_size + l->arena.count / 4;
  l->m->scratch_top = top;
}
