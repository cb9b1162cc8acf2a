// element/3: the value is the item at an index, which counts from 1.
#include "constraints/propagators/post.h"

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

static bool holds_of(Statement s, int64_t value) {
  if (s.claim < EQUALS) return s.claim == AT_LEAST ? value >= s.value : value <= s.value;
  return (value == s.value) == (s.claim == EQUALS);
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

static bool post_short_lookup(Machine *m, Cell goal, Var **pair, const int64_t *items,
                              size_t count) {
  static const DelayClass lookup = {.name = "element",
                                    .run = run_lookup,
                                    .defines = LAST_LINK,
                                    .explain = explain_lookup,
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

// Keeps the values that some item which the index allows can take.
static bool keep_union(Machine *m, Var *value, const Var *index, Var *const *items) {
  if (is_word(value)) {
    uint64_t bits = 0;
    for (int64_t n = index->min; n != NO_VALUE && value->bits & ~bits; n = next_value(index, n))
      bits |= domain_window(items[n], value->min);
    return keep_bits(m, value, bits);
  }
  Buffer all = {0};
  FOR_VALUES(n, index) {
    for (int64_t low = items[n]->min, high; low != NO_VALUE; low = next_value(items[n], high)) {
      high = range_end(items[n], low);
      if (low <= value->min && high >= value->max) return true;
      PUSH(m, &all, Range, {low, high});
    }
  }
  Range *ranges = ITEMS(&all, Range);
  return keep_ranges(m, value, ranges, normalize_ranges(ranges, COUNT(&all, Range)));
}

static bool all_are(const Var *value, const Var *index, Var *const *items) {
  FOR_VALUES(n, index) {
    if (items[n]->min != value->min || items[n]->max != value->min) return false;
  }
  return true;
}

// Any items, domain consistently. Links: the value, the items, the index. The raw word tells that
// nothing but the index has changed since the last run, so that each item still meets the value.
static Status narrow_element(Machine *m, Delay *d) {
  Var **items = delay_vars(d), *value = items[0], *index = items[link_count(d) - 1];
  if (!*(bool *)delay_raw(d)) {
    FOR_VALUES(n, index) {
      if (!domains_meet(value, items[n]) && !remove_value(m, index, n)) return CONFLICT;
    }
  }
  if (!is_fixed(index)) {
    if (!keep_union(m, value, index, items)) return CONFLICT;
    return is_fixed(value) && all_are(value, index, items) ? ENTAILED : AT_FIXPOINT;
  }
  Var *item = items[index->min];
  if (!keep_domain(m, value, item, 0) || !keep_domain(m, item, value, 0)) return CONFLICT;
  return is_fixed(value) ? ENTAILED : AT_FIXPOINT;
}

static Status run_element(Machine *m, Delay *d) {
  Status status = narrow_element(m, d);
  *(bool *)delay_raw(d) = true;
  return status;
}

static bool advise_element(Machine *m __attribute__((unused)), Delay *d, int64_t n) {
  size_t last = link_count(d) - 1;
  if (n && (size_t)n != last && !has_value(delay_vars(d)[last], n)) return false;
  *(bool *)delay_raw(d) &= (size_t)n == last;
  return true;
}

static bool held_at_first(const Machine *m, Statement s) {
  if (s.claim == DIFFERS) return !first_has(m, s.x, s.value);
  return holds_of(s, first_min(m, s.x)) && holds_of(s, first_max(m, s.x));
}

// What holds of the value holds of each item that the index allowed.
static bool explain_element(Machine *m, Delay *d, Statement s) {
  Var **items = delay_vars(d), *value = items[0], *index = items[link_count(d) - 1];
  int64_t count = (int64_t)link_count(d) - 2;
  if (s.x == index) {
    if (s.claim != DIFFERS || s.value < 1 || s.value > count) return false;
    because_apart(m, value, items[s.value], 0);
    return true;
  }
  if (!s.x) return false;
  if (because_past(m, (Statement){index, EQUALS, index->min}))
    return because_past(m, (Statement){s.x == value ? items[index->min] : value, s.claim, s.value});
  for (int64_t n = 1; n <= count && s.x == value; n++) {
    Statement own = {items[n], s.claim, s.value};
    if (!held_at_first(m, own) && !because_past(m, (Statement){index, DIFFERS, n}) &&
        !because_past(m, own))
      return false;
  }
  return s.x == value;
}

bool post_element(Machine *m, Cell goal, Var *index, Var *const *items, size_t count, Var *value) {
  static const DelayClass element = {.name = "element",
                                     .level = COSTLY,
                                     .run = run_element,
                                     .advise = advise_element,
                                     .defines = FIRST_LINK,
                                     .explain = explain_element,
                                     .module = "clpfd"};
  index = current_var(m, index), value = current_var(m, value);
  if (!set_bounds(m, index, 1, (int64_t)count)) return false;
  if (is_fixed(index)) return unify(m, items[index->min - 1]->value, value->value);
  if (!count_unfixed(items, count)) {
    int64_t *values = scratch_alloc(m, count * sizeof *values);
    for (size_t n = 0; n < count; n++) values[n] = items[n]->min;
    return post_lookup(m, goal, index, values, count, value);
  }
  Delay *d = new_delay(m, &element, goal, count + 2, 1);
  Var **vars = delay_vars(d);
  vars[0] = value, vars[count + 1] = index;
  for (size_t n = 0; n < count; n++) vars[n + 1] = current_var(m, items[n]);
  separate(m, vars, count + 2);
  watch_all(m, d, count + 2, ON_DOMAIN);
  return post(m, d);
}
