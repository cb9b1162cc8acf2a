// element/3 over integers: the value is the item at an index, which counts from 1.
#include "constraints/domains/rows.h"
#include "constraints/propagators/post.h"
#include "constraints/propagators/tariff.h"

// At most 64 integers, domain consistently. Each run works from the indexes that have gone.
typedef struct {
  Delay delay;
  Var *index, *value;
  int64_t count;
  uint64_t live; // bit n: the index could be n + 1 after the last run
  uint64_t mark; // and the value's domain had this mark
  struct Item {
    int64_t value;
    uint64_t twins; // the indexes that have this value
  } items[];
} Lookup;

static bool has_item(const Lookup *p, int64_t index) { return index >= 1 && index <= p->count; }

// A number that changes as a finite domain shrinks. A word is odd, and a wider form has its count.
INLINE uint64_t mark_of(const Var *x) { return x->bits << !is_word(x); }

// Takes away the items at some indexes, unless a live index has the same.
INLINE void remove_items(Machine *m, const Lookup *p, uint64_t gone, uint64_t live) {
  uint64_t lost = 0;
  for (bool word = is_word(p->value); gone; gone &= gone - 1) {
    const struct Item *item = &p->items[lowest_bit(gone)];
    uint64_t at = (uint64_t)(item->value - p->value->min);
    if (word)
      lost |= (uint64_t)(!(item->twins & live) & (at < 64)) << (at & 63);
    else if (!(item->twins & live))
      remove_value(m, p->value, item->value);
  }
  if (lost) keep_bits(m, p->value, ~lost);
}

static Status run_lookup(Machine *m, Delay *d) {
  Lookup *p = (Lookup *)d;
  uint64_t live = domain_window(p->index, 1);
  if (mark_of(p->value) != p->mark) {
    for (uint64_t rest = live; rest; rest &= rest - 1)
      live &= ~(rest & -rest & -(uint64_t)!has_value(p->value, p->items[lowest_bit(rest)].value));
    if (!keep_window(m, p->index, 1, live)) return CONFLICT;
  }
  const struct Item *first = &p->items[lowest_bit(live)];
  if (!(live & ~first->twins)) return entailed_if(set_value(m, p->value, first->value));
  remove_items(m, p, p->live & ~live, live);
  set_raw(m, (int64_t *)&p->live, (int64_t)live);
  set_raw(m, (int64_t *)&p->mark, (int64_t)mark_of(p->value));
  return AT_FIXPOINT;
}

static bool explain_lookup(Machine *m, Delay *d, Statement s) {
  const Lookup *p = (Lookup *)d;
  if (s.x == p->index)
    return s.claim == DIFFERS && has_item(p, s.value) &&
           because_past(m, (Statement){p->value, DIFFERS, p->items[s.value - 1].value});
  if (!s.x) return false;
  if (s.claim != DIFFERS && because_past(m, (Statement){p->index, EQUALS, p->index->min}))
    return holds_of(s, p->items[p->index->min - 1].value);
  for (int64_t n = 1; has_item(p, n); n++)
    if (!holds_of(s, p->items[n - 1].value) && !because_past(m, (Statement){p->index, DIFFERS, n}))
      return false;
  return true;
}

static void relax_lookup(Rows *r, const Delay *d) {
  const Lookup *p = (Lookup *)d;
  FOR_VALUES(n, p->index) add_truth(r, p->items[n - 1].value, (Statement){p->index, EQUALS, n});
  add_var_term(r, -1, p->value);
  give_equation(r, 0);
}

static bool prepare_lookup(Machine *m, Delay *d) {
  const Lookup *p = (Lookup *)d;
  if (!needs_only_bounds(d, p->value)) return true;
  Rate *rates = scratch_alloc(m, (size_t)p->count * sizeof *rates), *end = rates;
  FOR_VALUES(n, p->index) *end++ = (Rate){p->items[n - 1].value, n};
  return replace_by_tariff(m, d, rates, (size_t)(end - rates));
}

static bool post_short_lookup(Machine *m, Cell goal, Var **pair, const int64_t *items,
                              size_t count) {
  static const DelayClass lookup = {.name = "element",
                                    .run = run_lookup,
                                    .defines = LAST_LINK,
                                    .explain = explain_lookup,
                                    .prepare = prepare_lookup,
                                    .as_rows = relax_lookup,
                                    .module = "clpfd"};
  Lookup *p = new_delay(m, &lookup, goal, 2, 3 + count * WORDS(sizeof(struct Item)));
  p->index = pair[0], p->value = pair[1], p->count = (int64_t)count,
  p->live = bits_up_to((int64_t)count - 1);
  Range values[64];
  for (size_t n = 0; n < count; n++) {
    values[n].low = values[n].high = p->items[n].value = items[n];
    for (size_t k = 0; k < count; k++) p->items[n].twins |= (uint64_t)(items[k] == items[n]) << k;
  }
  if (!keep_ranges(m, p->value, values, normalize_ranges(values, count))) return false;
  watch_all(m, &p->delay, 2, ON_DOMAIN);
  return post(m, &p->delay);
}

bool post_lookup(Machine *m, Cell goal, Var *index, const int64_t *items, size_t count,
                 Var *value) {
  Var *pair[] = {current_var(m, index), current_var(m, value)};
  if (!set_bounds(m, pair[0], 1, (int64_t)count)) return false;
  separate(m, pair, 2);
  if (count <= 64) return post_short_lookup(m, goal, pair, items, count);
  int64_t *rows = scratch_alloc(m, 2 * count * sizeof *rows);
  for (size_t n = 0; n < count; n++) rows[2 * n] = (int64_t)n + 1, rows[2 * n + 1] = items[n];
  return post_table(m, goal, pair, 2, rows, count);
}
