// Procedures, and how a name finds one from a module.
//
// A module sees its own procedures, then its imports, then `user` (unless it is a library), then
// `system`, then what any library exports. Other than in the first case, its Procedure is an alias.
#pragma once

#include "core/code.h"

typedef enum {
  UNDEFINED, // named, but not defined here: it may be an alias
  FOREIGN,   // a C function
  STATIC,    // clauses, which the host compiles once they are called often
  DYNAMIC,   // clauses, interpreted
  ASSEMBLED, // WAM code without clauses
} ProcedureKind;

// Where a clause stands in its source.
typedef struct {
  Cell file; // an atom, or 0
  uint32_t line, column;
} Place;

struct Procedure {
  const Instr *entry; // where a call goes: to `start`, or first through `link`
  const Instr *start; // the definition itself: WAM code, or `stub`
  Cell functor, module;
  ProcedureKind kind;
  uint32_t meta;         // bit n: argument n, from 0, gets the caller's module put before it
  Procedure *target;     // itself if defined; else what it stands for, or NULL until that is known
  Procedure *import;     // what use_module gave this name, or NULL
  Procedure *owner;      // whose clauses its code was compiled from, if not its own
  Procedure *next;       // of the same name
  bool exported;         // from a library: then every module sees it
  bool library;          // it belongs to the system or one of its libraries
  bool locked;           // a built-in of the standard, which no module may redefine
  bool watched;          // a constraint's test has called it
  Builtin *builtin;      // if FOREIGN; or if tabled, what a call runs on its way to `start`
  struct Tabled *tabled; // its tables, or NULL (tabling/tables.h)
  Code *code;            // if compiled or ASSEMBLED
  Record *declaration;   // forward(Spec) or lookahead(Spec), for the compiler; or NULL
  const struct Constraint *constraint; // what that says, once it has been called
  struct Clauses *clauses;             // prolog/store/clauses.h
  const void *stored; // its place in the library image, until it has been read from there
  uint32_t calls;     // while it is interpreted, and waits to be compiled
  Instr link, stub, interpret;
};

// An atom's entry heads the chain of all procedures of that name.
INLINE Atom *atom_entry(const Machine *m, Cell atom_or_functor) {
  return &m->atoms.entries[atom_index(atom_or_functor)];
}

// Modules `system` and those marked here are libraries.
void mark_library_module(Machine *m, Cell module);
bool is_library_module(Machine *m, Cell module);

// The module's own entry for a functor. The first makes it if need be; the second returns NULL.
Procedure *procedure_in(Machine *m, Cell module, Cell functor);
Procedure *find_procedure(const Machine *m, Cell module, Cell functor);
// The definition that a call would reach, or NULL.
Procedure *resolve_procedure(Machine *m, Procedure *procedure);

// The entry that Name/Arity or Module:Name/Arity names; and back, leaving out `user`.
Procedure *need_procedure(Machine *m, Cell indicator, Cell module);
Cell procedure_indicator(Machine *m, const Procedure *procedure);

// Sets `start`, and `entry` to match.
void start_at(Procedure *procedure, const Instr *start);
// Starts a procedure at its stub, which gets this opcode.
void set_stub(Procedure *procedure, uint8_t op);
// Gives a procedure a kind, UNDEFINED too, and drops its code, so that the next call looks afresh.
// Call it also when the clauses of a STATIC procedure, or `meta`, `import` or `exported` change.
void reset_procedure(Machine *m, Procedure *procedure, ProcedureKind kind);
// As continue_with(), for the body of a clause that has a place in a file.
bool continue_with_clause(Machine *m, Cell body, Cell module, Choice *cut, Place place);
// Verifies a list of instruction terms, and makes it the procedure's code. An UNDEFINED procedure
// becomes ASSEMBLED. Bad code throws error(wam_error(Message, Position, Instruction), Name/Arity).
void assemble_procedure(Machine *m, Procedure *procedure, Cell instructions);
// Reads a procedure from the library image, and clears its `stored`.
void restore_procedure(Machine *m, Procedure *procedure);
void close_procedures(Machine *m);
