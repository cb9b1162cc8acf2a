// Finding cores, making them small, and rewriting the cost by them.
#include "constraints/search/cores.h"

#include "constraints/propagators/arithmetic/sums.h"
#include "constraints/search/walk.h"

enum {
  PATIENT_FAILS = 30, // without a core, before lighter and newer terms are assumed too
  TRIES = 2,          // to make a core smaller
  MOST_PARTS = 1 << 18,
};

// The term is weight * sign * a Var, which goes by its number with the learner.
typedef struct {
  uint32_t var;
  int32_t sign;
  int64_t weight;
  int64_t leeway;      // that its assumption leaves it. It grows while cores come easily
  int64_t allowed;     // its greatest value by that assumption. Its least may have risen since
  bool waiting;        // it is new. Cores that are disjoint come first
  uint32_t first, end; // among the parts, if it is the sum of a core
} Term;

typedef VECTOR(uint32_t) Places; // of terms

struct Cores {
  VECTOR(Term) terms;
  int64_t constant, least; // of their sum
  Places parts;
  int64_t stratum; // lighter terms are not assumed yet
  Places assumed;  // those of s->assumptions
  Places places;   // among those, for each Var that is in one
  bool shrinking;  // they are a core,
  uint32_t tries;  // which has not shrunk for so many tries
  uint64_t fails;  // of the search, at the last core
  bool changed;    // since the cost was last posted
  uint64_t count;
  double gains; // by how much the cores have raised the bound in all,
  struct Milestone {
    double work, gains;
  } older, newer;
};

INLINE Var *var_at(const Search *s, const Term *t) { return learners_var(s->learner, t->var); }
INLINE int64_t least_term(const Search *s, const Term *t) {
  return least_of(t->sign, var_at(s, t));
}
INLINE Statement at_most(const Search *s, const Term *t, int64_t value) {
  return (Statement){var_at(s, t), t->sign > 0 ? AT_MOST : AT_LEAST, t->sign * value};
}

// How far above its least value a term is if it exceeds a value, which is below its greatest.
static int64_t step_past(const Term *t, const Var *x, int64_t value) {
  return t->sign > 0 ? next_value(x, value) - x->min : x->max - previous_value(x, -value);
}

// The same if an assumption that is made now fails. Its Var is not fixed.
static int64_t first_step(const Term *t, const Var *x) {
  return step_past(t, x, least_of(t->sign, x) + lesser(t->leeway, (x->max - x->min) / 4));
}

static void open_cores(Search *s) {
  Machine *m = s->m;
  Cores *c = s->cores = allocate_memory(m, NULL, sizeof *c);
  const Objective *o = objective_of(s);
  Linear l = {scratch_alloc(m, o->terms.count * sizeof(Addend)), 0, o->constant, IS_EQUAL};
  FOR_ITEMS(term, o->terms) l.addends[l.count++] = (Addend){term->factor, term->what.x};
  gather_addends(m, &l);
  c->constant = l.constant, c->least = least_of(s->sign, s->cost);
  bool usable = is_small_sum(&l) && s->cost->max - s->cost->min > 1;
  // A sum that has become clauses leaves its terms dormant, and no new sum could read them.
  for (size_t n = 0; n < l.count; n++) usable &= is_awake(s->learner, l.addends[n].var);
  for (const Addend *a = l.addends; a < l.addends + l.count && usable; a++) {
    APPEND(m, c->terms,
           {(uint32_t)a->var->number, a->factor > 0 ? 1 : -1, .weight = magnitude(a->factor)});
    c->stratum = INT64_MAX;
  }
  s->coreless = c->terms.count < 3;
}

void free_cores(Cores *c) {
  if (c) free(c->terms.items), free(c->parts.items), free(c->assumed.items), free(c->places.items);
  free(c);
}

// ---- The cost in its new form

static bool post_core(Search *s, const Term *sum) {
  const Cores *c = s->cores;
  Linear l = {scratch_alloc(s->m, (sum->end - sum->first + 1) * sizeof(Addend)), 0, 0, IS_EQUAL};
  for (uint32_t n = sum->first; n < sum->end; n++) {
    const Term *part = &c->terms.items[c->parts.items[n]];
    l.addends[l.count++] = (Addend){part->sign, var_at(s, part)};
  }
  l.addends[l.count++] = (Addend){-1, var_at(s, sum)};
  return post_linear(s->m, ATOM("core"), l);
}

