// How a name finds its procedure from a module.
#include "core/procedure.h"

void mark_library_module(Machine *m, Cell module) { atom_entry(m, module)->library = true; }
bool is_library_module(Machine *m, Cell module) { return atom_entry(m, module)->library; }

// The definition that a module has or imports. Imports may form a circle.
static Procedure *own_or_imported(Machine *m, Procedure *p) {
  for (size_t hops = 0; p && hops < 100; p = p->import, hops++) {
    if (p->stored && p->kind == UNDEFINED) restore_procedure(m, p);
    if (p->kind != UNDEFINED) return p;
  }
  return NULL;
}

static Procedure *exported_by_library(Machine *m, Cell functor) {
  for (Procedure *p = atom_entry(m, functor)->procedures; p; p = p->next)
    if (p->functor == functor && p->exported && is_library_module(m, p->module) &&
        own_or_imported(m, p))
      return own_or_imported(m, p);
  return NULL;
}

Procedure *resolve_procedure(Machine *m, Procedure *p) {
  Procedure *found = own_or_imported(m, p);
  if (!found && !is_library_module(m, p->module))
    found = own_or_imported(m, find_procedure(m, ATOM("user"), p->functor));
  if (!found) found = own_or_imported(m, find_procedure(m, ATOM("system"), p->functor));
  return found ? found : exported_by_library(m, p->functor);
}
