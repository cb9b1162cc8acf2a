// A line on the terminal that is redrawn in place, and gives way to all other output.
#pragma once

#include "core/machine.h"

// Whether standard error is a terminal that can show one.
bool has_status_line(Machine *m);
// Does nothing while the cursor stands within a line of other output.
void show_status(Machine *m, const char *text);
void erase_status(Machine *m);
