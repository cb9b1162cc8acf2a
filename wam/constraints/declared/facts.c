// The third way: a constraint of facts is a table, with a column for each argument.
#include "constraints/declared/concept_facts.h"
#include "constraints/declared/constraint.h"

typedef struct {
  uint64_t version;
  Table *table;
  int64_t state[];
} Facts;

static Var **argument_vars(Machine *m, const Instance *instance) {
  Var **vars = scratch_alloc(m, instance->relation->arity * sizeof(Var *));
  for (size_t n = 0; n < instance->relation->arity; n++)
    vars[n] = var_of(m, deref(instance->arguments[n]));
  return vars;
}

// For each argument, the first one that is the same variable. NULL if none stands twice.
static Word *find_repeats(Machine *m, const Instance *instance) {
  size_t arity = instance->relation->arity;
  Word *first = scratch_alloc(m, (arity + 2) * sizeof *first);
  bool repeats = false;
  for (size_t n = 0; n < arity; n++) {
    first[n] = instance->columns[n] == GROUND ? n : 0;
    while (instance->columns[first[n]] != instance->columns[n]) first[n]++;
    repeats |= first[n] != n;
  }
  return repeats ? first : NULL;
}

// Where a variable stands twice, only the rows that agree there count.
static Table *agreeing_rows(Machine *m, Procedure *p, const Word *first) {
  size_t arity = functor_arity(p->functor), count, kept = 0;
  int64_t *rows = fact_rows(m, p, &count);
  for (const int64_t *row = rows; row < rows + count * arity; row += arity) {
    size_t n = 0;
    while (n < arity && row[n] == row[first[n]]) n++;
    if (n == arity) memmove(rows + kept++ * arity, row, arity * sizeof *row);
  }
  return make_table(m, rows, kept, arity);
}

static Table *table_for(Machine *m, const Instance *instance) {
  Word *first = find_repeats(m, instance);
  if (!first) return instance->method->facts;
  size_t arity = instance->relation->arity;
  Memo *memo = &knowledge_of(m)->methods;
  first[arity] = (Word)instance->method, first[arity + 1] = ATOM("repeats");
  Table *table = memo_find(memo, first, arity + 2);
  if (table) return table;
  Procedure *p = resolve_procedure(m, instance->relation->procedure);
  table = (instance->method->has_concepts ? concept_table : agreeing_rows)(m, p, first);
  size_t bytes = table->words * sizeof(Word);
  return memcpy(memo_entry(m, memo, first, arity + 2, bytes), table, bytes);
}

bool filter_by_facts(Machine *m, const Instance *instance) {
  return filter_table(m, table_for(m, instance), argument_vars(m, instance), NULL) != CONFLICT;
}

static Status run_facts(Machine *m, Delay *d) {
  Facts *raw = delay_raw(d);
  if (unlikely(raw->version != m->program_version)) return entailed_if(post_again(m, d));
  bool forward = constraint_of(d)->regime == FORWARD;
  if (forward && !has_one_variable(m, d, 0)) return AT_FIXPOINT;
  return filter_table(m, raw->table, delay_vars(d), forward ? NULL : raw->state);
}

static bool explain_facts(Machine *m, Delay *d, Statement s) {
  const Facts *raw = delay_raw(d);
  return raw->version == m->program_version && explain_by_table(m, raw->table, delay_vars(d), s);
}

Delay *facts_record(Machine *m, const Constraint *constraint, Cell goal, Instance *instance) {
  static const DelayClass facts[] = {
      [FORWARD] = {FORWARD_CLASS, .run = run_facts, .advise = has_one_variable},
      [LOOKAHEAD] = {LOOKAHEAD_CLASS, .run = run_facts, .explain = explain_facts, .level = COSTLY}};
  if (!instance->method->facts || instance->has_terms) return NULL;
  bool forward = constraint->regime == FORWARD;
  Table *table = table_for(m, instance);
  size_t bytes = sizeof(Facts) + (forward ? 0 : table->state_words) * sizeof(Word);
  Delay *d = new_record(m, &facts[constraint->regime], constraint, goal, argument_vars(m, instance),
                        constraint->arity, 0, bytes);
  Facts *raw = delay_raw(d);
  raw->version = m->program_version, raw->table = table;
  if (instance->count > 1) watch_all(m, d, constraint->arity, forward ? ON_VALUE : ON_DOMAIN);
  return d;
}
