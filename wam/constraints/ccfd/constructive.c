// Constructive disjunction: a value stays only if one of the disjuncts allows it.
//
// Each disjunct is posted once, on private copies of its variables. A run narrows the copies to
// the originals, lets the disjunct propagate with a wake list of its own, so that a conflict ends
// that disjunct alone, and then narrows each original to the union of its copies.
//
// Links: the originals, and then the copies, disjunct by disjunct.
#include "constraints/ccfd/combinators.h"
#include "core/errors.h"
#include "core/observer.h"
#include "core/query.h"
#include "core/terms/seen.h"

// Disjunctions within disjuncts use the C stack. Deeper ones are plain disjunctions.
enum { MAX_NESTING = 32 };

typedef struct {
  size_t depth;
} Nesting;
PART(Nesting, nesting, NULL, NULL)

typedef struct {
  int64_t alive;
  size_t first, end; // its copies, as links
} Disjunct;

typedef struct {
  Reasoning reasoning;
  size_t originals, count;
  Disjunct disjuncts[]; // and then, for each link, the link of its original
} Choices;

INLINE size_t *original_links(const Delay *d) {
  Choices *c = delay_raw(d);
  return (size_t *)(c->disjuncts + c->count);
}

INLINE Var *original_of(const Delay *d, size_t n) { return delay_vars(d)[original_links(d)[n]]; }

typedef struct {
  const Delay *d;
  const Disjunct *disjunct;
  Cell formula; // to be posted, or 0
  bool consistent;
} Trial;

static void propagate_disjunct(Machine *m, void *data) {
  Trial *t = data;
  for (size_t n = t->disjunct->first; n < t->disjunct->end; n++) {
    Var *copy = current_var(m, delay_vars(t->d)[n]), *x = original_of(t->d, n);
    if (!(is_var(var_term(x)) ? keep_domain(m, copy, x, 0) : unify(m, copy->value, x->value)))
      return;
  }
  t->consistent =
      (!t->formula || post_formula(m, t->d->goal, t->formula, known_truth())) && propagate(m);
}

// Who watches the machine sees the disjunction, and nothing of what happens inside it.
static void try_disjunct(Machine *m, Delay *d, Disjunct *disjunct, Cell formula) {
  Trial trial = {d, disjunct, formula, false};
  WakeList outer = m->wake;
  Observer *observer = m->observer, deaf = {.origin = d->origin};
  m->wake = (WakeList){.round = outer.round}, m->observer = observer ? &deaf : NULL;
  nesting(m)->depth++;
  bool quiet = protect(m, propagate_disjunct, &trial);
  nesting(m)->depth--;
  clear_wake_list(m);
  outer.round = m->wake.round;
  m->wake = outer, m->observer = observer;
  if (!quiet) rethrow(m);
  if (!trial.consistent) set_raw(m, &disjunct->alive, false);
}

static bool is_constrained(const Var *x) {
  for (Change change = 0; change < CHANGES; change++)
    FOR_WATCHERS(d, x, change) if (!is_dead(d)) return true;
  return false;
}

// The disjunct has taken nothing from its copies, and never will.
static bool always_holds(const Delay *d, const Disjunct *disjunct) {
  for (size_t n = disjunct->first; n < disjunct->end; n++) {
    const Var *copy = delay_vars(d)[n], *x = original_of(d, n);
    if (!is_var(var_term(x))) continue;
    if (copy->value != tagged(copy, VAR) || copy->min != x->min || copy->max != x->max ||
        (is_bounded(x) || is_word(x) ? domain_size(copy) != domain_size(x) : has_holes(copy)) ||
        is_constrained(copy))
      return false;
  }
  return true;
}

// The last disjunct must hold, so its copies become the originals.
static Status commit(Machine *m, Delay *d, const Disjunct *last) {
  kill_delay(m, d);
  for (size_t n = last->first; n < last->end; n++)
    if (!unify(m, delay_vars(d)[n]->value, original_of(d, n)->value)) return CONFLICT;
  return ENTAILED;
}

typedef struct {
  size_t copies;
  uint64_t bits; // for an original that is a word
  Buffer ranges; // for any other
} Union;

static void add_to_union(Machine *m, Union *u, const Var *x, const Var *copy, Reasoning reasoning) {
  u->copies += has_domain(copy);
  if (is_word(x)) {
    u->bits |= domain_window(copy, x->min);
  } else if (reasoning == BY_INTERVALS && copy->max < FIRST_ATOM) {
    PUSH(m, &u->ranges, Range, {copy->min, copy->max});
  } else {
    size_t count;
    const Range *ranges = domain_ranges(m, copy, &count);
    for (size_t n = 0; n < count; n++) PUSH(m, &u->ranges, Range, ranges[n]);
  }
}

// Atoms have no order that a program could rely on, and so no bounds.
static bool keep_union(Machine *m, Var *x, Union *u, Reasoning reasoning) {
  if (is_word(x))
    return reasoning == BY_DOMAINS || x->max >= FIRST_ATOM
               ? keep_bits(m, x, u->bits)
               : set_bounds(m, x, x->min + lowest_bit(u->bits), x->min + highest_bit(u->bits));
  Range *ranges = ITEMS(&u->ranges, Range);
  size_t count = normalize_ranges(ranges, COUNT(&u->ranges, Range));
  if (reasoning == BY_DOMAINS || ranges[count - 1].high >= FIRST_ATOM)
    return keep_ranges(m, x, ranges, count);
  return set_bounds(m, x, ranges[0].low, ranges[count - 1].high);
}

