// Finding the model that a search is about.
#include "constraints/learning/model.h"

#include <stdlib.h>

#include "constraints/domains/helpers.h"

// A model that needs more passes than this is taken to have Vars that are not determined.
enum { PASSES = 32 };

static void add_var(Machine *m, Model *model, Var *x) {
  if (x->number == CONSTANT || in_model(model, x)) return;
  model->pure &= has_domain(x) && x->attributes == NIL;
  if (!has_domain(x)) return;
  share_var(x); // clauses will read it
  set_raw(m, (int64_t *)&x->number, (int64_t)(is_fixed(x) ? CONSTANT : model->vars.count));
  if (is_fixed(x)) return;
  APPEND(m, model->is_boolean, x->max - x->min == 1);
  APPEND(m, model->vars, x);
}

// A record seems dead once it has been found, so that it is found once.
static void add_record(Machine *m, Model *model, Delay *d) {
  APPEND(m, model->records, d);
  retire(m, d);
  model->pure &= class_of(d)->level != GOAL && !class_of(d)->opaque && !class_of(d)->meddles;
  char *top = m->scratch_top;
  size_t count;
  Var *const *scope = scope_of(m, d, &count);
  for (size_t n = 0; n < count; n++)
    if (is_var_link(scope[n])) add_var(m, model, scope[n]);
  m->scratch_top = top;
}

// Returns whether the record has nothing more to determine.
static bool determine(Machine *m, Model *model, const Delay *d) {
  size_t count, open = 0, place = 0;
  Var *const *scope = scope_of(m, d, &count);
  for (size_t n = 0; n < count && open < 2; n++) {
    const Var *x = scope[n];
    if (!is_var_link(x) || is_fixed(x)) continue;
    if (!in_model(model, x)) return true;
    if (!model->determined.items[x->number]) open++, place = n;
  }
  Defines defines = class_of(d)->defines;
  if (open == 1 && (defines == ANY_LINK || place == (defines == FIRST_LINK ? 0 : count - 1)))
    return model->determined.items[scope[place]->number] = true;
  return !open;
}

static void find_determined(Machine *m, Model *model, size_t labelled) {
  for (size_t n = 0; n < model->vars.count; n++) APPEND(m, model->determined, n < labelled);
  char *top = m->scratch_top;
  const Delay **left = scratch_alloc(m, model->records.count * sizeof *left);
  size_t count = 0;
  FOR_ITEMS(d, model->records) {
    if (class_of(*d)->defines) left[count++] = *d;
  }
  char *kept_top = m->scratch_top;
  for (size_t pass = 0, before = 0; pass < PASSES && count != before; pass++) {
    before = count, count = 0;
    for (size_t n = 0; n < before; n++, m->scratch_top = kept_top)
      if (!determine(m, model, left[n])) left[count++] = left[n];
    for (size_t n = 0; n < count / 2; n++) { // the next pass goes the other way
      const Delay *d = left[n];
      left[n] = left[count - 1 - n], left[count - 1 - n] = d;
    }
  }
  m->scratch_top = top;
  model->all_determined = true;
  FOR_ITEMS(known, model->determined) model->all_determined &= *known;
}

void survey_model(Machine *m, Model *model, Var *const *given, size_t labelled, size_t read,
                  size_t count) {
  model->pure = true;
  for (size_t n = 0; n < labelled; n++) add_var(m, model, given[n]);
  size_t open_labelled = model->vars.count;
  for (size_t n = labelled; n < read; n++) add_var(m, model, given[n]);
  model->read = model->vars.count;
  for (size_t n = read; n < count; n++) add_var(m, model, given[n]);
  for (size_t n = 0; n < model->vars.count; n++) {
    for (Change change = 0; change < CHANGES; change++) {
      FOR_WATCHERS(d, model->vars.items[n], change) {
        if (!is_dead(d)) add_record(m, model, d);
      }
    }
  }
  FOR_ITEMS(d, model->records)(*d)->kind &= ~(uintptr_t)1;
  find_determined(m, model, open_labelled);
}

void free_model(Model *model) {
  free(model->vars.items);
  free(model->records.items);
  free(model->determined.items);
  free(model->is_boolean.items);
  *model = (Model){0};
}
