// The first-fail principle (section 9.3).
#include "constraints/domains/domain.h"
#include "constraints/search/selection.h"
#include "core/builtin.h"

// Constraints are counted only to break a tie.
static size_t most_constrained(const Cell *variables, size_t count) {
  uint64_t least = INFINITE_SIZE;
  size_t best = 0, ties = 0, most = 0;
  for (size_t n = 0; n < count; n++) {
    uint64_t size = domain_size(cell_var(variables[n]));
    if (size < least) least = size, best = n, ties = 0;
    ties += size == least;
  }
  for (size_t n = best; n < count && ties > 1; n++) {
    const Var *x = cell_var(variables[n]);
    size_t active = domain_size(x) == least ? count_constraints(x, true) : 0;
    if (active > most) most = active, best = n;
  }
  return best;
}

BUILTIN(deleteffc, "deleteffc(-Variable, +List, -Rest)",
        "Variable has the smallest domain in List, and of those the most live constraints. Rest "
        "holds the other variables. Of a list of constants alone it gives the first.") {
  size_t length, count = 0;
  Cell *terms = need_list(m, a[1], &length);
  for (size_t n = 0; n < length; n++) {
    if (is_compound(terms[n])) type_error(m, "atomic", terms[n]);
    if (!is_var(terms[n])) continue;
    if (!is_domain_variable(terms[n])) instantiation_error(m);
    terms[count++] = terms[n];
  }
  if (!length) return false;
  size_t best = most_constrained(terms, count);
  Cell later = count ? make_list(m, terms + best + 1, count - best - 1, NIL) : NIL;
  return unify(m, a[0], terms[best]) && unify(m, a[2], make_list(m, terms, best, later));
}
