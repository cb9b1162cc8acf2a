// Unifying a Var with a term or with another Var: the cases of section 7.7 of the thesis.
#include "constraints/domains/change.h"
#include "constraints/domains/helpers.h"
#include "prolog/arithmetic/rational.h"

// Looking for a Var among more links than this would make aliasing them all quadratic.
enum { MAX_RELINKED = 256 };

void wake_attribute_hooks(Machine *m, const Var *x) {
  for (Cell att = deref(x->attributes); att != NIL; att = argument(att, 2)) {
    Cell hook = TERM(m, "attr_unify_hook", arguments_of(att)[1], x->value);
    wake_goal(m, TERM(m, ":", argument(att, 0), hook));
  }
}

static bool bind_to_term(Machine *m, Var *x, Cell term) {
  if (has_domain(x)) {
    if (!is_integer(term)) return wipe_out(m, x);
    if (!set_value(m, x, rational_sign(term) > 0 ? SUP : INF)) return false;
  }
  set_cell(m, &x->value, term);
  announce_binding(m, x);
  return true;
}

static size_t degree(const Var *x) {
  size_t count = 0;
  for (Change change = 0; change < CHANGES; change++) count += watcher_count(x->watchers[change]);
  return count;
}

static bool links_to(const Delay *d, const Var *x) {
  for (size_t n = 0; n < link_count(d); n++)
    if (delay_vars(d)[n] == x) return true;
  return false;
}

// Makes a record link to y in place of x, unless it would then have y twice.
static bool relink(Machine *m, Delay *d, const Var *x, Var *y) {
  if (link_count(d) > MAX_RELINKED || (links_to(d, x) && links_to(d, y))) return false;
  for (Var **link = delay_vars(d); link < delay_vars(d) + link_count(d); link++) {
    if (*link != x) continue;
    trail_link(m, link);
    *link = y;
  }
  return true;
}

static void move_watchers(Machine *m, Var *x, Var *y, Change change) {
  Delay **vector = x->watchers[change];
  if (!vector) return;
  trail_link(m, &x->watchers[change]);
  x->watchers[change] = NULL;
  for (size_t n = 0; vector[n]; n++) {
    Delay *d = vector[n];
    if (!is_dead(d)) watch(m, d, relink(m, d, x, y) ? y : x, change, watcher_data(vector)[n]);
  }
}

// The records left on x keep it as a shadow of y. They may post something better and die.
static bool leave_shadow(Machine *m, Var *x, Var *y) {
  Delay *link = post_mirror(m, x, y);
  bool needed = false;
  for (Change change = 0; change < CHANGES; change++) {
    FOR_WATCHERS(d, x, change) {
      if (d == link || is_dead(d)) continue;
      const DelayClass *class = class_of(d);
      if (class->merged && link_count(d) <= MAX_RELINKED && !class->merged(m, d)) return false;
      needed |= !is_dead(d);
    }
  }
  if (!needed) kill_delay(m, link);
  return true;
}

// Binds x to y, which takes over its domain and its watchers.
static bool alias(Machine *m, Var *x, Var *y) {
  if (unlikely(m->learner)) log_rewiring(m);
  share_var(x), share_var(y);
  set_cell(m, &x->value, y->value);
  if (x->attributes != NIL) {
    wake_attribute_hooks(m, x);
    set_cell(m, &x->attributes, NIL);
  }
  if (!keep_domain(m, y, x, 0)) return false;
  if (!degree(x)) return true;
  keep_domain(m, x, y, 0);
  if (is_fixed(y)) return true;
  m->trigger = NULL;
  notify(m, x->watchers[ON_IDENTITY]);
  notify(m, y->watchers[ON_IDENTITY]);
  for (Change change = 0; change < CHANGES; change++) move_watchers(m, x, y, change);
  if (!degree(x)) return true;
  char *top = m->scratch_top;
  bool consistent = leave_shadow(m, x, y);
  m->scratch_top = top;
  return consistent;
}

bool bind_special(Machine *m, Cell variable, Cell value) {
  Var *x = cell_var(variable);
  if (likely(is_value(value))) return set_value(m, x, cell_value(value));
  if (tag_of(value) != VAR) return bind_to_term(m, x, value);
  // Fewer watchers are quicker to move. Between equals, the younger is bound, as in the WAM.
  Var *y = cell_var(value);
  size_t mine = degree(x), theirs = degree(y);
  return mine < theirs || (mine == theirs && x > y) ? alias(m, x, y) : alias(m, y, x);
}
