// Private copies of a constraint, whose pruning the original variables do not feel.
#include "constraints/ccfd/combinators.h"
#include "core/terms/seen.h"

Cell rename_variables(Machine *m, Cell term, Buffer *renamed) {
  Buffer places = {0}; // each holds a part of the original still
  SeenTable copies = {0};
  PUSH(m, &places, Cell *, &term);
  while (places.length) {
    Cell *place = POP(&places, Cell *), part = *place = deref(*place);
    if (!is_var(part) && !is_compound(part)) continue;
    Cell *copy = seen_entry(m, &copies, part);
    if (!*copy && is_var(part)) {
      PUSH(m, renamed, Renamed, {part, *copy = new_variable(m)});
    } else if (!*copy) {
      *copy = make_compound(m, functor_of(part), arguments_of(part));
      for (size_t n = arity_of(part); n--;) PUSH(m, &places, Cell *, &arguments_of(*copy)[n]);
    }
    *place = *copy;
  }
  return term;
}