bool post_new_cost(Search *s) {
  Cores *c = s->cores;
  if (!c || !c->changed) return true;
  c->changed = false;
  Cell name = ATOM("cost by cores");
  FOR_WATCHERS(d, s->cost, ON_BOUNDS) if (d->goal == name && !is_dead(d)) kill_delay(s->m, d);
  Linear l = {scratch_alloc(s->m, (c->terms.count + 1) * sizeof(Addend)), 0, c->constant,
              IS_AT_MOST};
  FOR_ITEMS(t, c->terms) {
    if (t->weight) l.addends[l.count++] = (Addend){t->sign * t->weight, var_at(s, t)};
  }
  l.addends[l.count++] = (Addend){-s->sign, s->cost};
  return post_linear(s->m, name, l);
}

bool post_cores_again(Search *s) {
  Cores *c = s->cores;
  if (!c) return true;
  c->changed = c->parts.count;
  FOR_ITEMS(t, c->terms) {
    if (t->end && !post_core(s, t)) return false;
  }
  return post_new_cost(s);
}

// The cost is at least the least of all terms, and each of those has only the gap to grow in.
static bool bound_cost(Search *s) {
  int64_t least = s->cores->constant;
  FOR_ITEMS(t, s->cores->terms) least += t->weight * least_term(s, t);
  s->cores->least = least;
  Statement bound = {s->cost, s->sign > 0 ? AT_LEAST : AT_MOST, s->sign * least};
  if (!narrow(s, bound, AS_GIVEN)) return false;
  int64_t gap = most_of(s->sign, s->cost) - least;
  FOR_ITEMS(t, s->cores->terms) {
    const Var *x = var_at(s, t);
    if (t->weight * (x->max - x->min) <= gap) continue;
    if (!narrow(s, at_most(s, t, least_term(s, t) + gap / t->weight), AS_GIVEN)) return false;
  }
  return true;
}

static void count_core(Search *s, int64_t gain) {
  s->cores->count++, s->m->counts.cores++;
  s->cores->gains += (double)gain;
}

// One of the assumed terms is above the value that it was assumed to have.
static bool use_core(Search *s) {
  Cores *c = s->cores;
  Term sum = {.sign = 1, .weight = INT64_MAX, .waiting = true, .first = c->parts.count};
  int64_t least = 0, most = 0, step = INT64_MAX;
  for (uint32_t n = 0; n < c->assumed.count; n++) {
    const Term *t = &c->terms.items[c->assumed.items[n]];
    const Var *x = var_at(s, t);
    APPEND(s->m, c->parts, c->assumed.items[n]);
    sum.weight = lesser(sum.weight, t->weight);
    least += least_term(s, t), most += most_of(t->sign, x);
    step = lesser(step, step_past(t, x, t->allowed));
  }
  sum.end = c->parts.count;
  for (uint32_t n = sum.first; n < sum.end; n++)
    c->terms.items[c->parts.items[n]].weight -= sum.weight;
  sum.leeway = step - 1;
  sum.var = add_learners_var(s->learner, least + step, most);
  APPEND(s->m, c->terms, sum);
  c->changed = true;
  count_core(s, sum.weight * step);
  s->coreless = c->parts.count > MOST_PARTS;
  return post_core(s, &LAST(c->terms));
}

// ---- Assuming

// What the first step up costs.
static int64_t worth_of(const Search *s, const Term *t) {
  const Var *x = var_at(s, t);
  return t->weight && !is_fixed(x) ? t->weight * first_step(t, x) : 0;
}

static void state_assumptions(Search *s) {
  Cores *c = s->cores;
  s->assumptions.count = s->assumption = 0;
  FOR_ITEMS(place, c->assumed) {
    Term *t = &c->terms.items[*place];
    const Var *x = var_at(s, t);
    while (c->places.count <= t->var) APPEND(s->m, c->places, 0);
    c->places.items[t->var] = s->assumptions.count;
    t->allowed = least_term(s, t) + (is_fixed(x) ? 0 : first_step(t, x) - 1);
    APPEND(s->m, s->assumptions, at_most(s, t, t->allowed));
  }
}

