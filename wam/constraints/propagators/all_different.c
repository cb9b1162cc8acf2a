// all_different/1: the value of each bound variable leaves the domains of the others.
//
// Variables are often bound in bursts. So their values gather in one word while the record waits on
// the wake list, and then leave the others together.
#include <math.h>

#include "constraints/domains/reason.h"
#include "constraints/domains/rows.h"
#include "constraints/propagators/different.h"
#include "core/errors.h"
#include "core/terms/seen.h"

typedef struct {
  int64_t open;      // the variables whose values have not been taken
  bool started;      // the first run has looked at all of them
  int64_t base;      // while it is on the wake list,
  uint64_t gathered; // these values from the base have yet to leave the open variables
  // The indexes of the variables, the open ones first; and then the place of each among those.
  uint32_t order[];
} State;

INLINE void close_at(Machine *m, const Delay *d, State *s, uint32_t at) {
  uint32_t *place = s->order + link_count(d), last = (uint32_t)s->open - 1;
  uint32_t closing = s->order[at], staying = s->order[last];
  set_raw(m, &s->open, last);
  s->order[place[staying] = at] = staying;
  s->order[place[closing] = last] = closing;
}

static bool remove_from_open(Machine *m, Delay *d, State *s, int64_t base, uint64_t values) {
  Var *const *vars = delay_vars(d);
  for (int64_t n = 0, open = s->open; n < open; n++) {
    Var *x = vars[s->order[n]];
    bool within = x->min >= base && x->max < base + 64;
    if (!(likely(within) ? keep_bits(m, x, ~(values >> (x->min - base)))
                         : remove_window(m, x, base, values)))
      return false;
  }
  return true;
}

static bool gather_value(Machine *m, Delay *d, Var *bound, int64_t index) {
  State *s = delay_raw(d);
  uint32_t at = s->order[link_count(d) + index];
  if (at >= s->open || !s->started) return true;
  if (!d->next) s->gathered = 0;
  if ((uint64_t)(bound->min - s->base) >= 64) {
    if (s->gathered && !remove_from_open(m, d, s, s->base, s->gathered)) return false;
    s->base = bound->min & ~63, s->gathered = 0;
  }
  uint64_t bit = (uint64_t)1 << (bound->min - s->base);
  if (s->gathered & bit) return false;
  s->gathered |= bit;
  close_at(m, d, s, at);
  schedule(m, d);
  return true;
}

// At first, the bound variables must be looked for.
static Status take_all_values(Machine *m, Delay *d, State *s) {
  for (int64_t before = -1; before != s->open;) {
    before = s->open;
    for (int64_t n = s->open; n-- > 0;) {
      const Var *x = delay_vars(d)[s->order[n]];
      if (!is_fixed(x)) continue;
      close_at(m, d, s, (uint32_t)n);
      for (int64_t other = 0; other < s->open; other++) {
        Var *y = delay_vars(d)[s->order[other]];
        if (has_domain(y) && !remove_value(m, y, x->min)) return CONFLICT;
      }
      poll_signals(m);
    }
  }
  s->started = true;
  return s->open > 1 ? AT_FIXPOINT : ENTAILED;
}

