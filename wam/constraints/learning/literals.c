// Literals, which are made only when they are needed, so that a wide domain costs nothing.
#include "constraints/learning/learner.h"

Lit new_proposition(Learner *l, const Track *t, PropositionKind kind, int64_t value) {
  Machine *m = l->m;
  if (!l->unused.count) {
    size_t count = (size_t)l->propositions.count + 1;
    RESERVE(m, l->propositions, count);
    RESERVE(m, l->scores, count);
    RESERVE(m, l->heap, count + 1);
    RESERVE(m, l->truth, 2 * count);
    RESERVE(m, l->watches, 2 * count);
    APPEND(m, l->unused, l->propositions.count);
    l->propositions.count++;
    for (int n = 0; n < 2; n++) l->watches.items[l->watches.count++] = (Watches){0};
  }
  uint32_t number = l->unused.items[--l->unused.count];
  Lit a = 2 * number;
  l->propositions.items[number] = (Proposition){.value = value,
                                                .track = t ? (uint32_t)(t - l->tracks.items) : 0,
                                                .kind = kind,
                                                .was_false = true};
  l->scores.items[number] = (Score){0};
  l->truth.items[a] = l->truth.items[a ^ 1] = 0;
  return a;
}

// A narrow domain has a mark for each value, and so finds it at once.
Mark *find_mark(const Track *t, int64_t value) {
  Mark *marks = t->marks.items;
  uint64_t guess = (uint64_t)value - (uint64_t)t->least + 1;
  if (guess < t->marks.count && marks[guess].value == value) return &marks[guess];
  for (size_t count = t->marks.count; count > 1; count -= count / 2)
    marks += marks[count / 2].value < value ? count / 2 : 0;
  return marks + 1;
}

static Mark *insert_mark(Learner *l, Track *t, int64_t value) {
  size_t place = (size_t)(find_mark(t, value) - t->marks.items);
  if (t->marks.items[place].value == value) return &t->marks.items[place];
  RESERVE(l->m, t->marks, (size_t)t->marks.count + 1);
  Mark *mark = t->marks.items + place;
  memmove(mark + 1, mark, (t->marks.count++ - place) * sizeof *mark);
  *mark = (Mark){value, ALWAYS, ALWAYS};
  t->low += value < t->min;
  t->high += value <= t->max;
  return mark;
}

static Mark *mark_for(Learner *l, Track *t, int64_t value) {
  if (t->marks.count == 2 && t->most - t->least < 64)
    for (int64_t each = t->least; each <= t->most; each++) insert_mark(l, t, each);
  return insert_mark(l, t, value);
}

bool had_value(const Track *t, int64_t value) {
  if (value < t->least || value > t->most) return false;
  return !t->ranges.count || ranges_hold(t->ranges.items, t->ranges.count, value);
}

static uint32_t first_without(const Learner *l, const Track *t, int64_t value) {
  const Mark *mark = find_mark(t, value);
  if (mark->value == value && mark->equals) return proposition_of(l, mark->equals)->at;
  if (!had_value(t, value)) return 0;
  uint32_t first = 0;
  for (uint32_t at = t->last[GAP]; at; at = l->log.items[at].previous)
    if (l->log.items[at].value <= value && value <= l->log.items[at].old) first = at;
  if (first) return first;
  return value < t->min ? first_fact(l, t, AT_LEAST, value + 1)
                        : first_fact(l, t, AT_MOST, value - 1);
}

// NOLINTNEXTLINE(misc-no-recursion): a hole may lie beyond a bound, and that is all
uint32_t first_fact(const Learner *l, const Track *t, Claim claim, int64_t value) {
  if (t->boolean) {
    bool matters = claim == AT_LEAST  ? value > t->min
                   : claim == AT_MOST ? value < t->max
                                      : value == t->min || value == t->max;
    return matters ? proposition_of(l, t->boolean)->at : 0;
  }
  if (claim == DIFFERS) return first_without(l, t, value);
  const Fact *log = l->log.items;
  uint32_t at = t->last[claim];
  int64_t sign = claim == AT_LEAST ? 1 : -1;
  while (claim != EQUALS && at && sign * log[at].old >= sign * value)
    at = log[at].far && sign * log[log[at].far].value >= sign * value ? log[at].far
                                                                      : log[at].previous;
  return at;
}

// A proposition that is made late is as true or false as it would have been.
static Lit new_literal_of(Learner *l, const Track *t, Claim claim, int64_t value) {
  Statement s = {t->x, claim, value}, opposite = negated(s);
  bool holds = is_entailed(s), decided = holds || is_entailed(opposite);
  if (!holds) s = opposite;
  uint32_t at = decided ? first_fact(l, t, s.claim, s.value) : 0;
  Lit a = new_proposition(l, t, claim == EQUALS ? EQUALITY : BOUND, value);
  if (!decided) return a;
  l->truth.items[a ^ !holds] = 1, l->truth.items[a ^ holds] = -1;
  proposition_of(l, a)->at = at;
  proposition_of(l, a)->was_false = !holds;
  return a;
}

INLINE Lit look_up(const Track *t, Claim claim, int64_t value) {
  if (t->marks.count > 2) {
    const Mark *mark = find_mark(t, value);
    Lit known = mark->value != value ? ALWAYS : claim == EQUALS ? mark->equals : mark->at_least;
    if (known) return known;
  }
  if (claim == AT_LEAST ? value > t->most : !had_value(t, value)) return NEVER;
  if ((claim == AT_LEAST && value <= t->least) || t->least == t->most) return ALWAYS;
  return t->boolean || t->dormant ? t->boolean ^ (value == t->least) : NO_LITERAL;
}

Lit known_literal(const Track *t, Claim claim, int64_t value) {
  Lit known = look_up(t, claim & ~1, value + (claim == AT_MOST));
  return known == NO_LITERAL ? known : known ^ (claim & 1);
}

Lit literal_saying(Learner *l, Track *t, Claim claim, int64_t value) {
  bool negative = claim & 1;
  value += claim == AT_MOST;
  claim &= ~1;
  Lit known = look_up(t, claim, value);
  if (known != NO_LITERAL) return known ^ negative;
  Mark *mark = mark_for(l, t, value);
  Lit made = new_literal_of(l, t, claim, value);
  *(claim == EQUALS ? &mark->equals : &mark->at_least) = made;
  return made ^ negative;
}
