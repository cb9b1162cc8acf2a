// all_different/1: the value of each bound variable leaves the domains of the others.
//
// Raw: how many variables are open, and the indexes of all, the open ones first. A variable is
// closed once its value has been taken from the others.
#include "emulator/builtin.h"
#include "propagators/different.h"
#include "terms/seen.h"

typedef struct {
  int64_t open;
  uint32_t order[];
} State;

static void close_at(Machine *m, State *s, size_t place) {
  uint32_t index = s->order[place];
  set_raw(m, &s->open, s->open - 1);
  s->order[place] = s->order[s->open];
  s->order[s->open] = index;
}

// Whether a variable has the value is hard to foretell. So a loop without a branch first finds
// those that may, 64 at a time.
static bool take_value(Machine *m, Delay *d, Var *bound, int64_t index) {
  Var *const *vars = delay_vars(d);
  State *s = delay_raw(d);
  int64_t value = bound->min, own = -1;
  for (int64_t start = 0; start < s->open; start += 64) {
    uint64_t holders = 0;
    for (int64_t n = lesser(s->open - start, 64); n-- > 0;) {
      const Var *x = vars[s->order[start + n]];
      uint64_t at = (uint64_t)(value - x->min), span = (uint64_t)(x->max - x->min);
      holders = 2 * holders + ((at <= span) & ((span >= 64) | x->bits >> (at & 63)));
    }
    for (; holders; holders &= holders - 1) {
      int64_t place = start + lowest_bit(holders);
      Var *x = vars[s->order[place]];
      if (s->order[place] == index)
        own = place;
      else if (has_domain(x) && !remove_value(m, x, value))
        return false;
    }
  }
  if (own >= 0) close_at(m, s, (size_t)own);
  return true;
}

static Status run_all_different(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  for (int64_t before = -1; before != s->open;) {
    before = s->open;
    for (int64_t n = s->open; n-- > 0;) {
      Var *x = delay_vars(d)[s->order[n]];
      if (is_fixed(x) && !take_value(m, d, x, s->order[n])) return CONFLICT;
      poll_signals(m);
    }
  }
  return s->open > 1 ? AT_FIXPOINT : ENTAILED;
}

// A variable that had no domain has missed the values that were taken, so all open again.
static Status run_without_domains(Machine *m, Delay *d) {
  bool waiting = false;
  for (size_t n = 0; n < link_count(d); n++) {
    const Var *x = delay_vars(d)[n];
    if (!has_domain(x) && !is_var(var_term(x))) type_error(m, "domain_value", var_term(x));
    waiting |= !has_domain(x);
  }
  if (waiting) {
    set_raw(m, delay_raw(d), (int64_t)link_count(d));
    return run_all_different(m, d) == CONFLICT ? CONFLICT : AT_FIXPOINT;
  }
  kill_delay(m, d);
  Var **vars = scratch_alloc(m, link_count(d) * sizeof *vars);
  for (size_t n = 0; n < link_count(d); n++) vars[n] = current_var(m, delay_vars(d)[n]);
  return entailed_if(post_all_different(m, d->goal, vars, link_count(d)));
}

static size_t count_pairs(const Delay *d, bool active) {
  return active ? (size_t)greater(((State *)delay_raw(d))->open - 1, 0) : 1;
}

static Cell show_all_different(Machine *m __attribute__((unused)), const Delay *d) {
  return count_pairs(d, true) ? d->goal : 0;
}

bool post_all_different(Machine *m, Cell goal, Var **vars, size_t count) {
  static const DelayClass ready = {.name = "all_different",
                                   .run = run_all_different,
                                   .shortcut = take_value,
                                   .merged = refuse_merge,
                                   .show = show_all_different,
                                   .count = count_pairs,
                                   .module = "clpfd"};
  static const DelayClass early = {
      .name = "all_different", .run = run_without_domains, .merged = refuse_merge};
  SeenTable seen = {0};
  bool domains = true;
  for (size_t n = 0; n < count; n++) {
    if ((*seen_entry(m, &seen, var_term(vars[n])))++) return false;
    domains &= has_domain(vars[n]);
  }
  Delay *d = new_delay(m, domains ? &ready : &early, goal, count, 1 + WORDS(4 * count));
  State *s = delay_raw(d);
  for (s->open = 0; s->open < (int64_t)count; s->open++) {
    delay_vars(d)[s->open] = vars[s->open];
    s->order[s->open] = (uint32_t)s->open;
  }
  watch_all(m, d, count, domains ? ON_VALUE : ON_IDENTITY);
  return post(m, d);
}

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
