// Operators. A module sees its own, then those of `user` (unless it is a library), then `system`'s.
#pragma once

#include "core/machine.h"

enum { MAX_PRIORITY = 1200, ARGUMENT_PRIORITY = 999 };

typedef enum { PREFIX, INFIX, POSTFIX, FIXITIES } Fixity;

// The highest priorities that its operands may have are `left` and `right`.
typedef struct {
  int16_t priority, left, right; // a priority of 0 means that there is no such operator
} Operator;

typedef struct {
  Operator as[FIXITIES];
} Operators;

// Whose operators the reader or the writer uses. With `fido`, those of module fido come second.
typedef struct {
  Cell module;
  bool fido;
} Syntax;

// The module that is being loaded, or else `user`.
Cell source_module(Machine *m);
void set_source_module(Machine *m, Cell module);
// The source module, and the flag fido_syntax.
Syntax current_syntax(Machine *m);

Operators find_operators(Machine *m, Syntax syntax, Cell name);
INLINE bool is_operator(Operators found) {
  return found.as[PREFIX].priority || found.as[INFIX].priority || found.as[POSTFIX].priority;
}

// As op/3 does, for one name. The type is an atom such as xfy.
void define_operator(Machine *m, Cell module, int priority, Cell type, Cell name);
// A list of op(Priority, Type, Name): what the module itself defines, with priority 0 for what it
// hides. The library image keeps these.
Cell module_operators(Machine *m, Cell module);
