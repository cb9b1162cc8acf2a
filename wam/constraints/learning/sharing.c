// Clauses as statements, which mean the same to every learner of a model.
#include "constraints/learning/learner.h"

enum { IMPORTED_LEVELS = 4 }; // so that it is forgotten, unless it proves useful here too

size_t export_lesson(const Learner *l, Statement *statements, size_t room) {
  if (l->lesson.count > room) return 0;
  for (uint32_t n = 0; n < l->lesson.count; n++) {
    if (l->lesson.items[n] <= NEVER) return 0;
    statements[n] = literal_statement(l, l->lesson.items[n]);
    if (!in_model(l->model, statements[n].x)) return 0;
  }
  return l->lesson.count;
}

// The open literals go first, to be watched.
bool import_clause(Learner *l, const Statement *statements, size_t count) {
  Lit *literals = scratch_alloc(l->m, count * sizeof *literals);
  uint32_t size = 0, open = 0;
  for (const Statement *s = statements; s < statements + count; s++) {
    Lit a = literal_saying(l, track_of(l, s->x), s->claim, s->value);
    int truth = truth_of_literal(l, a);
    bool needless = truth < 0 && (a == NEVER || !present_level(l));
    for (uint32_t n = 0; n < size; n++) needless |= literals[n] == a;
    if (truth > 0) return true;
    if (needless) continue;
    literals[size++] = a;
    if (!truth) literals[size - 1] = literals[open], literals[open++] = a;
  }
  if (open >= 2) add_clause(l, literals, size, IMPORTED_LEVELS);
  if (size > 1 || (!open && present_level(l))) return true;
  return enforce(l, size ? literals[0] : NEVER, make_cause(A_MOTIVE, AS_GIVEN));
}
