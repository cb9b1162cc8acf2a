// Built-ins that have a short list of solutions.
#include "prolog/system/solutions.h"

#include "core/builtin.h"

// Compares a term's arguments with those of another of the same functor, by their functors alone.
static bool may_match(Cell pattern, Cell term) {
  for (size_t n = 0; n < arity_of(pattern); n++) {
    Cell wanted = argument(pattern, n);
    Cell given = argument(term, n);
    if (is_callable(wanted) && is_callable(given) && functor_of(wanted) != functor_of(given))
      return false;
    if (is_int(wanted) && is_int(given) && wanted != given) return false;
  }
  return true;
}

static Cell skip_mismatches(Cell pattern, Cell list) {
  while (list != NIL && !may_match(pattern, head_of(list))) list = tail_of(list);
  return list;
}

static bool unify_with_next(Machine *m, Cell *a) {
  Cell pattern = deref(a[0]);
  Cell list = skip_mismatches(pattern, deref(a[1]));
  if (list == NIL) return false;
  a[1] = skip_mismatches(pattern, tail_of(list));
  if (a[1] != NIL) push_redo(m, unify_with_next, 2);
  return unify(m, pattern, head_of(list));
}

bool unify_with_each(Machine *m, Cell *a, Cell pattern, Cell list) {
  a[0] = pattern;
  a[1] = list;
  return unify_with_next(m, a);
}
