// The simplex's tableau, as a snapshot has it.
#include "bridge/bridge.h"
#include "constraints/linear/tableau.h"
#include "stepper/stepper.h"

enum { SHOWN_UNKNOWNS = 200 };

static cl_object number_object(const View *v, Cell number) {
  return to_lisp(&(Conversion){.m = v->m}, number);
}

// (scale (address . factor) ...), or NIL if the unknown is not basic.
static cl_object row_object(const View *v, const Unknown *u) {
  if (!is_basic(u)) return ECL_NIL;
  cl_object parts = ecl_list1(number_object(v, row_of(u)->scale));
  FOR_ENTRIES(e, row_of(u)) {
    cl_object address = heap_address(v, cell_unknown(e->unknown));
    parts = ecl_cons(ecl_cons(address, number_object(v, e->factor)), parts);
  }
  return cl_nreverse(parts);
}

// (address name settled value drift low high strict excluded row)
static cl_object unknown_object(const View *v, const Unknown *u) {
  cl_object name =
      u->variable == NIL ? ECL_NIL : atom_string(v, label_of(v, address_of(u->variable)));
  if (name == ECL_NIL && u->variable != NIL) name = term_string(v, u->variable);
  return cl_list(10, heap_address(v, u), name, ecl_make_bool(is_settled(u)),
                 number_object(v, u->point.value), number_object(v, u->point.drift),
                 number_object(v, u->limit[BELOW]), number_object(v, u->limit[ABOVE]),
                 FIXNUM(int_of(u->strict)), number_object(v, u->excluded), row_object(v, u));
}

cl_object unknown_objects(const View *v) {
  cl_object unknowns = ECL_NIL;
  size_t count = 0;
  for (const Cell *item = v->p->first_cell; item < v->p->H && count < SHOWN_UNKNOWNS;
       item = next_item(item)) {
    if (*item != UNKNOWN_FUNCTOR) continue;
    unknowns = ecl_cons(unknown_object(v, (const Unknown *)item), unknowns);
    count += !is_settled((const Unknown *)item);
  }
  return cl_nreverse(unknowns);
}
