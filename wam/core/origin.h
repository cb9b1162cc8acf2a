// Origins: where in the program the machine is, so that an error can name its place.
#pragma once

#include "core/procedure.h"

// An origin is an integer cell, so that the interpreter's frames can hold one. It is a hidden
// pointer to an instruction, or, if negative, the place of an interpreted clause:
//   | 1 | file:26 | line:23 | column:11 | INT |
INLINE Origin place_origin(Place place) {
  if (atom_index(place.file) >> 26 || place.line >> 23) return NOWHERE;
  uint64_t column = place.column >> 11 ? 0 : place.column;
  return (Cell)1 << 63 | atom_index(place.file) << 37 | (Cell)place.line << 14 | column << 3 | INT;
}

INLINE bool is_place_origin(Origin origin) { return origin >> 63; }
INLINE const Instr *origin_instruction(Origin origin) {
  return is_place_origin(origin) ? NULL : hidden_pointer(origin);
}

// What is running if it belongs to the program, or else the program's innermost unfinished call.
Origin nearest_in_program(const Machine *m);
// Its file is 0 if the origin has no place.
Place origin_place(Machine *m, Origin origin);
