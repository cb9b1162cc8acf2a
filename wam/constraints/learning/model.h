// A model: all the Vars and records that can be reached from the variables of a search.
#pragma once

#include "constraints/domains/delay.h"
#include "core/vector.h"

typedef VECTOR(Delay *) Records;

typedef struct {
  VECTOR(Var *) vars; // those that are not fixed, each at its `number`; the given ones first
  Records records;
  VECTOR(bool) determined; // for each Var: propagation fixes it once the labelled ones are fixed
  VECTOR(bool) is_boolean; // it has two neighbouring values
  uint32_t read;           // so many of them have domains that the search reads
  bool pure;               // it can wake no goal, and depends on nothing but domains
  bool all_determined;     // so the labelled Vars alone tell its solutions apart
} Model;

// The `number` of a Var that was fixed before the search.
#define CONSTANT SIZE_MAX

// Numbers the Vars, until backtracking. Of those given, the first `labelled` are the labelled ones,
// and the search reads the domains of the first `read`. No propagator may be waiting, and the last
// choice point must be younger than the model.
void survey_model(Machine *m, Model *model, Var *const *given, size_t labelled, size_t read,
                  size_t count);
void free_model(Model *model);

INLINE bool in_model(const Model *model, const Var *x) {
  return x->number < model->vars.count && model->vars.items[x->number] == x;
}

// Whether an element of a scope is a Var.
INLINE bool is_var_link(const Var *link) { return link && header_kind(header_of(link)) == BOX_VAR; }
