// Telling the constraints of library(ccfd) apart.
#include "constraints/ccfd/combinators.h"
#include "core/builtin.h"
#include "core/procedure.h"

bool find_comparison(Cell formula, Comparison *comparison) {
  if (!is_structure(formula) || arity_of(formula) != 2) return false;
  const struct {
    Cell by_domains, by_intervals;
    Relation relation;
    int64_t sign;
  } kinds[] = {
      {ATOM("~="), ATOM("=~"), IS_EQUAL, 1},     {ATOM("~\\="), ATOM("\\=~"), IS_UNEQUAL, 1},
      {ATOM("~=<"), ATOM("=<~"), IS_AT_MOST, 1}, {ATOM("~>="), ATOM(">=~"), IS_AT_MOST, -1},
      {ATOM("~>"), ATOM(">~"), IS_ABOVE, 1},     {ATOM("~<"), ATOM("<~"), IS_ABOVE, -1},
  };
  Cell name = functor_name(functor_of(formula));
  if (name == ATOM("=")) name = ATOM("~=");
  for (size_t n = 0; n < sizeof kinds / sizeof *kinds; n++) {
    if (name != kinds[n].by_domains && name != kinds[n].by_intervals) continue;
    Reasoning reasoning = name == kinds[n].by_domains ? BY_DOMAINS : BY_INTERVALS;
    *comparison = (Comparison){kinds[n].relation, kinds[n].sign, reasoning};
    return true;
  }
  return false;
}

// The formula that this one is short for, or 0.
static Cell expansion(Machine *m, Cell formula) {
  if (formula == ATOM("true")) return make_int(1);
  if (formula == ATOM("false") || formula == ATOM("fail")) return make_int(0);
  if (has_functor(formula, FUNCTOR(",", 2)))
    return TERM(m, "#/\\", argument(formula, 0), argument(formula, 1));
  if (has_functor(formula, FUNCTOR("notin", 2)))
    return TERM(m, "#\\", TERM(m, "in", argument(formula, 0), argument(formula, 1)));
  if (!has_functor(formula, FUNCTOR("ins", 2))) return 0;
  size_t count;
  const Cell *vars = need_list(m, argument(formula, 0), &count);
  Cell all = make_int(1);
  while (count--) all = TERM(m, "#/\\", TERM(m, "in", vars[count], argument(formula, 1)), all);
  return all;
}

bool post_combinator(Posting *p, Cell formula, BoolLiteral truth) {
  Machine *m = p->m;
  Comparison comparison;
  if (find_comparison(formula, &comparison)) return post_primitive(p, formula, comparison, truth);
  if (has_functor(formula, FUNCTOR("#", 3))) return post_cardinality(p, formula, truth);
  if (has_functor(formula, FUNCTOR("domain_or", 1)))
    return post_constructive(p, formula, BY_DOMAINS, truth);
  if (has_functor(formula, FUNCTOR("interval_or", 1)))
    return post_constructive(p, formula, BY_INTERVALS, truth);
  if (has_functor(formula, FUNCTOR("fixed", 1)))
    return post_fixed(m, p->goal, term_to_fix(p, argument(formula, 0)), on_heap(m, truth));
  Cell longer = expansion(m, formula);
  if (!longer) domain_error(m, "clpfd_reifiable_expression", formula);
  plan(p, longer, truth);
  return true;
}

Cell ccfd_goal(Machine *m, Cell goal) {
  m->builtin = find_procedure(m, ATOM("ccfd"), functor_of(need_callable(m, goal)));
  return TERM(m, ":", ATOM("ccfd"), goal);
}

BUILTIN(tell, "$tell(+Constraint)", "Posts a constraint of library(ccfd).") {
  return post_formula(m, ccfd_goal(m, a[0]), a[0], known_truth());
}
