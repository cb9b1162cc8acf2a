// The propagator of a tariff. Its rates rise, so those that are left lie between two places.
#include "constraints/propagators/tariff.h"

#include <stdlib.h>

#include "constraints/domains/reason.h"

enum { FEW_VALUES = 8, MOST_SPREAD = 8 };

typedef struct {
  Delay delay;
  Var *index, *value;
  int64_t count, ends[2]; // the first and the last rate whose index may be left
  int64_t first;          // the least index
  Rate rates[];           // and then the value of each index from that one on
} Tariff;

INLINE int64_t *values_by_index(const Tariff *p) { return (int64_t *)(p->rates + p->count); }

// An equation carries holes to another Var, but not between wide ones.
bool needs_only_bounds(const Delay *d, const Var *value) {
  FOR_WATCHERS(other, value, ON_VALUE) if (!is_dead(other)) return false;
  FOR_WATCHERS(other, value, ON_DOMAIN) {
    bool harmless = class_of(other)->defines == ANY_LINK && !is_word(value);
    if (other != d && !is_dead(other) && !harmless) return false;
  }
  return is_bounded(value) && domain_size(value) > FEW_VALUES;
}

// Moves an end inwards, past the rates that the value cannot have and those whose index has gone.
static bool move_end(Machine *m, Tariff *p, int side) {
  int64_t at = p->ends[side], way = side ? -1 : 1;
  for (; !has_value(p->index, p->rates[at].index) || !has_value(p->value, p->rates[at].value);
       at += way)
    if (!remove_value(m, p->index, p->rates[at].index)) return false;
  if (at != p->ends[side]) set_raw(m, &p->ends[side], at);
  return (side ? set_max : set_min)(m, p->value, p->rates[at].value);
}

static Status run_tariff(Machine *m, Delay *d) {
  Tariff *p = (Tariff *)d;
  if (!move_end(m, p, 0) || !move_end(m, p, 1)) return CONFLICT;
  return is_fixed(p->value) ? ENTAILED : AT_FIXPOINT;
}

static bool advise_tariff(Machine *m __attribute__((unused)), Delay *d, int64_t link) {
  const Tariff *p = (Tariff *)d;
  return link || !has_value(p->index, p->rates[p->ends[0]].index) ||
         !has_value(p->index, p->rates[p->ends[1]].index);
}

// A bound follows from the index if that was fixed, and else from the bound before it and the
// indexes between.
static bool explain_bound(Machine *m, const Tariff *p, Statement s) {
  if (because_past(m, (Statement){p->index, EQUALS, p->index->min})) return true;
  Statement before = {s.x, s.claim, (s.claim == AT_LEAST ? past_min : past_max)(m, s.x)};
  int64_t way = s.claim == AT_LEAST ? 1 : -1;
  because(m, s.x, s.claim, before.value);
  for (const Rate *r = way > 0 ? p->rates : p->rates + p->count - 1; !holds_of(s, r->value);
       r += way)
    if (holds_of(before, r->value)) because(m, p->index, DIFFERS, r->index);
  return true;
}

static bool explain_tariff(Machine *m, Delay *d, Statement s) {
  const Tariff *p = (Tariff *)d;
  if (s.x == p->value) return s.claim < EQUALS && explain_bound(m, p, s);
  if (!s.x || s.claim != DIFFERS) return false;
  int64_t value = values_by_index(p)[s.value - p->first];
  return because_past(m, (Statement){p->value, AT_LEAST, value + 1}) ||
         because_past(m, (Statement){p->value, AT_MOST, value - 1}) ||
         because_past(m, (Statement){p->value, DIFFERS, value});
}

static int by_rate(const void *a, const void *b) {
  int order = by_value(&((const Rate *)a)->value, &((const Rate *)b)->value);
  return order ? order : by_value(&((const Rate *)a)->index, &((const Rate *)b)->index);
}

bool replace_by_tariff(Machine *m, Delay *d, Rate *rates, size_t count) {
  static const DelayClass tariff = {.name = "element",
                                    .run = run_tariff,
                                    .advise = advise_tariff,
                                    .defines = LAST_LINK,
                                    .explain = explain_tariff,
                                    .module = "clpfd"};
  Var *index = delay_vars(d)[0];
  size_t span = (size_t)(index->max - index->min) + 1;
  if (span > MOST_SPREAD * count + 64) return true;
  kill_delay(m, d);
  Tariff *p = new_delay(m, &tariff, d->goal, 2, 4 + WORDS(count * sizeof *rates) + span);
  p->index = index, p->value = delay_vars(d)[1], p->first = index->min;
  p->count = (int64_t)count, p->ends[1] = p->count - 1;
  qsort(rates, count, sizeof *rates, by_rate);
  for (size_t n = 0; n < count; n++)
    p->rates[n] = rates[n], values_by_index(p)[rates[n].index - p->first] = rates[n].value;
  watch(m, &p->delay, p->index, ON_DOMAIN, 0);
  watch(m, &p->delay, p->value, ON_BOUNDS, 1);
  return post(m, &p->delay);
}
