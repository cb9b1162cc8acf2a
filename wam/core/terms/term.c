// Building terms, and taking lists and module prefixes apart.
#include "core/terms/term.h"

Cell new_variable(Machine *m) {
  Cell *cell = heap_alloc(m, 1);
  return *cell = (Cell)cell;
}

Cell make_pair(Machine *m, Cell head, Cell tail) {
  Cell *pair = heap_alloc(m, 2);
  pair[0] = head;
  pair[1] = tail;
  return tagged(pair, LIST);
}

Cell new_compound(Machine *m, Cell functor) {
  if (functor == make_functor(DOT, 2)) return tagged(heap_alloc(m, 2), LIST);
  Cell *start = heap_alloc(m, 1 + functor_arity(functor));
  *start = functor;
  return tagged(start, STR);
}

Cell make_compound(Machine *m, Cell functor, const Cell *arguments) {
  Cell term = new_compound(m, functor);
  Cell *to = arguments_of(term);
  for (size_t n = 0, arity = functor_arity(functor); n < arity; n++) to[n] = arguments[n];
  return term;
}

Cell make_list(Machine *m, const Cell *items, size_t count, Cell tail) {
  if (!count) return tail;
  Cell *pairs = heap_alloc(m, 2 * count);
  for (size_t n = 0; n < count; n++) {
    pairs[2 * n] = items[n];
    pairs[2 * n + 1] = tagged(&pairs[2 * n + 2], LIST);
  }
  pairs[2 * count - 1] = tail;
  return tagged(pairs, LIST);
}

Cell make_indicator(Machine *m, Cell functor) {
  return TERM(m, "/", functor_name(functor), make_int((int64_t)functor_arity(functor)));
}

size_t skip_list(Cell list, Cell *end) {
  CycleTest test = {0};
  for (list = deref(list); is_pair(list) && !comes_round(&test, list);) list = tail_of(list);
  *end = list;
  return test.length;
}

Cell strip_module(Cell term, Cell *module) {
  CycleTest test = {0};
  term = deref(term);
  while (has_functor(term, FUNCTOR(":", 2)) && is_atom(argument(term, 0)) &&
         !comes_round(&test, term)) {
    *module = argument(term, 0);
    term = argument(term, 1);
  }
  return term;
}
