// The built-ins that read the arguments of all_different/1, element/3, zcompare/3 and chain/2.
#include "constraints/clpfd/formula.h"
#include "constraints/propagators/blame.h"
#include "constraints/propagators/post.h"
#include "core/builtin.h"

static Var **list_vars(Machine *m, Cell list, size_t *count) {
  const Cell *items = need_list(m, list, count);
  Var **vars = scratch_alloc(m, *count * sizeof *vars);
  for (size_t n = 0; n < *count; n++) vars[n] = var_of(m, deref(items[n]));
  return vars;
}

BUILTIN(all_different, "all_different(+Vars)",
        "The variables differ: the value of a bound one leaves the domains of the others.") {
  size_t count;
  Var **vars = list_vars(m, a[0], &count);
  return post_all_different(m, TERM(m, "all_different", a[0]), vars, count);
}

// Atoms pass if the list is about them, so that a FIDO program can import library(clpfd).
BUILTIN(different_integers, "$all_different(+Goal, +Vars)",
        "As all_different/1, but a variable without a domain is an integer.") {
  blame(m, a[0]);
  size_t count, integers = 0, symbolic = 0;
  const Cell *items = need_list(m, a[1], &count);
  for (size_t n = 0; n < count; n++) {
    symbolic += is_domain_variable(items[n]) && cell_var(items[n])->max >= FIRST_ATOM;
    integers += !is_atom(items[n]);
  }
  for (size_t n = 0; n < count && integers && !symbolic; n++)
    if (!integer_var(m, items[n])) return false;
  Var **vars = list_vars(m, a[1], &count);
  return post_all_different(m, a[0], vars, count);
}

BUILTIN(element, "$element(+Goal, ?Index, +List, ?Value)", "Posts element/3.") {
  blame(m, a[0]);
  size_t count, integers = 0;
  const Cell *items = need_list(m, a[2], &count);
  Var *index = integer_var(m, a[1]), *value = integer_var(m, a[3]);
  if (!index || !value) return false;
  int64_t *values = scratch_alloc(m, count * sizeof *values);
  for (; integers < count && is_int(items[integers]) && is_value(items[integers]); integers++)
    values[integers] = int_of(items[integers]);
  if (integers == count) return post_lookup(m, a[0], index, values, count, value);
  Var **vars = integer_vars(m, a[2], &count);
  return vars && post_element(m, a[0], index, vars, count, value);
}

BUILTIN(zcompare, "$zcompare(+Goal, -Order, ?A, ?B)", "Posts zcompare/3.") {
  blame(m, a[0]);
  Addend addends[3] = {{1, exact_var(m, a[2])}, {-1, exact_var(m, a[3])}};
  if (!addends[0].var || !addends[1].var) return false;
  Var *difference = sum_var(m, a[0], (Linear){addends, 2, 0, IS_EQUAL});
  return difference && is_var(deref(a[1])) &&
         post_order(m, a[0], var_of(m, deref(a[1])), difference);
}

BUILTIN(sweep_chain, "$sweep_chain(+Vars, +Gap)", "Narrows the bounds of a rising chain.") {
  size_t count;
  const Cell *items = need_list(m, a[0], &count);
  Var **vars = scratch_alloc(m, count * sizeof *vars);
  for (size_t n = 0; n < count; n++) {
    vars[n] = exact_var(m, items[n]);
    if (!vars[n]) return false;
  }
  separate(m, vars, count);
  return sweep_chain(m, vars, count, need_natural(m, a[1]) > 0);
}
