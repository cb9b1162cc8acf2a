// The names of files.
#pragma once

#include "core/machine.h"

// A text term as a name for the operating system. It throws if the text holds the character 0.
const char *need_path(Machine *m, Cell name);
// An atom for bytes that come from the operating system.
Cell system_atom(Machine *m, const char *bytes);
// Without `.`, `..` and repeated slashes. Links are not followed.
Text absolute_path(Machine *m, const char *path);
