// How a machine gets its library: from the image that is linked in, or from the sources.
#pragma once

#include "core/machine.h"

bool has_library_image(void);
// Gives a new machine the library of the image. If it cannot, it says why on standard error.
bool restore_library(Machine *m);

// Loads fido/library, which must be under the working directory. Returns the number of errors.
int load_library_sources(Machine *m);
// Loads the sources into a new machine, has the host compile them unless `lazy`, and writes the
// image. Returns an exit status.
int make_library_image(Machine *m, const char *path, bool lazy);

// The boot loader: it adds plain clauses and calls directives. Returns the number of errors.
int load_plain_file(Machine *m, const char *path, Cell module);
// Writes m->ball on standard error, after the text that the caller has begun the line with.
void report_ball(Machine *m);
// The procedure of module `system` if it is defined, or NULL.
Procedure *system_procedure(Machine *m, Cell functor);
