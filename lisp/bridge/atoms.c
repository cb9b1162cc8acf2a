// What each atom is to Lisp: a keyword, an opaque object, and perhaps a function.
//
// An object that is no term crosses as a new atom, such as '#<person 000000012>'. So it can stand
// wherever an atom can, in a domain too, and it is let go when the machine frees that atom.
#include <stdlib.h>

#include "bridge/bridge.h"
#include "core/terms/atom_roots.h"

// Each is NULL until it is known. Lisp's collector does not look here: packages keep the keywords
// alive, and the tables of the machine's Lisp side the rest.
typedef struct {
  cl_object keyword, object, function;
} Meaning;

typedef struct {
  Meaning *by_atom;
  size_t count;
  cl_object atoms;  // a hash table from each opaque object to its atom
  size_t allocated; // by Lisp, up to the last new object
} Meanings;

static void close_meanings(Machine *m __attribute__((unused)), void *state) {
  free(((Meanings *)state)->by_atom);
}

PART(Meanings, meanings, NULL, close_meanings)

static Meaning *meaning_of(Machine *m, Cell atom) {
  Meanings *all = meanings(m);
  if (atom_index(atom) >= all->count) {
    size_t count = m->atoms.capacity;
    all->by_atom = allocate_memory(m, all->by_atom, count * sizeof(Meaning));
    while (all->count < count) all->by_atom[all->count++] = (Meaning){0};
  }
  return &all->by_atom[atom_index(atom)];
}

cl_object atom_keyword(Machine *m, Cell atom) {
  cl_object keyword = meaning_of(m, atom)->keyword;
  if (keyword) return keyword;
  keyword = call_lisp(m, SYMBOL("ATOM-NAMED"), ecl_list1(lisp_string(atom_text(m, atom))));
  return meaning_of(m, atom)->keyword = keyword;
}

cl_object atom_object(Machine *m, Cell atom) { return meaning_of(m, atom)->object; }

// An object may hold on to all that Lisp has allocated since the last one.
static void charge_for_object(Machine *m, Meanings *all) {
  enum { LISP_BYTES_PER_BYTE = 32 };
  size_t before = all->allocated;
  all->allocated = GC_get_total_bytes();
  charge_for_atoms(m, (all->allocated - before) / LISP_BYTES_PER_BYTE);
}

Cell object_atom(Machine *m, cl_object object) {
  Meanings *all = meanings(m);
  if (!all->atoms) all->atoms = cl_funcall(1, SYMBOL("CURRENT-OBJECTS"));
  cl_object known = ecl_gethash_safe(object, all->atoms, NULL);
  if (known) return (Cell)ecl_fixnum(known);
  Cell atom = term_from_string(m, call_lisp(m, SYMBOL("NEW-OBJECT-NAME"), ecl_list1(object)),
                               intern_unpinned);
  Meaning *meaning = meaning_of(m, atom);
  ecl_sethash(object, all->atoms, ecl_make_fixnum((cl_fixnum)atom));
  meaning->object = object;
  charge_for_object(m, all);
  return atom;
}

cl_object atom_function(Machine *m, Cell atom) {
  Meaning known = *meaning_of(m, atom);
  if (known.object || known.function) return known.object ? known.object : known.function;
  start_lisp(m, ALL_LISP);
  cl_object text = lisp_string(atom_text(m, atom));
  cl_object function = call_lisp(m, SYMBOL("FUNCTION-FROM-TEXT"), ecl_list1(text));
  return meaning_of(m, term_from_string(m, text, intern_unpinned))->function = function;
}

void forget_atom(Machine *m, Cell atom) {
  Meanings *all = meanings(m);
  if (atom_index(atom) >= all->count) return;
  Meaning *meaning = &all->by_atom[atom_index(atom)];
  if (meaning->object) ecl_remhash(meaning->object, all->atoms);
  *meaning = (Meaning){0};
}
