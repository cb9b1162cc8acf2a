// Domains as terms: reading them, and writing them back.
#include "constraints/domains/change.h"
#include "constraints/domains/concepts.h"
#include "core/errors.h"
#include "core/terms/atom_roots.h"

static int64_t need_bound_value(Machine *m, Cell bound, Cell domain) {
  if (is_var(bound)) instantiation_error(m);
  if (bound == ATOM("inf")) return INF;
  if (bound == ATOM("sup")) return SUP;
  if (!is_integer(bound)) domain_error(m, "clpfd_domain", domain);
  if (is_int(bound)) return int_of(bound);
  if (!identical(m, bound, make_integer(m, MAX_VALUE + 1))) representation_error(m, "domain_value");
  return MAX_VALUE + 1;
}

static Range need_range(Machine *m, Cell part, bool listed, Cell domain) {
  if (listed && is_atom(part)) return (Range){cell_value(hold_value(m, part)), cell_value(part)};
  bool pair = has_functor(part, FUNCTOR("..", 2));
  int64_t low = need_bound_value(m, pair ? argument(part, 0) : part, domain);
  int64_t high = need_bound_value(m, pair ? argument(part, 1) : part, domain);
  if (low == SUP || high == INF) domain_error(m, "clpfd_domain", domain);
  if (low == -MAX_VALUE - 1 || high == MAX_VALUE + 1) // an outer stretch comes whole or not at all
    representation_error(m, "domain_value");
  return (Range){low, high};
}

typedef struct {
  Cell term;
  bool listed; // inside a list or braces, where an atom is a value
} Piece;

Range *need_domain(Machine *m, Cell domain, size_t *count) {
  Buffer ranges = {0}, todo = {0};
  size_t steps = m->H - (Cell *)m->heap.base + 1;
  PUSH(m, &todo, Piece, {domain = deref(domain), false});
  while (todo.length) {
    Piece piece = POP(&todo, Piece);
    Cell term = piece.term;
    if (!steps--) domain_error(m, "clpfd_domain", domain); // it is cyclic
    if (is_pair(term) || term == NIL) {
      if (term == NIL && piece.listed) PUSH(m, &ranges, Range, need_range(m, NIL, true, domain));
      size_t length;
      const Cell *items = need_list(m, term, &length);
      while (length--) PUSH(m, &todo, Piece, {items[length], true});
    } else if (has_functor(term, FUNCTOR("{}", 1))) {
      PUSH(m, &todo, Piece, {argument(term, 0), true});
    } else if (has_functor(term, FUNCTOR("\\/", 2)) ||
               (piece.listed && has_functor(term, FUNCTOR(",", 2)))) {
      PUSH(m, &todo, Piece, {argument(term, 1), piece.listed});
      PUSH(m, &todo, Piece, {argument(term, 0), piece.listed});
    } else if (piece.listed && is_atom(term) && is_concept(m, term)) {
      size_t length;
      const Range *leaves = concept_leaves(m, term, &length);
      buffer_append(m, &ranges, (Text){(const char *)leaves, length * sizeof *leaves});
    } else {
      PUSH(m, &ranges, Range, need_range(m, term, piece.listed, domain));
    }
  }
  *count = normalize_ranges(ITEMS(&ranges, Range), COUNT(&ranges, Range));
  return ITEMS(&ranges, Range);
}

Cell limit_term(Machine *m, int64_t value) {
  if (value >= FIRST_ATOM) return value_cell(value);
  return value == INF ? ATOM("inf") : value == SUP ? ATOM("sup") : make_integer(m, value);
}

static Cell range_term(Machine *m, Range range) {
  if (range.low == range.high) return make_int(range.low);
  return TERM(m, "..", limit_term(m, range.low), limit_term(m, range.high));
}

// The integers as ranges, then the atoms in standard order.
static Cell mixed_domain_term(Machine *m, const Range *ranges, size_t count) {
  size_t integers = 0, atoms;
  while (ranges[integers].low < FIRST_ATOM) integers++;
  Var *names = new_var(m, -UNLIMITED, UNLIMITED);
  keep_ranges(m, names, ranges + integers, count - integers);
  const Cell *terms = domain_terms(m, names, &atoms);
  Cell list = make_list(m, terms, atoms, NIL);
  while (integers--) list = make_pair(m, range_term(m, ranges[integers]), list);
  return list;
}

Cell domain_term(Machine *m, const Var *x) {
  if (x->max == UNLIMITED) instantiation_error(m); // it has all but a few atoms
  size_t count;
  const Range *ranges = domain_ranges(m, x, &count);
  if (x->max >= FIRST_ATOM) return mixed_domain_term(m, ranges, count);
  Cell term = range_term(m, ranges[0]);
  for (size_t n = 1; n < count; n++) term = TERM(m, "\\/", term, range_term(m, ranges[n]));
  return term;
}
