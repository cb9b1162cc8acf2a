// count, bin_packing and nvalue, made of loads and sums.
#include "constraints/propagators/global/loads.h"
#include "core/errors.h"

// Gives a literal the truth of x = y.
static bool post_equality(Machine *m, Cell goal, Var *x, Var *y, BoolLiteral truth) {
  return post_reified(m, goal, (Linear){(Addend[]){{1, x}, {-1, y}}, 2, 0, IS_EQUAL}, truth);
}

// `total` of the literals are true. Each is true when its Var is 1.
static bool post_true_count(Machine *m, Cell goal, const BoolLiteral *literals, size_t count,
                            Var *total) {
  Addend *addends = SCRATCH(m, Addend, count + 1);
  for (size_t n = 0; n < count; n++) addends[n] = (Addend){1, literals[n].var};
  addends[count] = (Addend){-1, total};
  return post_linear(m, goal, (Linear){addends, count + 1, 0, IS_EQUAL});
}

bool post_count(Machine *m, Cell goal, Vars xs, Var *value, Var *total) {
  value = current_var(m, value);
  if (is_fixed(value)) return post_loads(m, goal, xs, NULL, (Bins){&(Bin){value->min, total}, 1});
  BoolLiteral *same = SCRATCH(m, BoolLiteral, xs.count);
  for (size_t n = 0; n < xs.count; n++)
    if (!post_equality(m, goal, xs.at[n], value, same[n] = new_literal(m))) return false;
  return post_true_count(m, goal, same, xs.count, total);
}

bool post_bin_packing(Machine *m, Cell goal, Vars items, const int64_t *weights, Bins bins) {
  if (!sort_bins(m, &bins)) return false;
  Range *keys = SCRATCH(m, Range, bins.count);
  for (size_t n = 0; n < bins.count; n++) keys[n] = (Range){bins.at[n].key, bins.at[n].key};
  size_t ranges = normalize_ranges(keys, bins.count);
  int64_t total = 0;
  for (size_t n = 0; n < items.count; n++) {
    if (weights[n] > MAX_VALUE - total) representation_error(m, "total_size");
    if (!keep_ranges(m, current_var(m, items.at[n]), keys, ranges)) return false;
    total += weights[n];
  }
  return post_loads(m, goal, items, weights, bins) &&
         post_total_load(m, goal, bins, IS_EQUAL, total);
}

// A bin for each value of any variable; or none, if they are more than `most`.
static Bins bins_of_values(Machine *m, Vars xs, uint64_t most) {
  Buffer all = {0}, bins = {0};
  for (size_t n = 0, count; n < xs.count; n++) {
    const Range *ranges = domain_ranges(m, current_var(m, xs.at[n]), &count);
    memcpy(buffer_extend(m, &all, count * sizeof *ranges), ranges, count * sizeof *ranges);
  }
  const Range *ranges = ITEMS(&all, Range);
  size_t count = normalize_ranges(ITEMS(&all, Range), COUNT(&all, Range));
  uint64_t size = 0;
  for (size_t n = 0; n < count; n++) size += (uint64_t)(ranges[n].high - ranges[n].low) + 1;
  for (size_t n = 0; n < count && size <= most; n++)
    for (int64_t value = ranges[n].low; value <= ranges[n].high; value++)
      PUSH(m, &bins, Bin, {value, new_var(m, 0, (int64_t)xs.count)});
  return (Bins){ITEMS(&bins, Bin), COUNT(&bins, Bin)};
}

// A value is used once, and then repeated. Counting the uses keeps the values few, and counting the
// repeats keeps them many.
static bool count_used_bins(Machine *m, Cell goal, Vars xs, Bins bins, Var *total) {
  BoolLiteral *used = SCRATCH(m, BoolLiteral, bins.count);
  Addend *repeats = SCRATCH(m, Addend, bins.count + 1);
  if (!post_loads(m, goal, xs, NULL, bins)) return false;
  for (size_t n = 0; n < bins.count; n++) {
    Var *load = bins.at[n].load;
    used[n] = new_literal(m), repeats[n] = (Addend){1, new_var(m, 0, (int64_t)xs.count)};
    Linear parts = {(Addend[]){{1, used[n].var}, repeats[n], {-1, load}}, 3, 0, IS_EQUAL};
    if (!post_reified(m, goal, (Linear){&(Addend){1, load}, 1, 0, IS_ABOVE}, used[n]) ||
        !post_linear(m, goal, parts))
      return false;
  }
  repeats[bins.count] = (Addend){1, total};
  return post_true_count(m, goal, used, bins.count, total) &&
         post_linear(m, goal, (Linear){repeats, bins.count + 1, -(int64_t)xs.count, IS_EQUAL});
}

static bool count_first_occurrences(Machine *m, Cell goal, Vars xs, Var *total) {
  BoolLiteral *first = SCRATCH(m, BoolLiteral, xs.count), *same = SCRATCH(m, BoolLiteral, xs.count);
  for (size_t n = 0; n < xs.count; n++) {
    for (size_t k = 0; k < n; k++)
      if (!post_equality(m, goal, xs.at[n], xs.at[k], same[k] = new_literal(m))) return false;
    first[n] = new_literal(m);
    if (!post_disjunction(m, goal, same, n, opposite(first[n]))) return false;
  }
  return post_true_count(m, goal, first, xs.count, total);
}

// Counting the values in use prunes more, but the size of the domains must not decide the cost.
bool post_nvalue(Machine *m, Cell goal, Vars xs, Var *total) {
  if (!set_bounds(m, current_var(m, total), xs.count > 0, (int64_t)xs.count)) return false;
  if (!xs.count) return true;
  Bins bins = bins_of_values(m, xs, 64 + xs.count * xs.count / 2);
  return bins.count ? count_used_bins(m, goal, xs, bins, total)
                    : count_first_occurrences(m, goal, xs, total);
}
