// The names of one FlatZinc file, in scratch memory. A file may have millions, which are no atoms.
#pragma once

#include "constraints/flatzinc/model.h"

typedef struct {
  Cell value; // 0 until the name is declared
  uint32_t length;
  char name[];
} Symbol;

// A zeroed table is empty.
typedef struct {
  struct SymbolSlot {
    uint32_t hash;
    uint32_t place; // of the symbol in scratch memory, in units of 16 bytes, plus 1; or 0
  } * slots;
  size_t count, capacity;
} Symbols;

// Makes the symbol if it is new.
Symbol *find_symbol(Machine *m, Symbols *table, Text name);
INLINE Text symbol_name(const Symbol *s) { return (Text){s->name, s->length}; }
