// The hierarchy of concepts. fido/library/system/concepts.pl declares them and shows them.
#include "constraints/domains/concepts.h"

#include <stdlib.h>

#include "core/builtin.h"
#include "core/terms/seen.h"
#include "core/vector.h"

typedef struct {
  VECTOR(Cell) members; // pinned atoms. A leaf has none
  Range *leaves;
  size_t leaf_count;
  uint64_t version; // of the leaves
} Concept;

typedef struct {
  Concept **by_atom;
  size_t count;
  uint64_t version;
} Hierarchy;

static void close_hierarchy(Machine *m __attribute__((unused)), void *state) {
  Hierarchy *h = state;
  for (size_t n = 0; n < h->count; n++) {
    if (h->by_atom[n]) free(h->by_atom[n]->members.items), free(h->by_atom[n]->leaves);
    free(h->by_atom[n]);
  }
  free((void *)h->by_atom);
}

PART(Hierarchy, hierarchy, NULL, close_hierarchy)

uint64_t hierarchy_version(Machine *m) { return hierarchy(m)->version; }

static Concept *find_concept(Machine *m, Cell term) {
  const Hierarchy *h = hierarchy(m);
  Concept *c = is_atom(term) && atom_index(term) < h->count ? h->by_atom[atom_index(term)] : NULL;
  return c && c->members.count ? c : NULL;
}

bool is_concept(Machine *m, Cell term) { return find_concept(m, term); }

// Each atom at or under those in `todo`, once.
static Buffer descendants(Machine *m, Buffer todo) {
  Buffer found = {0};
  SeenTable seen = {0};
  while (todo.length) {
    Cell atom = POP(&todo, Cell);
    if ((*seen_entry(m, &seen, atom))++) continue;
    PUSH(m, &found, Cell, atom);
    const Concept *c = find_concept(m, atom);
    if (c)
      buffer_append(m, &todo, (Text){(char *)c->members.items, c->members.count * sizeof atom});
  }
  return found;
}

const Range *concept_leaves(Machine *m, Cell concept, size_t *count) {
  Concept *c = find_concept(m, concept);
  if (c->version != hierarchy_version(m)) {
    char *top = m->scratch_top;
    Buffer start = {0}, leaves = {0};
    PUSH(m, &start, Cell, concept);
    for (Buffer all = descendants(m, start); all.length;) {
      Cell atom = POP(&all, Cell);
      if (!is_concept(m, atom)) PUSH(m, &leaves, Range, {cell_value(atom), cell_value(atom)});
    }
    c->leaf_count = normalize_ranges(ITEMS(&leaves, Range), COUNT(&leaves, Range));
    c->leaves = allocate_memory(m, c->leaves, c->leaf_count * sizeof(Range));
    memcpy(c->leaves, buffer_text(&leaves).bytes, c->leaf_count * sizeof(Range));
    c->version = hierarchy_version(m);
    m->scratch_top = top;
  }
  *count = c->leaf_count;
  return c->leaves;
}

bool is_leaf_of(Machine *m, Cell concept, Cell term) {
  size_t count;
  const Range *leaves = concept_leaves(m, concept, &count);
  return is_atom(term) && ranges_hold(leaves, count, cell_value(term));
}

// What is known of declared constraints depends on the hierarchy too.
static void note_change(Machine *m) { hierarchy(m)->version++, m->program_version++; }

static Concept *make_concept(Machine *m, Cell name) {
  Hierarchy *h = hierarchy(m);
  if (atom_index(name) >= h->count) {
    size_t count = m->atoms.capacity;
    h->by_atom = allocate_memory(m, (void *)h->by_atom, count * sizeof(Concept *));
    while (h->count < count) h->by_atom[h->count++] = NULL;
  }
  Concept **place = &h->by_atom[atom_index(name)];
  if (!*place) *(*place = allocate_memory(m, NULL, sizeof(Concept))) = (Concept){0};
  return *place;
}

BUILTIN(add_concept, "$add_concept(+Name, +Members)",
        "Adds atoms to the members of a concept. It fails if that would make a cycle.") {
  size_t count;
  Cell name = need_atom(m, a[0]), *members = need_list(m, a[1], &count);
  Buffer start = {0};
  for (size_t n = 0; n < count; n++) PUSH(m, &start, Cell, need_atom(m, members[n]));
  for (Buffer all = descendants(m, start); all.length;)
    if (POP(&all, Cell) == name) return false;
  Concept *c = make_concept(m, name);
  note_change(m);
  for (size_t n = 0; n < count; n++) APPEND(m, c->members, members[n]);
  return true;
}

BUILTIN(drop_concept, "$drop_concept(+Name)", "Makes a concept a plain atom again.") {
  Concept *c = find_concept(m, a[0]);
  if (c) c->members.count = 0, note_change(m);
  return true;
}
