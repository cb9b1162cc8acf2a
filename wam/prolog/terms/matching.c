// Questions about unification. Each is answered by a trial, which treats a variable with
// constraints as an ordinary one, wakes nothing, and is undone.
#include "core/builtin.h"
#include "core/opcodes.h"
#include "core/procedure.h"
#include "core/terms/occurs.h"
#include "core/terms/pairs.h"
#include "core/terms/record.h"
#include "prolog/system/flags.h"
#include "prolog/terms/walk.h"

static bool occurs(Machine *m, Cell variable, Cell term) {
  char *scratch = m->scratch_top;
  Walk walk = start_walk(m, &term);
  Cell found = next_variable(m, &walk);
  while (found && found != variable) found = next_variable(m, &walk);
  m->scratch_top = scratch;
  return found;
}

typedef enum { ALLOW_CYCLES, REFUSE_CYCLES, THROW_ON_CYCLES } Cycles;

// Binds whichever is a variable, or the younger of two.
static bool try_binding(Machine *m, Cell x, Cell y, Cycles cycles) {
  bool binds_x = is_var(x) && (!is_var(y) || x > y);
  Cell variable = binds_x ? x : y, value = binds_x ? y : x;
  if (cycles != ALLOW_CYCLES && is_compound(value) && occurs(m, variable, value)) {
    if (cycles == THROW_ON_CYCLES) throw_error(m, TERM(m, "occurs_check", variable, value));
    return false;
  }
  bind_for_now(m, variable, value);
  return true;
}

// Leaves its bindings on the trail, also when it fails.
static bool try_unifying(Machine *m, Cell x, Cell y, Cycles cycles) {
  PairWalk walk = start_pair_walk(m);
  bool unified = true;
  do {
    x = deref(x), y = deref(y);
    if (x == y) continue;
    if (is_var(x) || is_var(y))
      unified = try_binding(m, x, y, cycles);
    else if (!is_compound(x) || !is_compound(y))
      unified = tag_of(x) == BOX && tag_of(y) == BOX && boxes_equal(x, y);
    else if ((unified = functor_of(x) == functor_of(y)))
      enter_pair(m, &walk, x, y);
  } while (unified && next_pair(&walk, &x, &y));
  end_pair_walk(m, &walk);
  return unified;
}

// Ends a trial, and passes its verdict on.
static bool undone(Machine *m, TrailEntry *start, bool verdict) {
  undo_trail(m, start);
  return verdict;
}

STANDARD(unify_with_occurs_check, "unify_with_occurs_check(?X, ?Y)",
         "Unifies X and Y, unless that would bind a variable to a term that holds it.") {
  TrailEntry *start = m->TR;
  return undone(m, start, try_unifying(m, a[0], a[1], REFUSE_CYCLES)) && unify(m, a[0], a[1]);
}

bool passes_occurs_check(Machine *m, Cell a, Cell b) {
  if (!is_compound(a) && !is_compound(b)) return true;
  TrailEntry *start = m->TR;
  bool throws = flag_value(m, ATOM("occurs_check")) == ATOM("error");
  return undone(m, start, try_unifying(m, a, b, throws ? THROW_ON_CYCLES : REFUSE_CYCLES));
}

// Each procedure keeps its code, and chooses anew at its next call (emulator/first_call.c).
void set_occurs_check(Machine *m, bool on) {
  for (size_t n = 0; on && !m->occurs_check && n < m->atoms.count; n++)
    for (Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      if (p->kind == STATIC && p->code && !p->declaration) set_stub(p, OP_prepare);
  m->occurs_check = on;
}

static Cycles by_flag(const Machine *m) { return m->occurs_check ? REFUSE_CYCLES : ALLOW_CYCLES; }

BUILTIN(unifiable, "unifiable(@X, @Y, -Bindings)",
        "Bindings lists as Variable = Value what unifying X and Y would bind, the last first.") {
  TrailEntry *start = m->TR;
  if (!try_unifying(m, a[0], a[1], by_flag(m))) return undone(m, start, false);
  Cell bindings = NIL;
  for (const TrailEntry *entry = start; entry < m->TR; entry++)
    bindings = make_pair(m, TERM(m, "=", entry->old, *address_of(entry->old)), bindings);
  undo_trail(m, start);
  return unify(m, a[2], bindings);
}

BUILTIN(decided, "?=(@X, @Y)", "X and Y are identical, or they do not unify.") {
  TrailEntry *start = m->TR;
  bool unifies = try_unifying(m, a[0], a[1], by_flag(m));
  return undone(m, start, !unifies || m->TR == start);
}

// Whether the variables are still unbound, and no two of them have become one.
static bool still_distinct(Machine *m, const Buffer *variables) {
  TrailEntry *start = m->TR;
  for (size_t n = 0; n < COUNT(variables, Cell); n++) {
    Cell variable = deref(ITEMS(variables, Cell)[n]);
    if (!is_var(variable)) return undone(m, start, false);
    bind_for_now(m, variable, NIL);
  }
  return undone(m, start, true);
}

STANDARD(subsumes_term, "subsumes_term(@General, @Specific)",
         "Binding variables of General alone can make the two terms identical.") {
  Buffer variables = variables_of(m, a[1]);
  TrailEntry *start = m->TR;
  return undone(m, start, try_unifying(m, a[0], a[1], by_flag(m)) && still_distinct(m, &variables));
}

// Two terms with no variable in common are variants if unifying them only pairs variables off.
static bool are_variants(Machine *m, Cell x, Cell y) {
  if (!is_compound(x) || !is_compound(y)) return (is_var(x) && is_var(y)) || identical(m, x, y);
  if (functor_of(x) != functor_of(y)) return false;
  Buffer in_x = variables_of(m, x);
  if (!in_x.length) return identical(m, x, y);
  y = copy_term(m, y, false);
  Buffer in_y = variables_of(m, y);
  TrailEntry *start = m->TR;
  return undone(m, start,
                try_unifying(m, x, y, ALLOW_CYCLES) && still_distinct(m, &in_x) &&
                    still_distinct(m, &in_y));
}

BUILTIN(variant, "=@=(@X, @Y)", "X and Y differ at most in the names of their variables.") {
  return are_variants(m, a[0], a[1]);
}

BUILTIN(not_variant, "\\=@=(@X, @Y)", "X and Y differ in more than the names of their variables.") {
  return !are_variants(m, a[0], a[1]);
}
