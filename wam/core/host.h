// What the machine asks of the program that hosts it.
#pragma once

#include "core/machine.h"

// A callback returns normally. To throw, it calls throw_term() once it has left its own language.
typedef struct Host {
  // Takes procedure(Module, Name/Arity, Clauses, Declaration), where Declaration is `none` or the
  // procedure's. Returns a list of defprocedure(Name/Arity, Instructions), or 0 to decline.
  Cell (*compile)(Machine *m, Cell request);
  // Returns a handle on the function that a text denotes: the same handle for the same text.
  int64_t (*function)(Machine *m, Text source);
  // Applies such a function to terms, and returns whether the result is true.
  bool (*test)(Machine *m, int64_t function, const Cell *arguments, size_t count);
  // Hears that an atom, whose name can still be read, is about to be freed. It may be NULL, and
  // must neither throw nor make atoms.
  void (*forget)(Machine *m, Cell atom);
} Host;
