// Opening, attaching and closing a learner.
#include "constraints/learning/learner.h"

#include <stdlib.h>

#include "core/errors.h"

enum { FIRST_LIMIT = 4000, MAX_TRACKS = 1 << 28 };

static void add_track(Learner *l, Var *x, bool mute) {
  APPEND(l->m, l->tracks, {.x = x, .min = x->min, .max = x->max, .low = 1, .mute = mute});
  Track *t = &LAST(l->tracks);
  t->least = x->min, t->most = x->max;
  if (x->max - x->min == 1) {
    t->boolean = new_proposition(l, t, BOOLEAN, x->max);
    return;
  }
  APPEND(l->m, t->marks, {INT64_MIN, ALWAYS, ALWAYS});
  APPEND(l->m, t->marks, {INT64_MAX, ALWAYS, ALWAYS});
}

static Var *numbered_var(Machine *m, int64_t min, int64_t max, size_t number) {
  Var *x = new_var(m, min, max);
  x->number = number;
  return x;
}

uint32_t add_learners_var(Learner *l, int64_t min, int64_t max) {
  add_track(l, numbered_var(l->m, min, max, l->tracks.count), false);
  return l->tracks.count - 1;
}

Var *learners_var(const Learner *l, uint32_t number) { return l->tracks.items[number].x; }
bool is_learners_var(const Learner *l, const Var *x) { return track_of(l, x); }
bool is_awake(const Learner *l, const Var *x) { return track_of(l, x) && !track_of(l, x)->dormant; }

void open_learner(Machine *m, Learner **place, const Model *model, Manner manner) {
  if (model->vars.count >= MAX_TRACKS) resource_error(m, "variables");
  Learner *l = *place = allocate_memory(m, NULL, sizeof *l);
  *l = (Learner){.m = m, .model = model, .manner = manner, .bump = 1, .clause_bump = 1};
  l->learnt_limit = FIRST_LIMIT;
  l->record = new_delay(m, &clauses_class, ATOM("learnt clauses"), 0, 1);
  l->length = delay_raw(l->record);
  APPEND(m, l->log, {0});
  APPEND(m, l->levels, {0});
  new_proposition(l, NULL, BOUND, 0);
  l->truth.items[ALWAYS] = 1, l->truth.items[NEVER] = -1;
  RESERVE(m, l->arena, 1);
  RESERVE(m, l->tracks, model->vars.count);
  for (uint32_t n = 0; n < model->vars.count; n++)
    add_track(l, model->vars.items[n], !model->determined.items[n]);
  tidy_learner(l);
}

void close_learner(Learner *l) {
  if (!l) return;
  if (l->m->learner == l) l->m->learner = NULL;
  FOR_ITEMS(t, l->tracks) free(t->marks.items), free(t->ranges.items);
  FOR_ITEMS(watches, l->watches) free(watches->items);
  void *const vectors[] = {
      l->tracks.items,  l->log.items,      l->levels.items,      l->propositions.items,
      l->truth.items,   l->unused.items,   l->arena.items,       l->watches.items,
      l->queue.items,   l->adopted.items,  l->proposed.items,    l->equivalent.items,
      l->weights.items, l->premises.items, l->seen.items,        l->lesson.items,
      l->arrows.items,  l->scores.items,   l->heap.items,        l->given.items,
      l->kept.items,    l->target.items,   l->inequalities.items};
  for (size_t n = 0; n < sizeof vectors / sizeof *vectors; n++) free(vectors[n]);
  free(l);
}

// Narrows a Var to what the learner knew of it when it was detached.
static bool recall(Learner *l, const Track *t) {
  if (!t->boolean && !t->dormant)
    return t->ranges.count ? keep_ranges(l->m, t->x, t->ranges.items, t->ranges.count)
                           : set_bounds(l->m, t->x, t->min, t->max);
  int truth = truth_of_literal(l, t->boolean);
  return !truth || set_value(l->m, t->x, truth > 0 ? t->most : t->least);
}

bool recall_domains(Learner *l) {
  for (uint32_t n = 0; n < l->model->vars.count; n++)
    if (!recall(l, &l->tracks.items[n])) return false;
  return true;
}

bool attach_learner(Learner *l) {
  Machine *m = l->m;
  for (Track *t = l->tracks.items + l->model->vars.count; t < l->tracks.items + l->tracks.count;
       t++)
    t->x = numbered_var(m, t->min, t->max, (size_t)(t - l->tracks.items));
  if (l->has_adopted) adopt_records(l);
  FOR_ITEMS(t, l->tracks) {
    if (!t->dormant && !recall(l, t)) return false;
  }
  m->learner = l;
  l->choice = m->B;
  l->root_top = (const Cell *)m->heap.end;
  l->cause = make_cause(A_MOTIVE, BY_DECISIONS);
  return l->has_adopted || !l->manner.adopt || adopt_records(l);
}

void detach_learner(Learner *l) {
  tidy_learner(l);
  l->m->learner = NULL;
}

bool learner_holds(const Learner *l, Statement s) {
  Track *t = track_of(l, s.x);
  if (!t || !t->dormant) return is_entailed(s);
  return truth_of_literal(l, literal_saying((Learner *)l, t, s.claim, s.value)) > 0;
}

bool learner_impose(Learner *l, Statement s, Motive motive) {
  Track *t = track_of(l, s.x);
  Cause cause = make_cause(A_MOTIVE, t ? motive : BY_DECISIONS);
  if (t && t->dormant) return enforce(l, literal_saying(l, t, s.claim, s.value), cause);
  return enforce_statement(l, s, cause);
}

uint64_t learner_work(const Learner *l) { return l->work + l->passed / 3; }

bool answers_are_whole(const Machine *m) {
  return !m->learner->manner.exact || m->learner->model->all_determined;
}
