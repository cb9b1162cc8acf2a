// Relations: what a declared constraint tests, and the quickest way to test it.
#pragma once

#include "constraints/declared/formula.h"
#include "constraints/declared/memo.h"
#include "constraints/propagators/table.h"
#include "core/procedure.h"

// What was found out about a relation's definition, for one version of the program.
typedef struct {
  Tree formula;        // its root is 0 if there is none
  NodeIndex result;    // if not 0, the formula says that this node equals an argument,
  size_t result_at;    // which the node does not read
  Table *facts;        // if the clauses are facts of values alone
  bool has_concepts;   // some facts mention concepts, so calling the clauses does not tell all
  Cell function;       // if the test is just a Lisp function of the arguments: its text, as an atom
  bool takes_function; // the test applies its first argument, a Lisp function, to the others
} Method;

typedef struct {
  Procedure *procedure; // whose clauses or code define it,
  Cell lambda;          // or else the text of a Lisp function, as an atom
  size_t arity;
  const Method *method;
  uint64_t version; // of the method
} Definition;

// Both last as long as the machine.
Definition *procedure_relation(Machine *m, Procedure *procedure);
Definition *lambda_relation(Machine *m, Cell text, size_t arity);
// This may tidy the knowledge.
const Method *method_of(Machine *m, Definition *relation);
// The rows of a procedure's facts, flat and in scratch memory, or NULL if it has other clauses.
int64_t *fact_rows(Machine *m, Procedure *procedure, size_t *count);

// An atom of Definitions 12 and 18: a relation with arguments that are ground or domain variables.
// It lives in scratch memory.
typedef struct {
  const Definition *relation;
  const Method *method;
  const Tree *formula; // NULL if there is none, or a ground argument is no value
  const Cell *arguments;
  size_t count;
  Var **vars;       // the columns
  int *columns;     // for each argument its column, or GROUND
  int64_t *values;  // for each argument its value, or NO_VALUE if it is another ground term
  bool has_terms;   // there is such a term
  const void *name; // stands for the method and those terms in a key. NULL if they are too large
  uint64_t tests;   // how many have been made
} Instance;

// Definition 12 counts the places that hold a variable, and Definition 18 the variables.
typedef enum { BY_PLACE, BY_VARIABLE } Columns;

Instance open_instance(Machine *m, Definition *relation, const Cell *arguments, Columns columns);
// Whether the relation holds of the instance's `values`.
bool values_hold(Machine *m, Instance *instance);

INLINE void set_tuple(Instance *instance, const int64_t *tuple) {
  for (size_t n = 0; n < instance->relation->arity; n++)
    if (instance->columns[n] != GROUND) instance->values[n] = tuple[instance->columns[n]];
}

// Applies the Lisp function that a text denotes.
bool lisp_holds(Machine *m, Text function, const Cell *arguments, size_t count);
