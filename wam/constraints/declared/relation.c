// Reading a relation's definition, to choose how it is tested.
#include "constraints/declared/relation.h"

#include "constraints/declared/concept_facts.h"
#include "core/errors.h"
#include "core/terms/atom_roots.h"
#include "prolog/store/clause.h"

// More clauses than these are better searched through their index.
enum { MAX_FORMULA_CLAUSES = 64 };

static Definition *find_relation(Machine *m, Procedure *procedure, Cell lambda, size_t arity) {
  Definition *relation =
      memo_entry(m, &knowledge_of(m)->lasting,
                 KEY(ATOM("relation"), (Word)procedure, lambda, arity), sizeof *relation);
  relation->procedure = procedure, relation->lambda = lambda, relation->arity = arity;
  return relation;
}

Definition *procedure_relation(Machine *m, Procedure *procedure) {
  return find_relation(m, procedure, 0, functor_arity(procedure->functor));
}

Definition *lambda_relation(Machine *m, Cell text, size_t arity) {
  return find_relation(m, NULL, text, arity);
}

static const Link *first_clause(Machine *m, Procedure *p) {
  return alive_from(clauses_of(m, p)->all.first);
}

int64_t *fact_rows(Machine *m, Procedure *p, size_t *count) {
  size_t arity = functor_arity(p->functor);
  *count = clauses_of(m, p)->all.alive;
  int64_t *rows = scratch_alloc(m, *count * arity * sizeof *rows), *next = rows;
  for (const Link *link = first_clause(m, p); link; link = alive_from(link->next)) {
    if (clause_body(link->clause) != ATOM("true")) return NULL;
    for (size_t n = 0; n < arity; n++) {
      if (!is_value(clause_arguments(link->clause)[n])) return NULL;
      *next++ = cell_value(hold_value(m, clause_arguments(link->clause)[n]));
    }
  }
  return rows;
}

static void *keep(Machine *m, const Method *method, const void *bytes, size_t length) {
  return memcpy(memo_entry(m, &knowledge_of(m)->methods, KEY((Word)method, length), length), bytes,
                length);
}

static bool is_slot(const void *slot, size_t number) { return *(const size_t *)slot == number; }

static void find_result(Method *method) {
  const Node *nodes = method->formula.nodes, *root = &nodes[method->formula.root];
  for (size_t side = 0; side < 2 && (root->op == N_EQUAL || root->op == N_SAME); side++) {
    const Node *lone = &nodes[root->operands[side]];
    size_t place = (size_t)lone->value;
    if (lone->op != N_SLOT ||
        reads_slot(&method->formula, root->operands[1 - side], is_slot, &place))
      continue;
    method->result = root->operands[1 - side];
    method->result_at = place;
  }
}

static void keep_formula(Machine *m, Method *method, const Builder *b, NodeIndex root) {
  if (!root) return;
  method->formula = (Tree){keep(m, method, b->nodes.bytes, b->nodes.length), root, b->slots};
  find_result(method);
}

// Looks for p(X, Y) :- lisp(Function, [X, Y]), and for p(F, X, Y) :- lisp(F, [X, Y]).
static void find_function(Method *method, Cell head, Cell body) {
  if (!has_functor(body, FUNCTOR("lisp", 2))) return;
  Cell function = argument(body, 0), list = argument(body, 1);
  bool given = is_var(function) && arity_of(head) && function == argument(head, 0);
  for (size_t n = given; n < arity_of(head); n++, list = tail_of(list)) {
    if (!is_pair(list) || !is_var(head_of(list)) || head_of(list) != argument(head, n)) return;
    for (size_t earlier = 0; earlier < n; earlier++)
      if (argument(head, earlier) == argument(head, n)) return;
  }
  if (list != NIL) return;
  method->takes_function = given;
  method->function = is_atom(function) ? function : 0;
}

static void study_clauses(Machine *m, Method *method, Procedure *p) {
  size_t arity = functor_arity(p->functor), count;
  p->watched = true;
  if (has_concept_facts(m, p)) {
    const Table *table = concept_table(m, p, NULL);
    if (table) method->facts = keep(m, method, table, table->words * sizeof(Word));
    method->has_concepts = true;
    return;
  }
  const int64_t *rows = fact_rows(m, p, &count);
  if (rows && arity) {
    const Table *table = make_table(m, rows, count, arity);
    method->facts = keep(m, method, table, table->words * sizeof(Word));
    return;
  }
  if (!count || count > MAX_FORMULA_CLAUSES) return;
  Buffer clauses = {0};
  for (const Link *link = first_clause(m, p); link; link = alive_from(link->next))
    PUSH(m, &clauses, Cell, recall_clause(m, p, link->clause));
  const Cell *terms = ITEMS(&clauses, Cell);
  // The program may have a lisp/2 of its own.
  const Procedure *lisp = resolve_procedure(m, procedure_in(m, p->module, FUNCTOR("lisp", 2)));
  if (!lisp || lisp->kind != FOREIGN) return;
  Builder b = {.m = m, .slots = arity};
  keep_formula(m, method, &b, clauses_formula(&b, make_list(m, terms, count, NIL)));
  if (count == 1) find_function(method, argument(*terms, 0), argument(*terms, 1));
}

static void study_lambda(Machine *m, Method *method, const Definition *relation) {
  Builder b = {.m = m, .slots = relation->arity};
  NodeIndex *slots = scratch_alloc(m, relation->arity * sizeof *slots);
  for (size_t n = 0; n < relation->arity; n++) slots[n] = LEAF(&b, N_SLOT, n);
  Text text = atom_text(m, relation->lambda);
  keep_formula(m, method, &b, lambda_formula(&b, text, slots, relation->arity));
  method->function = relation->lambda;
}

const Method *method_of(Machine *m, Definition *relation) {
  tidy_knowledge(m);
  if (likely(relation->method && relation->version == m->program_version)) return relation->method;
  char *top = m->scratch_top;
  Cell *heap = m->H;
  Method *method =
      memo_entry(m, &knowledge_of(m)->methods,
                 KEY(ATOM("method"), (Word)relation, m->program_version), sizeof *method);
  Procedure *p = relation->procedure ? resolve_procedure(m, relation->procedure) : NULL;
  if (p && (p->kind == STATIC || p->kind == DYNAMIC)) study_clauses(m, method, p);
  if (relation->lambda) study_lambda(m, method, relation);
  m->scratch_top = top, m->H = heap;
  relation->version = m->program_version;
  return relation->method = method;
}
