// The rules for choosing a variable.
#include "constraints/search/selection.h"

#include "core/errors.h"
#include "prolog/arithmetic/random.h"

Selection need_selection(Machine *m, Cell name) {
  static const char *const names[] = {
      "input_order", "first_fail",   "most_constrained", "smallest",   "largest",
      "dom_w_deg",   "random_order", "anti_first_fail",  "occurrence", "max_regret"};
  if (name == ATOM("input_order")) return LEFTMOST; // the common case, without a search
  name = need_atom(m, name);
  for (Selection selection = 0; selection <= GREATEST_REGRET; selection++)
    if (name == intern_string(m, names[selection])) return selection;
  domain_error(m, "variable_choice", name);
}

static size_t constraints_in(const Delay *d, bool active) {
  if (active && is_dead(d)) return 0;
  return class_of(d)->count ? class_of(d)->count(d, active) : 1;
}

INLINE size_t add_up(const Var *x, bool active, bool weighted) {
  size_t total = 0;
  for (Change change = 0; change < CHANGES; change++) {
    Delay *const *vector = x->watchers[change];
    for (size_t n = 0; vector && vector[n]; n++) {
      size_t count = watcher_data(vector)[n] == AGAIN ? 0 : constraints_in(vector[n], active);
      total += weighted && count ? 1 + (size_t)vector[n]->weight : count;
    }
  }
  return total;
}

size_t count_constraints(const Var *x, bool active) { return add_up(x, active, false); }

// The lower, the better.
INLINE int64_t rank(Selection selection, const Var *x) {
  switch (selection) {
  case LEAST_MINIMUM: return x->min;
  case GREATEST_MAXIMUM: return -x->max;
  case MOST_CONSTRAINTS: return -(int64_t)count_constraints(x, true);
  case GREATEST_REGRET: return x->min - next_value(x, x->min);
  case LARGEST_DOMAIN: return -(int64_t)(domain_size(x) & INT64_MAX);
  default: return (int64_t)(domain_size(x) & INT64_MAX / 2);
  }
}

int64_t rank_of(Selection selection, Cell term) {
  return is_var(deref(term)) ? rank(selection, cell_var(deref(term))) : INT64_MAX;
}

INLINE size_t best_by_rank(Selection selection, const Cell *terms, size_t count) {
  size_t best = 0;
  int64_t best_rank = INT64_MAX;
  for (size_t n = 0; n < count && !(selection == SMALLEST_DOMAIN && best_rank == 2); n++) {
    Cell term = deref(terms[n]);
    int64_t own = is_var(term) ? rank(selection, cell_var(term)) : INT64_MAX;
    if (own < best_rank) best = n, best_rank = own;
  }
  return best;
}

static size_t most_constrained(const Cell *terms, size_t count) {
  size_t first = best_by_rank(SMALLEST_DOMAIN, terms, count), best = first, most = 0;
  uint64_t size = domain_size(cell_var(deref(terms[first])));
  for (size_t n = first; n < count; n++) {
    Cell term = deref(terms[n]);
    if (!is_var(term) || domain_size(cell_var(term)) != size) continue;
    size_t own = count_constraints(cell_var(term), false);
    if (own > most) best = n, most = own;
  }
  return best;
}

static size_t heaviest(const Cell *terms, size_t count) {
  size_t best = 0;
  double most = 0;
  for (size_t n = 0; n < count; n++) {
    Cell term = deref(terms[n]);
    if (!is_var(term)) continue;
    double own = (double)add_up(cell_var(term), true, true) / (double)domain_size(cell_var(term));
    if (own > most) best = n, most = own;
  }
  return best;
}

// Draws until it hits one, which is seldom as slow as a walk along the list.
static size_t any_variable(Machine *m, const Cell *terms, size_t count) {
  for (;;) {
    size_t n = random_below(m, count);
    if (is_var(deref(terms[n]))) return n;
  }
}

size_t select_variable(Machine *m, Selection selection, const Cell *terms, size_t count) {
  switch (selection) {
  case SMALLEST_DOMAIN: return best_by_rank(SMALLEST_DOMAIN, terms, count);
  case MOST_CONSTRAINED: return most_constrained(terms, count);
  case LEAST_MINIMUM: return best_by_rank(LEAST_MINIMUM, terms, count);
  case GREATEST_MAXIMUM: return best_by_rank(GREATEST_MAXIMUM, terms, count);
  case WEIGHTED_DEGREE: return heaviest(terms, count);
  case ANY_VARIABLE: return any_variable(m, terms, count);
  case LEFTMOST: return 0;
  default: return best_by_rank(selection, terms, count);
  }
}
