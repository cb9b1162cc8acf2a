// The tableau as constraints, for the library to project (fido/library/linear/projection.pl).
#include "constraints/linear/store.h"
#include "core/terms/seen.h"

// The unknowns of the field's variables in a list, which stand first, and all that is connected.
static Buffer connected(Machine *m, Cell field, Cell list, size_t *targets) {
  Buffer unknowns = {0};
  size_t count;
  const Cell *terms = need_list(m, list, &count);
  for (size_t n = 0; n < count; n++) {
    Unknown *u = find_unknown(terms[n]);
    if (u && u->field == field) add_unknown(m, &unknowns, u);
  }
  *targets = COUNT(&unknowns, Entry);
  add_connected(m, &unknowns, 0);
  return unknowns;
}

BUILTIN(linear_neighbours, "$linear_neighbours(+Field, +Variables, -Others)",
        "Others are the further variables that linear constraints connect with these.") {
  size_t targets;
  Buffer unknowns = connected(m, a[0], a[1], &targets);
  Cell others = NIL;
  for (size_t n = COUNT(&unknowns, Entry); n-- > targets;) {
    const Unknown *u = cell_unknown(ITEMS(&unknowns, Entry)[n].unknown);
    if (is_var(deref(u->variable)) && !is_settled(u)) others = make_pair(m, u->variable, others);
  }
  return unify(m, a[2], others);
}

// Pivots until the row of each basic target names only earlier targets (section 10.5 of Jaffar
// and Maher's survey).
static void solve_targets(Machine *m, const Entry *unknowns, size_t targets, SeenTable *ranks) {
  char *top = m->scratch_top;
  for (size_t n = 0; n < targets; n++, m->scratch_top = top) {
    Unknown *target = cell_unknown(unknowns[n].unknown), *entering = NULL;
    if (!is_basic(target)) continue;
    Cell latest = n;
    FOR_ENTRIES(e, row_of(target)) {
      Unknown *u = cell_unknown(e->unknown);
      Cell rank = *seen_entry(m, ranks, e->unknown);
      if (latest >= targets ? rank >= targets && int_of(u->uses) < int_of(entering->uses)
                            : rank > latest)
        entering = u, latest = rank;
    }
    if (entering) pivot(m, column_of(m, entering), target, false);
  }
}

// An unknown in terms of the nonbasic ones, whose terms are in the factors of `unknowns`.
static Cell expression_of(Machine *m, const Unknown *u, const Entry *unknowns) {
  if (!is_basic(u)) return unknowns[int_of(u->place)].factor;
  Cell sum = u->point.value;
  FOR_ENTRIES(e, row_of(u)) {
    const Unknown *named = cell_unknown(e->unknown);
    Cell change = TERM(m, "-", unknowns[int_of(named->place)].factor, named->point.value);
    sum = TERM(m, "+", sum, TERM(m, "*", change, over(m, e->factor, row_of(u)->scale)));
  }
  return sum;
}

static Cell add_limits(Machine *m, const Unknown *u, const Entry *unknowns, Cell list) {
  if (is_settled(u) || (u->limit[BELOW] == NIL && u->limit[ABOVE] == NIL && u->excluded == NIL))
    return list;
  Cell sum = expression_of(m, u, unknowns);
  for (Side side = BELOW; side <= ABOVE; side++) {
    if (u->limit[side] == NIL) continue;
    Cell sides[] = {sum, u->limit[side]};
    Cell functor = is_strict(u, side) ? FUNCTOR(">", 2) : FUNCTOR(">=", 2);
    list = make_pair(m, make_compound(m, functor, (Cell[]){sides[side], sides[!side]}), list);
  }
  for (Cell values = u->excluded; values != NIL; values = tail_of(values))
    list = make_pair(m, TERM(m, "=\\=", sum, head_of(values)), list);
  return list;
}

BUILTIN(linear_system, "$linear_system(+Field, +Targets, -Equations, -Limits)",
        "Equations give some Targets by earlier ones. Limits, with >, >= and =\\=, are the rest of "
        "their constraints, over the other Targets and new variables.") {
  size_t targets;
  Buffer buffer = connected(m, a[0], a[1], &targets);
  Entry *unknowns = ITEMS(&buffer, Entry);
  size_t count = COUNT(&buffer, Entry);
  SeenTable ranks = {0};
  for (size_t n = 0; n < count; n++) *seen_entry(m, &ranks, unknowns[n].unknown) = n;
  solve_targets(m, unknowns, targets, &ranks);
  for (size_t n = 0; n < count; n++) {
    Unknown *u = cell_unknown(unknowns[n].unknown);
    u->place = make_int((int64_t)n);
    unknowns[n].factor = n < targets ? u->variable : new_variable(m);
  }
  Cell equations = NIL, limits = NIL;
  for (size_t n = count; n--;) {
    const Unknown *u = cell_unknown(unknowns[n].unknown);
    if (n < targets && is_basic(u))
      equations = make_pair(m, TERM(m, "=", u->variable, expression_of(m, u, unknowns)), equations);
    limits = add_limits(m, u, unknowns, limits);
  }
  return unify(m, a[2], equations) && unify(m, a[3], limits);
}
