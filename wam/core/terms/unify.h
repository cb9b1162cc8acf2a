// The steps of unification that are worth having in line.
#pragma once

#include "core/terms/term.h"
#include "core/trail.h"

INLINE Cell push_variable(Machine *m) {
  Cell *cell = m->H++;
  return *cell = (Cell)cell;
}

// Binds a variable of any kind. Only a Var can refuse, or have delay records to fire.
INLINE bool bind(Machine *m, Cell variable, Cell value) {
  if (unlikely(tag_of(variable) == VAR)) return bind_special(m, variable, value);
  bind_ref(m, variable, value);
  return true;
}

INLINE bool unify_constant(Machine *m, Cell term, Cell constant) {
  term = deref(term);
  return term == constant || (is_var(term) && bind(m, term, constant));
}

// The commonest cases of unify(), in line.
INLINE bool unify_quickly(Machine *m, Cell a, Cell b) {
  a = deref(a);
  b = deref(b);
  if (tag_of(b) == REF && !is_var(a))
    bind_ref(m, b, a);
  else if (tag_of(a) == REF && !is_var(b))
    bind_ref(m, a, b);
  else
    return a == b || unify(m, a, b);
  return true;
}
