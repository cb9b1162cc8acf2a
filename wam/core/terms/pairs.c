// The classes of terms that a walk over two cyclic terms has taken to be equal.
#include "core/terms/pairs.h"

static Cell representative(Machine *m, SeenTable *merged, Cell term) {
  Cell root = term;
  for (Cell parent; (parent = *seen_entry(m, merged, root));) root = parent;
  while (term != root) {
    Cell *parent = seen_entry(m, merged, term);
    term = *parent;
    *parent = root;
  }
  return root;
}

bool merge_terms(Machine *m, SeenTable *merged, Cell a, Cell b) {
  a = representative(m, merged, a);
  b = representative(m, merged, b);
  if (a != b) *seen_entry(m, merged, a) = b;
  return a != b;
}
