// Reading facts that mention concepts: as a table of sets, or one tuple at a time.
#include "constraints/declared/concept_facts.h"

#include "constraints/domains/concepts.h"
#include "core/terms/atom_roots.h"
#include "prolog/store/clause.h"
#include "prolog/terms/walk.h"

#define FOR_CLAUSES(link, m, p)                                                                    \
  for (const Link *link = alive_from(clauses_of(m, p)->all.first); link;                           \
       link = alive_from(link->next))

static bool is_concept_fact(Machine *m, const Procedure *p, const Link *link) {
  if (clause_body(link->clause) != ATOM("true")) return false;
  for (size_t n = 0; n < functor_arity(p->functor); n++)
    if (is_concept(m, clause_arguments(link->clause)[n])) return true;
  return false;
}

bool has_concept_facts(Machine *m, Procedure *p) {
  if (!hierarchy_version(m)) return false;
  FOR_CLAUSES(link, m, p) if (is_concept_fact(m, p, link)) return true;
  return false;
}

static ValueSet set_for(Machine *m, Cell term) {
  static const Range all = {INF, UNLIMITED};
  if (is_var(term)) return (ValueSet){(Cell)&all, &all, 1};
  ValueSet set = {term, NULL, 1};
  if (is_concept(m, term)) {
    set.ranges = concept_leaves(m, term, &set.count);
    return set;
  }
  Range *one = scratch_alloc(m, sizeof *one);
  *one = (Range){cell_value(hold_value(m, term)), cell_value(term)};
  return (ValueSet){term, one, 1};
}

static ValueSet intersection(Machine *m, ValueSet a, ValueSet b) {
  Range *common = scratch_alloc(m, (a.count + b.count + 1) * sizeof *common);
  size_t count = 0;
  for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
    Range x = a.ranges[i], y = b.ranges[j];
    common[count] = (Range){greater(x.low, y.low), lesser(x.high, y.high)};
    count += common[count].low <= common[count].high;
    i += x.high <= y.high, j += y.high <= x.high;
  }
  return (ValueSet){(Cell)common, common, count};
}

Table *concept_table(Machine *m, Procedure *p, const Word *first) {
  size_t arity = functor_arity(p->functor), count = clauses_of(m, p)->all.alive;
  ValueSet *sets = scratch_alloc(m, count * arity * sizeof *sets), *row = sets;
  FOR_CLAUSES(link, m, p) {
    if (clause_body(link->clause) != ATOM("true")) return NULL;
    Cell head = argument(recall_clause(m, p, link->clause), 0);
    for (size_t n = 0; n < arity; n++) {
      Cell term = argument(head, n);
      if (!is_value(term) && !is_var(term)) return NULL;
      for (size_t earlier = 0; is_var(term) && earlier < n; earlier++)
        if (argument(head, earlier) == term) return NULL;
      row[n] = set_for(m, term);
      if (first && first[n] != n) row[first[n]] = intersection(m, row[first[n]], row[n]);
    }
    for (size_t n = 0; first && n < arity; n++) row[n] = row[first[n]];
    row += arity;
  }
  return make_set_table(m, sets, count, arity);
}

bool concept_fact_holds(Machine *m, Definition *relation, const Cell *arguments) {
  if (!hierarchy_version(m) || !method_of(m, relation)->has_concepts) return false;
  Procedure *p = resolve_procedure(m, relation->procedure);
  size_t arity = relation->arity;
  for (size_t n = 0; n < arity; n++)
    if (!is_ground(m, arguments[n])) return false;
  FOR_CLAUSES(link, m, p) {
    if (!is_concept_fact(m, p, link)) continue;
    Cell head = argument(recall_clause(m, p, link->clause), 0);
    size_t n = 0;
    for (; n < arity; n++) {
      Cell written = clause_arguments(link->clause)[n];
      if (is_concept(m, written) ? !is_leaf_of(m, written, deref(arguments[n]))
                                 : !unify(m, argument(head, n), arguments[n]))
        break;
    }
    if (n == arity) return true;
  }
  return false;
}
