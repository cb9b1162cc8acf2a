// Unification.
#include "core/terms/occurs.h"
#include "core/terms/pairs.h"
#include "core/terms/term.h"
#include "core/trail.h"

// An ordinary variable is bound to anything else, and the younger of two to the older. All other
// cases with a variable involve a domain or delay records.
INLINE bool bind_either(Machine *m, Cell a, Cell b) {
  if (tag_of(a) == REF && (tag_of(b) != REF || a > b))
    bind_ref(m, a, b);
  else if (tag_of(b) == REF)
    bind_ref(m, b, a);
  else
    return is_var(a) ? bind_special(m, a, b) : bind_special(m, b, a);
  return true;
}

// Takes two different cells, not both compound.
INLINE bool unify_simple(Machine *m, Cell a, Cell b) {
  if (is_var(a) || is_var(b)) return bind_either(m, a, b);
  return tag_of(a) == BOX && tag_of(b) == BOX && boxes_equal(a, b);
}

static __attribute__((noinline)) bool unify_compounds(Machine *m, Cell a, Cell b) {
  PairWalk walk = start_pair_walk(m);
  bool unified = true;
  do {
    a = deref(a);
    b = deref(b);
    if (a == b) continue;
    if (!is_compound(a) || !is_compound(b))
      unified = unify_simple(m, a, b);
    else if ((unified = functor_of(a) == functor_of(b)))
      enter_pair(m, &walk, a, b);
  } while (unified && next_pair(&walk, &a, &b));
  end_pair_walk(m, &walk);
  return unified;
}

bool unify(Machine *m, Cell a, Cell b) {
  a = deref(a);
  b = deref(b);
  if (a == b) return true;
  if (unlikely(m->occurs_check) && !passes_occurs_check(m, a, b)) return false;
  return is_compound(a) && is_compound(b) ? unify_compounds(m, a, b) : unify_simple(m, a, b);
}
