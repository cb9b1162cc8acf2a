// The rules for choosing a value.
#include "constraints/search/branching.h"

#include <stdlib.h>

#include "core/errors.h"
#include "prolog/arithmetic/random.h"

enum { FIRST_REACH = 1024 };

Branching need_branching(Machine *m, Cell name) {
  static const char *const names[] = {
      "indomain_min",           "indomain_max",          "indomain_random", "indomain_split",
      "indomain_reverse_split", "indomain_split_random", "indomain_median", "indomain_middle",
      "indomain_interval",      "outdomain_min",         "outdomain_max",   "outdomain_median",
      "outdomain_random"};
  name = need_atom(m, name);
  if (name == ATOM("indomain")) return LEAST_VALUE;
  for (Branching b = 0; b <= NOT_RANDOM; b++)
    if (name == intern_string(m, names[b])) return b;
  domain_error(m, "value_choice", name);
}

static int64_t nth_value(const Var *x, uint64_t n) {
  int64_t skip = (int64_t)n, low = x->min;
  for (int64_t high; (high = range_end(x, low)) < low + skip; low = next_value(x, high))
    skip -= high - low + 1;
  return low + skip;
}

static int64_t random_value(Machine *m, const Var *x) {
  return nth_value(x, random_below(m, domain_size(x)));
}

static int64_t middle_value(const Var *x) {
  int64_t twice = x->min + x->max, above = next_value(x, twice >> 1);
  int64_t below = previous_value(x, above);
  return twice - 2 * below <= 2 * above - twice ? below : above;
}

// Atoms come in standard order, which is not that of their values.
Cell ordered_values(Machine *m, const Var *x, int direction) {
  char *top = m->scratch_top;
  size_t count;
  Cell *terms = domain_terms(m, x, &count), list = NIL;
  for (size_t left = count; left > 0; left--) {
    size_t n = direction > 0 ? left - 1 : direction < 0 ? count - left : random_below(m, left);
    list = make_pair(m, terms[n], list);
    if (!direction) terms[n] = terms[left - 1];
  }
  m->scratch_top = top;
  return list;
}

static Statement finite_part(Machine *m, Var *x) {
  if (x->min > MAX_VALUE || x->max < -MAX_VALUE) representation_error(m, "domain_value");
  if (x->min > INF)
    return (Statement){x, AT_MOST, lesser(x->min + FIRST_REACH + labs(x->min), MAX_VALUE)};
  int64_t near = lesser(x->max, 0);
  return (Statement){x, AT_LEAST, greater(2 * near - FIRST_REACH, -MAX_VALUE)};
}

Statement first_branch(Machine *m, Branching branching, Var *x) {
  if (unlikely(x->max >= FIRST_ATOM))
    return (Statement){x, EQUALS,
                       cell_value(head_of(ordered_values(m, x, direction_of(branching))))};
  if (unlikely(!is_bounded(x))) return finite_part(m, x);
  int64_t half = (x->min + x->max) >> 1;
  Claim claim = branching >= NOT_LEAST ? DIFFERS : EQUALS;
  switch (branching) {
  case LEAST_VALUE:
  case NOT_LEAST: return (Statement){x, claim, x->min};
  case GREATEST_VALUE:
  case NOT_GREATEST: return (Statement){x, claim, x->max};
  case RANDOM_VALUE:
  case NOT_RANDOM: return (Statement){x, claim, random_value(m, x)};
  case MEDIAN_VALUE:
  case NOT_MEDIAN: return (Statement){x, claim, nth_value(x, (domain_size(x) - 1) / 2)};
  case MIDDLE_VALUE: return (Statement){x, claim, middle_value(x)};
  case UPPER_HALF: return (Statement){x, AT_LEAST, half + 1};
  case RANDOM_PART: return (Statement){x, AT_MOST, lesser(random_value(m, x), x->max - 1)};
  case FIRST_RANGE: return (Statement){x, AT_MOST, has_holes(x) ? range_end(x, x->min) : half};
  default: return (Statement){x, AT_MOST, half};
  }
}
