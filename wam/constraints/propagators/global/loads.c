// The propagator under count, global_cardinality, bin_packing and nvalue. It prunes and explains as
// a sum of flags "item = key" for each key would, without the flags. A record has the keys that lie
// within 64 values, so that what an item has lost is one word.
//
// Links: the items, the heaviest first, and then the loads.
#include "constraints/propagators/global/loads.h"

#include <stdlib.h>

typedef struct {
  int64_t sure, possible; // the weight of the items that have its key, and that may
} Tally;

typedef struct {
  int64_t weight;
  uint64_t open; // the keys that it counts as possible for, but not as sure
} Item;

// A set of keys is a word, where bit n stands for base + n.
typedef struct {
  int64_t base, count; // of items
  uint64_t keys;
  uint64_t changed; // the keys to look at; never undone
  Item items[];     // and then a Tally for each key
} State;

static size_t bin_number(const State *s, uint64_t bit) {
  return s->keys & (s->keys + 1) ? count_bits(s->keys & (BIT(bit) - 1)) : bit;
}
static Tally *tally_of(State *s, uint64_t bit) {
  return (Tally *)(s->items + s->count) + bin_number(s, bit);
}
static Var *load_of(const Delay *d, uint64_t bit) {
  const State *s = delay_raw(d);
  return delay_vars(d)[s->count + bin_number(s, bit)];
}

// The datum of an item is its index, and that of a load the number of items plus its key's bit.
static bool advise_loads(Machine *m, Delay *d, int64_t datum) {
  State *s = delay_raw(d);
  if (datum >= s->count) return s->changed |= BIT(datum - s->count);
  const Var *x = delay_vars(d)[datum];
  Item *item = &s->items[datum];
  uint64_t left = item->open & domain_window(x, s->base), open = is_fixed(x) ? 0 : left;
  if (open == item->open) return false;
  FOR_BITS(bit, item->open & ~open) {
    Tally *tally = tally_of(s, bit);
    if (left & BIT(bit))
      set_raw(m, &tally->sure, tally->sure + item->weight);
    else
      set_raw(m, &tally->possible, tally->possible - item->weight);
  }
  s->changed |= item->open & ~open;
  set_raw(m, (int64_t *)&item->open, (int64_t)open);
  return true;
}

static bool balance(Machine *m, Delay *d, uint64_t bit) {
  State *s = delay_raw(d);
  const Tally *tally = tally_of(s, bit);
  Var *load = load_of(d, bit);
  if (!set_min(m, load, tally->sure) || !set_max(m, load, tally->possible)) return false;
  s->changed &= ~BIT(bit);
  int64_t room = load->max - tally->sure, spare = tally->possible - load->min;
  int64_t key = s->base + (int64_t)bit, harmless = lesser(room, spare);
  for (int64_t n = 0; tally->sure < tally->possible && s->items[n].weight > harmless;) {
    Var *x = delay_vars(d)[n];
    if (s->items[n].open & BIT(bit) &&
        !(s->items[n].weight > room ? remove_value(m, x, key) : set_value(m, x, key)))
      return false;
    if (++n == s->count) break;
  }
  return true;
}

static Status run_loads(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  while (s->changed)
    if (!balance(m, d, lowest_bit(s->changed))) return CONFLICT;
  FOR_BITS(bit, s->keys)
  if (tally_of(s, bit)->sure < tally_of(s, bit)->possible) return AT_FIXPOINT;
  return ENTAILED;
}

// Whether an item had a key (EQUALS), or had lost it (DIFFERS).
static bool was(const Machine *m, const Var *x, Claim claim, int64_t key) {
  if (claim == DIFFERS) return !has_value(x, key) && !past_has(m, x, key);
  return x->min == key && past_fixed(m, x);
}

// States that of items of this weight together, if there were so many. Returns their weight.
static int64_t because_items(Machine *m, const Delay *d, Claim claim, int64_t key, int64_t weight) {
  const State *s = delay_raw(d);
  int64_t found = 0, end = 0;
  for (; end < s->count && found < weight; end++)
    if (was(m, delay_vars(d)[end], claim, key)) found += s->items[end].weight;
  for (int64_t n = 0; n < end && found >= weight; n++)
    if (was(m, delay_vars(d)[n], claim, key)) because(m, delay_vars(d)[n], claim, key);
  return found;
}

static int64_t total_weight(const State *s) {
  int64_t total = 0;
  for (int64_t n = 0; n < s->count; n++) total += s->items[n].weight;
  return total;
}

static bool explain_load(Machine *m, const Delay *d, Statement st, int64_t key) {
  int64_t weight = st.claim == AT_LEAST ? st.value : total_weight(delay_raw(d)) - st.value;
  return st.claim < EQUALS &&
         because_items(m, d, st.claim == AT_LEAST ? EQUALS : DIFFERS, key, weight) >= weight;
}

static bool explain_item(Machine *m, const Delay *d, Statement st, int64_t weight) {
  const State *s = delay_raw(d);
  if (st.claim < EQUALS || !(shift_bits(1, st.value - s->base) & s->keys)) return false;
  const Var *load = load_of(d, (uint64_t)(st.value - s->base));
  int64_t total = total_weight(s);
  int64_t leeway = st.claim == DIFFERS ? past_max(m, load) : total - past_min(m, load);
  int64_t others = because_items(m, d, st.claim ^ 1, st.value, leeway - weight + 1);
  if (others + weight <= leeway) return false;
  if (st.claim == DIFFERS)
    because(m, load, AT_MOST, others + weight - 1);
  else
    because(m, load, AT_LEAST, total - others - weight + 1);
  return true;
}

