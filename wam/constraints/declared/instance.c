// Testing a relation on one tuple: by its formula, or by calling it and remembering the answer.
#include "constraints/declared/relation.h"
#include "core/builtin.h"
#include "core/host.h"
#include "core/query.h"
#include "core/terms/atom_roots.h"
#include "prolog/io/text.h"
#include "prolog/terms/walk.h"

// A walk visits every subterm for at least this many steps.
enum { MAX_KEY_WORDS = 1000, MAX_ANSWER_BYTES = 32 << 20 };

// Spells the ground terms in prefix order, and finds the one place in a memo for that spelling.
static const void *name_terms(Machine *m, const Instance *instance) {
  Buffer key = {0};
  size_t cells = 0;
  PUSH(m, &key, Word, ATOM("terms"));
  PUSH(m, &key, Word, (Word)instance->method);
  for (size_t n = 0; n < instance->relation->arity; n++) {
    if (instance->values[n] != NO_VALUE) continue;
    Walk walk = start_walk(m, &instance->arguments[n]);
    for (Cell part; (part = next_subterm(m, &walk));) {
      cells += is_compound(part) ? arity_of(part) : 0;
      if (cells >= MAX_KEY_WORDS) return NULL;
      if (tag_of(part) != BOX) {
        PUSH(m, &key, Word, hold_value(m, is_compound(part) ? functor_of(part) : part));
        continue;
      }
      size_t bytes = (1 + header_size(header_of(address_of(part)))) * sizeof(Word);
      buffer_append(m, &key, (Text){(char *)(address_of(part) - 1), bytes});
    }
  }
  return memo_entry(m, &knowledge_of(m)->supports, ITEMS(&key, Word), COUNT(&key, Word), 0);
}

static int column_of(Instance *instance, Var *x, Columns columns) {
  size_t n = columns == BY_PLACE ? instance->count : 0;
  while (n < instance->count && instance->vars[n] != x) n++;
  if (n == instance->count) instance->vars[instance->count++] = x;
  return (int)n;
}

Instance open_instance(Machine *m, Definition *relation, const Cell *arguments, Columns columns) {
  const Method *method = method_of(m, relation);
  size_t arity = relation->arity, slots = arity + method->formula.slots;
  Instance instance = {.relation = relation, .method = method, .arguments = arguments};
  instance.values = scratch_alloc(m, (slots + 2 * arity) * sizeof(Word));
  instance.vars = (Var **)(instance.values + slots);
  instance.columns = (int *)(instance.vars + arity);
  for (size_t n = 0; n < arity; n++) {
    Cell term = hold_value(m, deref(arguments[n])); // it may become part of a memo's key
    instance.columns[n] = is_var(term) ? column_of(&instance, cell_var(term), columns) : GROUND;
    instance.values[n] = is_var(term) ? 0 : is_value(term) ? cell_value(term) : NO_VALUE;
    instance.has_terms |= instance.values[n] == NO_VALUE;
  }
  instance.formula = method->formula.root && !instance.has_terms ? &method->formula : NULL;
  instance.name = instance.has_terms ? name_terms(m, &instance) : method;
  return instance;
}

bool lisp_holds(Machine *m, Text function, const Cell *arguments, size_t count) {
  if (!m->host || !m->host->test) existence_error(m, "host", ATOM("lisp"));
  return m->host->test(m, m->host->function(m, function), arguments, count);
}

BUILTIN(lisp, "lisp(+Function, +Arguments)",
        "Function is the text of a Lisp function, which is true of this list of arguments.") {
  size_t count;
  const Cell *arguments = need_list(m, a[1], &count);
  return lisp_holds(m, need_text(m, a[0], TEXT_ATOM | TEXT_STRING | TEXT_LIST), arguments, count);
}

// While m->testing is set, a call of a declared procedure runs its clauses.
static bool call_test(Machine *m, const Instance *instance) {
  const Definition *relation = instance->relation;
  Cell *top = m->H, *arguments = scratch_alloc(m, relation->arity * sizeof *arguments);
  for (size_t n = 0; n < relation->arity; n++)
    arguments[n] = instance->values[n] == NO_VALUE ? deref(instance->arguments[n])
                                                   : value_cell(instance->values[n]);
  bool holds;
  m->testing++;
  if (instance->method->function) {
    holds = lisp_holds(m, atom_text(m, instance->method->function), arguments, relation->arity);
  } else if (instance->method->takes_function && is_atom(arguments[0])) {
    holds = lisp_holds(m, atom_text(m, arguments[0]), arguments + 1, relation->arity - 1);
  } else {
    Cell functor = relation->procedure->functor;
    Cell goal = relation->arity ? make_compound(m, functor, arguments) : functor_name(functor);
    holds = call_once(m, TERM(m, ":", relation->procedure->module, goal), false);
    if (m->frozen <= top) m->H = top;
  }
  m->testing--;
  return holds;
}

static bool remembered_test(Machine *m, const Instance *instance) {
  size_t length = 1 + instance->relation->arity;
  Word *key = scratch_alloc(m, length * sizeof *key);
  key[0] = (Word)instance->name;
  memcpy(key + 1, instance->values, (length - 1) * sizeof *key);
  Memo *answers = &knowledge_of(m)->answers;
  const bool *known = memo_find(answers, key, length);
  if (known) return *known;
  bool holds = call_test(m, instance);
  if (answers->bytes > MAX_ANSWER_BYTES) clear_memo(answers);
  return *(bool *)memo_entry(m, answers, key, length, sizeof holds) = holds;
}

bool values_hold(Machine *m, Instance *instance) {
  poll_signals(m);
  instance->tests++;
  if (instance->formula) {
    int64_t truth = evaluate_node(instance->formula, instance->formula->root, instance->values);
    if (likely(truth < NO_RESULT)) return truth;
  }
  char *top = m->scratch_top;
  bool holds = instance->name ? remembered_test(m, instance) : call_test(m, instance);
  m->scratch_top = top;
  return holds;
}
