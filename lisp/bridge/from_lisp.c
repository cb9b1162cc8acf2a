// From Lisp objects to terms.
#include "bridge/bridge.h"
#include "constraints/domains/domain.h"
#include "core/terms/bigint.h"
#include "core/terms/utf8.h"
#include "prolog/arithmetic/rational.h"

Text string_from_lisp(Machine *m, cl_object string) {
  Buffer bytes = {0};
  for (cl_index n = 0; n < string->string.fillp; n++) utf8_append(m, &bytes, ecl_char(string, n));
  PUSH(m, &bytes, char, 0);
  return (Text){bytes.bytes, bytes.length - 1};
}

Cell term_from_string(Machine *m, cl_object string, Cell (*make)(Machine *, Text)) {
  char *top = m->scratch_top;
  Cell term = make(m, string_from_lisp(m, string));
  m->scratch_top = top;
  return term;
}

static Cell atom(const Conversion *c, cl_object symbol) {
  cl_object text = c->form == AS_SYNTAX || ecl_keywordp(symbol)
                       ? cl_funcall(2, SYMBOL("ATOM-TEXT"), symbol)
                       : cl_funcall(2, SYMBOL("KNOWN-SYMBOL-TEXT"), symbol);
  if (text == ECL_NIL) text = call_lisp(c->m, SYMBOL("SYMBOL-TEXT"), ecl_list1(symbol));
  return term_from_string(c->m, text, intern_unpinned);
}

static void give_domain(Machine *m, Cell variable, cl_object values) {
  size_t count;
  Cell domain = from_lisp(&(Conversion){.m = m}, values);
  const Range *ranges = need_domain(m, domain, &count);
  if (!keep_ranges(m, var_of(m, variable), ranges, count)) domain_error(m, "domain", domain);
}

static Cell variable(Conversion *c, cl_object object) {
  cl_object known = c->cells ? ecl_gethash_safe(object, c->cells, ECL_NIL) : ECL_NIL;
  if (known != ECL_NIL) return (Cell)ecl_fixnum(known);
  Cell fresh = new_variable(c->m);
  remember_variable(c, object, fresh);
  cl_object values = c->form == AS_VALUE ? cl_funcall(2, SYMBOL("DOMAIN-OF"), object) : ECL_NIL;
  if (values != ECL_NIL) give_domain(c->m, fresh, values);
  return fresh;
}

static Cell integer(Machine *m, cl_object n) {
  return ECL_FIXNUMP(n) ? make_integer(m, ecl_fixnum(n)) : copy_integer(m, ecl_bignum(n));
}

static Cell leaf(Conversion *c, cl_object object) {
  Machine *m = c->m;
  if (object == ECL_NIL) return NIL;
  switch (ecl_t_of(object)) {
  case t_fixnum:
  case t_bignum: return integer(m, object);
  case t_ratio:
    return rational_quotient(m, integer(m, object->ratio.num), integer(m, object->ratio.den));
  case t_singlefloat: return make_float(m, ecl_single_float(object));
  case t_doublefloat: return make_float(m, ecl_double_float(object));
  case t_symbol: return atom(c, object);
  case t_character: return term_from_string(m, cl_string(object), intern_unpinned);
  case t_base_string:
  case t_string: return term_from_string(m, object, make_string);
  default: break;
  }
  if (cl_funcall(2, TERMS_SYMBOL("VAR-P"), object) != ECL_NIL) return variable(c, object);
  return object_atom(m, cl_funcall(2, SYMBOL("UNWRAPPED"), object));
}

static void convert(Conversion *c, cl_object object, Cell *place, size_t depth);

static Cell *open_compound(Conversion *c, cl_object name, size_t arity, Cell *place) {
  if (arity > MAX_ARITY) representation_error(c->m, "max_arity");
  *place = new_compound(c->m, make_functor(atom(c, name), arity));
  return arguments_of(*place);
}

// Any other vector is an opaque object.
static bool is_compound_vector(cl_object object) {
  return ecl_t_of(object) == t_vector && object->vector.fillp > 1 &&
         object->vector.elttype == ecl_aet_object && ECL_SYMBOLP(object->vector.self.t[0]);
}

// Each of these three puts a compound term in *place, but for its last argument. It returns that
// argument, and moves *place to where it belongs.
static cl_object from_cons(Conversion *c, cl_object cons, Cell **place, size_t depth) {
  Cell *cells = arguments_of(**place = make_pair(c->m, NIL, NIL));
  convert(c, ECL_CONS_CAR(cons), &cells[0], depth + 1);
  *place = &cells[1];
  return ECL_CONS_CDR(cons);
}

static cl_object from_vector(Conversion *c, cl_object vector, Cell **place, size_t depth) {
  size_t arity = vector->vector.fillp - 1;
  Cell *cells = open_compound(c, ecl_aref1(vector, 0), arity, *place);
  for (size_t n = 1; n < arity; n++) convert(c, ecl_aref1(vector, n), &cells[n - 1], depth + 1);
  *place = &cells[arity - 1];
  return ecl_aref1(vector, arity);
}

// Only the compiler makes this form, so it is a proper list.
static cl_object from_form(Conversion *c, cl_object form, Cell **place, size_t depth) {
  Cell *cell = open_compound(c, ECL_CONS_CAR(form), (size_t)ecl_length(form) - 1, *place);
  for (form = ECL_CONS_CDR(form); ECL_CONS_CDR(form) != ECL_NIL; form = ECL_CONS_CDR(form))
    convert(c, ECL_CONS_CAR(form), cell++, depth + 1);
  *place = cell;
  return ECL_CONS_CAR(form);
}

static void convert(Conversion *c, cl_object object, Cell *place, size_t depth) {
  if (depth > MAX_LISP_NESTING) representation_error(c->m, "lisp_nesting");
  for (CycleTest test = {0}; ECL_CONSP(object) || is_compound_vector(object);) {
    if (comes_round(&test, (uintptr_t)object)) representation_error(c->m, "lisp_cycle");
    object = (!ECL_CONSP(object)     ? from_vector
              : c->form == AS_SYNTAX ? from_form
                                     : from_cons)(c, object, &place, depth);
  }
  *place = leaf(c, object);
}

Cell from_lisp(Conversion *c, cl_object object) {
  Cell result;
  convert(c, object, &result, 0);
  return result;
}
