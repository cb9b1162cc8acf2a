// Questions about the Boolean store, which leave it as it is.
#include "constraints/boolean/problem.h"
#include "core/procedure.h"
#include "prolog/arithmetic/function.h"

static Problem open_question(Machine *m, Cell functor, Cell term) {
  m->builtin = find_procedure(m, ATOM("clpb"), functor);
  return open_problem(m, term, NULL);
}

BUILTIN(taut, "$taut(+Formula, -Truth)", "Does the work of taut/2.") {
  Problem p = open_question(m, FUNCTOR("taut", 2), a[0]);
  Node both = conjunction(&p.diagrams, p.store, read_formula(&p, a[0]));
  return (both == p.store || !is_satisfiable(&p, both)) &&
         unify(m, a[1], make_int(both == p.store));
}

static Cell doubled(Machine *m, Cell count, uint32_t times) {
  if (is_int(count) && times < 60) return rational_product(m, count, make_int((int64_t)1 << times));
  return big_with_count(m, mpz_mul_2exp, exact(count), times).rational;
}

// The named variables above a node's level.
INLINE uint32_t rank_of(const Problem *p, const uint32_t *ranks, const Test *test) {
  return ranks[test->level < p->count ? test->level : p->count];
}

BUILTIN(sat_count, "$sat_count(+Formula, -Count)", "Does the work of sat_count/2.") {
  Problem p = open_question(m, FUNCTOR("sat_count", 2), a[0]);
  Node both = conjunction(&p.diagrams, p.store, read_formula(&p, a[0]));
  Packed packed = pack(&p.diagrams, named_part(&p, both));
  uint32_t *ranks = scratch_alloc(m, (p.count + 1) * sizeof *ranks);
  ranks[0] = 0;
  for (uint32_t n = 0; n < p.count; n++)
    ranks[n + 1] = ranks[n] + (p.symbols[n].named && is_var(p.symbols[n].term));
  Cell *counts = scratch_alloc(m, (packed.root + LEAVES) * sizeof *counts);
  counts[NEVER] = make_int(0), counts[ALWAYS] = make_int(1);
  for (Node n = LEAVES; n <= packed.root; n++) {
    const Test *test = &packed.nodes[n];
    counts[n] = make_int(0);
    for (int side = 0; side < 2; side++) {
      uint32_t unasked =
          rank_of(&p, ranks, &packed.nodes[test->child[side]]) - ranks[test->level] - 1;
      counts[n] = rational_sum(m, counts[n], doubled(m, counts[test->child[side]], unasked));
    }
  }
  return unify(m, a[1],
               doubled(m, counts[packed.root], rank_of(&p, ranks, &packed.nodes[packed.root])));
}

// What a solution must lose against the best value of each variable alone, or 0 if there is none.
static Cell least_loss(Machine *m, Packed packed, const Cell *weights) {
  Cell *losses = scratch_alloc(m, (packed.root + LEAVES) * sizeof *losses);
  losses[NEVER] = 0, losses[ALWAYS] = make_int(0);
  for (Node n = LEAVES; n <= packed.root; n++) {
    const Test *test = &packed.nodes[n];
    Cell weight = weights[test->level];
    Cell low = losses[test->child[0]], high = losses[test->child[1]];
    if (low && rational_sign(weight) > 0) low = rational_sum(m, low, weight);
    if (high && rational_sign(weight) < 0) high = rational_difference(m, high, weight);
    losses[n] = !high || (low && compare_rationals(low, high) < 0) ? low : high;
  }
  return losses[packed.root];
}

BUILTIN(sat_maximum, "$sat_maximum(+Weights, +Variables, -Maximum)",
        "Maximum is the greatest sum of the weights of the variables that are 1 in a solution.") {
  Problem p = open_question(m, FUNCTOR("weighted_maximum", 3), a[1]);
  size_t count, given;
  const Cell *own = need_list(m, a[0], &given), *variables = need_list(m, a[1], &count);
  if (given != count) return false;
  Cell *weights = scratch_alloc(m, p.count * sizeof *weights), ideal = make_int(0);
  for (uint32_t n = 0; n < p.count; n++) weights[n] = make_int(0);
  for (size_t n = 0; n < count; n++) {
    if (!is_integer(need_bound(m, own[n]))) type_error(m, "integer", own[n]);
    Cell *total = is_var(variables[n]) ? &weights[level_of(&p, variables[n])] : &ideal;
    if (variables[n] != make_int(0)) *total = rational_sum(m, *total, own[n]);
  }
  for (uint32_t n = 0; n < p.count; n++)
    if (rational_sign(weights[n]) > 0) ideal = rational_sum(m, ideal, weights[n]);
  Cell loss = least_loss(m, pack(&p.diagrams, named_part(&p, p.store)), weights);
  return loss && unify(m, a[2], rational_difference(m, ideal, loss));
}
