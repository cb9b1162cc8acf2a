// Activity: how often a proposition or a clause has had a part in recent conflicts.
//
// Each conflict adds a little more than the last, which is the same as letting the past fade. The
// propositions that have any activity stand in a heap, the most active on top.
#include "constraints/learning/learner.h"

static const double FADING = 0.95, CLAUSE_FADING = 0.999, TOO_GREAT = 1e100,
                    CLAUSE_TOO_GREAT = 1e20;

INLINE double activity_at(const Learner *l, uint32_t place) {
  return l->scores.items[l->heap.items[place]].activity;
}

INLINE void put_at(Learner *l, uint32_t place, uint32_t number) {
  l->heap.items[place] = number;
  l->scores.items[number].place = place;
}

static void sift_up(Learner *l, uint32_t number) {
  Score score = l->scores.items[number];
  uint32_t place = score.place ? score.place : ++l->heap.count;
  for (; place > 1 && activity_at(l, place / 2) < score.activity; place /= 2)
    put_at(l, place, l->heap.items[place / 2]);
  put_at(l, place, number);
}

static uint32_t take_top(Learner *l) {
  uint32_t top = l->heap.items[1], last = l->heap.items[l->heap.count--], place = 1;
  for (uint32_t child; (child = 2 * place) <= l->heap.count; place = child) {
    child += child < l->heap.count && activity_at(l, child + 1) > activity_at(l, child);
    if (activity_at(l, child) <= l->scores.items[last].activity) break;
    put_at(l, place, l->heap.items[child]);
  }
  put_at(l, place, last);
  l->scores.items[top].place = 0;
  l->propositions.items[top].taken = true;
  return top;
}

void offer_again(Learner *l, uint32_t number) {
  l->propositions.items[number].taken = false;
  sift_up(l, number);
}

void bump_proposition(Learner *l, uint32_t number) {
  l->scores.items[number].activity += l->bump;
  if (!l->propositions.items[number].taken) sift_up(l, number);
}

void bump_clause(Learner *l, Clause *c) { c->activity += l->clause_bump; }

void decay_activities(Learner *l) {
  l->bump /= FADING;
  l->clause_bump /= (float)CLAUSE_FADING;
  if (l->bump > TOO_GREAT) {
    for (uint32_t n = 0; n < l->propositions.count; n++) l->scores.items[n].activity /= TOO_GREAT;
    l->bump /= TOO_GREAT;
  }
  if (l->clause_bump < CLAUSE_TOO_GREAT) return;
  for (uint32_t place = 0; place < l->arena.count;
       place += CLAUSE_WORDS + clause_at(l, place)->size)
    clause_at(l, place)->activity /= (float)CLAUSE_TOO_GREAT;
  l->clause_bump /= (float)CLAUSE_TOO_GREAT;
}

void rebuild_heap(Learner *l) {
  l->heap.count = 0;
  for (uint32_t n = 1; n < l->propositions.count; n++) {
    l->scores.items[n].place = 0;
    l->propositions.items[n].taken = false;
    if (l->scores.items[n].activity > 0 && !truth_of_literal(l, 2 * n)) sift_up(l, n);
  }
}

// The most active proposition that is open, or 0.
static uint32_t top_open(Learner *l) {
  while (l->heap.count && truth_of_literal(l, 2 * l->heap.items[1])) take_top(l);
  return l->heap.count ? l->heap.items[1] : 0;
}

Statement most_active(Learner *l, const int64_t *guide) {
  uint32_t number = top_open(l);
  if (!number) return (Statement){0};
  const Proposition *p = &l->propositions.items[number];
  bool holds = !guide || p->track >= l->model->vars.count ? !p->was_false
               : p->kind == EQUALITY                      ? guide[p->track] == p->value
                                                          : guide[p->track] >= p->value;
  return literal_statement(l, 2 * number + !holds);
}

// ---- The target

Statement most_active_on_target(Learner *l) {
  uint32_t number = top_open(l);
  if (!number || number >= l->target.count || !l->target.items[number]) return most_active(l, NULL);
  return literal_statement(l, 2 * number + (l->target.items[number] < 0));
}

void raise_target(Learner *l) {
  uint32_t size = LAST(l->levels).fact;
  if (size <= l->target_size) return;
  l->target_size = size;
  while (l->target.count < l->propositions.count) APPEND(l->m, l->target, 0);
  for (uint32_t n = 0; n < l->propositions.count; n++)
    if (truth_of_literal(l, 2 * n) && l->propositions.items[n].at < size)
      l->target.items[n] = l->truth.items[2 * (size_t)n];
  l->work += l->propositions.count / 8;
}

void lower_target(Learner *l) { l->target_size = 0; }
