// What a copy of a machine cannot get from the library image (fido/library/system/copies.pl).
#include "core/builtin.h"
#include "prolog/store/clause.h"

static bool may_be_changed(const Procedure *p) {
  if (p->kind == FOREIGN || p->owner) return false;
  if (p->library) return p->clauses && !p->clauses->stored;
  return p->kind != UNDEFINED || p->import || p->meta || p->declaration;
}

BUILTIN(
    changed_procedures, "$changed_procedures(-Procedures)",
    "The program's own, and those of the library whose clauses have been read from the image.") {
  Cell list = NIL;
  for (size_t n = m->atoms.count; n-- > 0;)
    for (const Procedure *p = m->atoms.entries[n].procedures; p; p = p->next)
      if (may_be_changed(p))
        list = make_pair(m, TERM(m, ":", p->module, make_indicator(m, p->functor)), list);
  return unify(m, a[0], list);
}
