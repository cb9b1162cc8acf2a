// element/3: the value is the item at an index, which counts from 1.
#include "constraints/domains/rows.h"
#include "constraints/propagators/post.h"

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

INLINE bool may_meet(const Var *x, const Var *y) {
  if (likely(is_word(x) && is_word(y))) return x->bits & shift_bits(y->bits, y->min - x->min);
  return x->min <= y->max && y->min <= x->max &&
         (!(x->set || y->set || is_word(x) || is_word(y)) || domains_meet(x, y));
}

// Any items, domain consistently. Links: the value, the items, the index. The raw word has bit n %
// 64 if item n may no longer meet the value. Backtracking need not clear it.
static Status narrow_element(Machine *m, Delay *d) {
  Var **items = delay_vars(d), *value = items[0], *index = items[link_count(d) - 1];
  uint64_t doubtful = *(uint64_t *)delay_raw(d);
  for (int64_t base = index->min & ~63; doubtful && base <= index->max; base += 64) {
    uint64_t gone = 0;
    for (uint64_t rest = domain_window(index, base) & doubtful; rest; rest &= rest - 1)
      gone |= may_meet(value, items[base + lowest_bit(rest)]) ? 0 : rest & -rest;
    if (gone && !remove_window(m, index, base, gone)) return CONFLICT;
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
  if (status != CONFLICT) *(uint64_t *)delay_raw(d) = 0;
  return status;
}

static bool advise_element(Machine *m __attribute__((unused)), Delay *d, int64_t n) {
  size_t last = link_count(d) - 1;
  if (n && (size_t)n != last && !has_value(delay_vars(d)[last], n)) return false;
  if ((size_t)n != last) *(uint64_t *)delay_raw(d) |= n ? (uint64_t)1 << n % 64 : ~(uint64_t)0;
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

// The value lies within the bounds of the item at the index. If the items are few, it is each of
// them under a condition.
static void relax_element(Rows *r, const Delay *d) {
  enum { FEW_ITEMS = 32 };
  Var **items = delay_vars(d), *value = items[0], *index = items[link_count(d) - 1];
  if (domain_size(index) > MOST_VALUE_TERMS || !is_bounded(value)) return;
  for (int64_t sign = -1; sign <= 1; sign += 2) {
    int64_t end = sign > 0 ? value->max : value->min;
    FOR_VALUES(n, index) {
      int64_t own = sign > 0 ? lesser(items[n]->max, end) : greater(items[n]->min, end);
      add_truth(r, sign * (end - own), (Statement){index, EQUALS, n});
    }
    add_var_term(r, sign, value);
    give_at_most(r, sign * end);
  }
  FOR_VALUES(n, index) {
    if (is_fixed(items[n]) || domain_size(index) > FEW_ITEMS) continue;
    give_difference(r, (Statement){index, EQUALS, n}, value, items[n], 0);
    give_difference(r, (Statement){index, EQUALS, n}, items[n], value, 0);
  }
}

bool post_element(Machine *m, Cell goal, Var *index, Var *const *items, size_t count, Var *value) {
  static const DelayClass element = {.name = "element",
                                     .level = COSTLY,
                                     .run = run_element,
                                     .advise = advise_element,
                                     .defines = FIRST_LINK,
                                     .explain = explain_element,
                                     .as_rows = relax_element,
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
  *(uint64_t *)delay_raw(d) = ~(uint64_t)0;
  vars[0] = value, vars[count + 1] = index;
  for (size_t n = 0; n < count; n++) vars[n + 1] = current_var(m, items[n]);
  separate(m, vars, count + 2);
  watch_all(m, d, count + 2, ON_DOMAIN);
  return post(m, d);
}
