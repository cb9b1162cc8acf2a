// The list predicates that are worth writing in C.
#include "prolog/terms/lists.h"

#include "core/builtin.h"

void check_partial_list(Machine *m, Cell list) {
  if (is_var(list)) return;
  Cell end;
  skip_list(list, &end);
  if (end != NIL && !is_var(end)) type_error(m, "list", list);
}

void check_count(Machine *m, Cell count) {
  if (is_var(count)) return;
  if (!is_integer(count)) type_error(m, "integer", count);
  if (is_int(count) ? int_of(count) < 0 : compare_numbers(count, make_int(0)) == LESS)
    domain_error(m, "not_less_than_zero", count);
}

BUILTIN(is_list, "is_list(@Term)", "Term is a list that ends in [].") {
  Cell end;
  skip_list(a[0], &end);
  return end == NIL;
}

BUILTIN(skip_list, "$skip_list(-Length, @List, -Rest)",
        "List is Length list cells and then Rest, which is a list cell if List is cyclic.") {
  Cell end;
  size_t length = skip_list(a[1], &end);
  return unify(m, a[2], end) && unify(m, a[0], make_int((int64_t)length));
}

static Cell fresh_list(Machine *m, size_t length) {
  if (!length) return NIL;
  Cell *cells = heap_alloc(m, 2 * length);
  for (Cell *pair = cells; pair < cells + 2 * length; pair += 2) {
    pair[0] = tagged(pair, REF);
    pair[1] = tagged(pair + 2, LIST);
  }
  cells[2 * length - 1] = NIL;
  return tagged(cells, LIST);
}

// The open end a[0] follows a[2] elements, and is now to get a[3] more.
static bool lengthen(Machine *m, Cell *a) {
  int64_t more = int_of(a[3]);
  a[3] = make_int(more + 1);
  push_redo(m, lengthen, 4);
  return unify(m, a[0], fresh_list(m, (size_t)more)) &&
         unify(m, a[1], make_int(int_of(a[2]) + more));
}

BUILTIN(length, "length(?List, ?Length)", "List has Length elements.") {
  Cell end;
  int64_t known = (int64_t)skip_list(a[0], &end);
  if (end != NIL && !is_var(end)) type_error(m, "list", a[0]);
  check_count(m, a[1]);
  if (end == NIL) return unify(m, a[1], make_int(known));
  if (is_int(a[1]))
    return int_of(a[1]) >= known && unify(m, end, fresh_list(m, (size_t)(int_of(a[1]) - known)));
  if (!is_var(a[1])) memory_exhausted(m, "heap");
  if (end == a[1]) resource_error(m, "finite_memory"); // no list is its own length
  a[0] = end;
  a[2] = make_int(known);
  a[3] = make_int(0);
  return lengthen(m, a);
}

// Whether two dereferenced terms fail to unify for a reason that shows at the top.
INLINE bool clash(Cell x, Cell y) {
  if (x == y || is_var(x) || is_var(y)) return false;
  if (tag_of(x) != tag_of(y)) return true;
  return is_compound(x) ? functor_of(x) != functor_of(y) : tag_of(x) != BOX || !boxes_equal(x, y);
}

// The same, with a look at the arguments too: that is where the key of a pair stands.
INLINE bool cannot_unify(Cell x, Cell y) {
  if (clash(x, y)) return true;
  if (!is_compound(x) || !is_compound(y)) return false;
  for (size_t n = 0; n < arity_of(x); n++)
    if (clash(argument(x, n), argument(y, n))) return true;
  return false;
}

// It passes over the elements that plainly differ. A unification that is in doubt is left to the
// emulator, since a goal that it wakes may yet fail.
BUILTIN(memberchk, "memberchk(?Element, ?List)",
        "Unifies Element with the first member of List that it can, and leaves no choice.") {
  Cell list = a[1];
  for (CycleTest test = {0}; is_pair(list) && cannot_unify(a[0], head_of(list));
       list = tail_of(list))
    if (comes_round(&test, list)) type_error(m, "list", a[1]);
  if (list == NIL) return false;
  if (is_var(list)) return unify(m, list, make_pair(m, a[0], new_variable(m)));
  if (!is_pair(list)) type_error(m, "list", list);
  if (head_of(list) == a[0]) return true;
  Cell found = TERM(m, "->", TERM(m, "=", a[0], head_of(list)), ATOM("true"));
  Cell goal = TERM(m, ";", found, TERM(m, "memberchk", a[0], tail_of(list)));
  return continue_with(m, goal, ATOM("system"), m->B);
}
