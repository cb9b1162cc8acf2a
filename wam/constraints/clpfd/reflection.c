// Giving variables domains, and reading them back, as library(clpfd) does.
#include "constraints/clpfd/formula.h"
#include "constraints/clpfd/ranges.h"
#include "constraints/search/selection.h"
#include "core/builtin.h"

static bool restrict_to(Machine *m, Cell term, Cell domain, const Range *ranges, size_t count) {
  if (tag_of(term) == REF && count == 1) {
    bind_ref(m, term, new_var(m, ranges->low, ranges->high)->value);
    return true;
  }
  Var *x = member_var(m, term, domain);
  return x && keep_ranges(m, x, ranges, count);
}

static bool is_huge(Cell term) { return is_integer(term) && !is_value(term); }

// No domain can end at a huge integer, so such an end of an interval becomes a constraint.
static Cell without_huge_ends(Machine *m, Cell interval, const Cell *vars, size_t count) {
  Cell ends[] = {argument(interval, 0), argument(interval, 1)};
  for (size_t end = 0; end < 2; end++) {
    if (!is_huge(ends[end])) continue;
    for (size_t n = 0; n < count; n++) {
      if (!exact_var(m, vars[n])) return 0;
      Cell goal = end ? TERM(m, "#=<", vars[n], ends[1]) : TERM(m, "#>=", vars[n], ends[0]);
      if (!post_formula(m, goal, goal, known_truth())) return 0;
    }
    ends[end] = end ? ATOM("sup") : ATOM("inf");
    interval = TERM(m, "..", ends[0], ends[1]);
  }
  return interval;
}

BUILTIN(ins, "$ins(+Goal, +Vars, +Domain)", "Posts ins/2.") {
  blame(m, a[0]);
  size_t count, range_count;
  const Cell *vars = need_list(m, a[1], &count);
  if (is_indexical_range(m, a[2])) {
    for (size_t n = 0; n < count; n++)
      if (!post_range(m, vars[n], a[2])) return false;
    return true;
  }
  if (has_functor(a[2], FUNCTOR("..", 2))) a[2] = without_huge_ends(m, a[2], vars, count);
  if (!a[2]) return false;
  const Range *ranges = need_domain(m, a[2], &range_count);
  for (size_t n = 0; n < count; n++)
    if (!restrict_to(m, deref(vars[n]), a[2], ranges, range_count)) return false;
  return true;
}

// The Var of a variable that has a domain, or NULL for any other variable or an integer.
static const Var *domain_of(Machine *m, Cell goal) {
  Cell term = argument(need_callable(m, goal), 0);
  if (is_domain_variable(term)) return cell_var(term);
  if (is_var(term) || is_integer(term)) return NULL;
  blame(m, goal);
  type_error(m, "integer", term);
}

BUILTIN(bounds, "$fd_bounds(+Goal, -Inf, -Sup)", "The bounds of the goal's first argument.") {
  const Var *x = domain_of(m, a[0]);
  Cell term = argument(a[0], 0);
  if (is_integer(term)) return unify(m, a[1], term) && unify(m, a[2], term);
  return unify(m, a[1], limit_term(m, x ? x->min : INF)) &&
         unify(m, a[2], limit_term(m, x ? x->max : SUP));
}

BUILTIN(size, "$fd_size(+Goal, -Size)", "The number of values of the goal's first argument.") {
  const Var *x = domain_of(m, a[0]);
  uint64_t size = x ? domain_size(x) : is_var(argument(a[0], 0)) ? INFINITE_SIZE : 1;
  return unify(m, a[1], size == INFINITE_SIZE ? ATOM("sup") : make_integer(m, (int64_t)size));
}

BUILTIN(domain, "$fd_dom(+Goal, -Domain)", "The domain of the goal's first argument.") {
  const Var *x = domain_of(m, a[0]);
  Cell term = argument(a[0], 0);
  if (x) return unify(m, a[1], domain_term(m, x));
  return unify(m, a[1],
               is_var(term) ? TERM(m, "..", ATOM("inf"), ATOM("sup")) : TERM(m, "..", term, term));
}

BUILTIN(degree, "$fd_degree(+Goal, -Degree)", "The constraints on the goal's first argument.") {
  const Var *x = domain_of(m, a[0]);
  return unify(m, a[1], make_int(x ? (int64_t)count_constraints(x, false) : 0));
}

BUILTIN(has_domain, "$fd_var(@Term)", "Term is a variable with a domain.") {
  return is_domain_variable(a[0]);
}

BUILTIN(is_indexical, "$is_indexical(@Term)", "Term holds a range that reads domains.") {
  return is_indexical_range(m, a[0]);
}

BUILTIN(same_domain, "$same_domain(@Term, -Variable)",
        "Gives a new variable the domain of Term, if that has one.") {
  return !is_domain_variable(a[0]) || keep_domain(m, var_of(m, a[1]), cell_var(a[0]), 0);
}
