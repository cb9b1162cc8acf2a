// The library image: what the build knew of the library, in a form that can be read piece by piece.
//
//   | ImageHeader | terms and names ... | an ImageAtom for each atom | an ImageProcedure for each |
//
// A term is a Record whose pointers count from its first cell, and whose atoms have the image's
// numbers. Offsets are in bytes from the header, and 0 means "none". Only the build that wrote an
// image reads it.
#pragma once

#include "core/procedure.h"

typedef uint32_t Offset;

typedef struct {
  Offset atoms, procedures;
  uint32_t atom_count, procedure_count;
  Offset libraries; // the list of library modules
  Offset operators; // a list of Module-Operators
} ImageHeader;

typedef struct {
  Offset name;
  uint32_t length;
} ImageAtom;

typedef struct {
  uint32_t module, name, import_module, import_name; // atoms
  uint32_t meta;
  Offset declaration, code;
  Offset clauses; // a list of Place-(Head :- Body)
  uint16_t arity;
  uint8_t kind;
  bool exported, locked, imports;
} ImageProcedure;

// Gives each atom and functor in a piece of heap another number.
void renumber_atoms(Machine *m, Cell *cells, size_t size, size_t (*renumber)(Machine *, size_t));
