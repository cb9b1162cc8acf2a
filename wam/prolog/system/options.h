// Lists of options, such as [quoted(true), max_depth(3)].
#pragma once

#include "core/machine.h"

// Steps through a list, and throws the standard's errors:
//   for (Options o = options_of(m, list, "write_option"); next_option(m, &o);) ... o.name ...
// As in SWI-Prolog, Name = Value is an option too, and unknown ones count only in ISO mode.
typedef struct {
  const Cell *items;
  size_t count;
  const char *domain;
  Cell term, name, value;
} Options;

Options options_of(Machine *m, Cell list, const char *domain);
bool next_option(Machine *m, Options *o);
_Noreturn void bad_option(Machine *m, const Options *o);
void unknown_option(Machine *m, const Options *o);

// The value, which must be true or false.
bool option_flag(Machine *m, const Options *o);
// The place of the value among names that end in NULL.
int option_choice(Machine *m, const Options *o, const char *const *names);
// The place of an atom among such names, or -1.
int find_name(Machine *m, Cell atom, const char *const *names);

INLINE Cell truth(bool holds) { return holds ? ATOM("true") : ATOM("false"); }