// One that the last has made false, since its core is the soonest found; or else the next.
static uint32_t next_assumption(Search *s) {
  const Places *places = &s->cores->places;
  size_t count = 0;
  const uint32_t *changed = depth_of(s) ? changed_on_level(s->learner, &count) : NULL;
  for (size_t n = 0; n < count; n++) {
    uint32_t place = changed[n] < places->count ? places->items[changed[n]] : 0;
    if (place < s->assumptions.count && is_entailed(negated(s->assumptions.items[place])))
      return place;
  }
  return s->assumption;
}

static void assume_stratum(Search *s) {
  Cores *c = s->cores;
  c->assumed.count = 0, c->shrinking = false;
  for (uint32_t n = c->terms.count; n-- > 0;) {
    const Term *t = &c->terms.items[n];
    if (!t->waiting && worth_of(s, t) >= c->stratum) APPEND(s->m, c->assumed, n);
  }
  s->chores += c->terms.count / 2;
  state_assumptions(s);
}

// Lets the waiting terms in, or else lighter ones. False if all are in.
static bool widen_stratum(Search *s) {
  Cores *c = s->cores;
  int64_t heaviest = 0;
  bool any = false;
  c->fails = s->fails;
  FOR_ITEMS(t, c->terms) {
    int64_t worth = worth_of(s, t);
    any |= t->waiting && worth >= c->stratum;
    any |= t->leeway && worth;
    t->waiting = false, t->leeway /= 4;
    if (worth < c->stratum) heaviest = greater(heaviest, worth);
  }
  if (!any && heaviest) c->stratum = heaviest / 2 + 1;
  return any || heaviest;
}

// An assumption is false. It and those that made it so are a core. Taken in other orders,
// fewer of them may do.
static bool take_core(Search *s, uint32_t place) {
  Cores *c = s->cores;
  Statement refuted = negated(s->assumptions.items[place]);
  uint32_t *core = scratch_alloc(s->m, (depth_of(s) + 1) * sizeof *core);
  size_t count = 1 + blame_levels(s->learner, refuted, core + 1);
  core[0] = c->assumed.items[place];
  for (size_t n = 1; n < count; n++) core[n] = c->assumed.items[s->forks.items[core[n]].assumption];
  c->tries = c->shrinking && count == c->assumed.count ? c->tries + 1 : 0;
  c->assumed.count = s->assumptions.count = 0, c->fails = s->fails;
  for (size_t n = 0; n < count; n++) APPEND(s->m, c->assumed, core[c->tries && n ? count - n : n]);
  go_back(s, 0, false);
  c->shrinking = count > 2 && c->tries < TRIES;
  if (c->shrinking) return state_assumptions(s), true;
  if (count == 1) {
    Term *t = &c->terms.items[core[0]];
    if (is_open(s, refuted)) count_core(s, worth_of(s, t));
    t->leeway = lesser(2 * t->leeway + 1, INT32_MAX);
  }
  return (count == 1 ? narrow(s, refuted, AS_GIVEN) : use_core(s)) && bound_cost(s);
}

bool follow_cores(Search *s, State *state) {
  if (!s->cores) open_cores(s);
  Cores *c = s->cores;
  if (s->coreless || s->base) return s->run.fails = 0, false;
  if (s->fails - c->fails > PATIENT_FAILS && widen_stratum(s)) {
    go_back(s, 0, false);
    s->assumptions.count = 0;
    return true;
  }
  if (!s->assumptions.count && !depth_of(s)) {
    do assume_stratum(s);
    while (!s->assumptions.count && widen_stratum(s));
  }
  const Statement *all = s->assumptions.items;
  while (s->assumption < s->assumptions.count && holds(s, all[s->assumption])) s->assumption++;
  if (s->assumption >= s->assumptions.count) return false;
  uint32_t next = next_assumption(s);
  *state = going_if(is_open(s, all[next]) ? decide(s, all[next], false) : take_core(s, next));
  return true;
}

// It goes by the gains of the later part of that work, as if one more core were just being found.
double cores_left(const Search *s, double work) {
  Cores *c = s->cores;
  if (!c) return 0;
  if (work > 2 * c->newer.work) c->older = c->newer, c->newer = (struct Milestone){work, c->gains};
  double gains = c->gains - c->older.gains + (c->gains + 1) / (double)(c->count + 1);
  int64_t worst = s->solved     ? s->best
                  : s->sign > 0 ? first_max(s->m, s->cost)
                                : first_min(s->m, s->cost);
  return (double)greater(s->sign * worst - c->least, 1) * (work - c->older.work) / gains;
}
