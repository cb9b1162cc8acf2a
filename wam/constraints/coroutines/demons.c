// Demons: goals that run again at each change of the variables that they watch, until they are
// killed. Propagators in Prolog, neg/1 and store_or/1 are made of them.
//
// A program knows a demon by a variable, its Life, whose one watcher is the record. Binding that
// variable kills it. The record's goal is what answers show, and its one link holds the term
// demon(Life, Goal).
#include "constraints/domains/delay.h"
#include "core/builtin.h"
#include "prolog/terms/walk.h"

INLINE Cell demon_of(const Delay *d) { return var_term(delay_vars(d)[0]); }
INLINE bool is_alive(const Delay *d) { return is_var(argument(demon_of(d), 0)); }

// Another woken goal may kill it before its turn comes.
static Cell demon_goal(Machine *m, Delay *d) {
  if (is_alive(d)) return TERM(m, "$run_demon", demon_of(d));
  kill_delay(m, d);
  return 0;
}

static Cell show_demon(Machine *m, const Delay *d) {
  return is_alive(d) && !is_ground(m, d->goal) ? d->goal : 0;
}

static const DelayClass demon = {
    .name = "propagator", .level = GOAL, .body = demon_goal, .show = show_demon};

BUILTIN(new_demon, "$new_demon(+Shown, -Life, :Goal)", "Makes a demon that watches nothing yet.") {
  if (!is_var(a[1])) throw_error(m, TERM(m, "uninstantiation_error", a[1]));
  Var *life = var_of(m, a[1]), *holder = new_var(m, 0, 0);
  holder->value = TERM(m, "demon", life->value, a[2]);
  Delay *d = new_delay(m, &demon, need_bound(m, a[0]), 1, 0);
  delay_vars(d)[0] = holder;
  watch(m, d, life, ON_VALUE, 0);
  return post(m, d);
}

BUILTIN(watch_demon, "$watch_demon(?Life, +Variables, +Change)",
        "Has a demon woken when a variable is bound or unified, and if Change is `domain`, also "
        "when it loses a value.") {
  if (!is_var(a[0])) return true;
  Delay *const *watchers = tag_of(a[0]) == VAR ? cell_var(a[0])->watchers[ON_VALUE] : NULL;
  if (!watchers || !*watchers || class_of(*watchers) != &demon) type_error(m, "propagator", a[0]);
  size_t count;
  const Cell *terms = need_list(m, a[1], &count);
  for (size_t n = 0; n < count; n++) {
    if (!is_var(deref(terms[n]))) continue;
    Var *x = var_of(m, deref(terms[n]));
    watch(m, *watchers, x, ON_IDENTITY, 0);
    if (a[2] == ATOM("domain")) watch(m, *watchers, x, ON_DOMAIN, AGAIN);
  }
  return true;
}
