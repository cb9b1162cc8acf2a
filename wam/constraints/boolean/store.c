// Posting Boolean constraints, and keeping their records up to date.
#include "constraints/boolean/problem.h"
#include "constraints/domains/change.h"
#include "core/procedure.h"
#include "prolog/terms/walk.h"

static Cell sat_goal(Machine *m, Cell formula) {
  return TERM(m, ":", ATOM("clpb"), TERM(m, "sat", formula));
}

static Cell posted_formula(const Formulas *f) { return argument(argument(f->delay.goal, 1), 0); }

static Cell both(Machine *m, Cell one, Cell other) {
  return one == make_int(1) ? other : other == make_int(1) ? one : TERM(m, "*", one, other);
}

static bool is_watched_by(const Var *x, const Delay *watcher) {
  FOR_WATCHERS(d, x, ON_IDENTITY) {
    if (d == watcher) return true;
  }
  return false;
}

static Cell symbols_term(const Problem *p) {
  if (!p->count) return NIL;
  Cell term = new_compound(p->m, FUNCTOR("symbols", 2 * (size_t)p->count));
  for (uint32_t n = 0; n < p->count; n++) {
    arguments_of(term)[n] = p->symbols[n].term;
    arguments_of(term)[p->count + n] = make_int(p->symbols[n].serial);
  }
  return term;
}

// The record takes the place of all that the problem has gathered, with a new formula and diagram.
static void update(Problem *p, Formulas *f, Cell formula, Packed packed) {
  Machine *m = p->m;
  Cell all = posted_formula(f);
  for (size_t n = 0; n < COUNT(&p->records, Formulas *); n++) {
    Formulas *other = ITEMS(&p->records, Formulas *)[n];
    if (other == f) continue;
    all = both(m, all, posted_formula(other));
    kill_delay(m, &other->delay);
  }
  all = both(m, all, formula);
  if (all != posted_formula(f)) set_cell(m, &f->delay.goal, sat_goal(m, all));

  size_t bytes = ((size_t)packed.root + 1) * sizeof(Test);
  Word *data = new_box(m, BOX_DATA, 0, 1 + WORDS(bytes));
  *data = packed.root;
  memcpy(data + 1, packed.nodes, bytes);
  trail_link(m, &f->data);
  f->data = data;
  set_cell(m, f->symbols, symbols_term(p));
  for (const Symbol *s = p->symbols; s < p->symbols + p->count; s++)
    if (is_var(s->term) && !is_watched_by(cell_var(s->term), &f->delay))
      watch(m, &f->delay, cell_var(s->term), ON_IDENTITY, 0);
}

static Status run_formulas(Machine *m, Delay *d) {
  Problem p = open_problem(m, NIL, (Formulas *)d);
  if (!is_satisfiable(&p, p.store)) return CONFLICT;
  Packed packed = pack(&p.diagrams, p.store);
  update(&p, (Formulas *)d, make_int(1), packed);
  if (p.store == ALWAYS) return ENTAILED;
  if (!draw_consequences(&p, p.store, packed)) return CONFLICT;
  for (const Symbol *s = p.symbols; s < p.symbols + p.count; s++)
    if (deref(s->term) != s->term) return NOT_AT_FIXPOINT;
  return AT_FIXPOINT;
}

// A simple diagram reads better than the formulas that led to it.
static Cell show_formulas(Machine *m, const Delay *d) {
  enum { FEW_NODES = 16 };
  const Formulas *f = (const Formulas *)d;
  Packed packed = diagram_of(f);
  if (packed.root == ALWAYS) return 0;
  Cell plain = packed.root < FEW_NODES ? formula_of(m, packed, arguments_of(*f->symbols), true) : 0;
  return plain ? sat_goal(m, plain) : d->goal;
}

const DelayClass formulas_class = {.name = "sat",
                                   .level = COSTLY,
                                   .run = run_formulas,
                                   .opaque = true,
                                   .meddles = true,
                                   .show = show_formulas};

static Formulas *new_record(Machine *m) {
  Formulas *f = NEW_DELAY(m, &formulas_class, sat_goal(m, make_int(1)), Formulas, 2);
  f->symbols = box_term(m, NIL);
  return f;
}

// The one with the most symbols, which has the fewest left to watch.
static Formulas *largest_record(const Problem *p) {
  Formulas *largest = NULL;
  for (size_t n = 0; n < COUNT(&p->records, Formulas *); n++) {
    Formulas *f = ITEMS(&p->records, Formulas *)[n];
    if (!largest || symbol_count(f) > symbol_count(largest)) largest = f;
  }
  return largest;
}

// Each variable gets the domain 0..1, which may bind it.
static bool make_boolean(Machine *m, Cell formula) {
  Buffer variables = variables_of(m, formula);
  for (size_t n = 0; n < COUNT(&variables, Cell); n++)
    if (!set_bounds(m, var_of(m, deref(ITEMS(&variables, Cell)[n])), 0, 1)) return false;
  return true;
}

// A variable under a quantifier may be bound later, so such a formula is not kept as it was
// written.
BUILTIN(sat, "$sat(+Formula)", "Posts sat/1.") {
  m->builtin = find_procedure(m, ATOM("clpb"), FUNCTOR("sat", 1));
  if (!make_boolean(m, a[0])) return false;
  Problem p = open_problem(m, a[0], NULL);
  Node own = read_formula(&p, a[0]), all = conjunction(&p.diagrams, p.store, own);
  if (!is_satisfiable(&p, all)) return false;
  Cell kept = all == p.store ? make_int(1) : a[0];
  if (p.quantifies && all != p.store)
    kept = formula_of(m, pack(&p.diagrams, own), arguments_of(symbols_term(&p)), false);
  Formulas *old = largest_record(&p), *f = old ? old : new_record(m);
  Packed packed = pack(&p.diagrams, all);
  update(&p, f, kept, packed);
  if (!old) OBSERVE(m, EVENT_POST, .delay = &f->delay);
  return draw_consequences(&p, all, packed);
}
