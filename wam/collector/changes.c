// What a goal has changed by assignment. A copy of its answer shows none of that.
#include "collector/globals.h"
#include "core/builtin.h"
#include "core/terms/seen.h"
#include "prolog/terms/walk.h"

BUILTIN(trail_mark, "$trail_mark(-Mark)", "Mark is good while the last choice point lasts.") {
  return unify(m, a[0], choice_cell(m, m->B));
}

static bool holds_assignment(Machine *m, SeenTable *places, Cell term) {
  Walk walk = start_walk(m, &term);
  for (Cell part; (part = next_subterm(m, &walk));)
    for (size_t n = 0; is_compound(part) && n < arity_of(part); n++)
      if (has_seen(places, (Cell)(arguments_of(part) + n))) return true;
  return false;
}

BUILTIN(assigned_since, "$assigned_since(+Mark, @Term, +Keys)",
        "Backtracking to Mark would undo an assignment to Term, or to these global variables.") {
  SeenTable places = {0};
  for (const TrailEntry *entry = cell_choice(m, a[0])->TR; entry < m->TR; entry++)
    if (entry->old != entry->address) seen_entry(m, &places, entry->address);
  for (Cell keys = a[2]; is_pair(keys); keys = tail_of(keys))
    if (has_seen(&places, (Cell)global_place(m, head_of(keys)))) return true;
  return holds_assignment(m, &places, a[1]);
}