// Only a variable that occurs in every live disjunct can lose a value.
static bool generalize(Machine *m, const Delay *d, size_t alive) {
  const Choices *c = delay_raw(d);
  Union *unions = scratch_zeroed(m, c->originals * sizeof *unions);
  Reasoning reasoning = alive == 1 ? BY_DOMAINS : c->reasoning;
  for (const Disjunct *one = c->disjuncts; one < c->disjuncts + c->count; one++)
    for (size_t n = one->first; one->alive && n < one->end; n++)
      add_to_union(m, &unions[original_links(d)[n]], original_of(d, n),
                   current_var(m, delay_vars(d)[n]), reasoning);
  for (size_t n = 0; n < c->originals; n++)
    if (unions[n].copies == alive && !keep_union(m, delay_vars(d)[n], &unions[n], reasoning))
      return false;
  return true;
}

static bool is_stale(Machine *m, const Delay *d, const Disjunct *disjunct) {
  for (size_t n = disjunct->first; n < disjunct->end; n++) {
    const Var *copy = current_var(m, delay_vars(d)[n]), *x = original_of(d, n);
    if (is_word(copy) ? copy->bits & ~domain_window(x, copy->min)
                      : copy->min < x->min || copy->max > x->max || has_holes(x))
      return true;
    if (!is_fixed(x) && !is_var(var_term(x))) return true;
  }
  return false;
}

static Status run_constructive(Machine *m, Delay *d) {
  Choices *c = delay_raw(d);
  const Disjunct *last = NULL;
  size_t alive = 0;
  for (Disjunct *one = c->disjuncts; one < c->disjuncts + c->count; one++) {
    if (one->alive && is_stale(m, d, one)) try_disjunct(m, d, one, 0);
    if (!one->alive) continue;
    if (always_holds(d, one)) return ENTAILED;
    alive++, last = one;
  }
  if (!alive) return CONFLICT;
  if (alive == 1 && !m->learner) return commit(m, d, last); // no reason could tell of that
  return fixpoint_if(generalize(m, d, alive));
}

// The copies are its own affair.
static Var *const *originals_of(Machine *m __attribute__((unused)), const Delay *d, size_t *count) {
  *count = ((Choices *)delay_raw(d))->originals;
  return delay_vars(d);
}

// Returns a record whose copies have no domains yet, and renames the formulas.
static Delay *new_constructive(Machine *m, Cell goal, Cell *formulas, size_t count) {
  static const DelayClass constructive = {.name = "constructive_disjunction",
                                          .level = COSTLY,
                                          .run = run_constructive,
                                          .scope = originals_of,
                                          .meddles = true,
                                          .module = "clpfd",
                                          .exact = true};
  Buffer renamed = {0};
  size_t *ends = scratch_alloc(m, (count + 1) * sizeof *ends), originals = 0;
  for (size_t n = 0; n < count; n++) {
    formulas[n] = rename_variables(m, formulas[n], &renamed);
    ends[n] = COUNT(&renamed, Renamed);
  }
  const Renamed *pairs = ITEMS(&renamed, Renamed);
  size_t copies = COUNT(&renamed, Renamed);
  SeenTable places = {0};
  for (size_t n = 0; n < copies; n++) {
    Cell *place = seen_entry(m, &places, pairs[n].original);
    if (!*place) *place = ++originals;
  }
  size_t links = originals + copies, bytes = sizeof(Choices) + count * sizeof(Disjunct);
  Delay *d = new_delay(m, &constructive, goal, links, WORDS(bytes) + links);
  Choices *c = delay_raw(d);
  c->originals = originals, c->count = count;
  for (size_t n = 0; n < count; n++)
    c->disjuncts[n] = (Disjunct){true, originals + (n ? ends[n - 1] : 0), originals + ends[n]};
  for (size_t n = 0; n < copies; n++) {
    size_t place = original_links(d)[originals + n] =
        *seen_entry(m, &places, pairs[n].original) - 1;
    delay_vars(d)[place] = var_of(m, deref(pairs[n].original));
    delay_vars(d)[originals + n] = var_of(m, pairs[n].copy);
  }
  return d;
}

bool post_constructive(Posting *p, Cell formula, Reasoning reasoning, BoolLiteral truth) {
  Machine *m = p->m;
  size_t count;
  Cell *formulas = need_list(m, argument(formula, 0), &count);
  if (!is_true(truth) || nesting(m)->depth == MAX_NESTING) {
    plan(p, TERM(m, "#", make_int(1), argument(formula, 0), ATOM("*")), truth);
    return true;
  }
  Delay *d = new_constructive(m, p->goal, formulas, count);
  Choices *c = delay_raw(d);
  c->reasoning = reasoning;
  watch_all(m, d, c->originals, ON_DOMAIN);
  OBSERVE(m, EVENT_POST, .delay = d); // first, so that the disjuncts' records get its origin
  for (size_t n = 0; n < count; n++) try_disjunct(m, d, &c->disjuncts[n], formulas[n]);
  schedule(m, d);
  return true;
}
