// Making the library image, at build time.
#include <stdio.h>
#include <stdlib.h>

#include "core/errors.h"
#include "core/query.h"
#include "core/terms/term.h"
#include "emulator/first_call.h"
#include "emulator/image/boot.h"
#include "emulator/image/image.h"
#include "prolog/io/operators.h"
#include "prolog/io/stream.h"
#include "prolog/store/clause.h"

// It lives in scratch memory. Only the atoms that the library uses get a number.
typedef struct {
  Buffer bytes, atoms, procedures;
  uint32_t *numbers; // for each of the machine's atoms, its number in the image plus 1, or 0
} Image;

PART(Image, image, NULL, NULL)

static Offset append(Machine *m, const void *bytes, size_t length) {
  Buffer *all = &image(m)->bytes;
  Offset offset = (Offset)all->length;
  buffer_append(m, all, (Text){bytes, length});
  buffer_append(m, all, (Text){(const char[sizeof(Cell)]){0}, -length % sizeof(Cell)});
  return offset;
}

static size_t image_number(Machine *m, size_t index) {
  uint32_t *number = &image(m)->numbers[index];
  if (!*number) {
    Text name = atom_text(m, ATOM_AT(index));
    PUSH(m, &image(m)->atoms, ImageAtom,
         {append(m, name.bytes, name.length), (uint32_t)name.length});
    *number = (uint32_t)COUNT(&image(m)->atoms, ImageAtom);
  }
  return *number - 1;
}

static uint32_t store_atom(Machine *m, Cell atom_or_functor) {
  return (uint32_t)image_number(m, atom_index(atom_or_functor));
}

static Offset store_term(Machine *m, Cell term) {
  Record *record = (Record *)heap_alloc(m, 2);
  record->cells[0] = term;
  copy_roots(m, record->cells, false);
  record->size = (size_t)(m->H - record->cells);
  Record *stored = (Record *)heap_alloc(m, 1 + record->size);
  stored->size = record->size;
  move_cells(stored->cells, record->cells, record->size, -(Cell)record->cells);
  renumber_atoms(m, stored->cells, stored->size, image_number);
  return append(m, stored, sizeof *stored + stored->size * sizeof(Cell));
}

static Offset store_record(Machine *m, const Record *record) {
  return record ? store_term(m, recall_term(m, record)) : 0;
}

static Offset store_clauses(Machine *m, const Procedure *p) {
  Cell list = NIL;
  for (const Link *link = p->clauses ? p->clauses->all.last : NULL; link; link = link->previous) {
    const Clause *clause = link->clause;
    if (clause->died != NEVER) continue;
    Cell entry = TERM(m, "-", place_term(m, clause->place), recall_clause(m, p, clause));
    list = make_pair(m, entry, list);
  }
  return list == NIL ? 0 : store_term(m, list);
}

static void store_procedure(Machine *m, const Procedure *p) {
  if (p->kind == UNDEFINED && !p->import && !p->exported && !p->meta && !p->declaration) return;
  Cell *before = m->H;
  ImageProcedure stored;
  memset(&stored, 0, sizeof stored); // the padding too, so that the build is reproducible
  stored.module = store_atom(m, p->module);
  stored.name = store_atom(m, p->functor);
  stored.arity = (uint16_t)functor_arity(p->functor);
  stored.kind = p->kind;
  stored.meta = p->meta;
  stored.exported = p->exported;
  stored.locked = p->locked;
  stored.imports = p->import;
  stored.import_module = store_atom(m, p->import ? p->import->module : NIL);
  stored.import_name = store_atom(m, p->import ? p->import->functor : NIL);
  stored.declaration = store_record(m, p->declaration);
  stored.code = store_record(m, p->code ? p->code->source : NULL);
  stored.clauses = store_clauses(m, p);
  buffer_append(m, &image(m)->procedures, (Text){(char *)&stored, sizeof stored});
  m->H = before;
}

static void write_image(Machine *m, void *path) {
  Cell libraries = NIL, operators = NIL;
  for (size_t n = 0; n < m->atoms.count; n++) {
    Cell module = ATOM_AT(n), own = module_operators(m, module);
    if (is_library_module(m, module)) libraries = make_pair(m, module, libraries);
    if (own != NIL) operators = make_pair(m, TERM(m, "-", module, own), operators);
  }

  Image *out = image(m);
  size_t bytes = m->atoms.count * sizeof *out->numbers;
  *out = (Image){.numbers = scratch_zeroed(m, bytes)};
  ImageHeader header = {0};
  append(m, &header, sizeof header);
  header.libraries = store_term(m, libraries);
  header.operators = store_term(m, operators);
  for (size_t n = 0; n < m->atoms.count; n++)
    for (const Procedure *p = m->atoms.entries[n].procedures; p; p = p->next) store_procedure(m, p);
  header.atom_count = (uint32_t)COUNT(&out->atoms, ImageAtom);
  header.atoms = append(m, out->atoms.bytes, out->atoms.length);
  header.procedure_count = (uint32_t)COUNT(&out->procedures, ImageProcedure);
  header.procedures = append(m, out->procedures.bytes, out->procedures.length);
  memcpy(out->bytes.bytes, &header, sizeof header);

  FILE *file = fopen(path, "wb");
  bool written = file && fwrite(out->bytes.bytes, out->bytes.length, 1, file) == 1;
  if (!file || fclose(file) != 0 || !written)
    permission_error(m, "write", "file", intern_string(m, path));
}

static void compile_one(Machine *m, void *procedure) {
  Cell *before = m->H;
  reset_procedure(m, procedure, STATIC);
  compile_procedure(m, procedure);
  m->H = before;
}

// Returns the number of errors.
static int compile_library(Machine *m) {
  int errors = 0;
  for (size_t n = 0; n < m->atoms.count; n++)
    for (Procedure *p = m->atoms.entries[n].procedures; p; p = p->next) {
      if (p->kind != STATIC || protect(m, compile_one, p)) continue;
      fprintf(stderr, "%s:%s/%zu does not compile: ", atom_text(m, p->module).bytes,
              atom_text(m, p->functor).bytes, functor_arity(p->functor));
      report_ball(m);
      errors++;
    }
  return errors;
}

// The loader is interpreted, or else each clause of a hook would have it compiled again.
int make_library_image(Machine *m, const char *path, bool lazy) {
  const struct Host *host = m->host;
  m->host = NULL;
  int errors = load_library_sources(m);
  m->host = host;
  if (!errors && !lazy) errors = compile_library(m);
  if (!errors && !protect(m, write_image, (void *)path)) {
    report_ball(m);
    errors++;
  }
  flush_all_streams(m);
  return errors ? EXIT_FAILURE : EXIT_SUCCESS;
}