static bool explain_loads(Machine *m, Delay *d, Statement st) {
  const State *s = delay_raw(d);
  FOR_BITS(bit, s->keys)
  if (load_of(d, bit) == st.x) return explain_load(m, d, st, s->base + (int64_t)bit);
  for (int64_t n = 0; n < s->count; n++)
    if (delay_vars(d)[n] == st.x) return explain_item(m, d, st, s->items[n].weight);
  return false;
}

static void relax_loads(Rows *r, const Delay *d) {
  const State *s = delay_raw(d);
  FOR_BITS(bit, s->keys) {
    for (int64_t n = 0; n < s->count; n++)
      add_truth(r, s->items[n].weight,
                (Statement){delay_vars(d)[n], EQUALS, s->base + (int64_t)bit});
    add_var_term(r, -1, load_of(d, bit));
    give_equation(r, 0);
  }
}

// `order` has the items by falling weight.
static bool post_window(Machine *m, Cell goal, Vars items, const int64_t *weights,
                        const uint32_t *order, Bins bins) {
  static const DelayClass loads = {.name = "loads",
                                   .run = run_loads,
                                   .advise = advise_loads,
                                   .explain = explain_loads,
                                   .as_rows = relax_loads,
                                   .defines = LAST_LINK,
                                   .module = "clpfd"};
  State state = {.base = bins.at->key};
  for (size_t n = 0; n < bins.count; n++) state.keys |= BIT(bins.at[n].key - state.base);
  Var **vars = SCRATCH(m, Var *, items.count + bins.count);
  Item *kept = SCRATCH(m, Item, items.count);
  for (size_t n = 0; n < items.count; n++) {
    Var *x = vars[state.count] = current_var(m, items.at[order[n]]);
    Item item = {weights ? weights[order[n]] : 1, state.keys & domain_window(x, state.base)};
    if (item.weight && item.open) kept[state.count++] = item;
  }
  size_t links = state.count + bins.count;
  for (size_t n = 0; n < bins.count; n++) vars[state.count + n] = current_var(m, bins.at[n].load);
  separate(m, vars, links);
  Delay *d = new_delay(m, &loads, goal, links, WORDS(sizeof(State) + links * sizeof(Item)));
  State *s = delay_raw(d);
  *s = state, s->changed = s->keys;
  memcpy(delay_vars(d), vars, links * sizeof *vars);
  for (int64_t n = 0; n < s->count; n++) {
    s->items[n] = kept[n];
    FOR_BITS(bit, kept[n].open) {
      tally_of(s, bit)->possible += kept[n].weight;
      if (is_fixed(vars[n])) tally_of(s, bit)->sure += kept[n].weight, s->items[n].open = 0;
    }
  }
  watch_all(m, d, s->count, ON_DOMAIN);
  FOR_BITS(bit, s->keys) watch(m, d, load_of(d, bit), ON_BOUNDS, s->count + (int64_t)bit);
  return post(m, d);
}

bool post_loads(Machine *m, Cell goal, Vars items, const int64_t *weights, Bins bins) {
  uint32_t *order = SCRATCH(m, uint32_t, items.count);
  int64_t *lightness = SCRATCH(m, int64_t, items.count);
  for (size_t n = 0; n < items.count; n++) lightness[n] = weights ? -weights[n] : 0;
  start_order(order, items.count);
  sort_order(order, lightness, items.count);
  for (size_t from = 0, to = 0; from < bins.count; from = to) {
    char *top = m->scratch_top;
    while (to < bins.count && bins.at[to].key - bins.at[from].key < 64) to++;
    if (!post_window(m, goal, items, weights, order, (Bins){bins.at + from, to - from}))
      return false;
    m->scratch_top = top;
  }
  return true;
}

bool sort_bins(Machine *m, Bins *bins) {
  Bin *sorted = SCRATCH(m, Bin, bins->count);
  size_t count = 0;
  for (size_t n = 0; n < bins->count; n++) sorted[n] = bins->at[n];
  qsort(sorted, bins->count, sizeof *sorted, by_value);
  for (size_t n = 0; n < bins->count; n++) {
    if (!count || sorted[n].key != sorted[count - 1].key)
      sorted[count++] = sorted[n];
    else if (!unify(m, var_term(sorted[n].load), var_term(sorted[count - 1].load)))
      return false;
  }
  *bins = (Bins){sorted, count};
  return true;
}

Vars loads_of(Machine *m, Bins bins) {
  Var **loads = SCRATCH(m, Var *, bins.count);
  for (size_t n = 0; n < bins.count; n++) loads[n] = bins.at[n].load;
  return (Vars){loads, bins.count};
}

bool post_total_load(Machine *m, Cell goal, Bins bins, Relation relation, int64_t total) {
  Addend *addends = SCRATCH(m, Addend, bins.count);
  for (size_t n = 0; n < bins.count; n++) addends[n] = (Addend){1, bins.at[n].load};
  return post_linear(m, goal, (Linear){addends, bins.count, -total, relation});
}
