// Taking the cost apart. An equation is taken to define its widest addend, or else the cost.
#include "constraints/relaxation/objective.h"

#include <math.h>
#include <stdlib.h>

static const double TOO_GREAT = 1e15;

typedef struct {
  Delay *record;
  uint32_t first, end; // of its terms
  int64_t total;
} Definition;

static double width_of(const RowTerm *term) {
  return fabs((double)term->factor) * (double)(term->what.x->max - term->what.x->min);
}

static double greatest_of(const RowTerm *term) {
  return fabs((double)term->factor) * (double)greater(-term->what.x->min, term->what.x->max);
}

static double size_of(const Rows *rows, const Definition *d) {
  double size = fabs((double)d->total);
  for (uint32_t n = d->first; n < d->end; n++) size += greatest_of(&rows->terms.items[n]);
  return size;
}

// Bounds on the cost may have made a total narrower than one of its parts.
static void offer_definition(const Rows *rows, Definition d, const Objective *o, const Model *model,
                             Definition *definitions) {
  double widest = 0;
  for (uint32_t n = d.first; n < d.end; n++) widest = fmax(widest, width_of(&rows->terms.items[n]));
  for (const RowTerm *t = rows->terms.items + d.first; t < rows->terms.items + d.end; t++) {
    if (labs(t->factor) != 1 || !in_model(model, t->what.x)) continue;
    Definition *own = &definitions[2 * t->what.x->number];
    if (t->what.x != o->cost && (width_of(t) < widest || width_of(t) < 2)) continue;
    if (d.end - d.first > own[0].end - own[0].first)
      own[1] = own[0], own[0] = d;
    else if (!own[1].record)
      own[1] = d;
  }
}

// Replaces a term by the rest of its definition, unless that has a Var that has been replaced.
static bool replace(Machine *m, Objective *o, RowTerm term, const Rows *rows, const Definition *d,
                    const Model *model, const bool *replaced) {
  if (!d->record || fabs((double)term.factor) * size_of(rows, d) > TOO_GREAT) return false;
  const RowTerm *first = rows->terms.items + d->first, *end = rows->terms.items + d->end;
  int64_t factor = 0;
  for (const RowTerm *t = first; t < end; t++) {
    if (in_model(model, t->what.x) && replaced[t->what.x->number]) return false;
    if (t->what.x == term.what.x) factor = t->factor * term.factor;
  }
  if (fabs((double)o->constant) > TOO_GREAT) return false;
  o->constant += factor * d->total;
  if (o->terms.count == 1) APPEND(m, o->aliases, d->record);
  for (const RowTerm *t = first; t < end; t++)
    if (t->what.x != term.what.x) APPEND(m, o->terms, {-factor * t->factor, t->what});
  return true;
}

void find_objective(Machine *m, Objective *o, const Model *model, const Records *records) {
  char *top = m->scratch_top;
  size_t count = model->vars.count;
  Definition *definitions = scratch_zeroed(m, 2 * count * sizeof *definitions);
  bool *replaced = scratch_zeroed(m, count);
  Rows *rows = &o->equations;
  rows->m = m;
  FOR_ITEMS(d, *records) {
    const DelayClass *class = class_of(*d);
    if (class->defines != ANY_LINK || !class->as_rows) continue;
    uint32_t first = rows->terms.count;
    class->as_rows(rows, *d);
    offer_definition(rows, (Definition){*d, first, rows->terms.count, LAST(rows->rows).limit}, o,
                     model, definitions);
  }
  APPEND(m, o->terms, {o->sign, {o->cost, ITSELF, 0}});
  for (uint32_t n = 0; n < o->terms.count;) {
    RowTerm term = o->terms.items[n];
    size_t x = term.what.x->number;
    if (in_model(model, term.what.x) &&
        (replace(m, o, term, rows, &definitions[2 * x], model, replaced) ||
         replace(m, o, term, rows, &definitions[2 * x + 1], model, replaced)))
      replaced[x] = true, o->terms.items[n] = o->terms.items[--o->terms.count];
    else
      n++;
  }
  m->scratch_top = top;
}

void free_objective(Objective *o) {
  free(o->terms.items), free(o->aliases.items), free_rows(&o->equations);
}
