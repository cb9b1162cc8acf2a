// The atom collector. It is conservative: any word that looks like an atom keeps it. So it runs
// straight after the heap has been compacted, and needs to know the layout of nothing.
#include "collector/collection.h"
#include "core/builtin.h"
#include "core/terms/atom_roots.h"
#include "core/terms/record.h"

extern AtomHolder *const __start_fido_atom_holders[] __attribute__((visibility("hidden")));
extern AtomHolder *const __stop_fido_atom_holders[] __attribute__((visibility("hidden")));

struct AtomMarks {
  uint64_t *bits;
  size_t atoms, scanned; // in bytes
  bool has_values;       // some word is an atom's number as a value, such as a domain's maximum
};

void mark_atoms(AtomMarks *marks, const void *words, size_t bytes) {
  marks->scanned += bytes;
  for (size_t n = 0; n < bytes / sizeof(Word); n++) {
    Word word = ((const Word *)words)[n];
    if (((uint32_t)word == ATOM || (word & 15) == HEADER) && atom_index(word) < marks->atoms)
      set_bit(marks->bits, atom_index(word));
    marks->has_values |= word - (Word)FIRST_ATOM < marks->atoms;
  }
}

void mark_record(AtomMarks *marks, const Record *record) {
  mark_atoms(marks, record->cells, record->size * sizeof(Cell));
}

void mark_every_atom(AtomMarks *marks) {
  memset(marks->bits, 0xFF, bitmap_words(marks->atoms) * sizeof(uint64_t));
}

static void mark_area(AtomMarks *marks, const Area *area, const void *top) {
  mark_atoms(marks, area->base, (size_t)((const char *)top - area->base));
}

ATOM_HOLDER(machine) {
  mark_area(marks, &m->heap, m->H);
  mark_area(marks, &m->stack, stack_end(m));
  mark_area(marks, &m->trail, m->TR);
  if (m->ball) mark_record(marks, m->ball);
  for (size_t n = 0; n < MAX_PARTS; n++)
    if (m->parts[n]) mark_atoms(marks, m->parts[n], __start_fido_parts[n].size);
}

// A domain may be bits or ranges, so the scan cannot tell which atoms are in it: all stay, or none.
static void settle_holds(Machine *m, AtomMarks *marks) {
  bool needed = marks->has_values || m->testing, released = false;
  for (size_t n = 0; n < marks->atoms; n++) {
    Atom *atom = &m->atoms.entries[n];
    if (!atom->held) continue;
    if (needed) set_bit(marks->bits, n);
    atom->held = needed;
    released = !needed;
  }
  m->program_version += released;
}

// The allowance pays for the next collection, which has the table to sweep as well.
void collect_atoms(Machine *m) {
  char *scratch = m->scratch_top;
  size_t atoms = m->atoms.count;
  AtomMarks marks = {scratch_zeroed(m, bitmap_words(atoms) * sizeof(uint64_t)), atoms, 0, false};
  mark_area(&marks, &m->scratch, scratch);
  for (AtomHolder *const *hold = __start_fido_atom_holders; hold < __stop_fido_atom_holders; hold++)
    (*hold)(m, &marks);
  settle_holds(m, &marks);
  free_unmarked_atoms(m, marks.bits);
  size_t work = marks.scanned + atoms * sizeof(Atom);
  m->atoms.allowance = (int64_t)(LEAST_ATOM_ALLOWANCE + work / SCANNED_BYTES_PER_NEW);
  m->scratch_top = scratch;
}

BUILTIN(garbage_collect_atoms, "garbage_collect_atoms", "Frees the atoms that nothing refers to.") {
  request_atom_collection(m);
  return true;
}
