// A listing on its way to being code: what the assembler and the verifier share.
#pragma once

#include "core/opcodes.h"
#include "core/procedure.h"
#include "core/terms/seen.h"

typedef struct {
  Machine *m;
  Procedure *procedure;
  Cell source;
  Code *code;
  bool by_the_book;
  Cell *terms;      // for each instruction, the term that it came from
  SeenTable labels; // a label's instruction number, plus 1
} Listing;

// Throws wam_error(Message, Position, Instruction) about the instruction with this number, from 0.
_Noreturn void reject(const Listing *listing, size_t number, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// The opcode for an instruction's name, or OP_STOP if a listing may not use it.
Opcode find_opcode(Machine *m, Cell name);
Cell opcode_name(Machine *m, Opcode op);
// Fills in an instruction's operands from the arguments of its term.
void read_operands(Listing *listing, size_t number);
// Rejects code that could harm the machine, and gives instructions their Live maps.
void verify(Listing *listing);
