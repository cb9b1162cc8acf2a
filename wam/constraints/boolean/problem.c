// Opening a problem.
#include "constraints/boolean/problem.h"

#include <stdlib.h>

#include "prolog/terms/walk.h"

PART(int64_t, last_serial, NULL, NULL)

// Until they are sorted, `seen` has the symbols' places in the buffer.
static void add_symbol(Problem *p, Buffer *symbols, Cell term, int64_t serial, bool named) {
  Cell *place = seen_entry(p->m, &p->seen, term);
  if (!*place) {
    *place = COUNT(symbols, Symbol) + 1;
    PUSH(p->m, symbols, Symbol, {term, serial, named});
  }
  Symbol *symbol = &ITEMS(symbols, Symbol)[*place - 1];
  if (serial < symbol->serial) symbol->serial = serial;
}

static void add_term(Problem *p, Buffer *symbols, Cell whole) {
  Buffer todo = {0};
  PUSH(p->m, &todo, Cell, whole);
  while (todo.length) {
    Cell term = deref(POP(&todo, Cell));
    if (is_var(term) || (is_atom(term) && term != NIL)) {
      term = is_var(term) ? var_of(p->m, term)->value : term;
      add_symbol(p, symbols, term, ++*last_serial(p->m), true);
    } else if (is_compound(term) && !(*seen_entry(p->m, &p->seen, term))++) {
      for (size_t n = arity_of(term); n--;) PUSH(p->m, &todo, Cell, arguments_of(term)[n]);
    }
  }
}

static void add_record(Problem *p, Buffer *symbols, Formulas *f) {
  if ((*seen_entry(p->m, &p->seen, (Cell)f))++) return;
  PUSH(p->m, &p->records, Formulas *, f);
  for (size_t n = 0, count = symbol_count(f); n < count; n++) {
    Cell term = argument(*f->symbols, n);
    if (!is_int(term))
      add_symbol(p, symbols, term, int_of(argument(*f->symbols, count + n)), false);
  }
}

// Copies of a symbol have its serial number.
static int by_serial(const void *a, const void *b) {
  const Symbol *x = a, *y = b;
  if (x->serial != y->serial) return x->serial < y->serial ? -1 : 1;
  return (x->term > y->term) - (x->term < y->term);
}

static Node load_record(Problem *p, const Formulas *f) {
  Node *meanings = scratch_alloc(p->m, symbol_count(f) * sizeof *meanings);
  for (size_t n = 0; n < symbol_count(f); n++) {
    Cell term = argument(*f->symbols, n);
    meanings[n] = is_int(term) ? (Node)int_of(term) : symbol_node(&p->diagrams, level_of(p, term));
  }
  return load(&p->diagrams, diagram_of(f), meanings);
}

Problem open_problem(Machine *m, Cell term, Formulas *first) {
  if (!is_acyclic(m, term)) domain_error(m, "clpb_expr", term);
  Problem p = {.m = m, .diagrams = new_diagrams(m), .store = ALWAYS};
  Buffer symbols = {0};
  add_term(&p, &symbols, term);
  if (first) add_record(&p, &symbols, first);
  for (size_t n = 0; n < COUNT(&symbols, Symbol); n++) {
    Cell symbol = ITEMS(&symbols, Symbol)[n].term;
    if (!is_var(symbol)) continue;
    FOR_WATCHERS(d, cell_var(symbol), ON_IDENTITY) {
      if (class_of(d) == &formulas_class && !is_dead(d)) add_record(&p, &symbols, (Formulas *)d);
    }
  }
  p.symbols = ITEMS(&symbols, Symbol), p.count = (uint32_t)COUNT(&symbols, Symbol);
  if (p.count) qsort(p.symbols, p.count, sizeof(Symbol), by_serial);
  for (uint32_t n = 0; n < p.count; n++) *seen_entry(m, &p.seen, p.symbols[n].term) = n + 1;
  for (size_t n = 0; n < COUNT(&p.records, Formulas *); n++)
    p.store = conjunction(&p.diagrams, p.store, load_record(&p, ITEMS(&p.records, Formulas *)[n]));
  return p;
}

Node *same_meanings(Problem *p) {
  Node *meanings = scratch_alloc(p->m, p->count * sizeof *meanings);
  for (uint32_t n = 0; n < p->count; n++) meanings[n] = symbol_node(&p->diagrams, n);
  return meanings;
}

static Node quantified(Problem *p, Node f, Node quantifier, bool (*is_bound)(const Symbol *)) {
  Node *meanings = NULL;
  for (uint32_t n = 0; n < p->count; n++) {
    if (!is_bound(&p->symbols[n])) continue;
    if (!meanings) meanings = same_meanings(p);
    meanings[n] = quantifier;
  }
  return meanings ? load(&p->diagrams, pack(&p->diagrams, f), meanings) : f;
}

static bool is_parameter(const Symbol *s) { return is_atom(s->term); }
static bool is_variable(const Symbol *s) { return is_var(s->term); }
static bool is_other_variable(const Symbol *s) { return is_var(s->term) && !s->named; }

Node named_part(Problem *p, Node f) {
  return quantified(p, quantified(p, f, FOR_SOME, is_other_variable), FOR_ALL, is_parameter);
}

bool is_satisfiable(Problem *p, Node f) {
  for (uint32_t n = 0; n < p->count; n++)
    if (is_parameter(&p->symbols[n])) return quantified(p, f, FOR_SOME, is_variable) == ALWAYS;
  return f != NEVER;
}
