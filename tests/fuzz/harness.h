// What the fuzz targets share. Each defines the two names below, and libFuzzer feeds it.
#pragma once

#include "core/builtin.h"

// Prolog text that the target needs. With any, the library is loaded too.
extern const char *const fuzz_program;
// It runs inside a query, and may throw. It is interrupted if it takes long.
void fuzz(Machine *m, Text input);

// Takes a byte off the input, as a number below `count`; or 0 if there is none left.
size_t choose(Text *input, size_t count);
Cell choose_from(Machine *m, Text *input, Cell list);
Cell parse(Machine *m, const char *text);
// Shows the text, and ends the run as a crash does.
_Noreturn void report_fault(const char *fault, Text text);
