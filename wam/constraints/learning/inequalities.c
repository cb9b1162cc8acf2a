// Pruning once by an inequality that is no record. Its terms are kept as weights, until the search
// returns from the level, in case a conflict leads back to what it pruned.
#include <stdlib.h>

#include "constraints/learning/learner.h"

// A cause is the place of the first weight, which holds only their number and the inequality's
// slack, and the place of the one that was pruned, if any.
enum { PLACE_BITS = 30 };

// The bound at which a share adds least.
static Weight weight_of(const Learner *l, Share s) {
  Weight w = {.size = labs(s.factor), .claim = s.factor > 0 ? AT_LEAST : AT_MOST};
  if (s.x) {
    w.track = track_of(l, s.x);
    w.at = w.track->last[w.claim], w.value = s.factor > 0 ? s.x->min : s.x->max;
  } else if (truth_of_literal(l, s.truth ^ (s.factor < 0)) > 0) {
    Premise p = literal_premise(l, s.truth ^ (s.factor < 0));
    w.at = p.at, w.claim = p.claim, w.value = p.value;
  }
  return w;
}

static int64_t width_of(const Learner *l, Share s) {
  return s.x ? s.x->max - s.x->min : !truth_of_literal(l, s.truth);
}

static bool limit_share(Learner *l, Share s, Weight w, int64_t slack, Cause cause) {
  if (!s.x) return enforce(l, s.truth ^ (s.factor > 0), cause);
  int64_t reach = slack / w.size;
  return enforce_statement(
      l, (Statement){s.x, w.claim ^ 1, s.factor > 0 ? w.value + reach : w.value - reach}, cause);
}

bool enforce_inequality(Learner *l, Share *shares, size_t count, int64_t limit) {
  int64_t slack = limit;
  for (const Share *s = shares; s < shares + count; s++) {
    int truth = s->x ? 0 : truth_of_literal(l, s->truth);
    slack -=
        s->factor * (s->x ? (s->factor > 0 ? s->x->min : s->x->max) : truth >= (s->factor > 0));
  }
  size_t pruned = 0;
  for (size_t n = 0; n < count && slack >= 0; n++) {
    Share s = shares[n];
    if (labs(s.factor) * width_of(l, s) > slack) shares[n] = shares[pruned], shares[pruned++] = s;
  }
  if (!pruned && slack >= 0) return true;
  uint64_t first = l->inequalities.count;
  APPEND(l->m, l->inequalities, {.value = slack});
  for (size_t n = 0; n < count; n++) {
    Weight w = weight_of(l, shares[n]);
    if (n < pruned || l->log.items[w.at].level) APPEND(l->m, l->inequalities, w);
  }
  l->inequalities.items[first].size = (int64_t)(l->inequalities.count - first - 1);
  l->cause = make_cause(AN_INEQUALITY, first << PLACE_BITS);
  for (size_t n = 0; n < pruned; n++)
    if (!limit_share(l, shares[n], l->inequalities.items[first + 1 + n], slack,
                     make_cause(AN_INEQUALITY, first << PLACE_BITS | (n + 1))))
      return false;
  if (slack >= 0) l->cause = make_cause(A_MOTIVE, BY_DECISIONS);
  return slack >= 0;
}

// The lightest go last, and so are the first to be dropped.
static int heavier_first(const void *a, const void *b) {
  const Weight *first = a, *second = b;
  return first->size != second->size ? (first->size < second->size) - (first->size > second->size)
                                     : (first->at > second->at) - (first->at < second->at);
}

void explain_by_inequality(Learner *l, uint64_t number, Statement s) {
  const Weight *head = l->inequalities.items + (number >> PLACE_BITS);
  const Weight *own = head + number % (1 << PLACE_BITS);
  l->weights.count = 0;
  for (const Weight *w = head + 1; w <= head + head->size; w++)
    if (w != own && w->at) APPEND(l->m, l->weights, *w);
  if (l->weights.count) qsort(l->weights.items, l->weights.count, sizeof(Weight), heavier_first);
  int64_t steps = own->track ? labs(negated(s).value - own->value) : 1;
  l->work += l->weights.count;
  because_weights(l->m, (own == head ? 0 : steps * own->size) - head->value - 1);
}
