// element/3: the value is the item at an index, which counts from 1.
#include "constraints/propagators/formula.h"
#include "constraints/propagators/table.h"
#include "core/builtin.h"

// At most 64 integers, domain consistently. Each run works from the indexes that have gone.
typedef struct {
  Delay delay;
  Var *index, *value;
  uint64_t live; // bit n: the index could be n + 1 after the last run
  uint64_t size; // and the value had this many choices
  struct Item {
    int64_t value;
    uint64_t twins; // the indexes that have this value
  } items[];
} Lookup;

static Status run_lookup(Machine *m, Delay *d) {
  Lookup *p = (Lookup *)d;
  uint64_t live = domain_window(p->index, 1);
  if (domain_size(p->value) != p->size) {
    for (uint64_t rest = live; rest; rest &= rest - 1)
      live &= ~(rest & -rest & -(uint64_t)!has_value(p->value, p->items[lowest_bit(rest)].value));
    if (!keep_window(m, p->index, 1, live)) return CONFLICT;
  }
  const struct Item *first = &p->items[lowest_bit(live)];
  if (!(live & ~first->twins)) return entailed_if(set_value(m, p->value, first->value));
  for (uint64_t gone = p->live & ~live; gone; gone &= gone - 1) {
    const struct Item *item = &p->items[lowest_bit(gone)];
    if (!(item->twins & live)) remove_value(m, p->value, item->value);
  }
  set_raw(m, (int64_t *)&p->live, (int64_t)live);
  set_raw(m, (int64_t *)&p->size, (int64_t)domain_size(p->value));
  return AT_FIXPOINT;
}

static bool post_lookup(Machine *m, Cell goal, Var **pair, const Cell *items, size_t count) {
  static const DelayClass lookup = {.name = "element", .run = run_lookup, .module = "clpfd"};
  Lookup *p = new_delay(m, &lookup, goal, 2, 2 + count * WORDS(sizeof(struct Item)));
  p->index = pair[0], p->value = pair[1], p->live = bits_up_to((int64_t)count - 1);
  Range values[64];
  for (size_t n = 0; n < count; n++) {
    values[n].low = values[n].high = p->items[n].value = int_of(items[n]);
    for (size_t k = 0; k < count; k++) p->items[n].twins |= (uint64_t)(items[k] == items[n]) << k;
  }
  if (!keep_ranges(m, p->value, values, normalize_ranges(values, count))) return false;
  watch_all(m, &p->delay, 2, ON_DOMAIN);
  return post(m, &p->delay);
}

static bool post_integers(Machine *m, Cell goal, Var **pair, const Cell *items, size_t count) {
  separate(m, pair, 2);
  if (count <= 64) return post_lookup(m, goal, pair, items, count);
  int64_t *rows = scratch_alloc(m, 2 * count * sizeof *rows);
  for (size_t n = 0; n < count; n++)
    rows[2 * n] = (int64_t)n + 1, rows[2 * n + 1] = int_of(items[n]);
  return post_table(m, goal, pair, 2, rows, count);
}

// Keeps the values that some item which the index allows can take.
static bool keep_union(Machine *m, Var *value, const Var *index, Var *const *items) {
  if (is_word(value)) {
    uint64_t bits = 0;
    FOR_VALUES(n, index) bits |= domain_window(items[n], value->min);
    return keep_bits(m, value, bits);
  }
  Buffer all = {0};
  FOR_VALUES(n, index) {
    for (int64_t low = items[n]->min, high; low != NO_VALUE; low = next_value(items[n], high)) {
      high = range_end(items[n], low);
      PUSH(m, &all, Range, {low, high});
    }
  }
  Range *ranges = ITEMS(&all, Range);
  return keep_ranges(m, value, ranges, normalize_ranges(ranges, COUNT(&all, Range)));
}

// Any items, domain consistently. Links: the value, the items, the index.
static Status run_element(Machine *m, Delay *d) {
  Var **items = delay_vars(d), *value = items[0], *index = items[link_count(d) - 1];
  FOR_VALUES(n, index) {
    if (!domains_meet(value, items[n]) && !remove_value(m, index, n)) return CONFLICT;
  }
  if (!is_fixed(index)) return fixpoint_if(keep_union(m, value, index, items));
  Var *item = items[index->min];
  if (!keep_domain(m, value, item, 0) || !keep_domain(m, item, value, 0)) return CONFLICT;
  return is_fixed(value) ? ENTAILED : AT_FIXPOINT;
}

static bool advise_element(Machine *m __attribute__((unused)), Delay *d, int64_t n) {
  size_t last = link_count(d) - 1;
  return n == 0 || (size_t)n == last || has_value(delay_vars(d)[last], n);
}

BUILTIN(element, "$element(+Goal, ?Index, +List, ?Value)", "Posts element/3.") {
  static const DelayClass element = {.name = "element",
                                     .level = COSTLY,
                                     .run = run_element,
                                     .advise = advise_element,
                                     .module = "clpfd"};
  blame(m, a[0]);
  size_t count, integers = 0;
  const Cell *items = need_list(m, a[2], &count);
  Var *index = integer_var(m, a[1]), *value = integer_var(m, a[3]);
  if (!index || !value || !set_bounds(m, index, 1, (int64_t)count)) return false;
  while (integers < count && is_int(items[integers]) && is_value(items[integers])) integers++;
  if (integers == count) return post_integers(m, a[0], (Var *[]){index, value}, items, count);

  Delay *d = new_delay(m, &element, a[0], count + 2, 0);
  Var **vars = delay_vars(d);
  vars[0] = value, vars[count + 1] = index;
  for (size_t n = 0; n < count; n++) {
    vars[n + 1] = integer_var(m, items[n]);
    if (!vars[n + 1]) return false;
  }
  if (is_fixed(index)) return unify(m, vars[index->min]->value, value->value);
  separate(m, vars, count + 2);
  watch_all(m, d, count + 2, ON_DOMAIN);
  return post(m, d);
}
