// A literal that becomes true when a term is ground.
//
// Links: the literal's Var, and the Vars of the term. Raw: the value that makes the literal true,
// and how many of those Vars are unbound.
#include "constraints/ccfd/combinators.h"
#include "prolog/terms/walk.h"

typedef struct {
  int64_t when, open;
} State;

static bool count_binding(Machine *m, Delay *d, int64_t datum __attribute__((unused))) {
  State *s = delay_raw(d);
  set_raw(m, &s->open, s->open - 1);
  return !s->open;
}

// A Var without a domain may be bound to a term that has variables of its own.
static Status run_fixed(Machine *m, Delay *d) {
  const State *s = delay_raw(d);
  if (s->open) return AT_FIXPOINT;
  Cell terms = NIL;
  for (size_t n = 1; n < link_count(d); n++)
    if (is_compound(var_term(delay_vars(d)[n])))
      terms = make_pair(m, delay_vars(d)[n]->value, terms);
  return entailed_if(post_fixed(m, d->goal, terms, (BoolLiteral){delay_vars(d)[0], s->when}));
}

bool post_fixed(Machine *m, Cell goal, Cell term, BoolLiteral truth) {
  static const DelayClass fixed = {.name = "fixed",
                                   .run = run_fixed,
                                   .opaque = true,
                                   .advise = count_binding,
                                   .module = "clpfd",
                                   .exact = true};
  Buffer variables = variables_of(m, term);
  size_t count = COUNT(&variables, Cell);
  truth = current_literal(m, truth);
  if (!count) return set_truth(m, truth, true);
  Delay *d = new_delay(m, &fixed, goal, count + 1, WORDS(sizeof(State)));
  *(State *)delay_raw(d) = (State){truth.when, (int64_t)count};
  delay_vars(d)[0] = truth.var;
  for (size_t n = 0; n < count; n++) {
    delay_vars(d)[n + 1] = var_of(m, ITEMS(&variables, Cell)[n]);
    watch(m, d, delay_vars(d)[n + 1], ON_VALUE, 0);
  }
  return post(m, d);
}

// Whether the function has a value for all integers.
static bool is_total(Cell term) {
  Cell name = name_of(term), last = argument(term, arity_of(term) - 1);
  if (arity_of(term) == 1) return name == ATOM("-") || name == ATOM("abs");
  if (arity_of(term) != 2) return false;
  if (name == ATOM("//") || name == ATOM("div") || name == ATOM("mod") || name == ATOM("rem"))
    return is_int(last) && int_of(last);
  return name == ATOM("+") || name == ATOM("-") || name == ATOM("*") || name == ATOM("min") ||
         name == ATOM("max");
}

// K-V may be a pair, so only in a product is a variable without a domain taken for an integer.
static bool is_expression(Machine *m, Cell term) {
  Walk walk = start_walk(m, &term);
  for (Cell part; (part = next_subterm(m, &walk));) {
    bool fits = is_domain_variable(part) ? cell_var(part)->max <= SUP
                : is_var(part)           ? has_functor(term, FUNCTOR("*", 2))
                : is_structure(part)     ? arity_of(part) && is_total(part)
                                         : is_integer(part);
    if (!fits) return false;
  }
  return true;
}

Cell term_to_fix(Posting *p, Cell term) {
  if (!is_structure(term) || !is_expression(p->m, term)) return term;
  Cell value = new_var(p->m, INF, SUP)->value;
  plan(p, TERM(p->m, "#=", value, term), known_truth());
  return value;
}
