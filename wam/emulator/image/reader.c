// Reading the library image. A new machine gets only the names; the rest comes when it is needed.
#include <stdio.h>
#include <stdlib.h>

#include "collector/collector.h"
#include "core/errors.h"
#include "core/query.h"
#include "core/terms/term.h"
#include "emulator/image/boot.h"
#include "emulator/image/image.h"
#include "prolog/io/operators.h"
#include "prolog/store/clause.h"

// The program that makes the image is linked without one.
extern const char fido_library_image[] __attribute__((weak));

bool has_library_image(void) { return fido_library_image != NULL; }

static const void *at(Offset offset) { return fido_library_image + offset; }
static const ImageHeader *header(void) { return at(0); }

// The machine's atom for each of the image's, or 0 until it has been asked for.
typedef struct {
  Cell *atoms;
} Known;

static void close_known(Machine *m, void *state) {
  (void)m;
  free(((Known *)state)->atoms);
}

PART(Known, known, NULL, close_known)

static Cell restore_atom(Machine *m, size_t number) {
  Cell *atom = &known(m)->atoms[number];
  const ImageAtom *stored = (const ImageAtom *)at(header()->atoms) + number;
  if (!*atom) *atom = intern(m, (Text){at(stored->name), stored->length});
  return *atom;
}

static size_t machine_number(Machine *m, size_t number) {
  return atom_index(restore_atom(m, number));
}

void renumber_atoms(Machine *m, Cell *cells, size_t size, size_t (*renumber)(Machine *, size_t)) {
  for (Cell *cell = cells; cell < cells + size; cell++) {
    if (is_box_header(*cell))
      cell += header_size(*cell);
    else if (is_atom(*cell) || tag_of(*cell) == HEADER)
      *cell = renumber(m, atom_index(*cell)) << 32 | (uint32_t)*cell;
  }
}

static Cell restore_term(Machine *m, Offset offset) {
  const Record *record = at(offset);
  Cell *cells = heap_alloc(m, record->size);
  move_cells(cells, record->cells, record->size, (Cell)cells);
  renumber_atoms(m, cells, record->size, machine_number);
  return *cells;
}

typedef struct {
  Procedure *procedure;
  const ImageProcedure *stored;
} Restoring;

static void read_definition(Machine *m, void *data) {
  Procedure *p = ((Restoring *)data)->procedure;
  const ImageProcedure *stored = ((Restoring *)data)->stored;
  if (stored->declaration && !p->declaration)
    p->declaration = record_term(m, restore_term(m, stored->declaration), false);
  if (stored->clauses && !p->clauses) clauses_of(m, p)->stored = stored;
  if (stored->code) assemble_procedure(m, p, restore_term(m, stored->code));
}

static void read_clauses(Machine *m, void *data) {
  Procedure *p = ((Restoring *)data)->procedure;
  erase_clauses(m, p, 0); // what an earlier attempt left
  Cell list = restore_term(m, ((Restoring *)data)->stored->clauses);
  for (; list != NIL; list = tail_of(list)) {
    Cell clause = argument(head_of(list), 1);
    Place place = term_place(m, argument(head_of(list), 0));
    store_clause(m, p, argument(clause, 0), argument(clause, 1), place, AT_END);
  }
}

// If memory runs out, the next use tries again.
static void read_once(Machine *m, Procedure *p, const void **stored,
                      void (*read)(Machine *, void *)) {
  Restoring restoring = {p, *stored};
  Cell *before = m->H;
  uint64_t version = m->program_version;
  *stored = NULL;
  if (!protect(m, read, &restoring)) {
    *stored = restoring.stored;
    rethrow(m);
  }
  m->H = before;
  m->program_version = version;
}

void restore_procedure(Machine *m, Procedure *p) { read_once(m, p, &p->stored, read_definition); }
void restore_clauses(Machine *m, Procedure *p) {
  read_once(m, p, &p->clauses->stored, read_clauses);
}

static Procedure *named(Machine *m, uint32_t module, uint32_t name, size_t arity) {
  return procedure_in(m, restore_atom(m, module), make_functor(restore_atom(m, name), arity));
}

// The built-ins of C are those of this program, which may have others than the maker had.
static void announce_procedure(Machine *m, const ImageProcedure *stored) {
  Procedure *p = named(m, stored->module, stored->name, stored->arity);
  p->meta |= stored->meta;
  p->locked |= stored->locked;
  p->exported = stored->exported;
  if (stored->imports)
    p->import = named(m, stored->import_module, stored->import_name, stored->arity);
  bool is_foreign = p->kind == FOREIGN || stored->kind == FOREIGN;
  reset_procedure(m, p, is_foreign ? p->kind : stored->kind);
  if (!is_foreign && (stored->code || stored->clauses || stored->declaration)) p->stored = stored;
}

static void restore_operators(Machine *m, Cell module, Cell list) {
  for (; list != NIL; list = tail_of(list)) {
    Cell op = head_of(list);
    define_operator(m, module, (int)int_of(argument(op, 0)), argument(op, 1), argument(op, 2));
  }
}

static void read_names(Machine *m, void *unused) {
  (void)unused;
  Cell *before = m->H;
  known(m)->atoms = allocate_memory(m, NULL, header()->atom_count * sizeof(Cell));
  for (Cell list = restore_term(m, header()->libraries); list != NIL; list = tail_of(list))
    mark_library_module(m, head_of(list));
  for (Cell list = restore_term(m, header()->operators); list != NIL; list = tail_of(list))
    restore_operators(m, argument(head_of(list), 0), argument(head_of(list), 1));
  const ImageProcedure *procedures = at(header()->procedures);
  for (size_t n = 0; n < header()->procedure_count; n++) announce_procedure(m, &procedures[n]);
  m->H = before;
  schedule_collection(m, 0);
  if (system_procedure(m, FUNCTOR("$start", 0))) call_once(m, ATOM("$start"), false);
}

bool restore_library(Machine *m) {
  if (has_library_image() && protect(m, read_names, NULL)) return true;
  fputs("fido: the library cannot be started: ", stderr);
  if (has_library_image())
    report_ball(m);
  else
    fputs("this program was linked without it\n", stderr);
  return false;
}
