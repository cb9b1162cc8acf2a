// From terms to Lisp objects.
#include "bridge/bridge.h"
#include "constraints/domains/domain.h"
#include "core/terms/bigint.h"
#include "core/terms/utf8.h"

// A subterm that is shared is copied each time it is met, so a small term can unfold without end.
enum { MAX_UNFOLDING = 1 << 22 };
enum { MAX_LISTED_RUN = 1000 };

cl_object lisp_string(Text text) {
  size_t length = utf8_length(text);
  cl_object string = ecl_alloc_simple_extended_string(length);
  for (size_t n = 0; n < length; n++) string->string.self[n] = utf8_decode(&text.bytes);
  return string;
}

static cl_object symbol(const Conversion *c, Cell atom) {
  cl_object keyword = atom_keyword(c->m, atom);
  return c->rename ? call_lisp(c->m, c->rename, ecl_list1(keyword)) : keyword;
}

static cl_object constant(const Conversion *c, Cell atom) {
  if (c->form == AS_SYNTAX) return symbol(c, atom);
  cl_object object = atom == NIL ? ECL_NIL : atom_object(c->m, atom);
  return object ? object : symbol(c, atom);
}

void remember_variable(Conversion *c, cl_object object, Cell variable) {
  if (!c->cells)
    c->cells = cl__make_hash_table(SYMBOL("EQ"), ecl_make_fixnum(16), cl_core.rehash_size,
                                   cl_core.rehash_threshold);
  c->cells = ecl_sethash(object, c->cells, ecl_make_fixnum((cl_fixnum)variable));
  *seen_entry(c->m, &c->objects, variable) = (Cell)object;
}

// A list of the values, where a long run of integers stands as Low..High.
static Cell domain_list(Machine *m, const Var *x) {
  size_t count;
  if (domain_size(x) <= MAX_LISTED_RUN) {
    const Cell *values = domain_terms(m, x, &count);
    return make_list(m, values, count, NIL);
  }
  Cell list = NIL;
  for (const Range *ranges = domain_ranges(m, x, &count); count-- > 0;) {
    Range run = ranges[count];
    if (run.low < FIRST_ATOM && run.high - run.low >= MAX_LISTED_RUN)
      list = make_pair(m,
                       TERM(m, "..", run.low == INF ? ATOM("inf") : make_integer(m, run.low),
                            run.high == SUP ? ATOM("sup") : make_integer(m, run.high)),
                       list);
    else
      for (; run.high >= run.low; run.high--) list = make_pair(m, value_cell(run.high), list);
  }
  return list;
}

static cl_object new_variable_object(Conversion *c, Cell term) {
  if (c->form == AS_SYNTAX) return cl_funcall(1, TERMS_SYMBOL("MAKE-VAR"));
  Cell domain = is_domain_variable(term) ? domain_list(c->m, cell_var(term)) : NIL;
  return cl_funcall(2, SYMBOL("MAKE-VAR"),
                    to_lisp(&(Conversion){.m = c->m, .rename = c->rename}, domain));
}

static cl_object variable(Conversion *c, Cell term) {
  cl_object object = (cl_object)*seen_entry(c->m, &c->objects, term);
  if (object) return object;
  object = new_variable_object(c, term);
  remember_variable(c, object, term);
  return object;
}

static cl_object integer(mpz_srcptr value) {
  cl_object big = _ecl_big_register0();
  mpz_set(ecl_bignum(big), value);
  return _ecl_big_register_normalize(big);
}

static cl_object rational(mpq_srcptr value) {
  cl_object numerator = integer(mpq_numref(value));
  return ecl_make_ratio(numerator, integer(mpq_denref(value)));
}

static cl_object leaf(Conversion *c, Cell term) {
  if (is_int(term)) return ecl_make_fixnum(int_of(term));
  if (is_atom(term)) return constant(c, term);
  if (is_var(term)) return variable(c, term);
  if (is_float(term)) return ecl_make_double_float(float_of(term));
  return is_string(term) ? lisp_string(string_text(term)) : rational(MPQ(term));
}

static void convert(Conversion *c, Cell term, cl_object *place, size_t depth);

// Each of these three puts a compound term in the place, but for its last argument, and returns
// the place for that.
static cl_object *as_cons(Conversion *c, Cell term, cl_object *place, size_t depth) {
  *place = ecl_list1(ECL_NIL);
  convert(c, head_of(term), &ECL_CONS_CAR(*place), depth + 1);
  return &ECL_CONS_CDR(*place);
}

static cl_object *as_vector(Conversion *c, Cell term, cl_object *place, size_t depth) {
  size_t arity = arity_of(term);
  *place = ecl_alloc_simple_vector(arity + 1, ecl_aet_object);
  cl_object *items = (*place)->vector.self.t;
  items[0] = symbol(c, name_of(term));
  for (size_t n = 1; n < arity; n++) convert(c, argument(term, n - 1), &items[n], depth + 1);
  return &items[arity];
}

static cl_object *as_form(Conversion *c, Cell term, cl_object *place, size_t depth) {
  cl_object last = *place = ecl_list1(symbol(c, name_of(term)));
  for (size_t n = 0, arity = arity_of(term); n < arity; n++) {
    last = ECL_CONS_CDR(last) = ecl_list1(ECL_NIL);
    if (n + 1 < arity) convert(c, argument(term, n), &ECL_CONS_CAR(last), depth + 1);
  }
  return &ECL_CONS_CAR(last);
}

static void convert(Conversion *c, Cell term, cl_object *place, size_t depth) {
  Machine *m = c->m;
  if (depth > MAX_LISP_NESTING) representation_error(m, "lisp_nesting");
  for (CycleTest test = {0}; is_compound(term); term = argument(term, arity_of(term) - 1)) {
    if (comes_round(&test, term)) representation_error(m, "lisp_cycle");
    if (++c->size > (size_t)(m->H - (Cell *)m->heap.base) + MAX_UNFOLDING)
      representation_error(m, "lisp_size");
    place = (c->form == AS_SYNTAX ? as_form
             : is_pair(term)      ? as_cons
                                  : as_vector)(c, term, place, depth);
  }
  *place = leaf(c, term);
}

cl_object to_lisp(Conversion *c, Cell term) {
  cl_object result;
  convert(c, deref(term), &result, 0);
  return result;
}
