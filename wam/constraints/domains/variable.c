// Making Vars, and the shadows that keep a propagator from meeting one twice.
#include "collector/globals.h"
#include "constraints/domains/change.h"
#include "constraints/domains/rows.h"
#include "core/builtin.h"
#include "core/terms/atom_roots.h"
#include "core/terms/bigint.h"
#include "core/terms/seen.h"

enum { FEW_VARS = 8 };

Var *new_var(Machine *m, int64_t min, int64_t max) {
  Cell *cells = heap_alloc(m, 1 + WORDS(sizeof(Var)));
  Var *x = (Var *)(cells + 1);
  cells[0] = make_header(BOX_VAR, VAR_LINKS, VAR_RAW);
  *x = (Var){.value = min == max ? value_cell(min) : tagged(x, VAR),
             .attributes = NIL,
             .min = min,
             .max = max,
             .bits = max - min < 64 ? bits_up_to(max - min) : (uint64_t)(max - min) + 1};
  return x;
}

// Whether call_residue_vars/2 has ever run. While it does, a global variable lists the new Vars.
PART(bool, lists_vars, NULL, NULL)

BUILTIN(list_new_vars, "$list_new_vars", "Has $new_vars list new Vars, whenever it holds a list.") {
  return *lists_vars(m) = true;
}

static __attribute__((noinline)) void list_var(Machine *m, const Var *x) {
  Cell list = global_value(m, ATOM("$new_vars"));
  if (list && deref(list) != ATOM("none"))
    assign_global(m, ATOM("$new_vars"), make_pair(m, x->value, list));
}

static Var *bind_to_new(Machine *m, Cell variable, int64_t min, int64_t max) {
  Var *x = new_var(m, min, max);
  if (unlikely(*lists_vars(m))) list_var(m, x);
  bind_ref(m, variable, x->value);
  return x;
}

Var *var_of(Machine *m, Cell term) {
  if (tag_of(term) == VAR) return cell_var(term);
  if (tag_of(term) == REF) return bind_to_new(m, term, -UNLIMITED, UNLIMITED);
  if (is_value(term)) return new_var(m, cell_value(hold_value(m, term)), cell_value(term));
  if (is_integer(term)) representation_error(m, "domain_value");
  type_error(m, "domain_value", term);
}

Var *integer_var(Machine *m, Cell term) {
  term = deref(term);
  if (tag_of(term) == REF) return bind_to_new(m, term, INF, SUP);
  if (!is_var(term) && !is_integer(term)) type_error(m, "integer", term);
  Var *x = var_of(m, term);
  return set_bounds(m, x, INF, SUP) ? x : NULL;
}

Var *exact_var(Machine *m, Cell term) {
  term = deref(term);
  if (!is_integer(term) || is_value(term)) return integer_var(m, term);
  IntegerView view;
  bool positive = mpz_sgn(view_integer(term, &view)) > 0;
  Var *x = positive ? new_var(m, MAX_VALUE + 1, SUP) : new_var(m, INF, -MAX_VALUE - 1);
  x->value = term;
  return x;
}

bool set_integer(Machine *m, Var *x, Cell integer) {
  return is_value(integer) ? set_value(m, x, int_of(integer)) : unify(m, x->value, integer);
}

static Status run_mirror(Machine *m, Delay *d) {
  Var *shadow = delay_vars(d)[0], *original = delay_vars(d)[1];
  if (!keep_domain(m, original, shadow, 0) || !keep_domain(m, shadow, original, 0)) return CONFLICT;
  if (is_var(var_term(original))) return AT_FIXPOINT;
  if (!is_fixed(shadow)) announce_binding(m, shadow);
  return ENTAILED;
}

static bool explain_mirror(Machine *m, Delay *d, Statement s) {
  if (!s.x) return false;
  because(m, delay_vars(d)[s.x == delay_vars(d)[0]], s.claim, s.value);
  return true;
}

static void relax_mirror(Rows *r, const Delay *d) {
  add_var_term(r, 1, delay_vars(d)[0]), add_var_term(r, -1, delay_vars(d)[1]);
  give_equation(r, 0);
}

const DelayClass mirror = {.name = "mirror",
                           .as_rows = relax_mirror,
                           .defines = ANY_LINK,
                           .explain = explain_mirror,
                           .run = run_mirror,
                           .show = show_no_goal,
                           .exact = true};

// The two have the same domain already.
Delay *post_mirror(Machine *m, Var *shadow, Var *original) {
  Delay *d = new_delay(m, &mirror, TERM(m, "=", shadow->value, original->value), 2, 0);
  delay_vars(d)[0] = shadow, delay_vars(d)[1] = original;
  watch_all(m, d, 2, ON_DOMAIN);
  OBSERVE(m, EVENT_POST, .delay = d);
  return d;
}

static Var *new_shadow(Machine *m, Var *original) {
  Var *shadow = new_var(m, -UNLIMITED, UNLIMITED);
  shadow->value = original->value;
  keep_domain(m, shadow, original, 0);
  post_mirror(m, shadow, original);
  return shadow;
}

static bool is_among(Var *const *vars, size_t count, const Var *x) {
  for (size_t n = 0; n < count; n++)
    if (vars[n] == x) return true;
  return false;
}

void separate(Machine *m, Var **vars, size_t count) {
  char *top = m->scratch_top;
  SeenTable seen = {0};
  for (size_t n = 0; n < count; n++) {
    if (!is_var(var_term(vars[n]))) continue;
    if (count <= FEW_VARS ? is_among(vars, n, vars[n]) : (*seen_entry(m, &seen, (Cell)vars[n]))++)
      vars[n] = new_shadow(m, vars[n]);
  }
  m->scratch_top = top;
}
