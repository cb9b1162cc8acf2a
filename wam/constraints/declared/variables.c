// The built-ins that make domain variables and look at them.
#include "constraints/declared/variables.h"

#include "constraints/declared/memo.h"
#include "constraints/domains/concepts.h"
#include "core/builtin.h"
#include "core/terms/record.h"
#include "core/trail.h"

typedef struct {
  size_t count;
  const Range *ranges;
  uint64_t version; // of the hierarchy of concepts
} Domain;

static Domain read_domain(Machine *m, Cell term) {
  Domain domain = {.version = hierarchy_version(m)};
  domain.ranges = need_domain(m, term, &domain.count);
  return domain;
}

static Domain literal_domain(Machine *m, Literal *literal) {
  const Domain *cached = literal->cache;
  if (likely(cached && cached->version == hierarchy_version(m))) return *cached;
  Cell *heap = m->H;
  Domain domain = read_domain(m, recall_term(m, literal->record));
  m->H = heap;
  Buffer key = {0};
  PUSH(m, &key, Word, ATOM("domain"));
  PUSH(m, &key, Word, domain.version);
  for (size_t n = 0; n < domain.count; n++) PUSH(m, &key, Range, domain.ranges[n]);
  Domain *kept =
      memo_entry(m, &knowledge_of(m)->lasting, ITEMS(&key, Word), COUNT(&key, Word), sizeof *kept);
  *kept = (Domain){domain.count, (const Range *)memo_key(kept, 2 * domain.count), domain.version};
  literal->cache = kept;
  return *kept;
}

static bool restrict_to(Machine *m, Cell term, Domain domain) {
  term = deref(term);
  if (!domain.count) return false;
  if (tag_of(term) == REF && domain.count == 1 && domain.ranges->low > INF &&
      domain.ranges->high != SUP) {
    bind_ref(m, term, new_var(m, domain.ranges->low, domain.ranges->high)->value);
    return true;
  }
  if (is_var(term)) return keep_ranges(m, var_of(m, term), domain.ranges, domain.count);
  if (is_value(term)) {
    const Range *range = domain.ranges, *last = range + domain.count - 1;
    while (range < last && range->high < cell_value(term)) range++;
    return range->low <= cell_value(term) && cell_value(term) <= range->high;
  }
  Var *x = new_var(m, -UNLIMITED, UNLIMITED);
  return keep_ranges(m, x, domain.ranges, domain.count) && unify(m, x->value, term);
}

bool restrict_to_literal(Machine *m, Cell term, Literal *domain) {
  char *top = m->scratch_top;
  m->builtin = NULL;
  bool consistent = restrict_to(m, term, literal_domain(m, domain));
  m->scratch_top = top;
  return consistent;
}

Cell domain_list(Machine *m, Cell term) {
  term = deref(term);
  if (is_compound(term)) type_error(m, "atomic", term);
  if (!is_var(term)) return make_pair(m, term, NIL);
  if (!is_domain_variable(term)) instantiation_error(m);
  size_t count;
  const Cell *values = domain_terms(m, cell_var(term), &count);
  return make_list(m, values, count, NIL);
}

BUILTIN(domain, "$domain(?X, +Values)", "Is what X:{Values} becomes.") {
  return restrict_to(m, a[0], read_domain(m, a[1]));
}

BUILTIN(define_domain, "define_domain(+Name, ?Variables, +Domain)",
        "Gives a list of variables a domain: Low..High, or a list or {...} of values and such "
        "ranges. Name is for the reader.") {
  size_t count;
  const Cell *terms = need_list(m, a[1], &count);
  Domain domain = read_domain(m, a[2]);
  for (size_t n = 0; n < count; n++) {
    if (is_compound(deref(terms[n]))) type_error(m, "atomic", terms[n]);
    if (!restrict_to(m, terms[n], domain)) return false;
  }
  return true;
}

BUILTIN(domain_list, "domain_list(+X, -Values)",
        "Values are those of the domain variable X in standard order, or [X] for a constant.") {
  return unify(m, a[1], domain_list(m, a[0]));
}

BUILTIN(domvar, "domvar(@Term)", "Term is a variable with a domain.") {
  return is_domain_variable(a[0]);
}