static Status run_all_different(Machine *m, Delay *d) {
  State *s = delay_raw(d);
  if (unlikely(!s->started)) return take_all_values(m, d, s);
  if (!remove_from_open(m, d, s, s->base, s->gathered)) return CONFLICT;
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
    return take_all_values(m, d, delay_raw(d)) == CONFLICT ? CONFLICT : AT_FIXPOINT;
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

// A value went because another variable had it; or two had the same.
static bool explain_all_different(Machine *m, Delay *d, Statement s) {
  if (s.x && s.claim != DIFFERS) return false;
  SeenTable holders = {0};
  for (size_t n = 0; n < link_count(d); n++) {
    Var *y = delay_vars(d)[n];
    if (!is_fixed(y)) continue;
    if (s.x) {
      if (y->min == s.value && y != s.x && because_past(m, (Statement){y, EQUALS, s.value}))
        return true;
      continue;
    }
    Cell *holder = seen_entry(m, &holders, value_cell(y->min));
    if (*holder)
      return because(m, y, EQUALS, y->min), because(m, (Var *)*holder, EQUALS, y->min), true;
    *holder = (Cell)y;
  }
  return false;
}

static void give_one_taker(Rows *r, const Delay *d, int64_t value) {
  for (size_t n = 0; n < link_count(d); n++) {
    Statement has = {delay_vars(d)[n], EQUALS, value};
    if (!isnan(r->truth(r, has))) add_truth(r, 1, has);
  }
  give_at_most(r, 1);
}

// No value is taken more than once in all. Its uses are counted in millionths.
void cut_repeats(Rows *r, const Delay *d) {
  const Cell enough = (Cell)(1e6 * (1 + LEAST_VIOLATION));
  SeenTable uses = {0};
  for (size_t n = 0; n < link_count(d); n++) {
    Var *x = delay_vars(d)[n];
    if (domain_size(x) > MOST_VALUE_TERMS) continue;
    FOR_VALUES(value, x) {
      double truth = r->truth(r, (Statement){x, EQUALS, value});
      Cell *use = truth > LEAST_VIOLATION ? seen_entry(r->m, &uses, value_cell(value)) : NULL;
      if (use && *use < enough && (*use += (Cell)(1e6 * truth)) >= enough)
        give_one_taker(r, d, value);
    }
  }
}

// With no values to spare, each is taken by some variable.
bool give_takers(Machine *m, const Delay *d) {
  enum { MOST_TAKERS = 200 };
  size_t count = link_count(d);
  if (count > MOST_TAKERS || !wants_more_clauses(m)) return false;
  SeenTable seen = {0};
  Buffer values = {0};
  for (size_t n = 0; n < count && COUNT(&values, int64_t) <= count; n++) {
    if (domain_size(delay_vars(d)[n]) > count) return false;
    FOR_VALUES(value, delay_vars(d)[n]) {
      if (!(*seen_entry(m, &seen, value_cell(value)))++) PUSH(m, &values, int64_t, value);
    }
  }
  Statement *takers = scratch_alloc(m, count * sizeof *takers);
  for (size_t at = 0; at < count && COUNT(&values, int64_t) == count; at++) {
    for (size_t n = 0; n < count; n++)
      takers[n] = (Statement){delay_vars(d)[n], EQUALS, ITEMS(&values, int64_t)[at]};
    give_clause(m, takers, count);
  }
  return false;
}

bool post_all_different(Machine *m, Cell goal, Var **vars, size_t count) {
  static const DelayClass ready = {.name = "all_different",
                                   .run = run_all_different,
                                   .shortcut = gather_value,
                                   .explain = explain_all_different,
                                   .as_clauses = give_takers,
                                   .cut = cut_repeats,
                                   .merged = refuse_merge,
                                   .show = show_all_different,
                                   .count = count_pairs,
                                   .module = "clpfd"};
  static const DelayClass early = {
      .name = "all_different", .run = run_without_domains, .opaque = true, .merged = refuse_merge};
  SeenTable seen = {0};
  bool domains = true;
  for (size_t n = 0; n < count; n++) {
    if ((*seen_entry(m, &seen, var_term(vars[n])))++) return false;
    domains &= has_domain(vars[n]);
  }
  Delay *d = new_delay(m, domains ? &ready : &early, goal, count, WORDS(sizeof(State)) + count);
  State *s = delay_raw(d);
  for (s->open = 0; s->open < (int64_t)count; s->open++) {
    delay_vars(d)[s->open] = current_var(m, vars[s->open]);
    s->order[s->open] = s->order[count + s->open] = (uint32_t)s->open;
  }
  watch_all(m, d, count, domains ? ON_VALUE : ON_IDENTITY);
  return post(m, d);
}
